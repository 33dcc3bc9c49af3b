//! Altered copies of a clip. All of it works on mel band energies, so a copy costs no FFT.

mod augmenter;
mod channel;
mod clipping;
mod music;
mod noise;
mod shares;
mod shortening;
mod voice;

pub(super) use augmenter::{Altered, Augmenter};
pub(super) use shares::{AUGMENTATION, Augmentation};
pub(super) use shortening::{Kept, shortened};
