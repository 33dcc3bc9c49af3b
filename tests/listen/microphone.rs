//! The executable on a virtual microphone: the monitor of a private PulseAudio server's null sink.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::thread;
use std::time::Duration;

use tempfile::TempDir;

use crate::support::*;

const PATIENCE: Duration = Duration::from_secs(60);

/// Killed when dropped, so that a failing test leaves nothing running.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

struct Server {
    process: Process,
    folder: TempDir,
}

impl Server {
    /// With two microphones. `mic` is the default, and has the given sample format.
    fn start(format: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let socket = folder.path().join("socket");
        let process = Command::new("pulseaudio")
            .args([
                "-n",
                "--daemonize=no",
                "--exit-idle-time=-1",
                "--use-pid-file=no",
                "--disable-shm",
                "--realtime=no",
                "--high-priority=no",
            ])
            .arg(format!(
                "--load=module-null-sink sink_name=mic norewinds=1 {format}"
            ))
            .arg("--load=module-null-sink sink_name=spare norewinds=1")
            .arg(format!(
                "--load=module-native-protocol-unix auth-anonymous=1 socket={}",
                socket.display()
            ))
            .env_clear()
            .envs(std::env::var_os("PATH").map(|path| ("PATH", path)))
            .envs(["HOME", "XDG_RUNTIME_DIR"].map(|name| (name, folder.path())))
            .stderr(Stdio::null())
            .spawn()
            .expect("pulseaudio is installed");
        let server = Self {
            process: Process(process),
            folder,
        };
        let is_up = |_| {
            thread::sleep(PATIENCE / 600);
            socket.exists() && server.client("pactl", &["set-default-source", "mic.monitor"])
        };
        assert!((0..600).any(is_up), "pulseaudio did not start");
        server
    }

    fn path(&self) -> &Path {
        self.folder.path()
    }

    fn aim(&self, command: &mut Command) {
        command
            .env(
                "PULSE_SERVER",
                format!("unix:{}/socket", self.path().display()),
            )
            .env("HOME", self.path());
    }

    fn client(&self, program: &str, arguments: &[&str]) -> bool {
        let mut command = Command::new(program);
        self.aim(command.current_dir(self.path()).args(arguments));
        command
            .status()
            .expect("pulseaudio-utils is installed")
            .success()
    }

    fn play(&self, samples: &[f32]) {
        Scene::default()
            .pause(0.2)
            .sound(samples)
            .pause(0.2)
            .save(self.path(), "played.wav");
        assert!(self.client("paplay", &["--device=mic", "played.wav"]));
    }

    fn sayso(&self, arguments: &str) -> Command {
        let mut command = sayso(self.path(), arguments);
        self.aim(&mut command);
        command
    }

    fn listening(&self, arguments: &str) -> Running {
        let mut child = self.sayso(arguments).spawn().unwrap();
        let running = Running {
            results: lines_of(child.stdout.take().unwrap()),
            messages: lines_of(child.stderr.take().unwrap()),
            process: Process(child),
        };
        running.says("Listening to");
        running
    }
}

struct Running {
    process: Process,
    results: Receiver<String>,
    messages: Receiver<String>,
}

impl Running {
    fn says(&self, expected: &str) {
        let mut said = Vec::new();
        while !said
            .last()
            .is_some_and(|line: &String| line.contains(expected))
        {
            let line = self.messages.recv_timeout(PATIENCE);
            said.push(line.unwrap_or_else(|_| panic!("no {expected:?} in {said:?}")));
        }
    }

    fn next_word(&self) -> String {
        let line = self
            .results
            .recv_timeout(PATIENCE)
            .expect("a word is heard");
        words_in(&[serde_json::from_str(&line).unwrap()])[0].to_owned()
    }

    /// Also checks that no result is left over.
    fn exit_code(mut self) -> Option<i32> {
        assert_eq!(
            self.results.recv_timeout(PATIENCE),
            Err(std::sync::mpsc::RecvTimeoutError::Disconnected)
        );
        self.process.0.wait().unwrap().code()
    }
}

fn lines_of(stream: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, receiver) = channel();
    thread::spawn(move || {
        BufReader::new(stream)
            .lines()
            .try_for_each(|line| sender.send(line.unwrap()))
    });
    receiver
}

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
fn with_no_sound_server_the_message_says_what_to_do() {
    let folder = tempfile::tempdir().unwrap();
    let output = sayso(folder.path(), "listen")
        .env("PULSE_SERVER", folder.path().join("socket"))
        .output()
        .unwrap();
    assert!(
        output.status.code() == Some(1)
            && messages(&output).contains("start PulseAudio or PipeWire")
    );
}
