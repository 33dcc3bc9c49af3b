//! Gets a file's bytes over HTTP, and resumes when the connection fails.

use std::io::{self, Read, Write};

use ureq::Body;
use ureq::http::{HeaderName, Response, StatusCode, header};

use super::error::DownloadError;
use super::file::HubFile;
use super::request::{Client, Failure};
use super::retry::Backoff;
use super::settings::Hub;

/// Where the bytes go. It may hold the first of them already.
pub(super) trait Sink: Write {
    fn length(&self) -> io::Result<u64>;

    /// The server's tag for the version of the file that the bytes are of.
    fn etag(&self) -> Option<&str>;

    /// Drops the bytes, to take those of another version.
    fn restart(&mut self, etag: Option<&str>) -> io::Result<()>;
}

/// Adds the wanted bytes of `file` that `sink` lacks, and returns the server that sent them.
pub(super) fn transfer(
    hub: &Hub,
    file: &HubFile,
    sink: &mut dyn Sink,
    progress: &mut dyn FnMut(u64, Option<u64>),
) -> Result<String, Failure> {
    let start = file.part.as_ref().map_or(0, |part| part.start);
    let mut transfer = Transfer {
        file,
        client: Client::new(hub),
        start,
        position: start + sink.length()?,
        end: file.part.as_ref().map(|part| part.end),
        sink,
    };
    if !transfer.can_resume() || transfer.end.is_some_and(|end| transfer.position > end) {
        transfer.restart()?;
    }

    let (mut backoff, mut furthest) = (Backoff::default(), transfer.position);
    while transfer.end != Some(transfer.position) {
        let outcome = transfer
            .request(&hub.endpoint)
            .and_then(|response| transfer.receive(response, progress));
        let (error, asked) = match outcome {
            Ok(()) => break,
            Err(Failure::Transient(error, asked)) if transfer.can_resume() => (error, asked),
            Err(failure) => return Err(failure),
        };
        if transfer.position > furthest {
            (backoff, furthest) = (Backoff::default(), transfer.position);
        } else {
            // So that the user sees what is being waited for.
            transfer.report(progress);
            (hub.sleep)(backoff.next_pause(asked).ok_or(error)?);
        }
    }
    Ok(transfer.client.server())
}

/// Positions count from the start of the file on the server.
struct Transfer<'a> {
    file: &'a HubFile<'a>,
    client: Client<'a>,
    sink: &'a mut dyn Sink,
    start: u64,
    position: u64,
    end: Option<u64>,
}

