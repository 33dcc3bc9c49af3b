//! Connections, each on a thread of its own.

use std::collections::VecDeque;
use std::io;
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread::{self, ScopedJoinHandle};
use std::time::{Duration, Instant};

use super::catalog::Catalog;
use super::connection::{Connection, LINGER, linger, send_cause};
use super::event::Event;
use super::fault::Fault;
use super::handover::Handovers;
use super::notice::Notice;
use super::session::Session;

/// The standard library has no way to interrupt `accept`, so it is polled.
const ACCEPT_POLL: Duration = Duration::from_millis(10);
/// How many refused sockets may linger at once.
const MOST_REFUSED: usize = 64;

type Report<'a> = &'a (dyn Fn(SocketAddr, Notice) + Sync);

/// Offers models to Wyoming clients.
pub struct Server {
    pub catalog: Catalog,
    /// Those that clients are told of, or none for each model's own.
    pub languages: Vec<String>,
    pub max_connections: usize,
    /// The longest that a client may take to send an event, or to take one.
    pub idle_timeout: Duration,
}

impl Server {
    /// Serves until `stop` is set, then tells each client so and returns. `report` is called on
    /// the server's threads, and should not block.
    ///
    /// # Errors
    /// If the socket cannot be made non-blocking. Nothing that a client does is an error.
    pub fn run(
        &self,
        socket: TcpListener,
        stop: &AtomicBool,
        report: impl Fn(SocketAddr, Notice) + Sync,
    ) -> io::Result<()> {
        socket.set_nonblocking(true)?;
        self.accept(socket, stop, &report);
        Ok(())
    }

    fn accept(&self, socket: TcpListener, stop: &AtomicBool, report: Report<'_>) {
        let shared = &(self.catalog.info(&self.languages), Handovers::default());
        thread::scope(move |scope| {
            let mut threads: Vec<ScopedJoinHandle<'_, ()>> = Vec::new();
            let mut refused = VecDeque::new();
            while !stop.load(Relaxed) {
                refused.retain(|(since, _): &(Instant, _)| since.elapsed() < LINGER);
                // Any error passes: a client that left in the queue, or no descriptor to spare.
                let Ok((stream, client)) = socket.accept() else {
                    thread::sleep(ACCEPT_POLL);
                    continue;
                };
                threads.retain(|thread| !thread.is_finished());
                let stream = Arc::new(stream);
                let thread = if threads.len() < self.max_connections {
                    let stream = Arc::clone(&stream);
                    let attend = move || self.attend(&stream, client, shared, stop, report);
                    (thread::Builder::new().spawn_scoped(scope, attend))
                        .map_err(|error| Fault::NoThread(error.to_string()))
                } else {
                    Err(Fault::Busy(self.max_connections))
                };
                match thread {
                    Ok(thread) => threads.push(thread),
                    Err(fault) => {
                        // A new socket has room for the cause, so this does not wait.
                        close(&stream, client, &fault, report);
                        refused.truncate(MOST_REFUSED - 1);
                        refused.push_front((Instant::now(), stream));
                    }
                }
            }
        });
    }

    fn attend(
        &self,
        stream: &TcpStream,
        client: SocketAddr,
        (info, handovers): &(Event, Handovers),
        stop: &AtomicBool,
        report: Report<'_>,
    ) {
        let connection = match Connection::new(stream, self.idle_timeout, stop) {
            Ok(connection) => connection,
            Err(error) => return close(stream, client, &error.into(), report),
        };
        let converse = || {
            let report = |notice| report(client, notice);
            Session::run(
                connection,
                client.ip(),
                (&self.catalog, handovers),
                info,
                &report,
            )
        };
        // In a shared pool one client's parallel work would queue behind another's. In a pool of
        // its own it is the system that shares the cores, and fairly.
        let outcome = match rayon::ThreadPoolBuilder::new().num_threads(1).build() {
            Ok(pool) => pool.install(converse),
            Err(error) => Err(Fault::NoThread(error.to_string())),
        };
        match outcome {
            // Home Assistant leaves without a word once it has its answer.
            Ok(()) | Err(Fault::Lost(_)) => {}
            Err(fault) => {
                close(stream, client, &fault, report);
                linger(stream);
            }
        }
    }
}

fn close(stream: &TcpStream, client: SocketAddr, fault: &Fault, report: Report<'_>) {
    send_cause(stream, fault);
    if !matches!(fault, Fault::Stopping) {
        let cause = fault.cause();
        report(client, Notice::Closed { cause });
    }
}
