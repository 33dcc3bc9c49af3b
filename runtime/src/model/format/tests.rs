use bincode::config::standard;
use bincode::serde::{borrow_decode_from_slice, encode_to_vec};

use super::whisper;
use crate::testing::noise;
use crate::whisper::MEL_BANDS;
use crate::{Encoder, Model};

/// That of a stored model, which is small and has random weights.
fn encoder() -> Encoder {
    let model = Model::from_bytes(include_bytes!("../../../../tests/models/encoder-2.sayso"));
    model.unwrap().encoder().unwrap().clone()
}

fn save(encoder: &Encoder) -> Vec<u8> {
    encode_to_vec(whisper::Encoder::of(encoder), standard()).unwrap()
}

fn load(bytes: &[u8]) -> Option<Encoder> {
    let (stored, _): (whisper::Encoder, _) = borrow_decode_from_slice(bytes, standard()).ok()?;
    stored.convert().ok()
}

#[test]
fn a_stored_encoder_comes_back_the_same() {
    let (encoder, input) = (encoder(), noise(37 * MEL_BANDS, 0));
    let loaded = load(&save(&encoder)).unwrap();
    assert_eq!(loaded, encoder);
    assert_eq!(loaded.encode(&input, 0..19), encoder.encode(&input, 0..19));
}

#[test]
fn a_damaged_stored_encoder_is_refused_or_runs() {
    let (bytes, input) = (save(&encoder()), noise(2 * MEL_BANDS, 0));
    let mut refused = 0;
    // The first lengths: the name's, the digest's, the shape, and those of the first layer.
    for at in (0..100)
        .chain(2_000..2_030)
        .chain((2_030..bytes.len() - 9).step_by(997))
    {
        let mut damaged = bytes.clone();
        // As a length, this is 2^63 - 1.
        damaged[at..at + 9].copy_from_slice(&[253, 255, 255, 255, 255, 255, 255, 255, 127]);
        match load(&damaged) {
            Some(encoder) => assert_eq!(encoder.encode(&input, 0..1).len(), 32),
            None => refused += 1,
        }
        assert!(load(&bytes[..at]).is_none());
    }
    assert!(refused > 100);
}