impl Transfer<'_> {
    /// Pieces may be joined if the file cannot change between requests, or if a change would show.
    fn can_resume(&self) -> bool {
        self.position == self.start || self.file.is_pinned() || self.sink.etag().is_some()
    }

    fn restart(&mut self) -> io::Result<()> {
        self.position = self.start;
        self.end = self.file.part.as_ref().map(|part| part.end);
        self.sink.restart(None)
    }

    fn report(&self, progress: &mut dyn FnMut(u64, Option<u64>)) {
        progress(
            self.position - self.start,
            self.end.map(|end| end - self.start),
        );
    }

    fn request(&mut self, endpoint: &str) -> Result<Response<Body>, Failure> {
        let range = (self.position > 0 || self.file.part.is_some()).then(|| {
            let last = self.end.map(|end| end.saturating_sub(1).to_string());
            format!("bytes={}-{}", self.position, last.unwrap_or_default())
        });
        self.client.get(self.file.url(endpoint), range.as_deref())
    }

    fn receive(
        &mut self,
        response: Response<Body>,
        progress: &mut dyn FnMut(u64, Option<u64>),
    ) -> Result<(), Failure> {
        self.check_version(&response)?;
        let mut offset = self.place(&response)?;
        let mut body = response.into_body().into_reader();
        let mut buffer = vec![0; 1 << 16];
        loop {
            self.report(progress);
            let missing = self.end.map_or(u64::MAX, |end| end - self.position);
            // A server that ignores the range sends bytes that are not wanted first.
            let unwanted = self.position - offset;
            let limit = if unwanted > 0 { unwanted } else { missing }.min(buffer.len() as u64);
            if missing == 0 {
                return Ok(());
            }
            let count = match body.read(&mut buffer[..limit as usize]) {
                Ok(0) if self.end.is_none() && unwanted == 0 => return Ok(()),
                Ok(0) => Err(io::ErrorKind::UnexpectedEof.into()),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                read => read,
            };
            let count = count.map_err(|error| {
                let received = self.position - self.start;
                let cut = format!("the connection was cut after {received} bytes");
                self.client.interrupted(error.into(), &cut)
            })?;
            offset += count as u64;
            self.client.has_received = true;
            if unwanted == 0 {
                self.sink.write_all(&buffer[..count])?;
                self.position = offset;
            }
        }
    }

    /// Fails unless the answer holds the version of the file that the sink has a part of.
    fn check_version(&mut self, response: &Response<Body>) -> Result<(), Failure> {
        let is_resumed = self.position > self.start;
        // A weak tag may stand for other bytes.
        let etag = text(response, header::ETAG).filter(|etag| !etag.starts_with("W/"));
        let has_changed = match response.status() {
            StatusCode::RANGE_NOT_SATISFIABLE if is_resumed => true,
            StatusCode::OK | StatusCode::PARTIAL_CONTENT => {
                if response.body().mime_type() == Some("text/html") {
                    let reason = "it is a web page, such as a network's sign-in page";
                    return Err(self.wrong(reason.to_owned()).into());
                }
                is_resumed && !self.file.is_pinned() && etag != self.sink.etag()
            }
            _ => return Err(self.client.refusal(response)),
        };
        if has_changed {
            self.restart()?;
            let error = self.wrong("it changed during the download".to_owned());
            return Err(Failure::Transient(error, None));
        }
        if !is_resumed && !self.file.is_pinned() {
            self.sink.restart(etag)?;
        }
        Ok(())
    }

    /// Returns where in the file the body starts, and learns where the file ends.
    fn place(&mut self, response: &Response<Body>) -> Result<u64, DownloadError> {
        let (offset, length) = match response.status() {
            StatusCode::PARTIAL_CONTENT => {
                let range = text(response, header::CONTENT_RANGE).unwrap_or_default();
                parse_content_range(range)
                    .filter(|&(first, _)| first <= self.position)
                    .ok_or_else(|| {
                        self.wrong(format!(
                            "its range is {range:?}, not from byte {}",
                            self.position
                        ))
                    })?
            }
            _ => (0, response.body().content_length()),
        };
        let needed = self.end.unwrap_or(self.position);
        if let Some(length) = length.filter(|&length| length < needed) {
            return Err(self.wrong(format!("it is {length} bytes long instead of {needed}")));
        }
        self.end = self.end.or(length);
        let is_chunked = text(response, header::TRANSFER_ENCODING).is_some();
        if self.end.is_none() && !is_chunked && self.file.sha256.is_none() {
            return Err(self.wrong("it has no stated length, so it might be cut short".to_owned()));
        }
        Ok(offset)
    }

    fn wrong(&self, reason: String) -> DownloadError {
        DownloadError::WrongBytes {
            endpoint: self.client.server(),
            reason,
        }
    }
}

fn text(response: &Response<Body>, name: HeaderName) -> Option<&str> {
    response.headers().get(name)?.to_str().ok()
}

/// The first byte and the file's length, from such as `bytes 100-199/200`.
fn parse_content_range(text: &str) -> Option<(u64, Option<u64>)> {
    let (range, length) = text.strip_prefix("bytes ")?.split_once('/')?;
    Some((range.split_once('-')?.0.parse().ok()?, length.parse().ok()))
}
