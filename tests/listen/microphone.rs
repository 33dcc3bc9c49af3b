//! The executable on a virtual microphone: the monitor of a private sound server's null sink.

mod server;

use std::fs;
use std::io::Write;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::Command;
use std::sync::mpsc::channel;

use sayso::corpus::Clip;
use sayso::{Corpus, Encoder, Trainer, Verifier};

use self::server::*;
use crate::support::*;

/// A real digit at a level that cannot clip.
fn digit(word: &str, number: usize) -> Vec<f32> {
    let name = format!("{word}_jackson_{number}.wav");
    let mut rows = rows("digits/train.csv")
        .into_iter()
        .chain(rows("digits/test.csv"));
    let path = rows.find(|row| row.0.ends_with(&name)).unwrap().0;
    read(path).iter().map(|sample| sample / 2.0).collect()
}

#[test]
#[ignore = "needs PulseAudio and the corpora"]
fn real_speech_is_heard_from_devices_of_any_format() {
    let model = train(corpus("digits/train.csv"));
    for format in [
        "rate=44100 channels=2 format=s16le",
        "rate=8000 channels=1 format=ulaw",
        "rate=96000 channels=6 format=s32le",
    ] {
        let server = Server::start(format);
        model.save(server.path().join("m")).unwrap();
        let running = server.listening("listen -m m --json");
        for word in ["3", "7", "0"] {
            server.play(&digit(word, 0));
            assert_eq!(running.next_word(), word, "{format}");
        }
        signal(&running.process.0, "INT");
        assert_eq!(running.exit_code(), Some(0));
    }
}

#[test]
#[ignore = "needs PulseAudio and the corpora"]
fn own_words_are_recorded_learned_and_heard() {
    let server = Server::start("rate=48000");
    let words = [("нуль", "0"), ("四", "4"), ("neuf", "9")];
    let recording = server.listening("record нуль 四 neuf -o words --takes 3 --json");
    for (name, word) in words {
        for number in 1..=3 {
            recording.says(&format!("Say \"{name}\" ({number} of 3)"));
            server.play(&digit(word, 10 + number));
            assert_eq!(recording.next_word(), name);
        }
    }
    assert_eq!(recording.exit_code(), Some(0));
    results(&server.sayso("train words -o m --json").output().unwrap());
    for (name, word) in words {
        let running = server.listening("listen -m m --json --once --device mic");
        server.play(&digit(word, 0));
        assert_eq!(running.next_word(), name);
        assert_eq!(running.exit_code(), Some(0));
    }
}

#[test]
#[ignore = "needs PulseAudio and eSpeak NG, and downloads whisper-tiny"]
fn the_grammar_of_the_readme_ignores_a_question() {
    let readme = fs::read_to_string("README.md").unwrap();
    let grammar = readme.split('\'').find(|part| part.starts_with("public <"));
    let trainer = Trainer::new().with_verifier(Verifier::open("whisper-tiny").unwrap());
    let trainer = trainer.with_grammar(grammar.unwrap().to_owned());
    let model = trainer
        .train(&Corpus::from_clips(Vec::new()))
        .unwrap()
        .model;

    let server = Server::start("rate=48000");
    model.save(server.path().join("m")).unwrap();
    let running = server.listening("listen -m m --json");
    let say = |text: &str| {
        let file = server.path().join("said.wav");
        let mut espeak = Command::new("espeak-ng");
        espeak.args(["-v", "en-us", "-s", "150", "-w"]).arg(&file);
        assert!(espeak.arg(text).status().unwrap().success());
        server.play(&read(file));
    };
    say("is the kitchen light on?");
    running.says("Not recognised; heard");
    say("turn off the kitchen light");
    for word in ["turn", "off", "the", "kitchen", "light"] {
        assert_eq!(running.next_word(), word);
    }
}

#[test]
#[ignore = "needs PulseAudio and the corpora, and downloads whisper-tiny"]
fn a_wake_word_from_five_takes_is_heard_and_other_words_are_not() {
    let take = |part: &str, word: &str, number: usize| {
        let files = fs::read_dir(corpus("wake").join(part).join(word)).unwrap();
        let mut paths: Vec<_> = files.map(|file| file.unwrap().path()).collect();
        paths.sort();
        paths.swap_remove(number)
    };
    let takes: Corpus = (0..5)
        .map(|number| Clip::from_file(take("train", "alexa", number), "alexa"))
        .collect();
    let trainer = Trainer::new().with_encoder(Encoder::open("whisper-tiny").unwrap());
    let model = trainer.train(&takes).unwrap().model;

    let server = Server::start("rate=48000");
    model.save(server.path().join("m")).unwrap();
    let running = server.listening("listen -m m --json");
    for (number, other) in ["jarvis", "smart mirror"].into_iter().enumerate() {
        server.play(&read(take("test", other, number)));
        server.play(&read(take("test", "alexa", number)));
        assert_eq!(running.next_word(), "alexa");
    }
    signal(&running.process.0, "INT");
    assert_eq!(running.exit_code(), Some(0));
}

