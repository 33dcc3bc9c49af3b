//! The start of a command, which a client sent for wake words before it knew of the detection.
//!
//! Home Assistant asks for speech to text on a new connection, up to half a second after the wake
//! word has ended. Without what was said meanwhile, "off" may be heard as "on".

use std::net::IpAddr;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::{Audio, Result};

/// A request that comes later than this after a detection is for something else.
const KEPT_FOR: Duration = Duration::from_secs(2);
/// A client that streams on for longer than this is not handing over.
const MOST_SECONDS: usize = 2;
const MOST_WAITING: usize = 64;
/// So many equal samples show that a client has sent some audio twice.
const MATCHED_SAMPLES: usize = 160;

/// The starts that no transcription has taken yet, the oldest first.
#[derive(Default)]
pub struct Handovers(Mutex<Vec<(IpAddr, Instant, Start)>>);

/// The audio since a wake word ended. Its detector adds to it for as long as the client streams.
#[derive(Clone)]
pub struct Start {
    samples: Arc<Mutex<Option<Vec<f32>>>>,
    sample_rate: u32,
}

impl Handovers {
    pub fn offer(&self, client: IpAddr, start: Start) {
        let mut waiting = self.recent();
        waiting.truncate(MOST_WAITING - 1);
        waiting.push((client, Instant::now(), start));
    }

    /// Of several satellites that woke together, Home Assistant answers the first.
    pub fn take(&self, client: IpAddr) -> Option<Start> {
        let mut waiting = self.recent();
        let mut own = Vec::from_iter(waiting.extract_if(.., |own| own.0 == client));
        own.retain(|(.., start)| lock(&start.samples).is_some());
        own.into_iter().next().map(|(.., start)| start)
    }

    fn recent(&self) -> MutexGuard<'_, Vec<(IpAddr, Instant, Start)>> {
        let mut waiting = lock(&self.0);
        waiting.retain(|(_, since, _)| since.elapsed() < KEPT_FOR);
        waiting
    }
}

impl Start {
    pub fn new(samples: Vec<f32>, sample_rate: u32) -> Self {
        let samples = Arc::new(Mutex::new(Some(samples)));
        Self {
            samples,
            sample_rate,
        }
    }

    pub fn extend(&self, more: &[f32]) {
        let mut samples = lock(&self.samples);
        samples.iter_mut().for_each(|own| own.extend(more));
        samples.take_if(|own| own.len() > MOST_SECONDS * self.sample_rate as usize);
    }

    pub fn withdraw(&self) {
        *lock(&self.samples) = None;
    }

    /// This and then the `rest`, with what they have in common only once.
    pub fn followed_by(&self, rest: Vec<f32>, sample_rate: u32) -> Result<Vec<f32>> {
        let Some(start) = lock(&self.samples).take().filter(|own| !own.is_empty()) else {
            return Ok(rest);
        };
        let start = Audio::new(start, self.sample_rate)?;
        Ok(joined(start.resampled(sample_rate)?.samples(), &rest))
    }
}

fn joined(start: &[f32], rest: &[f32]) -> Vec<f32> {
    // Digital silence would match anywhere.
    let place_in = |whole: &[f32], part: &[f32]| {
        let first = part.iter().position(|&sample| sample != 0.0)?;
        let mark = part.get(first..first + MATCHED_SAMPLES)?;
        let place = whole.windows(MATCHED_SAMPLES).position(|own| own == mark)?;
        let agrees = |&place: &usize| whole[place..].iter().zip(part).all(|(a, b)| a == b);
        place.checked_sub(first).filter(agrees)
    };
    match (place_in(rest, start), place_in(start, rest)) {
        (Some(place), _) => rest[place..].to_vec(),
        (None, place) => [&start[..place.unwrap_or(start.len())], rest].concat(),
    }
}

/// What is guarded here is whole at every step, so a panic elsewhere does not spoil it.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn audio_that_was_sent_twice_is_heard_once() {
        let sound = Vec::from_iter((1..3_000).map(|step| step as f32 / 3_000.0));
        for resumed in [0, 500, 700, 1_000] {
            assert_eq!(joined(&sound[500..1_000], &sound[resumed..]), sound[500..]);
        }
        let other = [&sound[..800], &[0.0; 900]].concat();
        assert_eq!(joined(&sound[500..1_000], &other).len(), 2_200);
        assert_eq!(joined(&[0.0; 400], &[0.0; 400]).len(), 800);
    }

    #[test]
    fn a_start_goes_once_to_the_machine_that_sent_it() {
        let (handovers, [here, there]) = (
            Handovers::default(),
            [1, 2].map(|last| IpAddr::from([127, 0, 0, last])),
        );
        handovers.offer(here, Start::new(vec![0.5], 8_000));
        assert!(handovers.take(there).is_none());
        let whole = handovers.take(here).unwrap().followed_by(vec![0.25], 8_000);
        assert_eq!(whole.unwrap(), [0.5, 0.25]);
        assert!(handovers.take(here).is_none());

        let endless = Start::new(Vec::new(), 8_000);
        handovers.offer(here, endless.clone());
        endless.extend(&[0.1; 20_000]);
        assert!(handovers.take(here).is_none());
    }
}
