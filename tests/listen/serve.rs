//! `sayso serve`, on loopback.

mod client;
mod home;
mod limits;

use std::path::{Path, PathBuf};
use std::process::Command;

use sayso::Trainer;
use sayso::corpus::Clip;
use sayso::listen::Listener;
use serde_json::{Value, json};

use self::client::*;
use crate::support::*;

const WORDS: [&str; 3] = ["two", "nine", "five"];
const BOTH: &str = "-m wake.sayso -m digits.sayso";

fn scene(words: &[&str]) -> Scene {
    Scene::of(words, 1.0).in_a_room()
}

#[test]
fn info_names_every_word_and_model_once() {
    let served = Served::start(&format!("{BOTH} --language de,en"));
    assert!(served.address.ip().is_loopback());
    let mut client = served.connect();
    client.write(b"{\"type\": \"news\", \"payload_length\": 2}\n\n\n{\"type\": \"describe\"}\r\n");
    let info = client.receive().unwrap();
    let models = |kind: &str| info[kind][0]["models"].as_array().unwrap();
    assert_eq!(each(models("asr"), "name"), ["wake", "digits"]);
    assert_eq!(models("asr")[1]["languages"], json!(["de", "en"]));
    assert_eq!(
        each(models("wake"), "name").join(" "),
        "seven eight five four nine one digits/seven six three two zero"
    );
    assert_eq!(models("wake")[6]["phrase"], "seven");
    assert!(info.get("satellite").is_none());
}

#[test]
fn detections_are_a_listeners_events_and_come_before_the_stream_ends() {
    let scene = scene(&WORDS).pause(1.0);
    let listener = Listener::new(&recognizer(), RATE).unwrap();
    let events = hear(&mut listener.with_spotting(true), &scene.samples, 160);
    assert_eq!(words_of(&events), WORDS);

    // With one thread, that of the shared pool is busy accepting.
    let mut served = Served::start("-m digits.sayso --threads 1");
    let mut client = served.connect();
    client.send_chunks(&format(RATE, 2, 1), &pcm(&scene.samples), usize::MAX);
    let detections = client.answers();
    assert_eq!(each(&detections, "name"), WORDS);
    for ((detection, event), (start, end)) in detections.iter().zip(events).zip(scene.spans) {
        let seconds = detection["timestamp"].as_f64().unwrap() / 1e3;
        assert!((start..end + 1.0).contains(&seconds), "{detection}");
        let line = served.logged();
        assert!(line["event"] == "detection" && line["name"] == detection["name"]);
        assert!((line["confidence"].as_f64().unwrap() - event.confidence).abs() < 0.05);
    }
    assert!(client.stop().is_empty());
}

#[test]
fn a_client_hears_of_the_names_that_it_asked_for() {
    let served = Served::start(BOTH);
    let (mut client, scene) = (served.connect(), scene(&["two", "seven", "five"]));
    for (names, expected) in [
        (json!(null), &["seven"][..]),
        (json!(["five", "two", "two"]), &["two", "five"]),
        (json!(["digits/seven"]), &["digits/seven"]),
        (json!(["wake"]), &["wake"]),
        (json!(["digits", "two"]), &["two", "digits", "digits"]),
    ] {
        client.send("detect", json!({"names": names}));
        assert_eq!(each(&client.play(&scene), "name"), expected, "{names}");
    }
    client.send("detect", json!({"names": ["nine"], "context": {"a": 1}}));
    let nothing = json!({"type": "not-detected", "context": {"a": 1}});
    assert_eq!(client.play(&scene), [nothing]);
}

#[test]
fn a_detection_carries_the_clients_own_time() {
    let served = Served::start("-m wake.sayso");
    let mut client = served.connect();
    let mut stamped = format(RATE, 2, 1);
    stamped["timestamp"] = 1_800_000_000_000_u64.into();
    client.send_chunks(&stamped, &pcm(&scene(&["seven"]).samples), 640);
    assert_eq!(client.stop()[0]["timestamp"], stamped["timestamp"]);
}

/// Only the last channel has the sound.
fn encode(scene: &Scene, rate: u32, width: usize, channels: usize) -> Vec<u8> {
    let audio = scene.audio();
    let frame = |&sample: &f32| {
        let frame = (1..=channels).map(move |channel| match channel == channels {
            true => (f64::from(sample) * 2_147_483_648.0) as i32,
            false => 0,
        });
        frame.flat_map(|value| match width {
            1 => vec![((value >> 24) + 128) as u8],
            _ => value.to_le_bytes()[4 - width..].to_vec(),
        })
    };
    let resampled = audio.resampled(rate).unwrap();
    resampled.samples().iter().flat_map(frame).collect()
}

