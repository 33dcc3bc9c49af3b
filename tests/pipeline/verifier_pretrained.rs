//! whisper-tiny as a verifier, on real and synthetic speech.

use std::fs;
use std::sync::LazyLock;

use sayso::corpus::Clip;
use sayso::evaluate::{Evaluator, IntentList};
use sayso::files::Text;
use sayso::sequence::{Decoder, Intent};
use sayso::synthesis::{SynthesisOptions, Synthesizer};
use sayso::{Audio, Corpus, Model, Recognizer, Trainer, Verifier};

use crate::corpora::words_of;
use crate::support::{command, real_corpora, root, sayso};

static WHISPER: LazyLock<Verifier> = LazyLock::new(|| Verifier::open("whisper-tiny").unwrap());

const HOME: &str = "public <door> = (lock | unlock) {action} the (front | garage) {door} door;
    public <timer> = set a timer for (ten | fifteen) {minutes} minutes;";

fn typed(grammar: &str) -> Model {
    let trainer = Trainer::new()
        .with_verifier(WHISPER.clone())
        .with_grammar(grammar.to_owned());
    trainer
        .train(&Corpus::from_clips(Vec::new()))
        .unwrap()
        .model
}

fn decoder(model: &Model) -> Decoder {
    Decoder::for_model(&Recognizer::new(model))
        .unwrap()
        .unwrap()
}

fn spoken(text: &str) -> Audio {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut espeak = std::process::Command::new("espeak-ng");
    espeak
        .args(["-v", "en-us", "-s", "150", "-w"])
        .arg(file.path());
    assert!(espeak.arg(text).status().unwrap().success());
    Audio::read(file.path()).unwrap()
}

fn assert_acts_only_on_what_was_said(decoder: &Decoder) {
    // This voice's "unlock" is unclear, and starts at the clip's first sample. It may be rejected.
    let unclear = decoder.hear(&spoken("unlock the front door")).unwrap();
    let is_misheard = |intent: &Intent| intent.slots["action"] != "unlock";
    assert!(
        !unclear.intent.as_ref().is_some_and(is_misheard),
        "{unclear:?}"
    );
    for (text, slot, value) in [
        ("please lock the front door", "action", "lock"),
        (
            "set a timer for fifteen minutes, thanks",
            "minutes",
            "fifteen",
        ),
    ] {
        let sentence = decoder.hear(&spoken(text)).unwrap();
        let found = sentence.intent.as_ref().map(|intent| &*intent.slots[slot]);
        assert_eq!(found, Some(value), "{text}: {sentence:?}");
    }
    for text in [
        "do not unlock the front door",
        "did you unlock the front door?",
        "unlock the kitchen door",
        "unlock the front door when I come home",
        "set a timer for",
        "set a timer for ninety minutes",
    ] {
        let sentence = decoder.hear(&spoken(text)).unwrap();
        assert!(
            sentence.intent.is_none() && sentence.heard.is_some(),
            "{text}: {sentence:?}"
        );
    }
}

#[test]
#[ignore = "needs eSpeak NG, and downloads whisper-tiny"]
fn only_what_was_said_is_acted_on_with_or_without_hmms() {
    let model = typed(HOME);
    assert!(model.to_bytes().len() < 45_000_000);
    assert_acts_only_on_what_was_said(&decoder(&model));

    // Adapting gives the words HMMs, which then propose.
    let take = Clip::from_audio(
        "a take",
        spoken("lock the garage door"),
        "lock the garage door",
    );
    let trainer = Trainer::new().with_augmentation(false);
    let adapted = trainer
        .adapt(&model, &Corpus::from_clips(vec![take]))
        .unwrap()
        .model;
    assert!(adapted.has_hmms() && adapted.to_bytes().len() < 45_000_000);
    assert_acts_only_on_what_was_said(&decoder(&adapted));
}

#[test]
#[ignore = "downloads whisper-tiny"]
fn words_get_the_times_at_which_they_were_said() {
    let clip = |name: &str| Audio::read(root().join(format!("tests/models/{name}.flac"))).unwrap();
    let (one, nine) = (clip("one"), clip("nine"));
    let second = vec![0.0; one.sample_rate() as usize];
    let samples = [
        &second,
        one.samples(),
        &second[..second.len() / 3],
        nine.samples(),
        &second,
    ];
    let audio = Audio::new(samples.concat(), one.sample_rate()).unwrap();
    let recognizer = Recognizer::new(&typed("public <pair> = one nine;")).with_threshold(0.0);
    let words = Decoder::for_model(&recognizer.unwrap())
        .unwrap()
        .unwrap()
        .decode(&audio)
        .unwrap();

    let starts = [1.0, 1.0 + one.duration() + 1.0 / 3.0];
    assert_eq!(words.len(), 2);
    for ((word, start), clip) in words.iter().zip(starts).zip([one, nine]) {
        let said = start - 0.05..start + clip.duration() + 0.05;
        assert!(
            said.contains(&word.start) && said.contains(&word.end),
            "{word:?}"
        );
        assert!(word.end - word.start > 0.15, "{word:?}");
    }
}

