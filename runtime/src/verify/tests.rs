use std::collections::BTreeSet;

use super::foreground::Levels;
use super::lexicon::Lexicon;
use super::parse::Written;
use super::predictors::WordPredictors;
use super::*;
use crate::features::{Frames, Mel, MelSettings};
use crate::numerals::Numerals;
use crate::testing::noise;
use crate::whisper::{Language, Tokens};
use crate::{Audio, Model};

const ENGLISH: Language = Language::ENGLISH;

/// Every byte, and a few longer pieces.
fn tokens(pieces: &[&str]) -> Tokens {
    let bytes = (0..=u8::MAX).map(|byte| vec![byte]);
    let pieces = pieces.iter().map(|piece| piece.as_bytes().to_vec());
    Tokens(bytes.chain(pieces).map(Box::from).collect())
}

fn lexicon(tokens: &Tokens, language: Language) -> Lexicon {
    Lexicon::new(
        tokens,
        tokens.count(),
        (language == ENGLISH).then(Numerals::english),
    )
}

fn words_of(graph: &WordGraph, letters: &str) -> Option<Vec<usize>> {
    let parse = graph.parse(Written {
        letters: letters.as_bytes(),
        word_starts: &[],
        allows_free_text: false,
    })?;
    Some(parse.words.into_iter().map(|(word, _)| word).collect())
}

#[test]
fn the_pieces_that_can_follow_are_those_that_some_sentence_begins_with() {
    let tokens = tokens(&[" On", "one", " only", "nl", "ofFish", " off", "fi"]);
    // A language with no fillers, so that the sentences can be listed.
    let language = Language::of("sw").unwrap();
    let (lexicon, sentences) = (lexicon(&tokens, language), ["on", "one", "office"]);
    let graph = WordGraph::any_of(&sentences, language);
    let spelled = |token: &[u8]| letters::of_token(token, None);
    let pieces = BTreeSet::from_iter(tokens.0.iter().flat_map(|token| spelled(token)));

    let (mut waiting, mut whole) = (vec![(Vec::new(), WordGraph::start())], BTreeSet::new());
    while let Some((text, places)) = waiting.pop() {
        let goes_on = |piece: &&[u8]| {
            let longer = [&text[..], piece].concat();
            !piece.is_empty()
                && sentences
                    .iter()
                    .any(|own| own.as_bytes().starts_with(&longer))
        };
        let found = graph.continuations(&places, &lexicon);
        let expected = pieces.iter().map(AsRef::as_ref).filter(goes_on);
        assert!(
            found
                .keys()
                .map(|&piece| lexicon.letters(piece))
                .eq(expected)
        );
        let longer = |(piece, places)| ([&text[..], lexicon.letters(piece)].concat(), places);
        waiting.extend(found.into_iter().map(longer));
        whole.extend(
            graph
                .can_end(&places)
                .then(|| String::from_utf8(text).unwrap()),
        );
    }
    assert!(whole.iter().eq(["office", "on", "one"]));
}

#[test]
fn fillers_are_passed_over_and_nothing_else_is() {
    let graph = WordGraph::sentence(&["Lock", "the door"], ENGLISH);
    for said in [
        "lockthedoor",
        "uhpleaselockthedoor",
        "lockumthedoorthankyou",
    ] {
        assert_eq!(words_of(&graph, said), Some(vec![0, 1]), "{said}");
    }
    for said in [
        "",
        "please",
        "lockthe",
        "dontlockthedoor",
        "lockthedoorlater",
        "thankslockthedoor",
    ] {
        assert_eq!(words_of(&graph, said), None, "{said}");
    }
    let label = ["Uh,", "please", "stop,", "thank", "you."];
    assert_eq!(without_fillers(&label, ENGLISH), ["stop,"]);
    assert_eq!(without_fillers(&["please"], ENGLISH), ["please"]);
}

#[test]
fn a_filler_that_is_a_word_of_the_grammar_is_given() {
    let graph = WordGraph::any_of(&["go", "please go"], ENGLISH);
    assert_eq!(words_of(&graph, "pleasego"), Some(vec![1]));
}

#[test]
fn words_are_spelled_without_case_or_marks_and_signs_are_not_guessed() {
    let graph = WordGraph::any_of(&["Wi-Fi", "I’d", "21", "ΟΔΌΣ", "نَعَم"], ENGLISH);
    for (word, letters) in ["wifi", "id", "twentyone", "οδόσ", "نعم"]
        .into_iter()
        .enumerate()
    {
        assert_eq!(words_of(&graph, letters), Some(vec![word]), "{letters}");
    }
    for word in ["0..100", "c#", "?", "3rd"] {
        assert!(!is_spellable(word, ENGLISH), "{word}");
    }
    assert!(!is_spellable("21", Language::of("sw_KE").unwrap()));
}

