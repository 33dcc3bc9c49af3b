//! What a home needs of a server: lists that change, commands whole, and false alarms kept.

use std::fs;
use std::io::{BufRead, BufReader};

use serde_json::json;

use super::client::*;
use crate::support::*;

#[test]
fn a_changed_list_is_used_on_an_open_connection_and_a_bad_one_is_not() {
    let files = tempfile::tempdir().unwrap();
    let [grammar, list] = ["g", "l"].map(|name| files.path().join(name));
    fs::write(&grammar, "public <pick> = <choices>;").unwrap();
    fs::write(&list, "two").unwrap();
    let arguments = format!(
        "-m digits.sayso --grammar {} --list choices={}",
        grammar.display(),
        list.display()
    );
    let mut served = Served::start(&arguments);
    let (mut client, five) = (served.connect(), Scene::of(&["five"], 0.5).in_a_room());
    assert_eq!(client.transcribe(json!({}), &five), "");
    served.logged();

    fs::write(&list, "two\nfive").unwrap();
    assert_eq!(served.logged(), json!({"event": "reloaded"}));
    assert_eq!(client.transcribe(json!({}), &five), "five");

    fs::write(&list, "two: a\ntwo: b").unwrap();
    let mut warnings = BufReader::new(served.child.stderr.take().unwrap()).lines();
    let warning = warnings.next().unwrap().unwrap();
    assert!(
        warning.contains("stays as it was") && warning.contains("line 2"),
        "{warning}"
    );
    assert_eq!(client.transcribe(json!({}), &five), "five");
}

#[test]
fn a_command_gets_back_what_was_said_before_its_request() {
    let served = Served::start("-m wake.sayso -m digits.sayso --grammar pin.jsgf");
    let scene = Scene::default().pause(1.0).sound(&say("seven"));
    let scene = ["four", "one", "zero"]
        .iter()
        .fold(scene, |own, word| own.pause(0.1).sound(&say(word)));
    let samples = scene.pause(0.7).in_a_room().samples;
    let (mut waking, mut chunks) = (served.connect(), samples.chunks(320));
    while waking.answers().is_empty() {
        waking.send_chunks(
            &format(RATE, 2, 1),
            &pcm(chunks.next().unwrap()),
            usize::MAX,
        );
    }
    // These were on their way when the detection came, and hold the rest of the first word.
    for chunk in chunks.by_ref().take(25) {
        waking.send_chunks(&format(RATE, 2, 1), &pcm(chunk), usize::MAX);
    }
    waking.answers();
    let rest = Scene::default().sound(&Vec::from_iter(chunks.flatten().copied()));
    let mut client = served.connect();
    assert_eq!(client.transcribe(json!({}), &rest), "four one zero");
    assert_ne!(client.transcribe(json!({}), &rest), "four one zero");
}

#[test]
fn what_woke_it_is_kept_and_wakes_it_no_more_once_it_is_marked() {
    let mut served = Served::start("-m wake.sayso --save heard");
    let scene = Scene::of(&["seven"], 1.0).in_a_room();
    assert_eq!(each(&served.connect().play(&scene), "name"), ["seven"]);
    let line = served.logged();
    let path = served.folder.path();
    fs::create_dir(path.join("heard/_unknown_")).unwrap();
    fs::rename(
        path.join(line["file"].as_str().unwrap()),
        path.join("heard/_unknown_/a.wav"),
    )
    .unwrap();
    results(
        &sayso(path, "adapt -m wake.sayso heard -o new.sayso --json")
            .output()
            .unwrap(),
    );
    let again = Served::start(&format!("-m {}", path.join("new.sayso").display()));
    assert_eq!(
        each(&again.connect().play(&scene), "type"),
        ["not-detected"]
    );
}
