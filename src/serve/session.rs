//! The conversation with one client.

use std::net::IpAddr;
use std::time::Duration;

use serde_json::{Number, Value, json};

use super::catalog::{Catalog, Entry, Watch};
use super::connection::Connection;
use super::event::Event;
use super::fault::Fault;
use super::handover::Handovers;
use super::notice::Notice;
use super::pcm::{Converter, bytes_per_second};
use super::request::{Chunk, Request};
use super::transcription::{Transcript, Utterance};
use super::wake::{Detection, Detector};

/// A long chunk is heard in slices, so that its detections go out as they are made, and so that
/// the server can stop in the middle of it.
const SLICES_PER_SECOND: usize = 10;
/// A client that starts no stream this soon after its request is waiting for an answer.
const STREAM_START_WAIT: Duration = Duration::from_secs(1);

pub struct Session<'a> {
    connection: Connection<'a>,
    client: IpAddr,
    handovers: &'a Handovers,
    report: &'a dyn Fn(Notice),
    /// The latest request, which holds for every stream until the next.
    task: Task<'a>,
    context: Value,
    stream: Option<Stream<'a>>,
}

enum Task<'a> {
    Detect(Vec<Watch<'a>>),
    Transcribe(&'a Entry),
}

/// The audio from one `audio-start` to its `audio-stop`.
struct Stream<'a> {
    converter: Converter,
    sink: Sink<'a>,
    clock: Clock,
}

enum Sink<'a> {
    Detector(Detector),
    Utterance(Utterance<'a>),
}

#[derive(Default)]
struct Clock {
    /// That of the latest chunk.
    timestamp: Option<Number>,
    seconds_heard: f64,
}

impl Clock {
    /// The client's own time if it keeps one, or else milliseconds of audio.
    fn now(&self) -> Number {
        let heard = || Number::from((self.seconds_heard * 1e3).round() as u64);
        self.timestamp.clone().unwrap_or_else(heard)
    }
}

impl<'a> Session<'a> {
    /// Answers the client until it leaves.
    pub fn run(
        connection: Connection<'a>,
        client: IpAddr,
        (catalog, handovers): (&'a Catalog, &'a Handovers),
        info: &Event,
        report: &'a dyn Fn(Notice),
    ) -> Result<(), Fault> {
        let mut session = Self {
            connection,
            client,
            handovers,
            report,
            // Older clients start a stream for wake words with no request.
            task: Task::Detect(catalog.default_watches()),
            context: Value::Null,
            stream: None,
        };
        while let Some(event) = session.connection.receive()? {
            match Request::try_from(event)? {
                Request::Describe => session.connection.send(info)?,
                Request::Ping(ping) => {
                    let pong = Event::new("pong", json!({"text": ping.text}));
                    session.connection.send(&pong)?;
                }
                Request::Detect(request) => {
                    match catalog.watches(&request.names.unwrap_or_default()) {
                        Ok(watches) => session.begin(Task::Detect(watches), request.context),
                        Err(fault) => return session.refuse_after_stream(fault),
                    }
                }
                Request::Transcribe(request) => {
                    let entry = catalog
                        .transcriber(request.name.as_deref(), request.language.as_deref())?;
                    session.begin(Task::Transcribe(entry), request.context);
                }
                Request::AudioStart(format) => {
                    // Each chunk has its own format, but a fault is best told at once.
                    bytes_per_second(format)?;
                    session.stream = None;
                }
                Request::AudioChunk(chunk) => session.hear(chunk)?,
                Request::AudioStop => session.conclude()?,
                Request::Other => {}
            }
        }
        Ok(())
    }

    /// Home Assistant answers an error by logging it and asking again at once, without end. So the
    /// error waits for as long as the client only streams audio.
    fn refuse_after_stream(&mut self, fault: Fault) -> Result<(), Fault> {
        if !self.connection.has_input_within(STREAM_START_WAIT)? {
            return Err(fault);
        }
        let cause = fault.cause();
        (self.report)(Notice::Ignored { cause });
        while let Some(event) = self.connection.receive()? {
            let request = Request::try_from(event)?;
            if !matches!(request, Request::AudioStart(_) | Request::AudioChunk(_)) {
                return Err(fault);
            }
        }
        Ok(())
    }

    fn begin(&mut self, task: Task<'a>, context: Value) {
        (self.task, self.context, self.stream) = (task, context, None);
    }

    /// The stream in progress, or a new one.
    fn take_stream(&mut self) -> Result<Stream<'a>, Fault> {
        if let Some(stream) = self.stream.take() {
            return Ok(stream);
        }
        let (sample_rate, sink) = match &self.task {
            Task::Detect(watches) => {
                let detector = Detector::new(watches)?;
                (detector.sample_rate, Sink::Detector(detector))
            }
            Task::Transcribe(entry) => {
                let utterance = Utterance::new(entry, self.handovers.take(self.client));
                (utterance.sample_rate, Sink::Utterance(utterance))
            }
        };
        Ok(Stream {
            converter: Converter::new(sample_rate),
            sink,
            clock: Clock::default(),
        })
    }

    fn hear(&mut self, chunk: Chunk) -> Result<(), Fault> {
        let second = bytes_per_second(chunk.format)?;
        let mut stream = self.take_stream()?;
        stream.clock.timestamp = chunk.timestamp;
        for slice in chunk.bytes.chunks(second / SLICES_PER_SECOND) {
            self.connection.check_running()?;
            stream.clock.seconds_heard += slice.len() as f64 / second as f64;
            let samples = stream.converter.push(chunk.format, slice)?;
            self.feed(&mut stream.sink, &samples, &stream.clock)?;
        }
        self.stream = Some(stream);
        Ok(())
    }

    fn feed(&mut self, sink: &mut Sink<'a>, samples: &[f32], clock: &Clock) -> Result<(), Fault> {
        match sink {
            Sink::Detector(detector) => self.announce(detector.push(samples)?, clock),
            Sink::Utterance(utterance) => utterance.push(samples),
        }
    }

    fn conclude(&mut self) -> Result<(), Fault> {
        let mut stream = self.take_stream()?;
        self.feed(&mut stream.sink, &stream.converter.finish(), &stream.clock)?;
        match stream.sink {
            Sink::Detector(mut detector) => {
                self.announce(detector.finish()?, &stream.clock)?;
                if !detector.has_detected() {
                    self.answer("not-detected", json!({}))?;
                }
            }
            Sink::Utterance(utterance) => {
                let model = utterance.entry.name.clone();
                let Transcript { text, heard } = utterance.transcript()?;
                let mut data = json!({"text": text});
                if let Some(heard) = &heard {
                    data["heard"] = heard.as_str().into();
                }
                self.answer("transcript", data)?;
                (self.report)(Notice::Transcript { model, text, heard });
            }
        }
        Ok(())
    }

    fn announce(&mut self, detections: Vec<Detection>, clock: &Clock) -> Result<(), Fault> {
        for Detection {
            name,
            confidence,
            sound,
            start,
        } in detections
        {
            self.handovers.offer(self.client, start);
            self.answer("detection", json!({"name": name, "timestamp": clock.now()}))?;
            (self.report)(Notice::Detection {
                name,
                confidence,
                sound,
            });
        }
        Ok(())
    }

    fn answer(&mut self, kind: &str, mut data: Value) -> Result<(), Fault> {
        data["context"] = self.context.clone();
        self.connection.send(&Event::new(kind, data))
    }
}
