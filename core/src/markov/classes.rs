//! The sets of states that a chain never leaves.

use crate::hmm::Transitions;

impl Transitions {
    /// The closed communicating classes: the smallest sets of states that, once entered, are
    /// never left. Each has its own stationary distribution, and all other states are transient.
    pub fn closed_classes(&self) -> Vec<Vec<usize>> {
        let mut sources = vec![Vec::new(); self.states()];
        self.arcs().for_each(|(from, to, _)| sources[to].push(from));

        // Kosaraju's algorithm. Searching against the arcs from the state that finished last
        // reaches exactly its class.
        let mut class_of = vec![None; self.states()];
        let mut classes = Vec::new();
        for root in self.finishing_order().into_iter().rev() {
            if class_of[root].is_some() {
                continue;
            }
            class_of[root] = Some(root);
            let (mut members, mut searched) = (vec![root], 0);
            while let Some(&state) = members.get(searched) {
                for &source in &sources[state] {
                    if class_of[source].is_none() {
                        class_of[source] = Some(root);
                        members.push(source);
                    }
                }
                searched += 1;
            }
            members.sort_unstable();
            classes.push(members);
        }

        let stays = |&from: &usize| {
            self.leaving(from)
                .0
                .iter()
                .all(|&to| class_of[to] == class_of[from])
        };
        classes.retain(|members| members.iter().all(stays));
        classes.sort_unstable();
        classes
    }

    /// The order in which a depth-first search finishes with the states.
    fn finishing_order(&self) -> Vec<usize> {
        let (mut order, mut seen) = (Vec::new(), vec![false; self.states()]);
        for root in 0..self.states() {
            if std::mem::replace(&mut seen[root], true) {
                continue;
            }
            let mut stack = vec![(root, self.leaving(root).0.iter())];
            while let Some((state, targets)) = stack.last_mut() {
                if let Some(&next) = targets.find(|&&to| !seen[to]) {
                    seen[next] = true;
                    stack.push((next, self.leaving(next).0.iter()));
                } else {
                    order.push(*state);
                    stack.pop();
                }
            }
        }
        order
    }
}
