//! A hub on loopback that misbehaves to order.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Barrier, Mutex};
use std::thread;

use sha2::{Digest, Sha256};

use crate::download::hex;

#[derive(Clone)]
pub enum Reply {
    Right,
    /// Sends so many bytes of the body, and hangs up.
    Cut(usize),
    /// Sends so many bytes of the body, and waits for the client to leave.
    Stall(usize),
    /// Never answers.
    Silent,
    /// Sends half of the body, and the rest once another request has got as far.
    Meet(Arc<Barrier>),
    IgnoreRange,
    /// Like `Cut`, with an `ETag` that tells this file from any other.
    Tagged(usize),
    /// Sends these bytes, head and all.
    Raw(String),
}

impl Reply {
    pub fn empty(status: u16, header: &str) -> Self {
        Self::Raw(format!(
            "HTTP/1.1 {status} -\r\nConnection: close\r\nContent-Length: 0\r\n{header}\r\n"
        ))
    }

    pub fn redirect(to: &str) -> Self {
        Self::empty(302, &format!("Location: {to}\r\n"))
    }
}

#[derive(Clone)]
pub struct Server {
    pub url: String,
    file: Arc<[u8]>,
    script: Arc<[Reply]>,
    requests: Arc<Mutex<Vec<String>>>,
}

impl Server {
    /// Gives the replies of `script` in turn, and then its last again and again.
    pub fn start(file: &[u8], script: &[Reply]) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let server = Self {
            url,
            file: file.into(),
            script: script.into(),
            requests: Arc::default(),
        };
        let handle = server.clone();
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let server = server.clone();
                thread::spawn(move || server.serve(&stream));
            }
        });
        handle
    }

    /// The head of each request so far, in lower case.
    pub fn requests(&self) -> Vec<String> {
        self.requests.lock().unwrap().clone()
    }

    fn serve(&self, mut stream: &TcpStream) -> io::Result<()> {
        let mut reader = BufReader::new(stream);
        let mut head = String::new();
        while reader.read_line(&mut head)? > 2 {}
        // As a proxy, it plays the far end of the tunnel too.
        if head.starts_with("CONNECT") {
            stream.write_all(b"HTTP/1.1 200 -\r\n\r\n")?;
            while reader.read_line(&mut head)? > 2 {}
        }
        let head = head.to_lowercase();
        let reply = {
            let mut requests = self.requests.lock().unwrap();
            requests.push(head.clone());
            &self.script[requests.len().min(self.script.len()) - 1]
        };

        let range = head
            .lines()
            .find_map(|line| line.strip_prefix("range: bytes=")?.split_once('-'));
        let (status, body) = match range.filter(|_| !matches!(reply, Reply::IgnoreRange)) {
            Some((first, last)) => {
                let (first, length) = (first.parse().unwrap(), self.file.len());
                let last = last.parse().unwrap_or(usize::MAX).min(length - 1);
                if first >= length {
                    return stream.write_all(
                        b"HTTP/1.1 416 -\r\nConnection: close\r\nContent-Length: 0\r\n\r\n",
                    );
                }
                (
                    format!("206 -\r\nContent-Range: bytes {first}-{last}/{length}"),
                    &self.file[first..=last],
                )
            }
            None => ("200 -".to_owned(), &self.file[..]),
        };
        let etag = match reply {
            Reply::Tagged(_) => format!("ETag: \"{}\"\r\n", hex(&Sha256::digest(&self.file))),
            _ => String::new(),
        };
        let head = format!(
            "HTTP/1.1 {status}\r\n{etag}Connection: close\r\nContent-Length: {}\r\n\r\n",
            body.len()
        );
        let mut send = |count: usize| {
            stream.write_all(&[head.as_bytes(), &body[..count.min(body.len())]].concat())
        };
        match reply {
            Reply::Right | Reply::IgnoreRange => send(body.len()),
            Reply::Cut(count) | Reply::Tagged(count) => send(*count),
            Reply::Stall(count) => send(*count).and_then(|()| reader.fill_buf().map(drop)),
            Reply::Silent => reader.fill_buf().map(drop),
            Reply::Meet(barrier) => {
                send(body.len() / 2)?;
                barrier.wait();
                stream.write_all(&body[body.len() / 2..])
            }
            Reply::Raw(text) => stream.write_all(text.as_bytes()),
        }
    }
}
