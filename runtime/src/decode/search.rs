//! Viterbi's algorithm, a frame at a time, with a beam.

use std::ops::Range;
use std::sync::Arc;

use super::{Graph, StateId};

/// The best path so far into each state of a graph.
pub struct Search {
    graph: Arc<Graph>,
    /// A token is dropped when it falls so many nats behind the best.
    beam: f64,
    /// How many frames have been taken.
    frames: usize,
    tokens: Tokens,
    previous: Tokens,
    /// The segments of all those paths. Each comes after the one that it follows.
    traceback: Vec<Link>,
    /// The length of the traceback at which it is next swept.
    sweep_at: usize,
    /// Where the last segment that was [emitted](Self::emit) ended.
    emitted: usize,
}

/// The frames that a path spent on one label.
#[derive(Clone, Debug, PartialEq)]
pub struct Segment {
    pub label: usize,
    pub frames: Range<usize>,
    /// The sum of their scores, and of the log weights of their arcs.
    pub score: f64,
}

struct Link {
    segment: Segment,
    previous: Option<usize>,
}

#[derive(Clone, Copy)]
struct Token {
    score: f64,
    /// The frame at which its present segment began, and its score then.
    start: usize,
    start_score: f64,
    /// Its last whole segment in the traceback.
    link: Option<usize>,
}

/// At most one token a state.
struct Tokens {
    by_state: Vec<Token>,
    active: Vec<StateId>,
}

impl Search {
    pub fn new(graph: Arc<Graph>, beam: f64) -> Self {
        let mut search = Self {
            tokens: Tokens::new(graph.states.len()),
            previous: Tokens::new(graph.states.len()),
            graph,
            beam,
            frames: 0,
            traceback: Vec::new(),
            sweep_at: 0,
            emitted: 0,
        };
        (search.tokens).offer(Graph::START, Token::opening(0.0, 0, None));
        search.follow_empty_arcs();
        search
    }

    /// How many frames have gone by.
    pub fn frames(&self) -> usize {
        self.frames
    }

    /// Takes the next frame's log `scores`.
    pub fn advance(&mut self, scores: &[f32]) {
        self.follow_emitting_arcs(scores);
        self.frames += 1;
        self.follow_empty_arcs();
        if self.traceback.len() >= self.sweep_at {
            self.sweep();
        }
    }

    fn follow_emitting_arcs(&mut self, scores: &[f32]) {
        let cutoff = self.best_score() - self.beam;
        std::mem::swap(&mut self.tokens, &mut self.previous);
        self.tokens.clear();
        for (state, token) in self.previous.iter().filter(|own| own.1.score >= cutoff) {
            for arc in &self.graph.states[state].emitting {
                let score = token.score + arc.log_weight + f64::from(scores[arc.column]);
                self.tokens.offer(arc.to, Token { score, ..token });
            }
        }
    }

    fn follow_empty_arcs(&mut self) {
        let has_arcs = |&state: &StateId| !self.graph.states[state].empty.is_empty();
        let mut waiting = Vec::from_iter(self.tokens.active.iter().copied().filter(has_arcs));
        while let Some(state) = waiting.pop() {
            let token = self.tokens.by_state[state];
            for arc in &self.graph.states[state].empty {
                let link = arc.label.map(|_| self.traceback.len()).or(token.link);
                let onward = Token::opening(token.score + arc.log_weight, self.frames, link);
                if self.tokens.offer(arc.to, onward) {
                    waiting.push(arc.to);
                    self.traceback.extend(arc.label.map(|label| Link {
                        segment: Segment {
                            label,
                            frames: token.start..self.frames,
                            score: token.score - token.start_score,
                        },
                        previous: token.link,
                    }));
                }
            }
        }
    }

    /// For a stream, which has no last frame to trace back from: the earliest new segment of the
    /// best path so far, once that path has been past it for the `patience` of its label, in frames.
    /// If another path takes the lead, a later segment may overlap it.
    pub fn emit(&mut self, patience: impl Fn(usize) -> usize) -> Option<Segment> {
        let segment = self.next_to_emit()?.clone();
        let is_over = segment.frames.end + patience(segment.label) <= self.frames;
        is_over.then(|| {
            self.emitted = segment.frames.end;
            segment
        })
    }

    /// The segment that waits to be [emitted](Self::emit), if any does.
    pub fn next_to_emit(&self) -> Option<&Segment> {
        self.segments_of(self.best()?).last()
    }