#[test]
#[ignore = "needs PulseAudio"]
fn an_interrupted_recording_keeps_its_takes() {
    let server = Server::start("");
    let recording = server.listening("record one two -o words --json");
    server.play(&say("one"));
    assert_eq!(recording.next_word(), "one");
    signal(&recording.process.0, "INT");
    recording.says("1 new take kept");
    assert_eq!(recording.exit_code(), Some(0));
    assert_eq!(
        sayso::Corpus::open(server.path().join("words"))
            .unwrap()
            .clips()
            .len(),
        1
    );
}

#[test]
#[ignore = "needs PulseAudio"]
fn devices_are_listed_and_each_trouble_has_its_message() {
    let server = Server::start("rate=22050 channels=1");
    let devices = results(
        &server
            .sayso("listen --list-devices --json")
            .output()
            .unwrap(),
    );
    assert_eq!(devices.len(), 2);
    assert!(
        devices[0]["name"] == "mic.monitor"
            && devices[0]["sample_rate"] == 22_050
            && devices[0]["is_default"] == true
    );
    for name in ["headset", "monitor"] {
        let output = server
            .sayso(&format!("listen --device {name}"))
            .output()
            .unwrap();
        assert!(output.status.code() == Some(1) && messages(&output).contains("\"spare.monitor\""));
    }

    let running = server.listening("listen");
    running.says("all zeros");
    assert!(server.client("pactl", &["unload-module", "module-null-sink"]));
    running.says("was lost: it was unplugged");
    assert_eq!(running.exit_code(), Some(1));
    assert!(messages(&server.sayso("listen").output().unwrap()).contains("there is no microphone"));

    let server = Server::start("");
    let running = server.listening("listen");
    signal(&server.process.0, "KILL");
    running.says("the sound server has stopped");
    assert_eq!(running.exit_code(), Some(1));
}

#[test]
#[ignore = "needs PulseAudio"]
fn a_reader_that_falls_behind_causes_an_overrun_and_is_told() {
    // With its output already full, the listener stops at the first word.
    let (reader, mut full) = UnixStream::pair().unwrap();
    full.set_nonblocking(true).unwrap();
    while full.write(b"\n").is_ok() {}
    full.set_nonblocking(false).unwrap();

    let server = Server::start("");
    let mut listen = server.sayso("listen --no-reject");
    let mut child = listen.stdout(OwnedFd::from(full)).spawn().unwrap();
    let running = Running {
        results: channel().1,
        messages: lines_of(child.stderr.take().unwrap()),
        process: Process(child),
    };
    running.says("Listening to");
    server.play(&Scene::of(&["one"], 0.5).pause(7.0).samples);
    let _drained = lines_of(reader);
    running.says("overrun");
}

#[test]
#[ignore = "needs PipeWire"]
fn pipewire_is_heard_until_its_device_is_unplugged() {
    let server = Server::start_pipewire();
    let recording = server.listening("record one two -o words --json");
    server.play(&say("one"));
    assert_eq!(recording.next_word(), "one");
    signal(&recording.process.0, "TERM");
    recording.says("1 new take kept");
    assert_eq!(recording.exit_code(), Some(0));

    let running = server.listening("listen --no-reject --json --labels heard.txt");
    server.play(&say("one"));
    let word = running.next_word();
    server.unplug();
    running.says("was lost: it was unplugged");
    assert_eq!(running.exit_code(), Some(1));
    let labels = fs::read_to_string(server.path().join("heard.txt")).unwrap();
    assert!(labels.ends_with(&format!("\t{word}\n")), "{labels}");
}

fn default_device(command: &mut Command) -> String {
    let devices = results(&command.output().unwrap());
    let default = devices.iter().find(|device| device["is_default"] == true);
    default.unwrap()["name"].as_str().unwrap().to_owned()
}

