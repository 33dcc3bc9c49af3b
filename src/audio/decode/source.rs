//! Buffered bytes with look-ahead, from a file, a pipe or memory.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use symphonia::core::io::MediaSource;

use crate::audio::fault::needs_file;

/// Most clips fit in one read of this size.
const READ_BYTES: usize = 64 * 1024;

enum Input {
    /// The buffer is all there is.
    Memory,
    File(File),
    /// The mutex is never locked: it only makes the reader `Sync`, as symphonia demands.
    Pipe(Mutex<Box<dyn Read + Send>>),
}

pub(in crate::audio) struct Source {
    input: Input,
    /// Known for all but pipes.
    len: Option<u64>,
    buffer: Vec<u8>,
    /// `buffer[cursor..filled]` is unread.
    cursor: usize,
    filled: usize,
    /// Where in the input the buffer starts.
    offset: u64,
    /// The position that a demuxer sees as zero.
    origin: u64,
    /// Whether a demuxer is to treat this as a pipe.
    forward_only: bool,
}

impl Source {
    pub fn open(path: &Path) -> io::Result<Self> {
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        if metadata.is_dir() {
            return Err(io::Error::new(
                io::ErrorKind::IsADirectory,
                "it is a folder",
            ));
        }
        Ok(if metadata.is_file() {
            Self::new(Input::File(file), Some(metadata.len()), Vec::new())
        } else {
            Self::from_pipe(file)
        })
    }

    pub fn from_pipe(reader: impl Read + Send + 'static) -> Self {
        Self::new(Input::Pipe(Mutex::new(Box::new(reader))), None, Vec::new())
    }

    pub fn from_bytes(bytes: Vec<u8>) -> Self {
        Self::new(Input::Memory, Some(bytes.len() as u64), bytes)
    }

    fn new(input: Input, len: Option<u64>, buffer: Vec<u8>) -> Self {
        Self {
            input,
            len,
            cursor: 0,
            filled: buffer.len(),
            buffer,
            offset: 0,
            origin: 0,
            forward_only: false,
        }
    }

    pub fn position(&self) -> u64 {
        self.offset + self.cursor as u64
    }

    /// Bytes left, unless this is a pipe.
    pub fn remaining(&self) -> Option<u64> {
        self.len.map(|len| len.saturating_sub(self.position()))
    }

    /// Hides from a demuxer all that came before and, if `forward_only`, that it could seek.
    pub fn start_here(&mut self, forward_only: bool) {
        self.origin = self.position();
        self.forward_only = forward_only;
    }

    /// Hides all that comes after.
    pub fn end_here(&mut self) {
        self.len = Some(self.position());
        self.filled = self.cursor;
    }

    /// The unread bytes at hand: at least `wanted`, unless the input ends first.
    pub fn peek(&mut self, wanted: usize) -> io::Result<&[u8]> {
        while self.filled - self.cursor < wanted && self.refill(wanted)? {}
        Ok(&self.buffer[self.cursor..self.filled])
    }

    /// Passes over bytes that `peek` has shown.
    pub fn consume(&mut self, count: usize) {
        self.cursor = (self.cursor + count).min(self.filled);
    }

    /// Passes over `count` bytes, or all that are left.
    pub fn skip(&mut self, mut count: u64) -> io::Result<()> {
        if let Some(remaining) = self.remaining() {
            return self.go_to(self.position() + count.min(remaining));
        }
        while count > 0 {
            let step = count.min(self.peek(1)?.len() as u64);
            if step == 0 {
                break;
            }
            self.consume(step as usize);
            count -= step;
        }
        Ok(())
    }

    pub fn go_to(&mut self, position: u64) -> io::Result<()> {
        if (self.offset..=self.offset + self.filled as u64).contains(&position) {
            self.cursor = (position - self.offset) as usize;
            return Ok(());
        }
        match &mut self.input {
            Input::Memory => self.cursor = self.filled,
            Input::File(file) => {
                let position = position.min(self.len.unwrap_or(position));
                self.offset = file.seek(SeekFrom::Start(position))?;
                (self.cursor, self.filled) = (0, 0);
            }
            Input::Pipe(_) => {
                return Err(needs_file("audio in this layout"));
            }
        }
        Ok(())
    }

    /// Reads once. Returns false at the end.
    fn refill(&mut self, wanted: usize) -> io::Result<bool> {
        let read_so_far = self.offset + self.filled as u64;
        let unread = self
            .len
            .map_or(u64::MAX, |len| len.saturating_sub(read_so_far));
        let reader: &mut dyn Read = match &mut self.input {
            _ if unread == 0 => return Ok(false),
            Input::Memory => return Ok(false),
            Input::File(file) => file,
            Input::Pipe(pipe) => pipe.get_mut().unwrap_or_else(PoisonError::into_inner),
        };
        self.buffer.copy_within(self.cursor..self.filled, 0);
        self.offset += self.cursor as u64;
        (self.cursor, self.filled) = (0, self.filled - self.cursor);
        let end = self.filled + unread.min(wanted.max(READ_BYTES) as u64) as usize;
        if self.buffer.len() < end {
            self.buffer.resize(end, 0);
        }
        loop {
            match reader.read(&mut self.buffer[self.filled..end]) {
                Ok(count) => {
                    self.filled += count;
                    return Ok(count > 0);
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
    }
}

impl Read for Source {
    fn read(&mut self, target: &mut [u8]) -> io::Result<usize> {
        let count = self.peek(1)?.read(target)?;
        self.consume(count);
        Ok(count)
    }
}

impl Seek for Source {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(offset) => self.origin.checked_add(offset),
            SeekFrom::Current(offset) => self.position().checked_add_signed(offset),
            SeekFrom::End(offset) => self.len.and_then(|len| len.checked_add_signed(offset)),
        };
        let position = position.filter(|&position| position >= self.origin);
        let position = position.ok_or(io::ErrorKind::UnexpectedEof)?;
        self.go_to(position)?;
        Ok(position - self.origin)
    }
}

impl MediaSource for Source {
    fn is_seekable(&self) -> bool {
        self.byte_len().is_some()
    }

    fn byte_len(&self) -> Option<u64> {
        self.len
            .filter(|_| !self.forward_only)
            .map(|len| len.saturating_sub(self.origin))
    }
}