#[test]
#[ignore = "needs the corpora in SAYSO_CORPORA, and downloads whisper-tiny"]
fn real_orders_are_understood_and_rejected_once_their_drink_is_off_the_menu() {
    let folder = real_corpora().join("orders");
    let source = fs::read_to_string(folder.join("orders.jsgf")).unwrap();
    let all = fs::read_to_string(folder.join("dev.jsonl")).unwrap();
    let lines = all
        .lines()
        .filter(|line| line.contains("espresso"))
        .take(20);
    let lines = lines.map(|line| line.replace("clips/", &format!("{}/clips/", folder.display())));
    let list = tempfile::NamedTempFile::new().unwrap();
    fs::write(&list, Vec::from_iter(lines).join("\n")).unwrap();

    let (list, recognizer) = (
        IntentList::open([&list]).unwrap(),
        Recognizer::new(&typed(&source)),
    );
    let counts_under = |source: &str| {
        let grammar = Text::from_bytes(source.as_bytes(), "the grammar").unwrap();
        let decoder = Decoder::grammar(&recognizer, &grammar).unwrap();
        let report = Evaluator::new().evaluate_intents(&decoder, &list, &Default::default());
        report.unwrap().counts
    };
    let (whole, less) = (
        counts_under(&source),
        counts_under(&source.replace("espresso", "cortado")),
    );
    assert!(
        whole.understood >= 18 && less.rejected >= 19,
        "{whole:?} {less:?}"
    );
}

#[test]
#[ignore = "needs the corpora in SAYSO_CORPORA, and downloads whisper-tiny"]
fn recorded_words_are_checked_unless_their_takes_say_something_else() {
    let clips = words_of("commands/train.csv");
    let takes = |word: &'static str| {
        clips
            .iter()
            .filter(move |clip| clip.label().as_str() == word)
    };
    let labelled = |(word, label)| {
        takes(word)
            .take(12)
            .map(move |clip| Clip::from_file(clip.path().unwrap(), label))
    };
    let corpus = [("stop", "stop"), ("left", "left"), ("yes", "table")]
        .into_iter()
        .flat_map(labelled);
    let trained = Trainer::new()
        .with_verifier(WHISPER.clone())
        .train(&corpus.collect())
        .unwrap();
    assert!(
        trained
            .warnings
            .concat()
            .contains("left to the HMMs: \"table\""),
        "{:?}",
        trained.warnings
    );
    assert!(trained.model.encoder().is_none());

    let recognizer = Recognizer::new(&trained.model);
    let count = |said: &'static str, word: &str| {
        let heard = takes(said)
            .skip(12)
            .take(20)
            .map(|clip| recognizer.recognize(&clip.load().unwrap()).unwrap());
        heard
            .filter(|heard| heard.word.as_deref() == Some(word))
            .count()
    };
    let counts = [
        count("stop", "stop"),
        count("yes", "table"),
        count("down", "stop"),
        count("right", "left"),
    ];
    assert!(
        counts[0] >= 17 && counts[1] >= 10 && counts[2] + counts[3] <= 1,
        "{counts:?}"
    );
}

#[test]
#[ignore = "needs eSpeak NG, and downloads whisper-tiny"]
fn a_sentence_with_a_sign_that_cannot_be_spelled_is_left_to_the_hmms() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("g.jsgf"),
        "public <floor> = the (3rd | top) floor;",
    )
    .unwrap();
    let trained = sayso(folder.path(), "train --grammar g.jsgf -o m --no-augment");
    assert!(
        trained.stderr.contains("cannot tell how \"3rd\" is said"),
        "{}",
        trained.stderr
    );
    let model = Model::load(folder.path().join("m")).unwrap();
    assert!(model.has_hmms() && model.verifier().is_some());
    assert_eq!(
        decoder(&model).decode(&spoken("the third floor")).unwrap()[1].word,
        "3rd"
    );
}