#[test]
fn tokens_that_spell_the_same_add_up_and_a_numeral_is_its_words() {
    let tokens = tokens(&[" Twelve", "twelve", " 12", " 20", " ♪"]);
    let probability_in = |language| {
        let (lexicon, mut logits) = (lexicon(&tokens, language), vec![-50.0; tokens.count()]);
        logits[256..261].copy_from_slice(&[1.0_f32, 2.0, 4.0, 3.0, 90.0].map(f32::ln));
        let narrow = |prefix, byte| lexicon.narrowed(&prefix, byte);
        let prefix = "twelve".bytes().try_fold(lexicon.root(), narrow).unwrap();
        let piece = lexicon.whole(&prefix).unwrap();
        assert_eq!(lexicon.fewest_pieces(b"twelvestwelve"), 3);
        lexicon
            .predict(&mut logits)
            .of_piece(piece)
            .log_probability
            .exp()
    };
    assert!((probability_in(ENGLISH) - 0.7).abs() < 1e-4);
    assert!((probability_in(Language::of("de").unwrap()) - 1.0).abs() < 1e-4);
}

/// The speech that is found among runs of so many frames at such a level, in decibels.
fn guesses(runs: &[(usize, f32)]) -> Vec<[usize; 2]> {
    let mel = Mel::new(MelSettings::WHISPER);
    let run = |&(frames, level): &(usize, f32)| vec![10_f32.powf(level / 10.0); 80 * frames];
    let spectrogram = Frames::from_values(80, runs.iter().flat_map(run).collect());
    let guesses = Levels::of(&mel, &spectrogram).unwrap().guesses();
    guesses
        .iter()
        .map(|own| [own.speech.start, own.speech.end])
        .collect()
}

#[test]
fn a_soft_word_is_kept_in_a_quiet_room_and_talk_is_cut_off_in_a_loud_one() {
    let soft_then_loud = [(200, 0.0), (25, 40.0), (60, 0.0), (100, 60.0), (200, 0.0)];
    assert_eq!(guesses(&soft_then_loud), [[200, 385]]);
    let click_then_loud = [(50, 0.0), (3, 80.0), (100, 0.0), (100, 60.0), (200, 0.0)];
    assert_eq!(guesses(&click_then_loud), [[153, 253]]);
    let talk = [(20, 40.0), (20, 20.0)].repeat(5);
    assert_eq!(
        guesses(&[&talk[..], &[(100, 60.0)], &talk].concat()),
        [[200, 300]]
    );
}

#[test]
fn a_word_that_overruns_or_has_one_wrong_token_is_not_excused() {
    let of = |tokens: &[f32], overruns| {
        confidence::of_word(tokens.iter().copied(), tokens.len(), overruns)
    };
    assert_eq!(of(&[3.0, 3.0, 3.0], false), 3.0);
    assert!(of(&[0.0, 0.0, 0.0, 0.0, 0.0, 12.0], false) > 7.0);
    assert!(of(&[3.0], true) > 4.0);
}

#[test]
fn many_unsure_tokens_add_up_and_only_rarity_or_an_allowance_excuses_them() {
    let word = |surprisals: &[f32], prior_surprisal| WordPredictors {
        surprisals: surprisals.to_vec(),
        prior_surprisal,
        letters: 5,
        ..WordPredictors::default()
    };
    let is_believed = |word: WordPredictors, allowance| {
        confidence::confidence_of_words(&[word], [allowance]) > 0.5
    };
    assert!(is_believed(word(&[1.0; 4], 14.0), 0.0));
    assert!(!is_believed(word(&[3.5; 4], 14.0), 0.0));
    assert!(is_believed(word(&[3.5; 4], 24.0), 0.0));
    assert!(is_believed(word(&[3.5; 4], 14.0), f32::INFINITY));
    let (overruns, inserted_letters, rare) = (true, 3, word(&[3.5; 4], 24.0));
    assert!(!is_believed(
        WordPredictors {
            overruns,
            ..rare.clone()
        },
        0.0
    ));
    assert!(!is_believed(
        WordPredictors {
            inserted_letters,
            ..rare
        },
        0.0
    ));
    let one_wrong_among_many = [&[0.1; 30][..], &[12.0]].concat();
    assert!(!is_believed(word(&one_wrong_among_many, 200.0), 0.0));
}

fn random_verification() -> Verification {
    let model =
        Model::from_bytes(include_bytes!("../../../tests/models/verifier-3.sayso")).unwrap();
    Verification::new(model.verifier().unwrap().clone(), ENGLISH, Vec::new())
}

