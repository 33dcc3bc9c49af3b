//! Corpora kept as folders.

use sayso::corpus::{Clip, Corpus, CorpusOptions, Label, Split, Survey};

use crate::support::*;

#[track_caller]
fn assert_layout(names: &[&str], expected: &[&str]) {
    assert_eq!(summary(&Scratch::with_clips(names).corpus()), expected);
}

#[test]
fn word_folders_give_words_and_speakers() {
    assert_layout(
        &["yes/1.wav", "no/a.WAV", "turn on/b"],
        &["no/-", "turn on/-", "yes/-"],
    );
    assert_layout(
        &["no/no_1.wav", "no/no_mary_ann_2.wav"],
        &["no/-", "no/mary_ann"],
    );
    assert_layout(
        &["no/ann_1.wav", "turn on/turn_on_bo_1.wav"],
        &["no/ann", "turn on/bo"],
    );
    assert_layout(
        &["one/1_ann_0.wav", "two/2_ann_0.wav"],
        &["one/ann", "two/ann"],
    );
    assert_layout(
        &["no/ann_no_1.wav", "up/ann_up_1.wav"],
        &["no/ann", "up/ann"],
    );
    assert_layout(&["no/ann/1.wav", "yes/bo/1.wav"], &["no/ann", "yes/bo"]);
    assert_layout(
        &["unpacked/no/1.wav", "unpacked/yes/1.wav"],
        &["no/-", "yes/-"],
    );
}

#[test]
fn flat_names_give_words_and_speakers() {
    assert_layout(
        &["0_george_1.wav", "turn_on_bo_2.wav"],
        &["0/george", "turn_on/bo"],
    );
    assert_layout(
        &["a (2).wav", "b-01.wav", "c3.wav", "d_4.wav"],
        &["a/-", "b/-", "c/-", "d/-"],
    );
    assert_layout(
        &["7.wav", "_unknown__bo_1.wav", "no_bo.wav"],
        &["7/-", "_unknown_/bo", "no/bo"],
    );
    assert_layout(
        &["recordings/0_bo_1.wav", "recordings/1_bo_1.wav"],
        &["0/bo", "1/bo"],
    );
}

#[test]
fn composed_and_decomposed_accents_are_one_word() {
    let scratch = Scratch::with_clips(&["caf\u{e9}/1.wav", "cafe\u{301}/2.wav", "نعم/1.wav"]);
    assert_eq!(scratch.corpus().words(), ["caf\u{e9}", "نعم"]);
}

#[test]
fn litter_is_passed_over_quietly_and_stray_audio_is_named() {
    let scratch = Scratch::with_clips(&["no/1.wav", "yes/1.wav", "yes/._1.wav", ".git/a/1.wav"]);
    for name in [
        ".DS_Store",
        "README.md",
        "yes/Thumbs.db",
        "yes/1.txt",
        "__MACOSX/yes/1.wav",
    ] {
        scratch.write(name, "not audio");
    }
    scratch.write("no/1.txt", b"\0\0\0\0binary");
    let corpus = scratch.corpus();
    assert_eq!((corpus.clips().len(), corpus.warnings()), (2, &[][..]));
    scratch.write("demo.wav", plain_wav());
    assert_warns(scratch.corpus().warnings(), "demo.wav is in no word folder");
}

#[cfg(target_os = "linux")]
#[test]
fn link_loops_and_names_that_are_not_utf8_do_no_harm() {
    use std::os::unix::ffi::OsStrExt;
    use std::os::unix::fs::symlink;

    let scratch = Scratch::with_clips(&["yes/1.wav"]);
    scratch.write(
        std::ffi::OsStr::from_bytes(b"arr\xeat/\xff.wav"),
        plain_wav(),
    );
    symlink("..", scratch.path("yes/up")).unwrap();
    symlink("gone", scratch.path("yes/2.wav")).unwrap();
    let corpus = scratch.corpus();
    assert_eq!(summary(&corpus), ["arrêt/-", "yes/-", "yes/-"]);
    assert_warns(corpus.warnings(), "links back");
    assert_warns(corpus.warnings(), "not UTF-8");
    corpus.clips()[0].load().unwrap();
    assert_fails(corpus.clips()[2].load(), "2.wav");

    let scratch = Scratch::with_clips(&["corpus/no/1.wav", "corpus/yes/1.wav", "other/1.wav"]);
    symlink("../..", scratch.path("corpus/no/out")).unwrap();
    assert_eq!(
        summary(&Corpus::open(scratch.path("corpus")).unwrap()),
        ["no/-", "yes/-"]
    );
}

fn open_split(scratch: &Scratch, split: Split) -> Result<Vec<String>, sayso::corpus::CorpusError> {
    let options = CorpusOptions::default().with_split(split);
    Corpus::open_with(scratch.root(), &options).map(|corpus| summary(&corpus))
}

