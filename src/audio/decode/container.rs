//! The formats that symphonia takes apart into packets.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use symphonia::core::errors::Error;
use symphonia::core::formats::{FormatReader, TrackType};
use symphonia::core::packet::Packet;
use symphonia::core::units::{Duration, TimeBase};

use super::codec::Codec;
use super::compressed::{Block, Blocks, Compressed};
use super::demuxer::Demuxer;
use super::guard::guarded;
use super::reader::Reader;
use super::source::Source;
use crate::audio::fault::Fault;

/// After so many failures in a row to find a packet, the rest is given up.
const MAX_FAILURES_IN_A_ROW: usize = 100;

pub(super) fn open(source: Source, demuxer: Demuxer) -> Result<Box<dyn Reader>, Fault> {
    let container = guarded(|| Container::new(source, demuxer))?;
    Ok(Box::new(Compressed::open(Box::new(container))?))
}

struct Container {
    demuxer: Demuxer,
    packets: Box<dyn FormatReader>,
    /// Whether packets were left out, and whether a gap has been reported.
    is_damaged: Arc<AtomicBool>,
    has_gap: bool,
    track_id: u32,
    codec: Codec,
    time_base: Option<TimeBase>,
    /// In the track's ticks, as is the padding that the encoder added at the end.
    stated_length: Option<u64>,
    padding: u64,
    /// The first timestamp and the latest in frames, and the frames given since the latest.
    start: u64,
    timestamp: Option<u64>,
    frames_since: u64,
}

impl Container {
    fn new(source: Source, demuxer: Demuxer) -> Result<Self, Fault> {
        let is_damaged = Arc::default();
        let packets = demuxer.open(source, Arc::clone(&is_damaged))?;
        let missing = || Fault::Unsupported("no audio track, or one in an unknown encoding".into());
        let track = packets.first_track_known_codec(TrackType::Audio);
        let track = track.ok_or_else(missing)?;
        let parameters = track.codec_params.as_ref().and_then(|p| p.audio());
        Ok(Self {
            demuxer,
            is_damaged,
            has_gap: false,
            track_id: track.id,
            codec: Codec::new(parameters.ok_or_else(missing)?)?,
            time_base: track.time_base,
            stated_length: track.num_frames,
            padding: track.padding.unwrap_or(0).into(),
            start: 0,
            timestamp: None,
            frames_since: 0,
            packets,
        })
    }

    fn next_packet(&mut self) -> Result<Option<Packet>, Fault> {
        let mut failures = 0;
        loop {
            match self.packets.next_packet() {
                Ok(Some(packet)) if packet.track_id != self.track_id => {}
                Err(Error::DecodeError(_)) if failures < MAX_FAILURES_IN_A_ROW => failures += 1,
                Ok(None) if failures > 0 => return Err(Fault::damaged("its end makes no sense")),
                Err(Error::IoError(error)) if failures == 0 && self.is_natural_end(&error) => {
                    return Ok(None);
                }
                outcome => return Ok(outcome?),
            }
        }
    }

    /// WebM that is written live has no end mark: it just stops.
    fn is_natural_end(&self, error: &io::Error) -> bool {
        error.kind() == io::ErrorKind::UnexpectedEof && self.demuxer == Demuxer::Matroska
    }

    /// MP3 files may be joined end to end. Symphonia marks all but the first as padding.
    fn keep_joined_file(&self, packet: &mut Packet) {
        let stated = self.stated_length.unwrap_or(u64::MAX);
        let end = stated.saturating_add(self.padding);
        if u64::try_from(packet.pts.get()).is_ok_and(|start| start >= end) {
            packet.trim_end = Duration::new(0);
        }
    }

    /// The frames lost before a block, by its packet's timestamp or else by the `failed` packets.
    fn gap_before(&mut self, block: &Block, packet: &Packet, failed: u64) -> u64 {
        let rate = block.shape.sample_rate;
        let now = frames_in(packet.pts.get().max(0) as u64, self.time_base, rate);
        let tolerance = match self.demuxer {
            Demuxer::Matroska if self.is_damaged.load(Relaxed) => u64::from(rate / 100),
            // Recorders stamp these by the clock, which jitters.
            Demuxer::Matroska | Demuxer::Mp4 => u64::from(rate / 10),
            _ => u64::MAX,
        };
        if self.timestamp.is_none() {
            self.start = now;
        }
        let before = self.timestamp.unwrap_or(now);
        let jump = now.saturating_sub(before).saturating_sub(self.frames_since);
        let gap = if jump > tolerance {
            jump
        } else {
            failed * block.frames()
        };
        self.frames_since = block.frames()
            + if now == before {
                self.frames_since.saturating_add(gap)
            } else {
                0
            };
        self.timestamp = Some(now);
        gap
    }
}

fn frames_in(ticks: u64, unit: Option<TimeBase>, sample_rate: u32) -> u64 {
    unit.map_or(ticks, |unit| {
        let scaled = u128::from(ticks) * u128::from(unit.numer.get()) * u128::from(sample_rate);
        u64::try_from(scaled / u128::from(unit.denom.get())).unwrap_or(u64::MAX)
    })
}

impl Blocks for Container {
    fn next_block(&mut self) -> Result<Option<Block>, Fault> {
        let (mut failed, mut cause) = (0, None);
        while let Some(mut packet) = self.next_packet()? {
            if self.demuxer == Demuxer::Mp3 {
                self.keep_joined_file(&mut packet);
            }
            let mut block = Block::default();
            match self.codec.decode(&packet, &mut block.interleaved) {
                Ok(shape) => {
                    block.shape = shape;
                    let gap = self.gap_before(&block, &packet, failed);
                    block.gap = (gap > 0 || failed > 0).then_some(gap);
                    self.has_gap |= block.gap.is_some();
                    return Ok(Some(block));
                }
                Err(fault) => (failed, cause) = (failed + 1, cause.or(Some(fault))),
            }
        }
        match cause {
            None if self.is_damaged.load(Relaxed) && !self.has_gap => {
                Err(Fault::damaged("its last packets cannot be found"))
            }
            None => Ok(None),
            Some(fault @ Fault::Unsupported(_)) if self.timestamp.is_none() => Err(fault),
            Some(_) => Err(Fault::damaged("its last packets cannot be decoded")),
        }
    }

    fn format(&self) -> String {
        self.demuxer.describe(self.codec.name())
    }

    fn unmet_length(&self, frames: u64, sample_rate: u32) -> Option<u64> {
        // A lossy codec's padding explains this much.
        const SLACK_FRAMES: u64 = 4_096;
        let stated = if self.demuxer == Demuxer::Matroska {
            // WebM states only the length of the whole, which a film's pictures may set.
            let whole = self.packets.media_info();
            let ticks = whole
                .duration
                .filter(|_| self.packets.tracks().len() == 1)?;
            frames_in(ticks.get(), whole.time_base, sample_rate).saturating_sub(self.start)
        } else {
            frames_in(self.stated_length?, self.time_base, sample_rate)
        };
        (stated > frames + SLACK_FRAMES).then_some(stated)
    }
}
