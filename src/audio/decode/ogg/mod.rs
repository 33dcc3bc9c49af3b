//! Ogg files of Opus, Vorbis or FLAC, perhaps chained or with pictures.
//!
//! Symphonia's reader passes over a damaged page and closes the gap, so pages are read here.

mod page;
mod stream;

use self::page::Page;
use self::stream::Stream;
use super::compressed::{Block, Blocks, Compressed};
use super::reader::Reader;
use super::source::Source;
use crate::audio::fault::Fault;

pub(super) fn open(source: Source) -> Result<Box<dyn Reader>, Fault> {
    Ok(Box::new(Compressed::open(Box::new(Ogg {
        source,
        stream: None,
        serials: Vec::new(),
        is_in_first_pages: false,
        has_unread_pages: false,
        codec_name: "",
        blocks: Vec::new().into_iter(),
    }))?))
}

struct Ogg {
    source: Source,
    /// The first audio stream of this link of the chain, and the serial numbers of all its streams.
    stream: Option<Stream>,
    serials: Vec<u32>,
    is_in_first_pages: bool,
    /// Whether audio of unknown length has been passed over since the latest block.
    has_unread_pages: bool,
    codec_name: &'static str,
    blocks: std::vec::IntoIter<Block>,
}

impl Ogg {
    fn accept(&mut self, page: &Page) -> Result<(), Fault> {
        const MAX_STREAMS: usize = 256;
        let begins_link = page.is_first && !self.is_in_first_pages;
        self.is_in_first_pages = page.is_first;
        if begins_link {
            let is_unfinished = self.stream.take().is_some_and(|stream| !stream.has_ended);
            self.has_unread_pages |= is_unfinished && page.follows_damage;
            self.serials.clear();
        }
        if page.is_first && self.serials.len() < MAX_STREAMS {
            self.serials.push(page.serial);
        }
        match &mut self.stream {
            None if page.is_first => self.stream = Stream::begin(page)?,
            Some(stream) if stream.serial == page.serial => {
                self.blocks = stream.decode(page)?.into_iter();
                self.codec_name = stream.codec_name().unwrap_or(self.codec_name);
            }
            _ => self.has_unread_pages |= !self.serials.contains(&page.serial),
        }
        Ok(())
    }

    fn check_end(&self) -> Result<(), Fault> {
        Err(match &self.stream {
            _ if self.has_unread_pages => Fault::damaged("the first page of a stream is lost"),
            Some(stream) if !stream.has_ended => Fault::damaged("it is cut short"),
            Some(stream) if stream.has_failed_packets() => {
                Fault::damaged("its last packets cannot be decoded")
            }
            Some(_) => return Ok(()),
            None if self.serials.is_empty() => Fault::damaged("it has no whole Ogg page"),
            None => Fault::Unsupported("no audio track, or one in an unknown encoding".into()),
        })
    }
}

impl Blocks for Ogg {
    fn next_block(&mut self) -> Result<Option<Block>, Fault> {
        loop {
            if let Some(mut block) = self.blocks.next() {
                if std::mem::take(&mut self.has_unread_pages) {
                    block.gap.get_or_insert(0);
                }
                return Ok(Some(block));
            }
            match Page::read(&mut self.source)? {
                Some(page) => self.accept(&page)?,
                None => return self.check_end().map(|()| None),
            }
        }
    }

    fn format(&self) -> String {
        format!("Ogg, {}", self.codec_name)
    }
}