#[test]
#[ignore = "needs PulseAudio and PipeWire"]
fn the_server_and_the_source_are_chosen_as_by_pulseaudios_own_clients() {
    for server in [Server::start(""), Server::start_pipewire()] {
        let list = || server.sayso("listen --list-devices --json");
        let (address, folder) = (server.address(), server.path());
        assert_eq!(
            default_device(list().env_remove("PULSE_SERVER")),
            "mic.monitor"
        );
        assert_eq!(
            default_device(list().env("PULSE_SOURCE", "spare.monitor")),
            "spare.monitor"
        );
        let servers = format!("tcp:studio.invalid {}/gone {address}", folder.display());
        assert_eq!(
            default_device(list().env("PULSE_SERVER", servers)),
            "mic.monitor"
        );
        let missing = server
            .sayso("listen")
            .env("PULSE_SOURCE", "headset")
            .output();
        assert!(
            messages(&missing.unwrap()).contains("\"headset\" (from PULSE_SOURCE) does not name")
        );

        let settings = folder.join(".config/pulse");
        fs::create_dir_all(settings.join("client.conf.d")).unwrap();
        let text = format!(
            "; default-source = no\ndefault-server = {address} # ours\ndefault-source=spare.monitor\n"
        );
        fs::write(settings.join("client.conf"), text).unwrap();
        let by_file = || {
            let mut command = list();
            command
                .env_remove("PULSE_SERVER")
                .env_remove("XDG_RUNTIME_DIR");
            command
        };
        assert_eq!(default_device(&mut by_file()), "spare.monitor");
        assert_eq!(
            default_device(by_file().env("PULSE_SOURCE", "mic.monitor")),
            "mic.monitor"
        );
        let recording = server.listening("record one -o words --json --device mic.monitor");
        server.play(&say("one"));
        assert_eq!(recording.next_word(), "one");
        fs::write(settings.join("client.conf.d/a.conf"), "default-source =\n").unwrap();
        assert_eq!(default_device(&mut by_file()), "mic.monitor");
    }
}

#[test]
fn with_no_sound_server_the_message_names_each_address_and_says_what_to_do() {
    let folder = tempfile::tempdir().unwrap();
    let socket = folder.path().join("socket").display().to_string();
    let servers = format!("{socket} tcp:studio.invalid:4713 {{elsewhere}}unix:{socket}");
    let mut listen = sayso(folder.path(), "listen");
    let output = isolate(&mut listen, folder.path())
        .env("PULSE_SERVER", servers)
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    for phrase in [
        &format!("no sound server answers at {socket}"),
        "\"tcp:studio.invalid:4713\" cannot be used",
        "it is for another machine (from PULSE_SERVER)",
        "start PulseAudio or PipeWire",
    ] {
        assert!(messages(&output).contains(phrase), "{}", messages(&output));
    }
}

#[test]
#[ignore = "needs PulseAudio and the corpora, and downloads whisper-tiny"]
fn a_real_wake_word_and_a_real_number_run_the_right_script() {
    let server = Server::start("rate=48000");
    let grammar =
        "public <enter> = enter (0..99) {number}; public <erase> = erase (0..9) {number};";
    fs::write(server.path().join("g.jsgf"), grammar).unwrap();
    results(
        &server
            .sayso("train --grammar g.jsgf -o m --json")
            .output()
            .unwrap(),
    );
    crate::wake::jarvis().save(server.path().join("w")).unwrap();
    let script = "#!/bin/sh\necho \"$SAYSO_INTENT ran with $SAYSO_SLOT_NUMBER\"\n";
    fs::write(server.path().join("s"), script).unwrap();
    let running =
        server.listening("listen -m m --wake w --once --json --on enter=sh<s --on erase=false");

    let said = |text: &str| {
        let rows = rows("census/train.csv");
        read(&rows.iter().find(|row| row.1 == text).unwrap().0)
    };
    server.play(&said("enter thirty five"));
    let word = read(&crate::wake::wake_words()[0]);
    server.play(&[&word[loud_part(&word, 30.0)], &said("enter seventy eight")].concat());
    running.says("enter ran with 78");
    let lines = Vec::from_iter(
        running
            .results
            .iter()
            .map(|line| serde_json::from_str::<serde_json::Value>(&line).unwrap()),
    );
    assert!(
        lines.len() == 2 && lines[0]["wake"] == "jarvis" && lines[1]["text"] == "enter 78",
        "{lines:?}"
    );
    assert_eq!(running.exit_code(), Some(0));
}
