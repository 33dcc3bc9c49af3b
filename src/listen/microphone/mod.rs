//! The sound system's input devices, as mono samples.

#[cfg(any(feature = "cpal", not(target_os = "linux")))]
mod native;
#[cfg(not(any(feature = "cpal", not(target_os = "linux"))))]
mod pulse;
mod ring;

use std::thread;
use std::time::{Duration, Instant};

use serde::Serialize;

#[cfg(any(feature = "cpal", not(target_os = "linux")))]
use self::native as backend;
#[cfg(not(any(feature = "cpal", not(target_os = "linux"))))]
use self::pulse as backend;
use self::ring::Outlet;
use super::ListenError;
use crate::Result;
use crate::files::quoted;

const POLL: Duration = Duration::from_millis(5);
/// A device that sends nothing for this long is reported.
const STALL: Duration = Duration::from_secs(5);

/// Something that can be recorded from.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Device {
    /// What the sound system calls it.
    pub name: String,
    /// What people call it.
    pub description: String,
    /// Frames a second.
    pub sample_rate: u32,
    /// Its channels, which are mixed down.
    pub channels: usize,
    /// Whether it is the one used when none is named.
    pub is_default: bool,
}

/// The devices that can be recorded from.
///
/// # Errors
/// If the sound system cannot be reached.
pub fn devices() -> Result<Vec<Device>> {
    Ok(backend::devices()?)
}

pub(super) struct Microphone {
    device: Device,
    outlet: Outlet,
    /// When samples last came; `None` once their absence has been reported.
    last_heard: Option<Instant>,
    /// Recording stops when this is dropped.
    _capture: backend::Capture,
}

impl Microphone {
    pub fn open(name: Option<&str>) -> Result<Self, ListenError> {
        let device = choose(&backend::devices()?, name)?.clone();
        let (inlet, outlet) = ring::ring(device.channels, device.sample_rate);
        let capture =
            backend::capture(&device, inlet).map_err(|cause| ListenError::CannotOpen {
                name: quoted(&device.description),
                cause,
            })?;
        Ok(Self {
            device,
            outlet,
            last_heard: Some(Instant::now()),
            _capture: capture,
        })
    }

    pub fn device(&self) -> &Device {
        &self.device
    }

    pub fn sample_rate(&self) -> u32 {
        self.device.sample_rate
    }

    /// Fills the empty `samples` with what has been recorded, waiting up to `patience` for some.
    pub fn read(
        &mut self,
        patience: Duration,
        samples: &mut Vec<f32>,
        warnings: &mut Vec<String>,
    ) -> Result<(), ListenError> {
        let (asked, name) = (Instant::now(), || quoted(&self.device.description));
        loop {
            let failure = self.outlet.failure();
            if self.outlet.read(samples) {
                warnings.push(format!(
                    "sound from {} came faster than it was handled, and some was lost (an overrun); \
                     close busy programs, and see that whatever reads the results keeps up",
                    name()
                ));
            }
            if !samples.is_empty() {
                self.last_heard = Some(Instant::now());
                return Ok(());
            }
            if let Some(cause) = failure {
                return Err(ListenError::DeviceLost {
                    name: name(),
                    cause,
                });
            }
            if asked.elapsed() >= patience {
                break;
            }
            thread::sleep(POLL);
        }
        if self
            .last_heard
            .take_if(|last| last.elapsed() > STALL)
            .is_some()
        {
            warnings.push(format!(
                "{} sends no sound; check that it is plugged in and not suspended, or choose another from --list-devices",
                name()
            ));
        }
        Ok(())
    }
}

fn choose<'a>(devices: &'a [Device], name: Option<&str>) -> Result<&'a Device, ListenError> {
    let first = devices.first().ok_or(ListenError::NoDevice)?;
    let default = devices
        .iter()
        .find(|device| device.is_default)
        .unwrap_or(first);
    let Some(name) = name else { return Ok(default) };
    if let Some(device) = devices
        .iter()
        .find(|device| device.name == name || device.description == name)
    {
        return Ok(device);
    }
    let has_it = |text: &str| text.to_lowercase().contains(&name.to_lowercase());
    let fitting: Vec<&Device> = devices
        .iter()
        .filter(|device| has_it(&device.name) || has_it(&device.description))
        .collect();
    match fitting[..] {
        _ if name == "default" => Ok(default),
        [device] => Ok(device),
        _ => {
            let known: Vec<String> = devices.iter().map(|device| quoted(&device.name)).collect();
            Err(ListenError::UnknownDevice {
                name: quoted(name),
                known: known.join(", "),
            })
        }
    }
}
