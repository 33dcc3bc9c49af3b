//! Any bytes as what a Wyoming client sends.

#![no_main]

// The parser is private to the library, and depends on nothing else in it.
#[allow(dead_code)]
#[path = "../../src/serve/event.rs"]
mod event;
#[path = "../../src/serve/request.rs"]
mod request;

use std::io::{BufRead, BufReader};

use libfuzzer_sys::fuzz_target;

use self::event::Event;
use self::request::Request;

/// The events before the end or the first fault, and that fault.
fn read_all(input: &mut dyn BufRead) -> (Vec<Event>, Option<String>) {
    let mut events = Vec::new();
    loop {
        match Event::read(input) {
            Ok(Some(event)) => events.push(event),
            ending => return (events, ending.err().map(|error| error.to_string())),
        }
    }
}

fuzz_target!(|bytes: &[u8]| {
    let whole = read_all(&mut &*bytes);
    assert_eq!(read_all(&mut BufReader::with_capacity(1, bytes)), whole);
    for event in whole.0 {
        let written = event.to_bytes();
        // Numbers can grow when they are written again, and the data with them past its limit.
        if written.len() as u64 <= event::MAX_DATA_BYTES {
            assert_eq!(Event::read(&mut &*written).unwrap().as_ref(), Some(&event));
        }
        let _ = Request::try_from(event);
    }
});
