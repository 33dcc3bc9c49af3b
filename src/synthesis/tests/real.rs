use std::collections::HashSet;
use std::time::UNIX_EPOCH;

use crate::synthesis::{SynthesisOptions, Synthesizer, SyntheticClip};

fn uncached(language: &str) -> Synthesizer {
    let mut options = SynthesisOptions::new().with_language(language);
    options.hub.cache = None;
    Synthesizer::open(&options, &mut |_, _, _| {}).unwrap()
}

fn count_different(clips: &[SyntheticClip], part: fn(&SyntheticClip) -> &str) -> usize {
    clips.iter().map(part).collect::<HashSet<_>>().len()
}

#[test]
#[ignore = "needs espeak-ng"]
fn espeak_repeats_itself_in_many_voices() {
    let say = || {
        uncached("en")
            .synthesize(&[("lights on", 30)], &|_, _| {})
            .unwrap()
            .remove(0)
    };
    let clips = say();
    assert!(clips == say());
    assert_eq!(count_different(&clips, |clip| &clip.speaker), 30);
    assert!(
        clips
            .iter()
            .all(|clip| (0.4..2.0).contains(&clip.audio.duration()))
    );
}

#[test]
#[ignore = "needs espeak-ng"]
fn espeak_reads_markup_as_text() {
    let english = uncached("en");
    let read = |text| english.pronunciation(text).unwrap().unwrap();
    assert_eq!(read("hello"), "həlˈoʊ");
    assert_eq!(read("[[hello]]"), "həlˈoʊ");
    assert_eq!(read("\u{1}90 go"), read("ninety go"));
    assert!(
        uncached("zh")
            .pronunciation("开灯")
            .unwrap()
            .unwrap()
            .starts_with("kh")
    );
    assert!(read("<break/> go").contains("bɹˈeɪk"));
    assert_eq!(
        uncached("de").pronunciation("Licht").unwrap().unwrap(),
        "lˈɪçt"
    );
}

#[test]
#[ignore = "needs espeak-ng"]
fn a_word_whose_characters_would_be_named_is_refused() {
    for (language, words, advice) in [
        ("ja", &["電気", "でんきを消して", "々"][..], "kana"),
        ("en", &["電気", "привет", "γειά", "مرحبا"], "--language"),
        ("de", &["привет", "でんき"], "--language"),
        ("zh", &["でんき"], "--language"),
    ] {
        let synthesizer = uncached(language);
        for word in words {
            let error = synthesizer.corpus_of_words(&[word], &|_, _| {});
            let message = error.unwrap_err().to_string();
            assert!(message.contains("name its characters") && message.contains(advice));
        }
    }
}

#[test]
#[ignore = "needs espeak-ng"]
fn words_in_their_own_script_are_read() {
    for (language, words) in [
        ("ja", &["でんき", "コーヒー"][..]),
        ("en", &["café", "π", "£25"]),
        ("de", &["größer", "21°"]),
        ("ru", &["привет", "ТВ"]),
        ("el", &["γειά"]),
        ("ar", &["مرحبا"]),
        ("hi", &["नमस्ते"]),
        ("ko", &["안녕"]),
        ("zh", &["开灯", "二十三"]),
    ] {
        uncached(language).check_readable(words).unwrap();
    }
    let german = uncached("de");
    assert_eq!(german.other_language("Baby").unwrap().unwrap(), "en");
    assert_eq!(german.other_language("Licht").unwrap(), None);
}

#[test]
#[ignore = "needs espeak-ng"]
fn negatives_are_varied_in_any_language() {
    for (language, vocabulary) in [
        ("en", ["hey computer", "go"]),
        ("de", ["Licht an", "lights aus"]),
        ("ru", ["привет", "да"]),
        ("ar", ["مرحبا", "نعم"]),
        ("zh", ["你好", "开灯"]),
    ] {
        let negatives = uncached(language)
            .negatives(&vocabulary, 16, &|_, _| {})
            .unwrap();
        for clips in [negatives.sound_alikes, negatives.other_speech] {
            assert_eq!(clips.len(), 16);
            assert!(
                count_different(&clips, |clip| &clip.text) >= 10,
                "{language}"
            );
        }
    }
}

#[test]
#[ignore = "needs espeak-ng"]
fn no_negative_says_a_word_of_the_vocabulary() {
    // Each is an edit of another, or a number, or the name of a letter.
    let vocabulary = ["go", "no", "oh", "too", "ate", "sea"];
    let english = uncached("en");
    let plain = |ipa: &str| ipa.replace(['ˈ', 'ˌ', '/'], "");
    let read = |text: &str| match text.starts_with('/') {
        true => plain(text),
        false => plain(&english.pronunciation(text).unwrap().unwrap()),
    };
    let words = vocabulary.map(read);
    let negatives = english.negatives(&vocabulary, 60, &|_, _| {}).unwrap();
    for clip in [negatives.sound_alikes, negatives.other_speech].concat() {
        let said = read(&clip.text);
        assert!(
            !said
                .split(' ')
                .any(|said| words.iter().any(|word| word == said)),
            "{said}"
        );
    }
}

#[test]
#[ignore = "needs espeak-ng and piper, and downloads a voice"]
fn piper_says_text_and_phonemes_and_the_cache_repeats_it() {
    const VOICE: &str = "en_US-john-medium";
    // The voice stays cached between runs of this test, but a new seed makes Piper speak afresh.
    let seed = UNIX_EPOCH.elapsed().unwrap().as_secs();
    let options = SynthesisOptions::new().with_voices([VOICE]).with_seed(seed);
    let synthesizer = Synthesizer::open(&options, &mut |_, _, _| {}).unwrap();
    let say = || {
        synthesizer
            .synthesize(&[("six", 20)], &|_, _| {})
            .unwrap()
            .remove(0)
    };
    let clips = say();
    assert!(clips == say());
    assert!(clips.iter().filter(|clip| clip.speaker == VOICE).count() >= 8);
    assert!(
        clips
            .iter()
            .all(|clip| (0.15..1.8).contains(&clip.audio.duration()))
    );

    let negatives = synthesizer
        .negatives(&["computer"], 16, &|_, _| {})
        .unwrap()
        .sound_alikes;
    assert!(negatives.iter().any(|clip| clip.speaker == VOICE));
    assert!(negatives.iter().all(|clip| clip.audio.duration() < 3.0));
}
