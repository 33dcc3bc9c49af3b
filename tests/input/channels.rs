//! Mixing down.

use crate::support::*;

/// Decodes a file whose channels are `channels(index, sample)` of the sweep.
fn mix<const N: usize>(channels: impl Fn(usize, f32) -> [f32; N]) -> Vec<f32> {
    let frames = sweep(RATE).into_iter().enumerate();
    let interleaved: Vec<f32> = frames
        .flat_map(|(index, sample)| channels(index, sample))
        .collect();
    let audio = decode(&wav(&format(3, N as u16, RATE, 32), &float32(&interleaved))).unwrap();
    assert_eq!(audio.samples().len(), 2_400);
    audio.into_samples()
}

#[test]
fn equal_channels_give_that_channel_exactly() {
    assert_eq!(mix(|_, s| [s, s]), sweep(RATE));
}

#[test]
fn speech_keeps_its_level_wherever_it_is() {
    for (case, mixed) in [
        ("left", mix(|_, s| [s, 0.0])),
        ("right", mix(|_, s| [0.0, s])),
        ("opposite", mix(|_, s| [s, -s])),
        ("beside an offset", mix(|_, s| [0.9, s])),
        (
            "one of eight",
            mix(|_, s| [0.0, 0.0, 0.0, 0.0, 0.0, s, 0.0, 0.0]),
        ),
        ("beside NaN", mix(|_, s| [f32::NAN, s])),
    ] {
        assert!(distance(&mixed, &sweep(RATE)) < 1e-6, "{case}");
    }
}

#[test]
fn the_other_channels_hiss_is_left_out() {
    let hiss = |index: usize| if index.is_multiple_of(2) { 0.02 } else { -0.02 };
    let mixed = mix(|index, s| [hiss(index), s]);
    assert!(distance(&mixed[400..], &sweep(RATE)[400..]) < 1e-3);
}

#[test]
fn opposite_channels_that_take_turns_at_being_louder_keep_one_sign() {
    let gain = |index: usize| if index < 800 { 0.99 } else { 1.01 };
    assert!(distance(&mix(|index, s| [s, -s * gain(index)]), &sweep(RATE)) < 0.01);
}
