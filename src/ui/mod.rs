//! `sayso ui`: a page on this machine for teaching words, trying them and looking inside a model.
//!
//! The folder holds all that lasts, so the command line can work on it too. A request passes the
//! `guard`, and `routes` hands it to the module that does the work. The page itself is in `page/`.

mod assets;
mod details;
mod editing;
mod events;
mod fault;
mod folder;
mod guard;
mod http;
mod jobs;
mod learning;
mod listening;
mod listing;
mod overview;
mod routes;
mod server;
mod settings;
mod streams;
mod trash;
mod typing;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) use server::{DEFAULT_PORT, Server};

/// What all requests share.
struct App {
    folder: folder::Folder,
    details: details::Details,
    events: events::Events,
    jobs: jobs::Jobs,
    streams: streams::Streams,
}

/// The folder is the truth, so what a failed request left in memory is no reason to stop.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