#[test]
fn any_format_is_heard_however_it_is_cut_and_may_change() {
    let served = Served::start("-m digits.sayso --connected");
    let (mut client, scene) = (served.connect(), scene(&["nine"]));
    let formats = [
        (16_000, 1, 1),
        (22_050, 2, 2),
        (44_100, 3, 1),
        (48_000, 4, 6),
    ];
    for (request, field) in [("detect", "name"), ("transcribe", "text")] {
        client.send(request, json!({}));
        for (rate, width, channels) in formats {
            let bytes = encode(&scene, rate, width, channels);
            client.send_chunks(&format(rate, width, channels), &bytes, 1001);
        }
        assert_eq!(each(&client.stop(), field).join(" "), "nine nine nine nine");
    }
}

#[test]
fn a_command_is_transcribed_from_among_silence_and_noise() {
    let mut served = Served::start(BOTH);
    let mut client = served.connect();
    let bump: Vec<f32> = hiss(-20.0, 2).take(1600).collect();
    let noisy = Scene::default().sound(&bump).pause(1.5).sound(&say("nine"));
    // Longer than any word, from its first sound to its last.
    let long = (0..12).fold(Scene::of(&["two"], 1.5), |scene, _| {
        scene.sound(&bump).pause(0.9)
    });
    for (scene, text) in [
        (Scene::of(&["five"], 0.0), "five"),
        (Scene::of(&["two"], 6.0).in_a_room(), "two"),
        (noisy.pause(1.0).over(hiss(-45.0, 3)), "nine"),
        (long.in_a_room(), "two"),
        (scene(&[]), ""),
        (Scene::default().pause(0.01), ""),
        (Scene::default(), ""),
    ] {
        assert_eq!(client.transcribe(json!({"language": "en"}), &scene), text);
    }
    let text = client.transcribe(json!({"name": "wake"}), &scene(&["seven"]));
    assert_eq!(text, "seven");
    let log = [(); 8].map(|()| served.logged());
    assert_eq!(each(&log, "model")[6..], ["digits", "wake"]);
}

#[test]
fn a_grammar_goes_to_the_model_that_knows_its_words() {
    let served = Served::start(&format!("{BOTH} --grammar pin.jsgf"));
    let mut client = served.connect();
    for gap in [0.0, 1.5] {
        let words = Scene::of(&["four", "one", "zero"], gap).samples;
        let scene = Scene::default().pause(2.0).sound(&words).pause(2.0);
        let text = client.transcribe(json!({}), &scene.in_a_room());
        assert_eq!(text, "four one zero");
    }
    for outside in [&[][..], &["six"]] {
        assert_eq!(client.transcribe(json!({}), &scene(outside)), "");
    }
}

/// Saves a model whose one sentence is "seven six", with those two words spelled as given.
fn pair(folder: &Path, spellings: [&str; 2]) -> PathBuf {
    let words = ["seven", "six"].into_iter().zip(spellings);
    let clips = words.flat_map(|(word, spelling)| {
        ["m1", "m2", "m3", "f1"].map(|speaker| {
            Clip::from_file(
                format!("training-data/{word}/{word}_{speaker}_1.flac"),
                spelling,
            )
        })
    });
    let grammar = format!("public <pair> = {};", spellings.join(" "));
    let trained = Trainer::new().with_grammar(grammar).train(&clips.collect());
    let path = folder.join("pair.sayso");
    trained.unwrap().model.save(&path).unwrap();
    path
}

/// Saves a model that only a verifier decodes.
fn verified(folder: &Path, language: &str) -> PathBuf {
    let verifier = sayso::Verifier::open("tests/reference/whisper-whole").unwrap();
    let trainer = Trainer::new().with_verifier(verifier);
    let trainer = trainer.with_grammar("public <pair> = seven six;".to_owned());
    let trained = (trainer.with_language(language.to_owned())).train(&sayso::Corpus::default());
    let path = folder.join(format!("{language}.sayso"));
    trained.unwrap().model.save(&path).unwrap();
    path
}

#[test]
fn a_transcript_has_spaces_only_where_its_script_does() {
    let folder = tempfile::tempdir().unwrap();
    for (spellings, text) in [
        (["打开", "灯"], "打开灯"),
        (["TV", "けして"], "TVけして"),
        (["불", "켜"], "불 켜"),
    ] {
        let served = Served::start(&format!("-m {}", pair(folder.path(), spellings).display()));
        let said = scene(&["seven", "six"]);
        assert_eq!(served.connect().transcribe(json!({}), &said), text);
    }
}

