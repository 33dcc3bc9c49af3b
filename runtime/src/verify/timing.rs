//! When each word was said, from where the decoder's attention lay as it wrote it.

use std::ops::Range;

use sayso_core::hmm::{Chain, Scores, Transitions};

/// `attention` has, for each head, each token's scores for the same frames. Gives each token's
/// frames on the best path from left to right. All have one or more, if there are frames enough.
pub(super) fn align(attention: &[Vec<Vec<f32>>]) -> sayso_core::Result<Vec<Range<usize>>> {
    let (tokens, frames) = (attention[0].len(), attention[0][0].len());
    if frames <= tokens {
        let share = |token: usize| token * frames / tokens;
        return Ok((0..tokens).map(|at| share(at)..share(at + 1)).collect());
    }
    // The last token leaks into a state that no frame suits, so that all paths cost the same.
    let mut scores = [vec![0.0; tokens], vec![f64::NEG_INFINITY]]
        .concat()
        .repeat(frames);
    for head in attention {
        let weights = Vec::from_iter(head.iter().map(|scores| softmax(scores)));
        for (frame, scores) in scores.chunks_exact_mut(tokens + 1).enumerate() {
            let total: f64 = weights.iter().map(|weights| weights[frame]).sum();
            for (score, weights) in scores.iter_mut().zip(&weights) {
                *score += weights[frame] / total;
            }
        }
    }
    let arcs = (0..tokens).flat_map(|token| [(token, token, 0.5), (token, token + 1, 0.5)]);
    let transitions = Transitions::from_arcs(tokens + 1, arcs.chain([(tokens, tokens, 1.0)]))?;
    let only = |state: usize| Vec::from_iter((0..=tokens).map(|other| f64::from(other == state)));
    let chain = Chain::new(only(0), transitions)?.with_end(only(tokens - 1))?;
    let path = chain.viterbi(&Scores::new(tokens + 1, scores)?)?;
    let reaching = |token: usize| path.states().partition_point(|&state| state < token);
    Ok((0..tokens)
        .map(|at| reaching(at)..reaching(at + 1))
        .collect())
}

/// The frames of each word, given its `spans` of tokens and the frames of those. Words that share a
/// token, as "one six" share "16", get equal parts of it.
pub(super) fn of_words(
    spans: &[Range<usize>],
    tokens: &[Range<usize>],
) -> impl Iterator<Item = Range<usize>> {
    let edge = move |token: usize, word: usize| {
        let first = spans.partition_point(|span| span.end <= token);
        let sharing = spans.partition_point(|span| span.start <= token) - first;
        tokens[token].start + tokens[token].len() * (word - first) / sharing
    };
    let frames = move |(word, span): (usize, &Range<usize>)| {
        edge(span.start, word)..edge(span.end - 1, word + 1)
    };
    spans.iter().enumerate().map(frames)
}

/// No weight is zero or NaN.
fn softmax(scores: &[f32]) -> Vec<f64> {
    const LOWEST: f32 = -40.0;
    let top = crate::simd::highest(scores);
    let weight = |score: &f32| f64::from((score - top).max(LOWEST).exp());
    let total: f64 = scores.iter().map(weight).sum();
    scores.iter().map(|score| weight(score) / total).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_that_share_a_token_share_its_frames() {
        let words = Vec::from_iter(of_words(&[0..1, 0..2, 2..3], &[0..10, 10..14, 14..20]));
        assert_eq!(words, [0..5, 5..14, 14..20]);
    }

    #[test]
    fn each_token_gets_the_frames_that_it_attends_to_and_never_goes_back() {
        let attending = |frames: &[usize]| {
            Vec::from_iter((0..10).map(|frame| if frames.contains(&frame) { 9.0 } else { 0.0 }))
        };
        let head = [&[0, 1, 2][..], &[3, 4], &[0, 5, 6, 7, 8, 9]].map(attending);
        assert_eq!(align(&[head.to_vec()]).unwrap(), [0..3, 3..5, 5..10]);
        assert_eq!(align(&[vec![vec![0.0; 2]; 3]]).unwrap(), [0..0, 0..1, 1..2]);
    }
}
