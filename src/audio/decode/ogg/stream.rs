//! One logical Ogg stream: its packets, its codec and its timeline.

use symphonia::core::codecs::audio::well_known::{CODEC_ID_FLAC, CODEC_ID_OPUS, CODEC_ID_VORBIS};
use symphonia::core::codecs::audio::{AudioCodecId, AudioCodecParameters};

use super::page::Page;
use crate::audio::decode::codec::Codec;
use crate::audio::decode::compressed::Block;
use crate::audio::fault::Fault;

/// Only cover art comes near this.
const MAX_PACKET_BYTES: usize = 16 << 20;
/// A page holds at most 255 packets, of at most 120 ms.
const MAX_PAGE_SECONDS: i64 = 31;

pub(super) struct Stream {
    pub serial: u32,
    pub has_ended: bool,
    codec_id: AudioCodecId,
    /// The headers that the codec needs, as far as they have come.
    setup: Vec<u8>,
    codec: Option<Codec>,
    /// The number of the latest page, and the start of a packet that goes on from it.
    sequence: u32,
    partial: Vec<u8>,
    /// Pages and packets that have been lost since the timeline was last checked.
    lost_pages: u32,
    failed_packets: u64,
    /// The granule position that the frames given so far add up to; `None` before the first.
    position: Option<i64>,
}

impl Stream {
    /// `None` if the stream that begins on `page` is not audio.
    pub fn begin(page: &Page) -> Result<Option<Self>, Fault> {
        let (codec_id, setup) = match page.body() {
            head if head.starts_with(b"OpusHead") => (CODEC_ID_OPUS, head),
            head if head.starts_with(b"\x01vorbis") => (CODEC_ID_VORBIS, head),
            // STREAMINFO follows the mapping's header, the signature and a block's header.
            head if head.starts_with(b"\x7fFLAC") => (CODEC_ID_FLAC, head.get(17..).unwrap_or(&[])),
            head if head.starts_with(b"Speex") => {
                return Err(Fault::Unsupported("Speex audio".into()));
            }
            _ => return Ok(None),
        };
        Ok(Some(Self {
            serial: page.serial,
            has_ended: page.is_last,
            codec_id,
            setup: setup.to_vec(),
            codec: None,
            sequence: page.sequence,
            partial: Vec::new(),
            lost_pages: 0,
            failed_packets: 0,
            position: None,
        }))
    }

    pub fn codec_name(&self) -> Option<&'static str> {
        self.codec.as_ref().map(Codec::name)
    }

    /// Whether packets have failed that no later one has accounted for.
    pub fn has_failed_packets(&self) -> bool {
        self.failed_packets > 0
    }

    pub fn decode(&mut self, page: &Page) -> Result<Vec<Block>, Fault> {
        let mut blocks = Vec::new();
        for packet in self.packets(page) {
            blocks.extend(self.decode_packet(packet)?);
        }
        self.align(&mut blocks, page);
        self.has_ended |= page.is_last;
        Ok(blocks)
    }

    /// The whole packets that end on this page.
    fn packets(&mut self, page: &Page) -> Vec<Vec<u8>> {
        let skipped = page
            .sequence
            .saturating_sub(self.sequence)
            .saturating_sub(1);
        self.sequence = page.sequence;
        self.lost_pages = self.lost_pages.saturating_add(skipped);
        if skipped > 0 || !page.continues_packet || self.partial.len() > MAX_PACKET_BYTES {
            self.partial.clear();
        }
        let lacks_start = page.continues_packet && self.partial.is_empty();
        let mut packets = Vec::new();
        for (piece, is_end) in page.pieces().skip(lacks_start.into()) {
            self.partial.extend_from_slice(piece);
            if is_end && !self.partial.is_empty() {
                packets.push(std::mem::take(&mut self.partial));
            }
        }
        packets
    }

    /// `None` for a header, and for a packet that cannot be decoded.
    fn decode_packet(&mut self, data: Vec<u8>) -> Result<Option<Block>, Fault> {
        let is_header = match self.codec_id {
            CODEC_ID_OPUS => data.starts_with(b"OpusTags"),
            CODEC_ID_VORBIS => data[0] & 1 == 1,
            _ => data[0] != 0xff,
        };
        let codec = match &mut self.codec {
            Some(codec) => codec,
            None if is_header => {
                if data.starts_with(b"\x05vorbis") {
                    self.setup.extend(data);
                }
                return Ok(None);
            }
            None => {
                let mut parameters = AudioCodecParameters::new();
                let setup = std::mem::take(&mut self.setup).into();
                parameters.for_codec(self.codec_id).with_extra_data(setup);
                self.codec.insert(Codec::new(&parameters)?)
            }
        };
        let mut block = Block::default();
        let Ok(shape) = codec.decode_bytes(data, &mut block.interleaved) else {
            self.failed_packets += 1;
            return Ok(None);
        };
        block.shape = shape;
        let failed = std::mem::take(&mut self.failed_packets);
        block.gap = (failed > 0).then(|| failed * block.frames());
        Ok(Some(block))
    }

    /// Compares what a page gave with its granule position, which shows a gap before the page or
    /// padding at the end of the stream.
    fn align(&mut self, blocks: &mut [Block], page: &Page) {
        let span = |block: &Block| block.gap.unwrap_or(0) + block.frames();
        let given = blocks.iter().map(span).sum::<u64>() as i64;
        let (Some(granule), Some(codec), 1.., 0) =
            (page.granule, &self.codec, given, self.failed_packets)
        else {
            self.position = self.position.map(|position| position + given);
            return;
        };
        let rate = i64::from(blocks[0].shape.sample_rate);
        let (start, lost_pages) = (
            granule - given,
            i64::from(std::mem::take(&mut self.lost_pages)),
        );
        let expected = self.position.unwrap_or_else(|| {
            // A stream may start at any time. A broadcast that is joined late skips pages, too.
            let first = codec.pre_skip() as i64;
            let is_loss = page.follows_damage || lost_pages == 1;
            let could_be_lost = start - first <= lost_pages * MAX_PAGE_SECONDS * rate;
            if is_loss && could_be_lost || start < first {
                first
            } else {
                start
            }
        });
        self.position = Some(granule);
        // Writers that stamp pages by the clock are a little off.
        let tolerance = if lost_pages > 0 { 0 } else { rate / 10 };
        match start - expected {
            gap if gap > tolerance => *blocks[0].gap.get_or_insert(0) += gap as u64,
            excess if page.is_last && (-rate / 2..0).contains(&excess) => {
                trim_end(blocks, excess.unsigned_abs());
            }
            _ => {}
        }
    }
}

fn trim_end(blocks: &mut [Block], mut frames: u64) {
    for block in blocks.iter_mut().rev() {
        let kept = block.frames().saturating_sub(frames);
        frames -= block.frames() - kept;
        block
            .interleaved
            .truncate(kept as usize * block.shape.channels);
    }
}
