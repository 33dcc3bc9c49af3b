//! A running `sayso ui`, and a client that can send any header.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;
use std::{fs, thread};

use sayso::Audio;
use serde_json::Value;
use tempfile::TempDir;

pub const SAYSO: &str = env!("CARGO_BIN_EXE_sayso");
pub const RATE: u32 = 16_000;

pub struct Ui {
    process: Child,
    pub host: String,
    pub secret: String,
}

pub struct Answer {
    pub status: u16,
    pub head: String,
    pub body: Vec<u8>,
}

impl Answer {
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into_owned()
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        assert_eq!(self.status, 200, "{}", self.text());
        serde_json::from_slice(&self.body).unwrap()
    }

    #[track_caller]
    pub fn assert_fails(&self, status: u16, phrase: &str) {
        let text = self.text();
        assert!(
            self.status == status && text.contains(phrase),
            "{}: {text}",
            self.status
        );
    }
}

impl Ui {
    pub fn start(folder: &Path) -> Self {
        let mut process = Command::new(SAYSO)
            .args([
                "ui",
                "--no-open",
                "--port",
                "0",
                "--json",
                "--quiet",
                "--threads",
                "1",
            ])
            .arg(folder)
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.take().unwrap())
            .read_line(&mut line)
            .unwrap();
        let printed: Value = serde_json::from_str(&line).unwrap();
        let parts = Vec::from_iter(printed["url"].as_str().unwrap().split('/'));
        Self {
            process,
            host: parts[2].to_owned(),
            secret: parts[3].to_owned(),
        }
    }

    /// `head` is the request's line and headers, without their last line break.
    pub fn raw(&self, head: &str, body: &[u8]) -> Answer {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let length = body.len();
        write!(
            stream,
            "{head}\r\nConnection: close\r\nContent-Length: {length}\r\n\r\n"
        )
        .unwrap();
        stream.write_all(body).unwrap();
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).unwrap();
        let end = bytes.windows(4).position(|own| own == b"\r\n\r\n").unwrap();
        let head = String::from_utf8_lossy(&bytes[..end]).into_owned();
        Answer {
            status: head[9..12].parse().unwrap(),
            head,
            body: bytes[end + 4..].to_vec(),
        }
    }

    pub fn send(&self, method: &str, path: &str, query: &[(&str, &str)], body: &[u8]) -> Answer {
        let query = form_urlencoded::Serializer::new(String::new())
            .extend_pairs(query)
            .finish();
        let Self { host, secret, .. } = self;
        self.raw(
            &format!("{method} /{secret}/{path}?{query} HTTP/1.1\r\nHost: {host}"),
            body,
        )
    }

    pub fn get(&self, path: &str, query: &[(&str, &str)]) -> Answer {
        self.send("GET", path, query, b"")
    }

    pub fn post(&self, path: &str, query: &[(&str, &str)]) -> Answer {
        self.send("POST", path, query, b"")
    }

    pub fn post_json(&self, path: &str, content: Value) -> Answer {
        self.send("POST", path, &[], content.to_string().as_bytes())
    }

    pub fn add_take(&self, word: &str, file: &[u8]) -> Answer {
        self.send(
            "POST",
            "api/takes/add",
            &[("word", word), ("name", "upload")],
            file,
        )
    }

    pub fn overview(&self) -> Value {
        self.get("api/overview", &[]).json()
    }

    /// The ids of a word's takes, or `None` if there is no such word.
    pub fn takes(&self, word: &str) -> Option<Vec<String>> {
        let overview = self.overview();
        let word = overview["words"]
            .as_array()?
            .iter()
            .find(|own| own["name"] == word)?;
        serde_json::from_value(word["takes"].clone()).ok()
    }

    /// The job, once it has ended.
    pub fn wait(&self) -> Value {
        loop {
            let job = self.get("api/status", &[]).json()["job"].take();
            if job["state"] != "running" {
                return job;
            }
            thread::sleep(Duration::from_millis(50));
        }
    }

    #[track_caller]
    pub fn run(&self, job: &str) {
        self.post(&format!("api/jobs/{job}"), &[]).json();
        let job = self.wait();
        assert_eq!(job["state"], "done", "{job}");
    }

    /// Opens a stream, posts the samples in chunks, and gives the stream's number and its news.
    pub fn stream(&self, query: &[(&str, &str)], samples: &[f32]) -> (String, Vec<Value>) {
        let query = [query, &[("rate", "16000")]].concat();
        let number = self.post("api/streams/open", &query).json().to_string();
        let push = |chunk: &[f32]| {
            let bytes = Vec::from_iter(chunk.iter().flat_map(|sample| sample.to_le_bytes()));
            self.send("POST", "api/streams/push", &[("stream", &number)], &bytes)
                .json()
        };
        let news = samples.chunks(1_777).map(push).collect();
        (number, news)
    }
}

impl Drop for Ui {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}

/// A synthetic digit, as the bytes of its file.
pub fn clip(word: &str, number: usize) -> Vec<u8> {
    fs::read(format!("training-data/{word}/{word}_m3_{number}.flac")).unwrap()
}

/// Synthetic digits one after another, each after a second and a half of faint noise.
pub fn spoken(words: &[&str]) -> Vec<f32> {
    let mut samples = Vec::new();
    for word in words {
        let audio = Audio::read(format!("training-data/{word}/{word}_m3_1.flac")).unwrap();
        samples.extend([0.0; 24_000]);
        samples.extend(audio.resampled(RATE).unwrap().samples());
    }
    let mut state = 1_u32;
    for sample in &mut samples {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        *sample += 0.001 * (state as i32 as f32 / i32::MAX as f32);
    }
    samples
}

pub fn wav(samples: Vec<f32>) -> Vec<u8> {
    Audio::new(samples, RATE).unwrap().to_wav_bytes()
}

/// A folder with six synthetic takes of each word.
pub fn corpus(words: &[&str]) -> TempDir {
    let folder = tempfile::Builder::new()
        .prefix("it's $mine ")
        .tempdir()
        .unwrap();
    for word in words {
        fs::create_dir(folder.path().join(word)).unwrap();
        for take in ["m3_1", "m3_2", "m3_3", "andy_1", "andy_2", "andy_3"] {
            let name = format!("{word}/{word}_{take}.flac");
            fs::copy(
                Path::new("training-data").join(&name),
                folder.path().join(name),
            )
            .unwrap();
        }
    }
    folder
}
