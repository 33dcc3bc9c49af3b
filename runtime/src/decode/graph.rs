//! What a search may recognise: states, joined by weighted arcs.

pub type StateId = usize;

/// A weighted transducer from columns of scores to labels. Its empty arcs form no cycle.
pub struct Graph {
    pub(super) states: Vec<State>,
}

#[derive(Default)]
pub(super) struct State {
    pub emitting: Vec<EmittingArc>,
    pub empty: Vec<EmptyArc>,
    /// The log weight of ending here, if a path may.
    pub final_weight: Option<f64>,
}

/// An arc that takes a frame, and adds that frame's score in a column.
pub(super) struct EmittingArc {
    pub to: StateId,
    pub column: usize,
    pub log_weight: f64,
}

/// An arc that takes no frame. It ends a segment, which is recorded if the arc has a label.
pub(super) struct EmptyArc {
    pub to: StateId,
    pub label: Option<usize>,
    pub log_weight: f64,
}

impl Graph {
    /// Where every path begins.
    pub const START: StateId = 0;

    pub fn new() -> Self {
        let states = vec![State::default()];
        Self { states }
    }

    pub fn add_state(&mut self) -> StateId {
        self.states.push(State::default());
        self.states.len() - 1
    }

    pub fn add_emitting(&mut self, from: StateId, to: StateId, column: usize, log_weight: f64) {
        self.states[from].emitting.push(EmittingArc {
            to,
            column,
            log_weight,
        });
    }

    pub fn add_empty(&mut self, from: StateId, to: StateId, label: Option<usize>, log_weight: f64) {
        self.states[from].empty.push(EmptyArc {
            to,
            label,
            log_weight,
        });
    }

    pub fn set_final(&mut self, state: StateId, log_weight: f64) {
        self.states[state].final_weight = Some(log_weight);
    }
}
