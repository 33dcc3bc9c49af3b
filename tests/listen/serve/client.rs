//! `sayso serve` on a free port of loopback, and a client that shares no code with it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::process::{Child, ChildStdout};
use std::sync::LazyLock;
use std::time::Duration;

use sayso::Model;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::*;

static SEVEN: LazyLock<Model> = LazyLock::new(|| {
    let corpus = tempfile::tempdir().unwrap();
    let folder = corpus.path().join("seven");
    std::fs::create_dir(&folder).unwrap();
    for clip in std::fs::read_dir("training-data/seven").unwrap() {
        let clip = clip.unwrap();
        std::fs::copy(clip.path(), folder.join(clip.file_name())).unwrap();
    }
    train(corpus.path())
});

/// Holds `digits.sayso`, the one-word `wake.sayso`, and `pin.jsgf`.
pub fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    MODEL.save(folder.path().join("digits.sayso")).unwrap();
    SEVEN.save(folder.path().join("wake.sayso")).unwrap();
    let grammar = "public <pin> = (four | five) (one | two) (zero | nine);";
    std::fs::write(folder.path().join("pin.jsgf"), grammar).unwrap();
    folder
}

pub struct Served {
    pub child: Child,
    pub address: SocketAddr,
    pub folder: TempDir,
    log: BufReader<ChildStdout>,
}

impl Served {
    pub fn start(arguments: &str) -> Self {
        let folder = folder();
        let arguments = format!("serve --json --port 0 {arguments}");
        let mut child = sayso(folder.path(), &arguments).spawn().unwrap();
        let mut log = BufReader::new(child.stdout.take().unwrap());
        let first = json_line(&mut log).expect("the server starts");
        Self {
            address: first["address"].as_str().unwrap().parse().unwrap(),
            child,
            folder,
            log,
        }
    }

    pub fn connect(&self) -> Client {
        let stream = TcpStream::connect(self.address).unwrap();
        let patience = Some(Duration::from_secs(120));
        stream.set_read_timeout(patience).unwrap();
        stream.set_write_timeout(patience).unwrap();
        Client(BufReader::new(stream))
    }

    pub fn logged(&mut self) -> Value {
        json_line(&mut self.log).unwrap()
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn json_line(input: &mut impl BufRead) -> Option<Value> {
    let line = input.lines().next()?.unwrap();
    Some(serde_json::from_str(&line).unwrap())
}

pub fn format(rate: u32, width: usize, channels: usize) -> Value {
    json!({"rate": rate, "width": width, "channels": channels})
}

pub fn event(kind: &str, data: &Value, payload: &[u8]) -> Vec<u8> {
    let data = data.to_string();
    let header = json!({"type": kind, "data_length": data.len(), "payload_length": payload.len()});
    [format!("{header}\n{data}").as_bytes(), payload].concat()
}

pub struct Client(pub BufReader<TcpStream>);

impl Client {
    pub fn write(&mut self, bytes: &[u8]) {
        self.0.get_mut().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, kind: &str, data: Value) {
        self.write(&event(kind, &data, &[]));
    }

    pub fn send_chunks(&mut self, format: &Value, bytes: &[u8], chunk: usize) {
        for chunk in bytes.chunks(chunk) {
            self.write(&event("audio-chunk", format, chunk));
        }
    }

    /// An event's data, with its `type` among them.
    pub fn receive(&mut self) -> Option<Value> {
        let header = json_line(&mut self.0)?;
        let mut data = vec![0; header["data_length"].as_u64().unwrap() as usize];
        self.0.read_exact(&mut data).unwrap();
        let mut data: Value = serde_json::from_slice(&data).unwrap();
        data["type"] = header["type"].clone();
        Some(data)
    }

    pub fn describe(&mut self) -> Value {
        self.send("describe", json!({}));
        self.receive().unwrap()
    }

    /// The answers to all that has been sent.
    pub fn answers(&mut self) -> Vec<Value> {
        self.send("ping", json!({"text": "end"}));
        let pong = json!({"type": "pong", "text": "end"});
        let answers = std::iter::repeat_with(|| self.receive().expect("the connection is open"));
        answers.take_while(|answer| *answer != pong).collect()
    }

    /// The answers to a whole stream in Home Assistant's format.
    pub fn play(&mut self, scene: &Scene) -> Vec<Value> {
        self.send("audio-start", format(RATE, 2, 1));
        self.send_chunks(&format(RATE, 2, 1), &pcm(&scene.samples), 2048);
        self.stop()
    }

    pub fn stop(&mut self) -> Vec<Value> {
        self.send("audio-stop", json!({}));
        self.answers()
    }

    pub fn transcribe(&mut self, request: Value, scene: &Scene) -> Value {
        self.send("transcribe", request);
        let answers = self.play(scene);
        assert_eq!(each(&answers, "type"), ["transcript"]);
        answers[0]["text"].clone()
    }

    #[track_caller]
    pub fn assert_closed(&mut self, code: &str, cause: &str) {
        let error = self.receive().expect("a cause");
        assert!(error["type"] == "error" && error["code"] == code, "{error}");
        assert!(error["text"].as_str().unwrap().contains(cause), "{error}");
        assert_eq!(self.receive(), None);
    }
}

/// With "-" where the field is missing.
pub fn each<'a>(values: &'a [Value], field: &str) -> Vec<&'a str> {
    let text = |value: &'a Value| value[field].as_str().unwrap_or("-");
    values.iter().map(text).collect()
}
