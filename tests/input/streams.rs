//! Pipes.

use std::io::{self, Cursor, Read};

use sayso::audio::{AudioError, AudioStream, ReadOptions};

use crate::formats::FIXTURES;
use crate::support::*;

/// Gives at most `step` bytes a read.
struct Trickle {
    bytes: Cursor<Vec<u8>>,
    step: usize,
}

impl Read for Trickle {
    fn read(&mut self, target: &mut [u8]) -> io::Result<usize> {
        let len = target.len().min(self.step);
        self.bytes.read(&mut target[..len])
    }
}

/// Stands for input that has not arrived yet.
struct NotYet;

impl Read for NotYet {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("waited for more input"))
    }
}

pub fn through_pipe(bytes: &[u8], step: usize) -> Result<Vec<f32>, AudioError> {
    let pipe = Trickle {
        bytes: Cursor::new(bytes.to_vec()),
        step,
    };
    let mut stream = AudioStream::from_reader(pipe, "pipe", &ReadOptions::default())?;
    let mut samples = Vec::new();
    while let Some(chunk) = stream.next_chunk()? {
        samples.extend_from_slice(chunk);
    }
    Ok(samples)
}

#[test]
fn a_pipe_gives_the_files_samples_however_it_is_cut() {
    let stereo: Vec<f32> = sweep(RATE).iter().flat_map(|&s| [s, s * s - s]).collect();
    let stereo = patched(wav(&format(1, 2, RATE, 16), &pcm16(&stereo)), 40, u32::MAX);
    let names = FIXTURES.iter().map(|fixture| fixture.0);
    let streamable = names.filter(|name| !name.ends_with("m4a") && !name.ends_with("caf"));
    for (name, bytes) in streamable
        .map(|name| (name, fixture(name)))
        .chain([("stereo", stereo)])
    {
        let whole = decode(&bytes).unwrap().into_samples();
        for step in [1, 7, 333, 100_000] {
            assert!(
                through_pipe(&bytes, step).unwrap() == whole,
                "{name} in steps of {step}"
            );
        }
    }
}

#[test]
fn samples_are_handed_over_without_waiting_for_more() {
    let options = ReadOptions::default().with_raw_rate(RATE);
    let piped = patched(plain_wav(), 40, 0x8000_0000);
    for arrived in [piped[..44 + 20].to_vec(), piped[44..44 + 20].to_vec()] {
        let pipe = Cursor::new(arrived).chain(NotYet);
        let mut stream = AudioStream::from_reader(pipe, "pipe", &options).unwrap();
        assert_eq!(stream.next_chunk().unwrap().unwrap().len(), 10);
        assert_fails(
            stream.next_chunk(),
            "cannot read pipe: waited for more input",
        );
    }
}

#[test]
fn a_stream_learns_that_its_floats_are_scaled_as_integers() {
    let scaled: Vec<f32> = sweep(RATE).iter().map(|sample| sample * 32_768.0).collect();
    let samples = through_pipe(&wav(&format(3, 1, RATE, 32), &float32(&scaled)), 100).unwrap();
    assert_eq!(samples[100..], sweep(RATE)[100..]);
}