    /// The best path's state, and the frame at which its present segment began.
    pub fn leader(&self) -> Option<(StateId, usize)> {
        let (state, token) = self.tokens.best_by(|_, token| Some(token.score))?;
        Some((state, token.start))
    }

    /// The score of the best path, wherever it ends. It is `-inf` if there is none.
    pub fn best_score(&self) -> f64 {
        self.best().map_or(f64::NEG_INFINITY, |token| token.score)
    }

    /// The score and the segments of the best path that ends in a final state, less any that have
    /// been emitted.
    pub fn best_final_path(&self) -> Option<(f64, Vec<Segment>)> {
        let total = |state: StateId, token: Token| {
            Some(token.score + self.graph.states[state].final_weight?)
        };
        let (state, token) = self.tokens.best_by(total)?;
        let mut segments = Vec::from_iter(self.segments_of(token).cloned());
        segments.reverse();
        Some((total(state, token)?, segments))
    }

    fn best(&self) -> Option<Token> {
        Some(self.tokens.best_by(|_, token| Some(token.score))?.1)
    }

    /// Those that end after the last one that was emitted, the latest first.
    fn segments_of(&self, token: Token) -> impl Iterator<Item = &Segment> {
        std::iter::successors(token.link, |&link| self.traceback[link].previous)
            .map(|link| &self.traceback[link].segment)
            .take_while(|segment| segment.frames.end > self.emitted)
    }

    /// Frees the segments that lie on no living path or have been emitted, so that a stream of
    /// any length is searched in bounded memory.
    fn sweep(&mut self) {
        const LEAST_LINKS: usize = 256;
        let mut is_needed = vec![false; self.traceback.len()];
        for (_, token) in self.tokens.iter() {
            token.link.inspect(|&link| is_needed[link] = true);
        }
        for (index, link) in self.traceback.iter().enumerate().rev() {
            is_needed[index] &= link.segment.frames.end > self.emitted;
            if let Some(previous) = link.previous.filter(|_| is_needed[index]) {
                is_needed[previous] = true;
            }
        }
        let mut moved_to = Vec::with_capacity(is_needed.len());
        for (mut link, is_needed) in std::mem::take(&mut self.traceback)
            .into_iter()
            .zip(is_needed)
        {
            link.previous = link.previous.and_then(|previous| moved_to[previous]);
            moved_to.push(is_needed.then_some(self.traceback.len()));
            self.traceback.extend(is_needed.then_some(link));
        }
        for &state in &self.tokens.active {
            let link = &mut self.tokens.by_state[state].link;
            *link = link.and_then(|link| moved_to[link]);
        }
        self.sweep_at = LEAST_LINKS + 2 * self.traceback.len();
    }

    #[cfg(test)]
    pub(super) fn links(&self) -> usize {
        self.traceback.len()
    }
}

impl Token {
    const NONE: Self = Self::opening(f64::NEG_INFINITY, 0, None);

    /// One that is about to begin a segment at the frame `start`.
    const fn opening(score: f64, start: usize, link: Option<usize>) -> Self {
        Self {
            score,
            start,
            start_score: score,
            link,
        }
    }
}

impl Tokens {
    fn new(states: usize) -> Self {
        Self {
            by_state: vec![Token::NONE; states],
            active: Vec::new(),
        }
    }

    fn iter(&self) -> impl Iterator<Item = (StateId, Token)> {
        (self.active.iter()).map(|&state| (state, self.by_state[state]))
    }

    fn clear(&mut self) {
        (self.active.drain(..)).for_each(|state| self.by_state[state] = Token::NONE);
    }

    /// Keeps `token` if it beats the state's own, and says whether it did.
    fn offer(&mut self, state: StateId, token: Token) -> bool {
        let own = &mut self.by_state[state];
        let wins = token.score > own.score;
        if wins {
            if own.score == f64::NEG_INFINITY {
                self.active.push(state);
            }
            *own = token;
        }
        wins
    }

    /// Of equals, the first to become active, which has not yet left its segment by an empty arc.
    fn best_by(&self, score: impl Fn(StateId, Token) -> Option<f64>) -> Option<(StateId, Token)> {
        let scored = (self.iter()).filter_map(|own| Some((score(own.0, own.1)?, own)));
        let best = scored.reduce(|best, other| if other.0 > best.0 { other } else { best });
        best.map(|(_, own)| own)
    }
}
