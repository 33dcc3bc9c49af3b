//! The page in headless Chromium, driven over the DevTools protocol on a pair of pipes.

#![cfg(unix)]

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};

use crate::names::{SCRIPT, odd_folder};
use crate::support::Folder;

const PATIENCE: Duration = Duration::from_secs(180);

struct Browser {
    process: Child,
    messages: Receiver<Value>,
    events: Vec<Value>,
    session: Value,
}

impl Browser {
    fn start(folder: &Folder) -> Self {
        let is_root = folder.path("model").metadata().unwrap().uid() == 0;
        let program = std::env::var("CHROMIUM").unwrap_or_else(|_| "chromium".to_owned());
        // Chromium reads commands from descriptor 3 and answers on 4.
        let mut process = Command::new("sh")
            .args([
                "-c",
                "exec \"$@\" 3<&0 4>&1 </dev/null >/dev/null 2>&1",
                "sh",
                &program,
            ])
            .args([
                "--headless",
                "--remote-debugging-pipe",
                "--disable-gpu",
                "--disable-quic",
            ])
            .args([
                "--no-first-run",
                "--disable-background-networking",
                "--disable-sync",
            ])
            .args(["--disable-component-update", "--disable-audio-output"])
            .arg(format!(
                "--user-data-dir={}",
                folder.path("profile").display()
            ))
            .args(is_root.then_some("--no-sandbox"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let answers = BufReader::new(process.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            let mut answers = answers.split(0).map_while(Result::ok);
            answers.try_for_each(|bytes| sender.send(serde_json::from_slice(&bytes).ok()?).ok())
        });
        let mut browser = Self {
            process,
            messages,
            events: Vec::new(),
            session: json!(""),
        };
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let wanted = json!({"targetId": target["targetId"], "flatten": true});
        browser.session = browser.call("Target.attachToTarget", wanted)["sessionId"].take();
        for domain in ["Page", "Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        let command =
            json!({"id": 1, "method": method, "params": parameters, "sessionId": self.session});
        let input = self.process.stdin.as_mut().unwrap();
        write!(input, "{command}\0").expect("Chromium is on the PATH, or named by CHROMIUM");
        let mut answer = self.wait_for(|message| message["id"] == 1);
        assert!(answer["error"].is_null(), "{method}: {answer}");
        answer["result"].take()
    }

    fn wait_for(&mut self, is_awaited: impl Fn(&Value) -> bool) -> Value {
        loop {
            let message = self.messages.recv_timeout(PATIENCE);
            match message.expect("Chromium is on the PATH, or named by CHROMIUM, and answers") {
                message if is_awaited(&message) => return message,
                event => self.events.push(event),
            }
        }
    }

    fn evaluate(&mut self, expression: &str) -> Value {
        let parameters = json!({
            "expression": expression, "awaitPromise": true, "returnByValue": true, "userGesture": true,
        });
        let mut answer = self.call("Runtime.evaluate", parameters);
        assert!(answer["exceptionDetails"].is_null(), "{answer}");
        answer["result"]["value"].take()
    }

    fn complaints(&self) -> Vec<&Value> {
        let kinds = [
            "Runtime.consoleAPICalled",
            "Runtime.exceptionThrown",
            "Log.entryAdded",
        ];
        self.events
            .iter()
            .filter(|event| kinds.iter().any(|kind| event["method"] == *kind))
            .collect()
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_opens_cleanly_and_plays_a_clip() {
    let folder = odd_folder();
    folder.json("evaluate -m model list.csv --html page.html");
    let address = format!("file://{}", folder.path("page.html").display());
    let mut browser = Browser::start(&folder);
    let phone = json!({"width": 360, "height": 740, "deviceScaleFactor": 1, "mobile": false});
    browser.call("Emulation.setDeviceMetricsOverride", phone);
    browser.call("Page.navigate", json!({"url": address}));
    browser.evaluate(
        "new Promise(done => document.readyState == 'complete' ? done() : onload = () => done())",
    );

    let text = browser.evaluate("document.body.innerText");
    assert!(
        [SCRIPT, "توقف"]
            .iter()
            .all(|name| text.as_str().unwrap().contains(name))
    );
    for claim in [
        "document.scripts.length == 1",
        "document.documentElement.scrollWidth <= innerWidth",
        "document.images.length > 0 && [...document.images].every(image => image.naturalWidth > 0)",
    ] {
        assert_eq!(browser.evaluate(claim), true, "{claim}");
    }
    let played = browser.evaluate(
        "new Promise((done, fail) => {
            const audio = document.querySelector('audio');
            audio.onended = () => done(audio.played.end(0));
            audio.onerror = () => fail(new Error(audio.error.message));
            document.querySelector('button.play').click();
        })",
    );
    assert!(played.as_f64().unwrap() > 0.1);

    for event in &browser.events {
        if let Some(url) = event["params"]["request"]["url"].as_str() {
            assert!(url == address || url.starts_with("data:"), "{url}");
        }
    }
    assert_eq!(browser.complaints(), [] as [&Value; 0]);
    browser.evaluate("console.error('this one must be seen')");
    assert_eq!(browser.complaints().len(), 1);
}
