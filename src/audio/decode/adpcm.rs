//! The blocks of an ADPCM WAV file, handed to symphonia's decoder.

use symphonia::core::audio::Channels;
use symphonia::core::codecs::audio::AudioCodecParameters;
use symphonia::core::codecs::audio::well_known::{CODEC_ID_ADPCM_IMA_WAV, CODEC_ID_ADPCM_MS};
use symphonia::core::packet::Packet;
use symphonia::core::units::{Duration, Timestamp};

use super::codec::Codec;
use super::guard::guarded;
use super::reader::{Reader, cut_short_warning};
use super::source::Source;
use super::uncompressed::Extent;
use crate::audio::fault::Fault;

#[derive(Clone, Copy)]
pub(super) enum Flavour {
    Microsoft,
    Ima,
}

impl Flavour {
    /// A block opens with each channel's state, which holds its first samples; then come four bits
    /// a sample, which IMA interleaves in groups of four bytes.
    fn frames_in(self, bytes: usize, channels: usize) -> usize {
        let per_channel = bytes / channels;
        match self {
            Self::Microsoft => per_channel.checked_sub(7).map_or(0, |rest| 2 + 2 * rest),
            Self::Ima if channels == 1 => bytes.checked_sub(4).map_or(0, |rest| 1 + 2 * rest),
            Self::Ima => per_channel
                .checked_sub(4)
                .map_or(0, |rest| 1 + rest / 4 * 8),
        }
    }
}

pub(super) struct AdpcmLayout {
    pub flavour: Flavour,
    pub sample_rate: u32,
    pub channels: usize,
    pub block_bytes: usize,
    pub bits: usize,
}

pub(super) struct Adpcm {
    source: Source,
    codec: Codec,
    flavour: Flavour,
    sample_rate: u32,
    channels: usize,
    block_bytes: usize,
    stated_bytes: Option<u64>,
    bytes_read: u64,
    ended: bool,
    damaged_blocks: usize,
}

impl Adpcm {
    pub fn open(
        source: Source,
        layout: AdpcmLayout,
        extent: Extent,
    ) -> Result<Box<dyn Reader>, Fault> {
        let AdpcmLayout {
            flavour,
            sample_rate,
            channels,
            block_bytes,
            bits,
        } = layout;
        if bits != 4 || channels > 2 {
            return Err(Fault::Unsupported(format!(
                "{bits}-bit ADPCM in {channels} channels"
            )));
        }
        let block_frames = flavour.frames_in(block_bytes, channels) as u64;
        if block_frames == 0 {
            return Err(Fault::damaged(format!(
                "its ADPCM blocks are {block_bytes} bytes long"
            )));
        }
        let mut parameters = AudioCodecParameters::new();
        parameters
            .for_codec(match flavour {
                Flavour::Microsoft => CODEC_ID_ADPCM_MS,
                Flavour::Ima => CODEC_ID_ADPCM_IMA_WAV,
            })
            .with_sample_rate(sample_rate)
            .with_channels(Channels::Discrete(channels as u16))
            .with_frames_per_block(block_frames)
            .with_max_frames_per_packet(block_frames);
        Ok(Box::new(Self {
            source,
            codec: guarded(|| Codec::new(&parameters))?,
            flavour,
            sample_rate,
            channels,
            block_bytes,
            stated_bytes: extent.stated(),
            bytes_read: 0,
            ended: false,
            damaged_blocks: 0,
        }))
    }
}

impl Reader for Adpcm {
    fn sample_rate(&self) -> u32 {
        self.sample_rate
    }

    fn channels(&self) -> usize {
        self.channels
    }

    fn format(&self) -> String {
        match self.flavour {
            Flavour::Microsoft => "WAV, Microsoft ADPCM".into(),
            Flavour::Ima => "WAV, IMA ADPCM".into(),
        }
    }

    fn read(&mut self, interleaved: &mut Vec<f32>) -> Result<bool, Fault> {
        let left = self
            .stated_bytes
            .map_or(u64::MAX, |bytes| bytes - self.bytes_read);
        let wanted = left.min(self.block_bytes as u64) as usize;
        let bytes = self.source.peek(wanted)?;
        let mut block = bytes[..wanted.min(bytes.len())].to_vec();
        self.source.consume(block.len());
        self.bytes_read += block.len() as u64;
        let frames = self.flavour.frames_in(block.len(), self.channels);
        self.ended = frames == 0;
        if self.ended {
            return Ok(false);
        }
        // The decoder takes whole blocks only, so a short last one is padded and then trimmed.
        block.resize(self.block_bytes, 0);
        let block_frames = self.flavour.frames_in(self.block_bytes, self.channels);
        let packet = Packet::new(
            0,
            Timestamp::new(0),
            Duration::new(block_frames as u64),
            block,
        );
        let mut samples = Vec::new();
        if guarded(|| self.codec.decode(&packet, &mut samples)).is_err() {
            self.damaged_blocks += 1;
            samples.clear();
        }
        samples.resize(frames * self.channels, 0.0);
        interleaved.append(&mut samples);
        Ok(true)
    }

    fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if self.damaged_blocks > 0 {
            let count = self.damaged_blocks;
            warnings.push(format!(
                "{count} of its blocks are damaged, and were silenced"
            ));
        }
        if let Some(stated) = self
            .stated_bytes
            .filter(|&b| self.ended && b > self.bytes_read)
        {
            let block_frames = self.flavour.frames_in(self.block_bytes, self.channels) as u64;
            let frames = |bytes: u64| bytes.saturating_mul(block_frames) / self.block_bytes as u64;
            let (read, stated) = (frames(self.bytes_read), frames(stated));
            warnings.push(cut_short_warning(read, stated, self.sample_rate));
        }
        warnings
    }
}
