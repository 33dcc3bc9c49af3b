//! A client's socket, on which nothing waits for long.

use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::event::Event;
use super::fault::Fault;

/// How often a thread that waits looks at its deadline, and at whether the server is stopping.
const POLL: Duration = Duration::from_millis(100);
/// To close a socket with input unread resets it, and the client may then lose the cause. So it
/// stays open for this long after the cause is sent.
pub const LINGER: Duration = Duration::from_millis(500);

pub struct Connection<'a> {
    input: BufReader<Socket<'a>>,
}

/// The time allowed is for a whole event, so that a trickle of bytes keeps no connection open.
struct Socket<'a> {
    stream: &'a TcpStream,
    stop: &'a AtomicBool,
    timeout: Duration,
    event_began: Instant,
}

impl<'a> Connection<'a> {
    pub fn new(stream: &'a TcpStream, timeout: Duration, stop: &'a AtomicBool) -> io::Result<Self> {
        // On some systems a socket inherits this from the one that accepted it.
        stream.set_nonblocking(false)?;
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(POLL))?;
        stream.set_write_timeout(Some(POLL))?;
        let input = BufReader::new(Socket {
            stream,
            stop,
            timeout,
            event_began: Instant::now(),
        });
        Ok(Self { input })
    }

    /// `None` once the client has left.
    pub fn receive(&mut self) -> Result<Option<Event>, Fault> {
        self.input.get_mut().event_began = Instant::now();
        Ok(Event::read(&mut self.input)?)
    }

    /// Whether the client sends more, or leaves, within `patience`.
    pub fn has_input_within(&mut self, patience: Duration) -> Result<bool, Fault> {
        let socket = self.input.get_mut();
        socket.event_began = Instant::now();
        let timeout = std::mem::replace(&mut socket.timeout, patience);
        let outcome = self.input.fill_buf().map(drop).map_err(Fault::from);
        self.input.get_mut().timeout = timeout;
        match outcome {
            Err(Fault::Idle(_)) => Ok(false),
            outcome => outcome.map(|()| true),
        }
    }

    pub fn send(&mut self, event: &Event) -> Result<(), Fault> {
        let socket = self.input.get_mut();
        socket.event_began = Instant::now();
        Ok(socket.write_all(&event.to_bytes())?)
    }

    /// For long work to call now and then.
    pub fn check_running(&self) -> Result<(), Fault> {
        self.input.get_ref().check_running()
    }
}

impl Socket<'_> {
    fn check_running(&self) -> Result<(), Fault> {
        match self.stop.load(Relaxed) {
            true => Err(Fault::Stopping),
            false => Ok(()),
        }
    }

    fn retry(
        &self,
        late: fn(Duration) -> Fault,
        mut transfer: impl FnMut(&TcpStream) -> io::Result<usize>,
    ) -> io::Result<usize> {
        loop {
            self.check_running().map_err(io::Error::other)?;
            if self.event_began.elapsed() > self.timeout {
                return Err(io::Error::other(late(self.timeout)));
            }
            match transfer(self.stream) {
                Err(error) if is_pause(&error) => {}
                outcome => return outcome,
            }
        }
    }
}

impl Read for Socket<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.retry(Fault::Idle, |mut stream| stream.read(buffer))
    }
}

impl Write for Socket<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.retry(Fault::Unread, |mut stream| stream.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn is_pause(error: &io::Error) -> bool {
    use ErrorKind::{Interrupted, TimedOut, WouldBlock};
    matches!(error.kind(), WouldBlock | TimedOut | Interrupted)
}

/// Sends the cause as the last event, if the client is there and has room for it.
pub fn send_cause(mut stream: &TcpStream, fault: &Fault) {
    let _ = stream.write_all(&fault.event().to_bytes());
    let _ = stream.shutdown(Shutdown::Write);
}

/// Discards what a [`Connection`]'s client sends until it leaves, for at most [`LINGER`].
pub fn linger(mut stream: &TcpStream) {
    let (began, mut discarded) = (Instant::now(), [0; 16 << 10]);
    while began.elapsed() < LINGER {
        match stream.read(&mut discarded) {
            Ok(1..) => {}
            Err(error) if is_pause(&error) => {}
            _ => break,
        }
    }
}