#[test]
fn a_grammars_words_are_not_offered_as_wake_words() {
    let folder = tempfile::tempdir().unwrap();
    let pair = format!("-m {}", pair(folder.path(), ["seven", "six"]).display());
    let served = Served::start(&format!("-m wake.sayso {pair}"));
    let info = served.connect().describe();
    let offered = info["wake"][0]["models"].as_array().unwrap();
    assert_eq!(each(offered, "name"), ["seven"]);

    let served = Served::start(&pair);
    let mut client = served.connect();
    assert_eq!(client.describe()["wake"], json!([]));
    client.send("detect", json!({"names": ["six"]}));
    assert_eq!(each(&client.play(&scene(&["six"])), "name"), ["six"]);
    client.send("detect", json!({}));
    client.assert_closed("unknown-name", "no wake word is offered");
}

#[test]
fn a_model_is_offered_and_chosen_for_its_own_language() {
    let folder = tempfile::tempdir().unwrap();
    let [english, german] = ["en", "de"].map(|language| verified(folder.path(), language));
    let (english, german) = (english.display(), german.display());
    let mut served = Served::start(&format!("-m wake.sayso -m {english} -m {german}"));
    let mut client = served.connect();
    let info = client.describe();
    for (index, language) in ["en", "en", "de"].into_iter().enumerate() {
        assert_eq!(
            info["asr"][0]["models"][index]["languages"],
            json!([language])
        );
    }
    for (language, model) in [("de-AT", "de"), ("en", "en"), ("fr", "en")] {
        client.transcribe(json!({"language": language}), &Scene::default());
        assert_eq!(served.logged()["model"], model, "{language}");
    }
}

#[test]
fn a_model_that_the_grammar_does_not_fit_keeps_its_own() {
    let folder = tempfile::tempdir().unwrap();
    let pair = pair(folder.path(), ["seven", "six"]);
    let models = format!("-m digits.sayso -m {}", pair.display());
    let served = Served::start(&format!("{models} --grammar pin.jsgf"));
    let request = json!({"name": "pair"});
    let text = served
        .connect()
        .transcribe(request, &scene(&["seven", "six"]));
    assert_eq!(text, "seven six");
}

#[test]
fn a_rejected_sentence_has_no_text_and_the_log_says_what_was_heard() {
    let folder = tempfile::tempdir().unwrap();
    let pair = verified(folder.path(), "en");
    let mut served = Served::start(&format!("-m {}", pair.display()));
    assert_eq!(
        served.connect().transcribe(json!({}), &scene(&["nine"])),
        ""
    );
    assert!(served.logged()["heard"].is_string());
}

#[test]
fn what_cannot_be_served_is_refused_at_the_start() {
    let served = Served::start("-m wake.sayso");
    let taken = format!("--port {}", served.address.port());
    for (arguments, code, cause) in [
        (&*taken, 1, "choose another --host or --port"),
        ("--port 0 -m missing", 1, "missing"),
        ("--port 0 -m wake.sayso --grammar pin.jsgf", 1, "four"),
        ("--port 0 -m wake.sayso -m wake.sayso", 2, "\"wake\" again"),
        ("--port 0 --mdns", 2, "no other machine can reach"),
    ] {
        let mut command = sayso(served.folder.path(), &format!("serve {arguments}"));
        let output = command.output().unwrap();
        assert_eq!(output.status.code(), Some(code), "{arguments}");
        assert!(messages(&output).contains(cause), "{}", messages(&output));
    }
}

#[test]
#[ignore = "needs a python3 that has the `wyoming` package, or one named by SAYSO_PYTHON"]
fn the_wyoming_packages_own_client_is_served() {
    let served = Served::start(&format!("{BOTH} --grammar pin.jsgf"));
    let folder = served.folder.path();
    let python = std::env::var_os("SAYSO_PYTHON").unwrap_or("python3".into());
    let output = Command::new(python)
        .arg("tests/listen/serve/wyoming_client.py")
        .arg(served.address.port().to_string())
        .arg(scene(&["seven"]).pause(1.0).save(folder, "wake.wav"))
        .arg(scene(&["five", "two", "nine"]).save(folder, "pin.wav"))
        .output()
        .unwrap();
    let expected: [Value; 7] = [
        json!({"wake": "seven", "phrase": "seven", "asr": ["wake", "digits"], "languages": ["en"]}),
        json!({"detection": "seven"}),
        json!({"detection": "seven"}),
        json!({"not_detected": true}),
        json!({"transcript": "five two nine"}),
        json!({"transcript": "five two nine"}),
        json!({"error": "unknown-name"}),
    ];
    assert_eq!(results(&output), expected);
}
