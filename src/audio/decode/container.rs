//! The formats that symphonia takes apart into packets.

use symphonia::core::errors::Error;
use symphonia::core::formats::{FormatReader, TrackType};
use symphonia::core::packet::Packet;
use symphonia::core::units::Duration;

use super::codec::{Codec, Shape};
use super::demuxer::Demuxer;
use super::guard::guarded;
use super::{Reader, Source, cut_short_warning};
use crate::audio::error::Fault;
use crate::audio::level;

/// After so many bad packets in a row, the rest is given up.
const MAX_FAILURES_IN_A_ROW: usize = 100;

/// The audio track being decoded.
struct Track {
    id: u32,
    codec: Codec,
    stated_frames: Option<u64>,
    /// Frames that the encoder added at the end.
    padding: u64,
}

impl Track {
    fn choose(packets: &dyn FormatReader) -> Result<Self, Fault> {
        let missing = || Fault::Unsupported("no audio track, or one in an unknown encoding".into());
        let track = packets
            .first_track_known_codec(TrackType::Audio)
            .ok_or_else(missing)?;
        let parameters = track
            .codec_params
            .as_ref()
            .and_then(|p| p.audio())
            .ok_or_else(missing)?;
        Ok(Self {
            id: track.id,
            codec: Codec::new(parameters)?,
            stated_frames: track.num_frames,
            padding: track.padding.unwrap_or(0).into(),
        })
    }

    /// MP3 files may be joined end to end. Symphonia marks all but the first as padding.
    fn keep_sequel(&self, packet: &mut Packet) {
        let end = self
            .stated_frames
            .map_or(u64::MAX, |frames| frames.saturating_add(self.padding));
        if u64::try_from(packet.pts.get()).is_ok_and(|start| start >= end) {
            packet.trim_end = Duration::new(0);
        }
    }
}

pub(super) struct Container {
    demuxer: Demuxer,
    packets: Box<dyn FormatReader>,
    track: Track,
    shape: Shape,
    /// The latest packet's samples, and whether they are still to be handed over.
    decoded: Vec<f32>,
    waiting: bool,
    ended: bool,
    frames: u64,
    invalid_samples: usize,
    damaged_packets: usize,
    /// Why reading stopped before the end.
    stopped_by: Option<String>,
}

impl Container {
    pub fn open(source: Source, demuxer: Demuxer) -> Result<Self, Fault> {
        let packets = guarded(|| Ok(demuxer.open(source)?))?;
        let mut container = Self {
            demuxer,
            track: guarded(|| Track::choose(&*packets))?,
            packets,
            shape: Shape::default(),
            decoded: Vec::new(),
            waiting: true,
            ended: false,
            frames: 0,
            invalid_samples: 0,
            damaged_packets: 0,
            stopped_by: None,
        };
        // Only a decoded packet tells the true rate and channels.
        container.shape = match guarded(|| container.next_packet())? {
            Some(shape) => shape,
            None if container
                .track
                .stated_frames
                .is_some_and(|frames| frames > 0) =>
            {
                return Err(Fault::damaged("none of its audio can be decoded"));
            }
            None => return Err(Fault::Empty),
        };
        Ok(container)
    }

    /// Decodes the next good packet into `self.decoded`.
    fn next_packet(&mut self) -> Result<Option<Shape>, Fault> {
        let mut failures = 0;
        loop {
            let outcome = match self.packets.next_packet() {
                Ok(None) if failures > 0 => {
                    return Err(Fault::damaged("its last packets cannot be decoded"));
                }
                Ok(None) => return Ok(None),
                Ok(Some(packet)) if packet.track_id != self.track.id => continue,
                Ok(Some(mut packet)) => {
                    if self.demuxer == Demuxer::Mp3 {
                        self.track.keep_sequel(&mut packet);
                    }
                    self.track.codec.decode(&packet, &mut self.decoded)
                }
                // Ogg files may be chained, each with headers of its own.
                Err(Error::ResetRequired) => {
                    self.track = Track::choose(&*self.packets)?;
                    continue;
                }
                Err(error @ Error::DecodeError(_)) => Err(error.into()),
                Err(Error::IoError(error)) if self.is_natural_end(&error) => return Ok(None),
                Err(error) => return Err(error.into()),
            };
            match outcome {
                Ok(shape) => {
                    self.damaged_packets += failures;
                    return Ok(Some(shape));
                }
                Err(fault) if failures == MAX_FAILURES_IN_A_ROW => return Err(fault),
                Err(_) => failures += 1,
            }
        }
    }

