//! Recognises frames of a stream as a clip. A doubted hypothesis is weighed again with hindsight,
//! mostly on the same frames, so the last few results are kept.

use std::collections::VecDeque;
use std::ops::Range;

use super::stream::Stream;
use crate::recognize::{FirstPass, Ranking};
use crate::{Error, Result};

/// Enough for a sound in both its contexts, alone and joined to the one before it.
const REMEMBERED: usize = 4;

#[derive(Default)]
pub(super) struct Ranker {
    /// Each with its frames and their context.
    recent: VecDeque<([Range<usize>; 2], Ranking)>,
}

impl Ranker {
    /// `None` if the `frames` last longer than any word, or start before their `context`, as they
    /// do when the stream has forgotten them.
    pub fn rank(
        &mut self,
        first_pass: &FirstPass,
        frames: &Range<usize>,
        context: Range<usize>,
        stream: &Stream,
    ) -> Result<Option<Ranking>> {
        let acoustic = &first_pass.acoustic;
        if stream.seconds(frames.len()) > acoustic.longest_seconds() || context.start > frames.start
        {
            return Ok(None);
        }
        let key = [frames.clone(), context.clone()];
        if let Some((_, ranking)) = self.recent.iter().find(|(own, _)| *own == key) {
            return Ok(Some(ranking.clone()));
        }
        let spectrogram = stream.spectrogram(&context);
        let own = frames.start - context.start..frames.end - context.start;
        let speech = acoustic.front_end.mel().locate(&spectrogram).at(own);
        let ranking = match first_pass.rank(&speech) {
            Err(Error::TooLong { .. }) => return Ok(None),
            ranking => ranking?,
        };
        self.recent.push_front((key, ranking.clone()));
        self.recent.truncate(REMEMBERED);
        Ok(Some(ranking))
    }
}