#[test]
#[ignore = "needs eSpeak NG"]
fn without_its_weights_a_default_verifier_is_given_up_and_one_that_was_asked_for_is_not() {
    let folder = tempfile::tempdir().unwrap();
    let train = |more: &[&str]| {
        let mut train = command(
            folder.path(),
            ["train", "--say", "six", "-o", "m", "--no-augment"],
        );
        train
            .arg("--encoder")
            .arg(root().join("tests/reference/whisper-random.safetensors"));
        train.envs([
            ("SAYSO_CACHE", folder.path()),
            ("HF_HUB_CACHE", folder.path()),
        ]);
        let output = train
            .args(more)
            .env("HF_HUB_OFFLINE", "1")
            .output()
            .unwrap();
        (
            output.status.code(),
            String::from_utf8(output.stderr).unwrap(),
        )
    };
    let (code, messages) = train(&[]);
    assert!(
        code == Some(0) && messages.contains("will have no verifier"),
        "{messages}"
    );
    let (code, messages) = train(&["--verifier", "whisper-tiny"]);
    assert!(
        code == Some(1) && messages.contains("cannot get the verifier"),
        "{messages}"
    );
}

#[test]
#[ignore = "needs eSpeak NG, and downloads whisper-tiny"]
fn numbers_are_heard_however_they_are_said_and_free_text_keeps_its_fixed_words() {
    let decoder = decoder(&typed(
        "public <lamp> = set the lamp to (0..100) {value} percent;
        public <heat> = set the heating to (-5..25/0.5) {value} degrees;
        public <add> = add <TEXT> {value} to my shopping list;",
    ));
    for (text, value) in [
        ("set the lamp to seventy five percent", Some("75")),
        ("set the lamp to a hundred percent", Some("100")),
        ("set the lamp to two hundred and forty percent", None),
        ("set the heating to twenty point five degrees", Some("20.5")),
        ("set the heating to twenty five degrees", Some("25")),
        ("set the heating to minus four degrees", Some("-4")),
        ("set the heating to minus twelve degrees", None),
        ("add orange juice to my shopping list", Some("orange juice")),
        ("add orange juice to my calendar", None),
        ("take orange juice off my shopping list", None),
    ] {
        let sentence = decoder.hear(&spoken(text)).unwrap();
        let found = sentence.intent.as_ref().map(|own| &*own.slots["value"]);
        assert_eq!(found, value, "{text}: {sentence:?}");
        let words = Vec::from_iter(sentence.words.iter().map(|own| &*own.word));
        assert!(
            words.join(" ").contains(value.unwrap_or_default()),
            "{words:?}"
        );
    }
}

#[test]
#[ignore = "needs the corpora, and downloads whisper-tiny"]
fn real_numbers_are_given_in_digits() {
    let decoder = decoder(&typed("public <enter> = enter (0..99) {number};"));
    let list = Corpus::open(real_corpora().join("census/train.csv")).unwrap();
    for (text, number) in [
        ("enter seventy eight", Some("78")),
        ("enter five zero", Some("50")),
        ("enter nine eight nine", None),
        ("enter six four five one", None),
    ] {
        let clip = list.clips().iter().find(|own| own.label().as_str() == text);
        let intent = decoder.hear(&clip.unwrap().load().unwrap()).unwrap().intent;
        assert_eq!(
            intent.as_ref().map(|own| &*own.slots["number"]),
            number,
            "{text}"
        );
    }
}

#[test]
#[ignore = "needs eSpeak NG, and downloads whisper-tiny"]
fn a_language_that_whisper_writes_in_another_script_is_left_to_the_hmms() {
    let train = |language: &str, words: [&str; 2]| {
        let options = SynthesisOptions::new().with_language(language);
        let synthesizer = Synthesizer::open(&options, &mut |_, _, _| {}).unwrap();
        let corpus = synthesizer
            .corpus_of_words(&words.map(String::from), &|_, _| {})
            .unwrap();
        let takes = |word| {
            (corpus
                .clips()
                .iter()
                .filter(move |clip| clip.label().as_str() == word))
            .take(6)
        };
        let trainer = Trainer::new()
            .with_augmentation(false)
            .with_verifier(WHISPER.clone());
        let corpus = words.into_iter().flat_map(takes).cloned().collect();
        trainer
            .with_language(language.to_owned())
            .train(&corpus)
            .unwrap()
    };
    let hindi = train("hi", ["बत्ती जलाओ", "दरवाज़ा खोलो"]);
    assert!(
        hindi
            .warnings
            .concat()
            .contains("writes hi in another script"),
        "{:?}",
        hindi.warnings
    );
    assert!(hindi.model.verifier().is_none());
    assert_eq!(hindi.model.language(), Some("hi"));
    let greek = train("el", ["καλημέρα", "ευχαριστώ"]);
    assert!(greek.model.verifier().is_some(), "{:?}", greek.warnings);
}
