//! Which front end a model has. No other place tells them apart.

use super::encoder::{Encoder, EncoderFrontEnd};
use super::mfcc::MfccFrontEnd;
use super::{FrontEnd, MfccSettings};

#[derive(Clone, Debug)]
pub enum Features {
    Mfcc(MfccSettings),
    Encoder(Encoder),
}

impl Features {
    /// The front end, or what is wrong with its settings.
    pub fn front_end(&self) -> Result<Box<dyn FrontEnd>, String> {
        Ok(match self {
            Self::Mfcc(settings) => {
                settings.check()?;
                Box::new(MfccFrontEnd::new(settings))
            }
            Self::Encoder(encoder) => Box::new(EncoderFrontEnd::new(encoder.clone())),
        })
    }

    pub fn encoder(&self) -> Option<&Encoder> {
        match self {
            Self::Mfcc(_) => None,
            Self::Encoder(encoder) => Some(encoder),
        }
    }
}