    /// Formats written live have no end mark: they just stop.
    fn is_natural_end(&self, error: &std::io::Error) -> bool {
        error.kind() == std::io::ErrorKind::UnexpectedEof
            && matches!(
                self.demuxer,
                Demuxer::Mp3 | Demuxer::Adts | Demuxer::Matroska
            )
    }

    /// Returns whether there is another packet. Damage ends the audio but keeps what came before.
    fn advance(&mut self) -> Result<bool, Fault> {
        self.stopped_by = match guarded(|| self.next_packet()) {
            Ok(Some(shape)) if shape == self.shape => return Ok(true),
            Ok(Some(_)) => Some("its sample rate or channels change".into()),
            Ok(None) => None,
            Err(Fault::Io(error)) => return Err(Fault::Io(error)),
            Err(Fault::Damaged(cause) | Fault::Unsupported(cause)) => Some(cause),
            Err(_) => Some("its format changes".into()),
        };
        Ok(false)
    }

    /// The stated length, if more of it is missing than a lossy codec's padding explains.
    fn unmet_length(&self) -> Option<u64> {
        let slack = match self.demuxer {
            Demuxer::Flac | Demuxer::Aiff => 0,
            _ => 4_096,
        };
        let stated_seconds = || {
            let media = self.packets.media_info();
            let (unit, ticks) = (media.time_base?, media.duration?.get());
            Some(ticks as f64 * f64::from(unit.numer.get()) / f64::from(unit.denom.get()))
        };
        // WebM states only the length of the whole, which a film's pictures may set.
        let of_whole = stated_seconds()
            .filter(|_| self.demuxer == Demuxer::Matroska && self.packets.tracks().len() == 1)
            .map(|seconds| (seconds * f64::from(self.shape.sample_rate)) as u64);
        self.track
            .stated_frames
            .or(of_whole)
            .filter(|&stated| self.ended && stated > self.frames + slack)
    }
}

impl Reader for Container {
    fn sample_rate(&self) -> u32 {
        self.shape.sample_rate
    }

    fn channels(&self) -> usize {
        self.shape.channels
    }

    fn format(&self) -> String {
        self.demuxer.describe(self.track.codec.name())
    }

    fn read(&mut self, interleaved: &mut Vec<f32>) -> Result<bool, Fault> {
        if !std::mem::take(&mut self.waiting) && !self.advance()? {
            self.ended = true;
            return Ok(false);
        }
        if self.demuxer != Demuxer::Flac {
            self.invalid_samples += level::silence_invalid(&mut self.decoded);
        }
        self.frames += (self.decoded.len() / self.shape.channels) as u64;
        interleaved.extend_from_slice(&self.decoded);
        Ok(true)
    }

    fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if self.invalid_samples > 0 {
            warnings.push(level::invalid_warning(self.invalid_samples));
        }
        if self.damaged_packets > 0 {
            let count = self.damaged_packets;
            warnings.push(format!(
                "{count} of its packets are damaged, and were left out"
            ));
        }
        if let Some(stated) = self.unmet_length() {
            warnings.push(cut_short_warning(
                self.frames,
                stated,
                self.shape.sample_rate,
            ));
        } else if let Some(cause) = &self.stopped_by {
            let seconds = self.frames as f64 / f64::from(self.shape.sample_rate);
            warnings.push(format!(
                "some audio is missing after {seconds:.3} s: {cause}"
            ));
        }
        warnings
    }
}
