//! Wake words and speech to text over TCP, in the Wyoming protocol that Home Assistant speaks.
//!
//! The protocol has no authentication: whoever can reach the socket can use the models.
//!
//! ```no_run
//! use std::net::TcpListener;
//! use std::sync::atomic::AtomicBool;
//!
//! use sayso::serve::Server;
//! use sayso::{Model, Recognizer};
//!
//! let recognizer = Recognizer::new(&Model::load("jarvis.sayso")?);
//! let server = Server::new().with_model("jarvis", &recognizer, None)?;
//! let stop = AtomicBool::new(false);
//! server.run(TcpListener::bind("127.0.0.1:10400")?, &stop, |client, notice| {
//!     println!("{client}: {notice:?}");
//! })?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod catalog;
mod connection;
mod event;
mod fault;
mod notice;
mod pcm;
mod request;
mod server;
mod session;
mod transcription;
mod wake;

pub use notice::Notice;
pub use server::Server;
