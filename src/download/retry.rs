//! How long to wait before asking a server again.

use std::time::{Duration, SystemTime};

use ureq::http::{HeaderMap, StatusCode, header};

/// The pause before each retry, as in the hub's own client.
const PAUSE_SECONDS: [u64; 5] = [1, 2, 4, 8, 8];
/// The most that is waited in all for a new byte. It covers a rate limit of five minutes.
const LONGEST_WAIT: Duration = Duration::from_secs(330);

/// The retries since the last new byte.
#[derive(Default)]
pub(super) struct Backoff {
    retries: usize,
    waited: Duration,
}

impl Backoff {
    /// The next pause, which is at least what the server `asked` for. `None` to give up.
    pub fn next_pause(&mut self, asked: Option<Duration>) -> Option<Duration> {
        let own = Duration::from_secs(*PAUSE_SECONDS.get(self.retries)?);
        let pause = own.max(asked.unwrap_or_default());
        self.retries += 1;
        self.waited = self.waited.saturating_add(pause);
        (self.waited <= LONGEST_WAIT).then_some(pause)
    }
}

/// The wait that a refusal asks for, by `Retry-After` or by the hub's `RateLimit: "api";r=0;t=55`.
pub(super) fn asked_wait(status: StatusCode, headers: &HeaderMap) -> Option<Duration> {
    let text = |name: &str| Some(headers.get(name)?.to_str().ok()?.trim());
    let seconds = |text: &str| text.parse().ok().map(Duration::from_secs);
    let date = |text: &str| httpdate::parse_http_date(text).ok();
    let retry_after = text(header::RETRY_AFTER.as_str()).and_then(|value| {
        // A date is by the server's clock, which may differ from ours.
        let now = text(header::DATE.as_str()).and_then(date);
        let now = now.unwrap_or_else(SystemTime::now);
        seconds(value).or_else(|| date(value)?.duration_since(now).ok())
    });
    let reset = text("ratelimit").and_then(|value| {
        let field = |key: &str| value.split(';').find_map(|f| f.trim().strip_prefix(key));
        let is_used_up = status == StatusCode::TOO_MANY_REQUESTS && field("r=")? == "0";
        // It is rounded down.
        let reset = seconds(field("t=")?)?.saturating_add(Duration::from_secs(1));
        is_used_up.then_some(reset)
    });
    retry_after.max(reset)
}
