//! Word HMMs as formats 1 to 3 store them. Frozen.

use sayso_core::emission;
use sayso_core::hmm::{self, Transitions};
use serde::{Deserialize, Serialize};

use crate::acoustic::{self, CodeTable, Mixtures};
use crate::features::{Convention, MelSettings, MfccSettings};
use crate::model;

#[derive(Serialize, Deserialize)]
pub(super) struct Mfcc {
    sample_rate: u32,
    frame_ms: u32,
    hop_ms: u32,
    pre_emphasis: f32,
    bands: usize,
    low_hz: f32,
    high_hz: f32,
    cepstra: usize,
    lifter: f32,
}

/// Formats 1 and 2 keep a word's name and its HMM together.
#[derive(Deserialize)]
pub(super) struct NamedHmm<'a> {
    name: &'a str,
    clips: usize,
    prior: f64,
    hmm: WordHmm,
}

#[derive(Serialize, Deserialize)]
pub(super) struct WordHmm {
    frames: f64,
    chain: Chain,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Chain {
    start: Vec<f64>,
    states: usize,
    arcs: Vec<(usize, usize, f64)>,
    end: Option<Vec<f64>>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Emissions {
    Discrete {
        weights: Vec<f32>,
        codebooks: Vec<Codebook>,
        streams: usize,
        codes: usize,
        states: usize,
        cells: Vec<[f32; 8]>,
    },
    Gaussian {
        weight: f32,
        spread: Vec<f64>,
        states: Vec<Vec<Component>>,
        offsets: Vec<f64>,
    },
}

#[derive(Serialize, Deserialize)]
pub(super) struct Codebook {
    columns: Vec<usize>,
    scales: Vec<f32>,
    centroids: Vec<f32>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Component {
    weight: f64,
    mean: Vec<f64>,
    variance: Vec<f64>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Calibration {
    likelihood_scale: f64,
    bias: f64,
    weights: [f64; 7],
}

/// Converts each of some parts, until one is found wrong.
pub(super) fn convert_all<Stored, Part>(
    stored: Vec<Stored>,
    convert: fn(Stored) -> Result<Part, String>,
) -> Result<Vec<Part>, String> {
    stored.into_iter().map(convert).collect()
}

impl Mfcc {
    pub fn of(
        &MfccSettings {
            mel,
            cepstra,
            lifter,
        }: &MfccSettings,
    ) -> Self {
        Self {
            sample_rate: mel.sample_rate,
            frame_ms: mel.frame_ms,
            hop_ms: mel.hop_ms,
            pre_emphasis: mel.pre_emphasis,
            bands: mel.bands,
            low_hz: mel.low_hz,
            high_hz: mel.high_hz,
            cepstra,
            lifter,
        }
    }

    pub fn convert(self, convention: Convention) -> MfccSettings {
        MfccSettings {
            mel: MelSettings {
                convention,
                sample_rate: self.sample_rate,
                frame_ms: self.frame_ms,
                hop_ms: self.hop_ms,
                pre_emphasis: self.pre_emphasis,
                bands: self.bands,
                low_hz: self.low_hz,
                high_hz: self.high_hz,
            },
            cepstra: self.cepstra,
            lifter: self.lifter,
        }
    }
}

impl NamedHmm<'_> {
    pub fn convert(self) -> Result<(model::Word, model::WordHmm), String> {
        let word = model::Word {
            name: self.name.to_owned(),
            clips: self.clips,
            prior: self.prior,
        };
        Ok((word, self.hmm.convert()?))
    }
}

impl WordHmm {
    pub fn of(word: &model::WordHmm) -> Self {
        Self {
            frames: word.frames,
            chain: Chain::of(&word.chain),
        }
    }

    pub fn convert(self) -> Result<model::WordHmm, String> {
        Ok(model::WordHmm {
            frames: self.frames,
            chain: self.chain.convert()?,
        })
    }
}

impl Chain {
    pub fn of(chain: &hmm::Chain) -> Self {
        Self {
            start: chain.start().to_vec(),
            states: chain.states(),
            arcs: chain.transitions().arcs().collect(),
            end: chain.end().map(Vec::from),
        }
    }

    pub fn convert(self) -> Result<hmm::Chain, String> {
        Transitions::from_arcs(self.states, self.arcs)
            .and_then(|transitions| hmm::Chain::new(self.start, transitions))
            .and_then(|chain| self.end.into_iter().try_fold(chain, hmm::Chain::with_end))
            .map_err(|error| error.to_string())
    }
}

impl Emissions {
    pub fn of(emissions: &acoustic::Emissions) -> Self {
        let codebook = |codebook: acoustic::Codebook| Codebook {
            columns: codebook.columns,
            scales: codebook.scales,
            centroids: codebook.centroids,
        };
        let component = |component: emission::Component| Component {
            weight: component.weight,
            mean: component.mean,
            variance: component.variance,
        };
        let mixture = |components: Vec<_>| components.into_iter().map(component).collect();
        match emissions.clone() {
            acoustic::Emissions::Discrete {
                weights,
                codebooks,
                table,
            } => Self::Discrete {
                weights,
                codebooks: codebooks.into_iter().map(codebook).collect(),
                streams: table.streams(),
                codes: table.codes(),
                states: table.states(),
                cells: table.cells().to_vec(),
            },
            acoustic::Emissions::Gaussian(mixtures) => Self::Gaussian {
                weight: mixtures.weight,
                spread: mixtures.spread,
                states: mixtures.states.into_iter().map(mixture).collect(),
                offsets: mixtures.offsets,
            },
        }
    }

    pub fn convert(self) -> acoustic::Emissions {
        let codebook = |codebook: Codebook| acoustic::Codebook {
            columns: codebook.columns,
            scales: codebook.scales,
            centroids: codebook.centroids,
        };
        let component = |component: Component| emission::Component {
            weight: component.weight,
            mean: component.mean,
            variance: component.variance,
        };
        let mixture = |components: Vec<_>| components.into_iter().map(component).collect();
        match self {
            Self::Discrete {
                weights,
                codebooks,
                streams,
                codes,
                states,
                cells,
            } => acoustic::Emissions::Discrete {
                weights,
                codebooks: codebooks.into_iter().map(codebook).collect(),
                table: CodeTable::from_cells(streams, codes, states, cells),
            },
            Self::Gaussian {
                weight,
                spread,
                states,
                offsets,
            } => acoustic::Emissions::Gaussian(Mixtures {
                weight,
                spread,
                states: states.into_iter().map(mixture).collect(),
                offsets,
            }),
        }
    }
}

impl Calibration {
    pub fn of(calibration: &model::Calibration) -> Self {
        Self {
            likelihood_scale: calibration.likelihood_scale,
            bias: calibration.bias,
            weights: calibration.weights,
        }
    }

    pub fn convert(self) -> model::Calibration {
        model::Calibration {
            likelihood_scale: self.likelihood_scale,
            bias: self.bias,
            weights: self.weights,
        }
    }
}
