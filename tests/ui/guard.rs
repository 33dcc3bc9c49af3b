//! Who is answered, and what a request can reach.

use std::fs;
use std::process::Command;

use crate::support::{SAYSO, Ui, clip, corpus};

#[test]
fn only_its_own_page_with_the_secret_is_answered() {
    let folder = corpus(&[]);
    let ui = Ui::start(folder.path());
    let Ui { host, secret, .. } = &ui;
    let port = host.strip_prefix("127.0.0.1:").unwrap();
    let add = |secret: &str, headers: &str| {
        ui.raw(
            &format!("POST /{secret}/api/words/add?word=yes HTTP/1.1\r\n{headers}"),
            b"",
        )
    };

    for guess in ["", "api", &secret[1..], &"0".repeat(secret.len())] {
        add(guess, &format!("Host: {host}")).assert_fails(403, "whole address");
    }
    for other in [&format!("site.example:{port}"), "127.0.0.1:1", "localhost"] {
        add(secret, &format!("Host: {other}")).assert_fails(403, "served only as");
    }
    for origin in ["http://site.example", "null", "http://127.0.0.1:1"] {
        add(secret, &format!("Host: {host}\r\nOrigin: {origin}")).assert_fails(403, "another site");
    }
    ui.get("api/words/add", &[("word", "yes")])
        .assert_fails(404, "no such");
    assert_eq!(ui.takes("yes"), None);

    add(
        secret,
        &format!("Host: localhost:{port}\r\nOrigin: http://localhost:{port}"),
    )
    .json();
    assert_eq!(ui.takes("yes"), Some(Vec::new()));
    assert!(ui.get("", &[]).head.contains("default-src 'none'"));
    assert_ne!(Ui::start(folder.path()).secret, ui.secret);
}

#[test]
fn no_name_leads_outside_the_folder() {
    let outer = corpus(&["one"]);
    let ui = Ui::start(&outer.path().join("inner"));
    let absolute = outer.path().join("new");
    for word in [
        "..",
        "../one",
        "a/b",
        ".sayso-ui",
        "model.sayso",
        "",
        absolute.to_str().unwrap(),
    ] {
        assert_eq!(
            ui.post("api/words/add", &[("word", word)]).status,
            400,
            "{word}"
        );
        assert_eq!(ui.add_take(word, &clip("one", 1)).status, 400, "{word}");
    }
    let take = [("take", "../one/one_m3_1.flac")];
    ui.get("api/audio", &take).assert_fails(404, "no take");
    ui.post("api/takes/remove", &take)
        .assert_fails(404, "no take");
    ui.post("api/words/remove", &[("word", "../one")])
        .assert_fails(404, "no word");
    ui.get("../one/one_m3_1.flac", &[])
        .assert_fails(404, "no such page");
    assert_eq!(fs::read_dir(outer.path()).unwrap().count(), 2);
    assert_eq!(fs::read_dir(outer.path().join("one")).unwrap().count(), 6);
}

#[cfg(unix)]
#[test]
fn no_link_leads_outside_the_folder() {
    use std::os::unix::fs::symlink;
    let (other, folder) = (corpus(&["one"]), corpus(&["two"]));
    symlink(other.path().join("one"), folder.path().join("one")).unwrap();
    symlink(
        other.path().join("one/one_m3_1.flac"),
        folder.path().join("model.sayso"),
    )
    .unwrap();
    let ui = Ui::start(folder.path());

    assert!(
        ui.overview()["warnings"]
            .to_string()
            .contains("outside the folder are left out")
    );
    ui.get("api/audio", &[("take", "one/one_m3_1.flac")])
        .assert_fails(404, "no take");
    ui.add_take("one", &clip("one", 1))
        .assert_fails(400, "leads outside");
    ui.get("model.sayso", &[])
        .assert_fails(400, "leads outside");
    assert_eq!(fs::read_dir(other.path().join("one")).unwrap().count(), 6);
}

#[test]
fn bad_requests_are_refused_with_their_cause() {
    let folder = corpus(&[]);
    let ui = Ui::start(folder.path());
    ui.add_take("one", &vec![0; (32 << 20) + 1])
        .assert_fails(413, "at most 32 MiB");
    ui.add_take("one", b"This is no audio file.")
        .assert_fails(400, "upload");
    ui.send("POST", "api/settings", &[], b"{")
        .assert_fails(400, "malformed");
    ui.send("POST", "api/settings", &[], br#"{"threshold":2}"#)
        .assert_fails(400, "from 0 to 1");
    ui.post("api/streams/open", &[("word", "one"), ("rate", "0")])
        .assert_fails(400, "rate");
    ui.post("api/streams/open", &[("rate", "16000")])
        .assert_fails(404, "no model yet");
    ui.post("api/streams/push", &[("stream", "7")])
        .assert_fails(400, "has ended");
    ui.post("api/jobs/train", &[]).json();
    assert!(
        ui.wait()["message"]
            .to_string()
            .contains("nothing to learn")
    );
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);

    let port = ui.host.split_once(':').unwrap().1;
    let second = Command::new(SAYSO)
        .args(["ui", "--no-open", "--port", port])
        .arg(folder.path())
        .output()
        .unwrap();
    assert_eq!(second.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&second.stderr).contains("choose another with --port"));
}