#[test]
fn whatever_the_weights_a_reading_is_of_the_graph_and_timed_within_the_clip() {
    let (verification, graph) = (
        random_verification(),
        WordGraph::sentence(&["one", "six"], ENGLISH),
    );
    for samples in [1_200, 1_700, 16_000, 100_000] {
        let audio = Audio::new(noise(samples, 0), 16_000).unwrap();
        let judge = |hearing: &mut Hearing| {
            let readings = hearing.search(&graph, Ending::Closed, true);
            assert!(readings.iter().map(|own| &own.words[..]).eq([[0, 1]]));
            let confidence = hearing.confidence_around(&readings[0])
                * hearing.confidence_of_words(&readings[0], [0.0; 2]);
            Ok(Verdict {
                finding: hearing.times(&readings[0])?,
                confidence,
            })
        };
        let (verdict, _) = verification.hear(&audio, judge).unwrap().unwrap();
        let edges = verdict
            .finding
            .iter()
            .flat_map(|time| [time.start, time.end]);
        assert!(
            [0.0]
                .into_iter()
                .chain(edges)
                .chain([audio.duration()])
                .is_sorted()
        );
        assert!((0.0..=1.0).contains(&verdict.confidence));
    }
}

#[test]
fn silence_is_not_heard_and_endless_speech_is_refused() {
    let verification = random_verification();
    let hear = |samples: Vec<f32>| {
        let judge = |_: &mut Hearing| {
            Ok(Verdict {
                finding: (),
                confidence: 1.0,
            })
        };
        let heard = verification.hear(&Audio::new(samples, 16_000).unwrap(), judge);
        heard
            .map(|heard| heard.is_some())
            .map_err(|error| error.to_string())
    };
    assert_eq!(
        (hear(vec![0.0; 16_000]), hear(vec![0.5])),
        (Ok(false), Ok(false))
    );
    assert!(
        hear(noise(31 * 16_000, 0))
            .unwrap_err()
            .contains("hears 29 s at once")
    );
}

/// "set", a number from a list of 25, 2.5 and -5, and then perhaps "to", free text and "now".
fn graph_with_lists() -> WordGraph {
    let arc = |word, to| WordArc {
        word,
        to,
        log_weight: 0.0,
    };
    let call = |first, to| Call {
        first,
        to,
        log_weight: 0.0,
    };
    let mut nodes = vec![Node::default(); 8];
    (nodes[0].arcs, nodes[1].calls) = (vec![arc(0, 1)], vec![call(6, 2)]);
    (nodes[2].arcs, nodes[3].calls) = (vec![arc(1, 3)], vec![call(8, 4)]);
    (nodes[4].arcs, nodes[6].arcs) = (vec![arc(2, 5)], (3..6).map(|word| arc(word, 7)).collect());
    for last in [2, 5, 7] {
        nodes[last].end = Some(0.0);
    }
    (nodes[6].region, nodes[7].region) = (Region::Numbers, Region::Numbers);
    nodes.extend(Node::free_text());
    WordGraph::new(nodes, ["set", "to", "now", "25", "2.5", "-5"], ENGLISH)
}

#[test]
fn a_list_is_entered_and_left_and_its_numerals_are_spelled_in_digits() {
    let (graph, tokens) = (graph_with_lists(), tokens(&[" -"]));
    let lexicon = lexicon(&tokens, ENGLISH);
    let is_accepted = |text: &str| {
        let step = |places, byte| {
            let piece = lexicon.whole(&lexicon.narrowed(&lexicon.root(), byte)?)?;
            graph.continuations(&places, &lexicon).remove(&piece)
        };
        (text.bytes().try_fold(WordGraph::start(), step)).is_some_and(|own| graph.can_end(&own))
    };
    for (text, number) in [("set25", 3), ("set2.5", 4), ("set-5please", 5)] {
        assert!(is_accepted(text), "{text}");
        assert_eq!(words_of(&graph, text), Some(vec![0, number]));
    }
    for text in [
        "set",
        "25",
        "set5",
        "set2",
        "set255",
        "settwentyfive",
        "set25to",
    ] {
        assert!(
            !is_accepted(text) && words_of(&graph, text).is_none(),
            "{text}"
        );
    }
}

#[test]
fn free_text_is_whole_words_between_the_fixed_ones() {
    let parse = |text: &str, allows_free_text| {
        let start = |end: &mut usize, word: &str| Some(std::mem::replace(end, *end + word.len()));
        let parse = graph_with_lists().parse(Written {
            letters: text.replace(' ', "").as_bytes(),
            word_starts: &Vec::from_iter(text.split(' ').scan(0, start)),
            allows_free_text,
        });
        parse.map(|own| Vec::from_iter(own.words.into_iter().map(|(word, _)| word)))
    };
    let expected = vec![0, 3, 1, FREE_WORD, FREE_WORD, 2];
    assert_eq!(
        parse("set 25 to green tea please now", true),
        Some(expected)
    );
    assert_eq!(parse("set 25 to green tea now", false), None);
    for text in [
        "set 25 to now",
        "set 25 to green tea",
        "set 25 tomato now",
        "set 25 to deep snow",
    ] {
        assert_eq!(parse(text, true), None, "{text}");
    }
}

#[test]
fn a_voice_that_falls_after_a_loud_start_is_not_taken_for_the_room() {
    for silence in [5, 100] {
        let runs = [(silence, 0.0), (30, 60.0), (130, 44.0), (10, 0.0)];
        assert_eq!(guesses(&runs), [[silence, silence + 160]]);
    }
}
