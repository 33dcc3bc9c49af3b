//! Wake words and speech to text over TCP, in the Wyoming protocol that Home Assistant speaks.
//!
//! The protocol has no authentication: whoever can reach the socket can use the models.

mod catalog;
mod connection;
mod event;
mod fault;
mod handover;
mod notice;
mod pcm;
mod request;
mod server;
mod session;
mod transcription;
mod wake;

pub use catalog::Catalog;
pub use notice::Notice;
pub use server::Server;
