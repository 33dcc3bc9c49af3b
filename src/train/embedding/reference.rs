//! What was measured once, on other speech, for each published encoder. `models/README.md` says how.

use ndarray::{Array2, ArrayView1, Axis};
use serde::{Deserialize, Serialize};

use super::moments::{as_frames, whitening};
use crate::acoustic::Quantizer;
use crate::features::Frames;
use crate::train::array::AsArray;
use crate::train::emission::learn_codebook;
use crate::train::random::{Purpose, rng_for};

const CENTRES: usize = 256;

pub(super) struct Reference {
    /// The mean frame of ordinary talk.
    pub origin: Vec<f32>,
    /// How frames vary within a state of a word.
    pub covariance: Array2<f32>,
    /// Centres of k-means over the talk, from the origin.
    pub centres: Array2<f32>,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    origin: Vec<f32>,
    /// Its lower triangle, row by row.
    covariance: Vec<f32>,
    /// The upper half of each value's bits.
    centres: Vec<u16>,
}

impl Reference {
    pub(super) fn of(pretrained: &str) -> Option<Self> {
        let bytes: &[u8] = match pretrained {
            "whisper-tiny" => include_bytes!("../../../models/whisper-tiny.reference"),
            "whisper-base" => include_bytes!("../../../models/whisper-base.reference"),
            _ => return None,
        };
        let decoded = bincode::serde::decode_from_slice(bytes, bincode::config::legacy());
        let Stored {
            origin,
            covariance,
            centres,
        } = decoded.ok()?.0;
        let width = origin.len();
        Some(Self {
            covariance: Array2::from_shape_fn((width, width), |(a, b)| {
                covariance[a.max(b) * (a.max(b) + 1) / 2 + a.min(b)]
            }),
            centres: Array2::from_shape_fn((centres.len() / width, width), |(row, column)| {
                f32::from_bits(u32::from(centres[row * width + column]) << 16)
            }),
            origin,
        })
    }

    /// From the `covariance` within states, and the frames of `talk`.
    pub(super) fn measure(covariance: Array2<f32>, talk: &Frames, shrinkage: f32) -> Self {
        let origin = talk.as_array().sum_axis(Axis(0)) / talk.len() as f32;
        let centred = &talk.as_array() - &origin;
        let directions =
            as_frames(&centred.dot(&whitening(&covariance, shrinkage).t())).normalized();
        let rng = &mut rng_for(0, Purpose::Codebook, 0);
        let codebook = learn_codebook(&directions, (0..talk.width()).collect(), CENTRES, 0.0, rng);
        let codes = Quantizer::new(&[codebook]).encode(&directions);

        let mut centres = Array2::zeros((CENTRES, talk.width()));
        for (code, mut centre) in centres.outer_iter_mut().enumerate() {
            let members =
                (0..talk.len()).filter(|&frame| usize::from(codes.values()[frame]) == code);
            let members = centred.select(Axis(0), &Vec::from_iter(members));
            centre.assign(&(members.sum_axis(Axis(0)) / members.nrows().max(1) as f32));
        }
        Self {
            origin: origin.to_vec(),
            covariance,
            centres,
        }
    }

    pub(super) fn to_bytes(&self) -> Vec<u8> {
        let lower =
            |(row, values): (usize, ArrayView1<f32>)| values.to_vec().into_iter().take(row + 1);
        let stored = Stored {
            origin: self.origin.clone(),
            covariance: self
                .covariance
                .outer_iter()
                .enumerate()
                .flat_map(lower)
                .collect(),
            centres: self
                .centres
                .iter()
                .map(|value| (value.to_bits() >> 16) as u16)
                .collect(),
        };
        bincode::serde::encode_to_vec(stored, bincode::config::legacy()).expect("lengths are known")
    }
}
