//! A network from example sentences: a first-order Markov chain over words.

use std::collections::BTreeSet;

use sayso_core::markov::{MarkovChain, Smoothing};

use super::network::{Junction, Link, Network, Slot};
use super::vocabulary::Vocabulary;
use super::{MAX_SENTENCES_BYTES, MAX_WORD_PAIRS};
use crate::Result;
use crate::text::Text;

/// The junction that offers every word, as often as it occurs at all.
const BACK_OFF: usize = 0;

/// Each word leads to a junction of the words seen after it, and to [`BACK_OFF`] for the rest.
/// Witten-Bell smoothing gives all the rest the same share of their overall probability, so this
/// is the whole chain with an arc only for each pair that was seen.
pub(super) fn network(text: &Text, vocabulary: &Vocabulary) -> Result<Network> {
    let stop = vocabulary.len();
    let sentences = read_sentences(text, vocabulary)?;
    // The followers of `stop` are the words that begin a sentence.
    let mut followers = vec![BTreeSet::new(); stop + 1];
    for sentence in &sentences {
        for (&word, &next) in [stop].iter().chain(sentence).zip(sentence) {
            followers[word].insert(next);
        }
    }
    if followers.iter().map(BTreeSet::len).sum::<usize>() > MAX_WORD_PAIRS {
        return Err(text
            .error(format!(
                "has more than {MAX_WORD_PAIRS} different pairs of words"
            ))
            .into());
    }

    let unigram = MarkovChain::fit(&sentences, stop + 1, 0, Smoothing::WittenBell)?;
    let bigram = MarkovChain::fit(&sentences, stop + 1, 1, Smoothing::WittenBell)?;
    let junction =
        |history: &[usize], chain: &MarkovChain, offered: &BTreeSet<usize>| -> Result<Junction> {
            let mut junction = Junction::default();
            for &next in offered {
                match chain.probability(history, next)? {
                    probability if next == stop => junction.end = probability,
                    probability => junction.slots.push((next, probability)),
                }
            }
            Ok(junction)
        };

    let mut network = Network::default();
    network
        .junctions
        .push(junction(&[], &unigram, &(0..=stop).collect())?);
    for (word, seen) in followers.iter().enumerate() {
        let history: &[usize] = if word == stop { &[] } else { &[word] };
        let mut junctions: Vec<Link> = Vec::new();
        if !seen.is_empty() {
            junctions.push((network.junctions.len(), 1.0));
            network.junctions.push(junction(history, &bigram, seen)?);
        }
        if let Some(unseen) = (0..=stop).find(|next| !seen.contains(next)) {
            let share = bigram.probability(history, unseen)? / unigram.probability(&[], unseen)?;
            junctions.push((BACK_OFF, share.min(1.0)));
        }
        match word == stop {
            true => network.start = junctions,
            false => network.slots.push(Slot { word, junctions }),
        }
    }
    Ok(network)
}

/// Each line's words, and then one more symbol for its end.
fn read_sentences(text: &Text, vocabulary: &Vocabulary) -> Result<Vec<Vec<usize>>> {
    if text.len() > MAX_SENTENCES_BYTES {
        let most = MAX_SENTENCES_BYTES >> 20;
        return Err(text
            .error(format!(
                "is larger than the {most} MiB that example sentences may be"
            ))
            .into());
    }
    let mut sentences = Vec::new();
    for (line, content) in text.numbered_lines() {
        // Other toolkits want these marks around each sentence.
        let content = content
            .trim()
            .trim_start_matches("<s>")
            .trim_end_matches("</s>");
        match vocabulary.spell(content) {
            Ok(words) if words.is_empty() => {}
            Ok(words) => sentences.push([words, vec![vocabulary.len()]].concat()),
            Err(_) if content.starts_with('#') => {}
            Err(cause) => return Err(text.error_at(line, cause).into()),
        }
    }
    if sentences.is_empty() {
        return Err(text.error("has no sentence; write one to a line").into());
    }
    Ok(sentences)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_network_gives_every_sentence_the_probability_of_the_full_chain() {
        let text = Text::new("# Orders\na b\n<s> a b c </s>\n\nB, a; a.\n", "text");
        let network = network(&text, &Vocabulary::new(["a", "b", "c", "d"])).unwrap();
        let examples: [&[usize]; 3] = [&[0, 1, 4], &[0, 1, 2, 4], &[1, 0, 0, 4]];
        let chain = MarkovChain::fit(&examples, 5, 1, Smoothing::WittenBell).unwrap();
        for length in 0..=3 {
            for code in 0..4_usize.pow(length) {
                let words: Vec<usize> = (0..length).map(|place| code >> (2 * place) & 3).collect();
                let expected = chain.log_likelihood(&[&words[..], &[4]].concat()).unwrap();
                assert!(
                    (network.probability(&words).ln() - expected).abs() < 1e-9,
                    "{words:?}"
                );
            }
        }
    }
}
