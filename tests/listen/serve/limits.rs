//! A client that passes a limit or misbehaves loses its own connection, and nothing else.

use std::io::Write;
use std::net::Shutdown;
use std::thread;
use std::time::Duration;

use serde_json::json;

use super::client::*;
use super::scene;
use crate::support::*;

#[test]
fn a_fault_closes_that_connection_alone_with_its_cause() {
    let mut served = Served::start("-m digits.sayso");
    let speech = pcm(&scene(&["nine"]).samples);
    let (before, after) = speech.split_at(speech.len() / 2);
    let mut bystander = served.connect();
    bystander.send_chunks(&format(RATE, 2, 1), before, 2048);

    let line = |header: &str| format!("{header}\n").into_bytes();
    let sized = |field: &str, bytes: i64| line(&json!({"type": "a", field: bytes}).to_string());
    let bare = |kind, data| event(kind, &data, &[]);
    let start = |rate, width, channels| bare("audio-start", format(rate, width, channels));
    let speech = event("audio-chunk", &format(8000, 2, 1), &vec![0; 61 * 16_000]);
    let long_speech = [bare("transcribe", json!({})), speech].concat();
    let unknown_word = bare("detect", json!({"names": ["two", "\u{1b}x"]}));
    let unknown_model = bare("transcribe", json!({"name": "x"}));
    for (bytes, code, cause) in [
        (vec![b' '; 1 << 20], "too-large", "65536 bytes"),
        (sized("data_length", 262_145), "too-large", "262144"),
        (sized("payload_length", i64::MAX), "too-large", "8388608"),
        (sized("payload_length", -1), "bad-event", "-1"),
        (line("GET / HTTP/1.1"), "bad-event", "header"),
        (line(r#"["ping", null, 0, 0]"#), "bad-event", "header"),
        (line(&"[".repeat(60_000)), "bad-event", "header"),
        (line("{}"), "bad-event", "`type`"),
        (bare("describe", json!([])), "bad-event", "data"),
        (bare("audio-chunk", json!({})), "bad-event", "`rate`"),
        (start(0, 2, 1), "bad-audio", "0 Hz"),
        (start(RATE, 0, 1), "bad-audio", "width of 0"),
        (start(RATE, 2, 0), "bad-audio", "0 channels"),
        (start(RATE, 2, usize::MAX), "bad-audio", "channels"),
        (long_speech, "too-long", "60 s"),
        (unknown_word, "unknown-name", r#""\u{1b}x"; choose from"#),
        (unknown_model, "unknown-name", "choose from \"digits\""),
    ] {
        let mut client = served.connect();
        client.write(&bytes);
        client.assert_closed(code, cause);
    }
    bystander.send_chunks(&format(RATE, 2, 1), after, 2048);
    assert_eq!(each(&bystander.stop(), "name"), ["nine"]);
    assert_eq!(served.logged()["name"], "nine");
}

#[test]
fn a_stream_for_an_unknown_wake_word_floods_no_log() {
    let mut served = Served::start("-m wake.sayso");
    let request = [
        event("detect", &json!({"names": ["alexa"]}), &[]),
        event("audio-start", &format(RATE, 2, 1), &[]),
        event("audio-chunk", &format(RATE, 2, 1), &[0; 640]).repeat(50),
    ];
    // Home Assistant would log an error and ask again, so it must get none.
    for _ in 0..5 {
        let mut client = served.connect();
        client.write(&request.concat());
        client.0.get_ref().shutdown(Shutdown::Write).unwrap();
        assert_eq!(client.receive(), None);
    }
    let mut client = served.connect();
    client.write(&request.concat());
    client.send("audio-stop", json!({}));
    client.assert_closed("unknown-name", "\"alexa\"");

    // The log is in order, so this line comes after any warning.
    served.connect().transcribe(json!({}), &Scene::default());
    served.logged();
    served.child.kill().unwrap();
    let warnings = std::io::read_to_string(served.child.stderr.take().unwrap()).unwrap();
    assert_eq!(warnings.matches("\"alexa\"").count(), 1, "{warnings}");
}

#[test]
fn an_event_of_the_largest_size_is_taken() {
    let served = Served::start("-m wake.sayso");
    let mut client = served.connect();
    let header = json!({"type": "a", "data_length": 256 << 10, "payload_length": 8 << 20});
    let padded = |text: String, length: usize| text.clone() + &" ".repeat(length - text.len());
    client.write((padded(header.to_string(), (64 << 10) - 1) + "\n").as_bytes());
    client.write(padded("{}".into(), 256 << 10).as_bytes());
    client.write(&vec![0; 8 << 20]);
    assert!(client.answers().is_empty());
}

#[test]
fn a_client_may_vanish_at_any_byte() {
    let served = Served::start("-m wake.sayso --max-connections 1000");
    let bytes = event("audio-chunk", &format(RATE, 2, 1), &[1; 8]);
    for length in 1..bytes.len() {
        let mut client = served.connect();
        client.write(&bytes[..length]);
        client.0.get_ref().shutdown(Shutdown::Write).unwrap();
        client.assert_closed("bad-event", "in the middle of an event");
    }
    // These leave with answers unread, which resets the connection.
    for _ in 0..20 {
        let requests = event("describe", &json!({}), &[]).repeat(100);
        served.connect().write(&requests);
    }
    let answers = served.connect().play(&scene(&["seven"]));
    assert_eq!(each(&answers, "name"), ["seven"]);
}

#[test]
fn silent_trickling_and_deaf_clients_time_out() {
    let served = Served::start("-m digits.sayso --idle-timeout 1");
    let (mut silent, mut trickling) = (served.connect(), served.connect());
    let mut trickle = trickling.0.get_ref().try_clone().unwrap();
    thread::spawn(move || {
        while trickle.write_all(b" ").is_ok() {
            thread::sleep(Duration::from_millis(50));
        }
    });
    silent.assert_closed("idle", "1s");
    assert_eq!(trickling.receive().unwrap()["code"], "idle");

    let mut deaf = served.connect();
    let ping = event("ping", &json!({"text": "a".repeat(100_000)}), &[]);
    let error = loop {
        if let Err(error) = deaf.0.get_mut().write_all(&ping) {
            break error.kind();
        }
    };
    use std::io::ErrorKind::{TimedOut, WouldBlock};
    assert!(!matches!(error, TimedOut | WouldBlock), "it was left open");
}

#[test]
fn a_client_over_the_limit_is_refused_until_another_leaves() {
    let served = Served::start("-m wake.sayso --max-connections 2");
    let (mut first, mut second) = (served.connect(), served.connect());
    assert!(first.answers().is_empty() && second.answers().is_empty());
    let mut third = served.connect();
    third.send("describe", json!({}));
    third.assert_closed("busy", "2 connections");
    assert!(first.answers().is_empty());

    drop(second);
    let is_served = |_| {
        thread::sleep(Duration::from_millis(20));
        let mut client = served.connect();
        client.send("describe", json!({}));
        client.receive().unwrap()["type"] == "info"
    };
    assert!((0..1000).any(is_served));
}

#[test]
fn a_log_that_nobody_reads_holds_up_no_client() {
    let served = Served::start("-m wake.sayso");
    let mut client = served.connect();
    client.send("transcribe", json!({}));
    for _ in 0..50 {
        client.write(&event("audio-stop", &json!({}), &[]).repeat(100));
        assert_eq!(client.answers().len(), 100);
    }
}

#[cfg(unix)]
#[test]
fn sigterm_tells_every_client_and_exits_cleanly() {
    let mut served = Served::start("-m wake.sayso");
    let mut clients = [(); 3].map(|()| served.connect());
    for client in &mut clients {
        assert!(client.answers().is_empty());
    }
    clients[1].write(b"{\"type\": ");
    // More than two hours of audio.
    clients[2].send_chunks(&format(1000, 1, 1), &vec![128; 8 << 20], usize::MAX);
    signal(&served.child, "TERM");
    for client in &mut clients {
        client.assert_closed("stopping", "the server is stopping");
    }
    assert_eq!(served.child.wait().unwrap().code(), Some(0));
}
