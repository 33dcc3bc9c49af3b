//! The published weights that are known by name.

use std::ffi::OsStr;
use std::fmt;
use std::ops::Range;

use super::Shape;
use super::decoder::Head;

#[derive(Clone, Copy)]
pub enum Half {
    Encoder,
    Decoder,
}

impl fmt::Display for Half {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(match self {
            Self::Encoder => "encoder",
            Self::Decoder => "decoder",
        })
    }
}

pub struct Pretrained {
    pub name: &'static str,
    pub shape: Shape,
    /// The decoder's heads that follow time, from its `generation_config.json`.
    pub alignment_heads: &'static [Head],
    pub repository: &'static str,
    pub commit: &'static str,
    encoder: Part,
    decoder: Part,
}

/// Where a half lies in the file: its tensors in `f32`, in the order of their names.
struct Part {
    bytes: Range<u64>,
    sha256: &'static str,
}

static PRETRAINED: [Pretrained; 2] = [
    Pretrained {
        name: "whisper-tiny",
        shape: Shape::whisper(384, 4),
        alignment_heads: &[(2, 2), (3, 0), (3, 2), (3, 3), (3, 4), (3, 5)],
        repository: "openai/whisper-tiny",
        commit: "169d4a4341b33bc18d8881c4b69c2e104e1cc0af",
        encoder: Part {
            bytes: 118_228_136..151_061_672,
            sha256: "11c1b250054ed2214694d2b03b333d415e481c95e1ad132a8e14dc3de9aabd70",
        },
        decoder: Part {
            bytes: 19_112..118_228_136,
            sha256: "1a6b637b55baff85dcb7205f36b59ec16141c3b6358da2e883754a9e239b5595",
        },
    },
    Pretrained {
        name: "whisper-base",
        shape: Shape::whisper(512, 6),
        alignment_heads: &[
            (3, 1),
            (4, 2),
            (4, 3),
            (4, 7),
            (5, 1),
            (5, 2),
            (5, 4),
            (5, 6),
        ],
        repository: "openai/whisper-base",
        commit: "e37978b90ca9030d5170a5c07aadb050351a65bb",
        encoder: Part {
            bytes: 208_041_568..290_403_936,
            sha256: "8b102503cb59a289da2992a8dad50eac9b648f5ce2558aafead2f99747845ce7",
        },
        decoder: Part {
            bytes: 28_256..208_041_568,
            sha256: "d57c741e834c3c41713ce37e0a5c32914f53e9246ebab014ca49179020efe0ec",
        },
    },
];

impl Pretrained {
    pub fn all() -> impl Iterator<Item = &'static Self> {
        PRETRAINED.iter()
    }

    pub fn named(name: impl AsRef<OsStr>) -> Option<&'static Self> {
        Self::all().find(|known| name.as_ref() == known.name)
    }

    pub fn with_digest(half: Half, sha256: &str) -> Option<&'static Self> {
        Self::all().find(|known| known.sha256(half) == sha256)
    }

    pub fn sha256(&self, half: Half) -> &'static str {
        self.part(half).sha256
    }

    /// The length of a half alone, as it is cached.
    pub fn bytes(&self, half: Half) -> u64 {
        self.part(half).bytes.end - self.part(half).bytes.start
    }

    /// Where a half lies in the published file.
    pub fn range(&self, half: Half) -> Range<u64> {
        self.part(half).bytes.clone()
    }

    fn part(&self, half: Half) -> &Part {
        match half {
            Half::Encoder => &self.encoder,
            Half::Decoder => &self.decoder,
        }
    }
}