#[test]
fn speech_commands_is_split_by_its_lists() {
    let scratch = Scratch::with_clips(&[
        "_background_noise_/pink_noise.wav",
        "no/aa_nohash_0.wav",
        "no/bb_nohash_0.wav",
        "yes/cc_nohash_1.wav",
    ]);
    assert_fails(open_split(&scratch, Split::Test), "has no test split");
    let list = scratch.write("testing_list.txt", "no\\bb_nohash_0.wav\r\n");
    scratch.write("validation_list.txt", "yes/cc_nohash_1.wav\n");
    assert_eq!(
        open_split(&scratch, Split::Train).unwrap(),
        ["_background_noise_/-", "no/aa"]
    );
    assert_eq!(open_split(&scratch, Split::Test).unwrap(), ["no/bb"]);
    assert_eq!(open_split(&scratch, Split::Validation).unwrap(), ["yes/cc"]);
    let all = scratch.corpus();
    assert_eq!(
        (all.words(), all.clips()[0].label()),
        (vec!["no", "yes"], &Label::BackgroundNoise)
    );
    assert!(all.files().contains(&&*list));
    assert_warns(all.warnings(), "--split");
}

#[test]
fn folders_named_after_splits_are_not_words() {
    let scratch = Scratch::with_clips(&["train/no/1.wav", "test/yes/1.wav"]);
    assert_eq!(open_split(&scratch, Split::Train).unwrap(), ["no/-"]);
    assert_eq!(scratch.corpus().words(), ["no", "yes"]);
    assert_layout(&["test/1.wav", "train/1.wav"], &["test/-", "train/-"]);
}

#[test]
fn what_is_no_corpus_is_refused() {
    let scratch = Scratch::new();
    assert_fails(Corpus::open(scratch.root()), "holds no recordings");
    assert_fails(Corpus::open(scratch.path("gone")), "cannot read");
    assert_fails(
        Corpus::open(scratch.write("one.wav", plain_wav())),
        "is one recording",
    );
    assert_fails(
        Clip::from_file(scratch.path("one.wav"), " ").load(),
        "the word is empty",
    );
}

#[test]
fn a_survey_names_every_fault() {
    let scratch = Scratch::with_clips(&["no/ann_1.wav", "yes/bo_1.wav"]);
    let at_16k = |samples: &[f32]| wav(&format(1, 1, 16_000, 16), &pcm16(samples));
    scratch.write("no/bo_2.wav", "broken");
    scratch.write("no/bo_3.wav", at_16k(&[0.0; 16_000]));
    scratch.write("_silence_/1.wav", at_16k(&[0.0; 16_000]));
    scratch.write("yes/bo_2.wav", at_16k(&[[1.0; 800], [-1.0; 800]].concat()));
    let survey = Survey::of(&scratch.corpus());
    let name = |file: &str| scratch.root().join(file).display().to_string();

    let counts = survey
        .words
        .iter()
        .map(|w| (w.word.as_str(), w.clips, w.usable, w.speakers));
    assert!(counts.eq([("no", 3, 1, 2), ("yes", 2, 2, 1), ("_silence_", 1, 1, 0)]));
    assert_eq!(
        survey.speakers,
        [("ann".into(), 1), ("bo".into(), 4)].into()
    );
    assert_eq!(survey.sample_rates, [(8_000, 2), (16_000, 3)].into());
    assert_eq!(
        (survey.shortest, survey.median, survey.longest),
        (0.1, 0.3, 1.0)
    );
    assert_warns(&survey.unreadable, "bo_2.wav is not audio");
    assert_eq!(survey.silent, [name("no/bo_3.wav")]);
    assert_eq!(survey.clipped, [name("yes/bo_2.wav")]);
    assert_eq!(
        survey.duplicates,
        [[name("no/ann_1.wav"), name("yes/bo_1.wav")]]
    );
}

#[test]
fn the_starter_corpus_is_sound() {
    let corpus = Corpus::open(concat!(env!("CARGO_MANIFEST_DIR"), "/training-data")).unwrap();
    let survey = Survey::of(&corpus);
    assert_eq!(
        (survey.clips, survey.words.len(), survey.speakers.len()),
        (720, 10, 24)
    );
    let faults = [
        survey.unreadable,
        survey.silent,
        survey.clipped,
        survey.warnings,
    ];
    assert_eq!(
        [faults.concat(), survey.duplicates.concat()].concat(),
        [""; 0]
    );
    let bytes: u64 = corpus
        .files()
        .iter()
        .map(|file| file.metadata().unwrap().len())
        .sum();
    assert!(bytes < 3_000_000);
}
