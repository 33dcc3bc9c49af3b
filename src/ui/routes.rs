//! Which request does what.

use std::sync::Arc;

use oxhttp::model::{Body, Response};

use super::fault::{Fault, Outcome};
use super::folder::{MODEL, REPORT};
use super::http::{Call, HTML, json, respond, sandboxed};
use super::{App, assets, editing, learning, listening, overview, typing};
use crate::Audio;
use crate::audio::MAX_CLIP_SECONDS;
use crate::explain::{clip_view, model_view};

/// `path` is what follows the secret.
pub fn answer(app: &Arc<App>, path: &str, call: Call) -> Outcome<Response<Body>> {
    match call.0.method().as_str() {
        "GET" => get(app, path, &call),
        "POST" => post(app, path, call),
        _ => Err(Fault::missing("such request")),
    }
}

/// None of these changes anything.
fn get(app: &App, path: &str, call: &Call) -> Outcome<Response<Body>> {
    let folder = &app.folder;
    match path {
        "api/overview" => json(overview::of(folder)?),
        "api/status" => json(overview::status(app)),
        "api/flags" => json(app.details.flags(folder)?),
        "api/events" => json(app.events.list()),
        "api/audio" => Ok(respond("audio/wav", clip(app, call)?.to_wav_bytes())),
        "api/inside" => inside(app, &clip(app, call)?),
        "api/states" => Ok(respond(
            HTML,
            model_view(&folder.trained_model()?).into_string(),
        )),
        MODEL => {
            let bytes = folder
                .read(MODEL)?
                .ok_or_else(|| Fault::missing("model yet"))?;
            Ok(respond("application/octet-stream", bytes))
        }
        "report.html" => Ok(sandboxed(
            folder
                .read(REPORT)?
                .ok_or_else(|| Fault::missing("report yet"))?,
        )),
        _ => {
            let (media_type, content) =
                assets::find(path).ok_or_else(|| Fault::missing("such page"))?;
            Ok(respond(media_type, content))
        }
    }
}

fn post(app: &Arc<App>, path: &str, mut call: Call) -> Outcome<Response<Body>> {
    let folder = &app.folder;
    let word = call.get::<String>("word");
    match path {
        "api/settings" => json(editing::choose(folder, call.json()?)?),
        "api/words/add" => json(editing::add_word(folder, &word?)?),
        "api/words/typed" => json(editing::set_typed(folder, &word?, call.get("typed")?)?),
        "api/words/rename" => json(editing::rename_word(
            folder,
            &word?,
            &call.get::<String>("to")?,
        )?),
        "api/words/remove" => json(editing::remove_word(folder, &word?)?),
        "api/takes/add" => json(editing::add_take(
            folder,
            &word?,
            &call.audio(MAX_CLIP_SECONDS)?,
        )?),
        "api/takes/remove" => json(editing::remove_take(folder, &call.get::<String>("take")?)?),
        "api/takes/details" => json(app.details.of_takes(folder, &call.json::<Vec<String>>()?)?),
        "api/undo" => json(editing::undo(folder, call.get("removal")?)?),
        "api/grammar/save" => json(typing::save_grammar(folder, call.json()?)?),
        "api/grammar/check" => json(typing::check_grammar(folder, &call.json::<String>()?)?),
        "api/pronounce" => json(typing::pronounce(folder, &call.json::<Vec<String>>()?)?),
        "api/jobs/train" => json(app.jobs.start(app, "train", learning::train)?),
        "api/jobs/learn" => json(app.jobs.start(app, "learn", learning::learn_marks)?),
        "api/jobs/report" => json(app.jobs.start(app, "report", learning::report)?),
        "api/jobs/cancel" => json(app.jobs.cancel()),
        "api/streams/open" => json(app.streams.open(app, word.ok(), call.get("rate")?)?),
        "api/streams/push" => json(app.streams.push(app, call.get("stream")?, &call.bytes()?)?),
        "api/streams/close" => json(
            app.streams
                .close(app, call.get("stream")?, &call.bytes()?)?,
        ),
        "api/hear" => json(listening::hear_file(
            app,
            &call.audio(listening::MAX_FILE_SECONDS)?,
        )?),
        "api/events/mark" => json(app.events.mark(
            folder,
            call.get("event")?,
            word.ok().as_deref(),
        )?),
        "api/inside" => inside(app, &call.audio(MAX_CLIP_SECONDS)?),
        _ => Err(Fault::missing("such request")),
    }
}

/// The sound of the `event` or the `take` that a request names.
fn clip(app: &App, call: &Call) -> Outcome<Audio> {
    match call.optional("take") {
        Some(id) => Ok(app.folder.take(&id)?.load()?),
        None => app.events.audio(call.get("event")?),
    }
}

fn inside(app: &App, audio: &Audio) -> Outcome<Response<Body>> {
    let view = clip_view(&app.folder.recognizer()?, audio)?;
    Ok(respond(HTML, view.into_string()))
}
