use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sayso::Audio;
use sayso::features::{Format, Frames, Mfcc};

use crate::support::hiss;

#[derive(serde::Deserialize)]
struct Reference {
    sample_rate: u32,
    samples: Vec<f32>,
    frames: Vec<Vec<f32>>,
}

#[test]
fn mfccs_equal_kaldis() {
    let references: Vec<Reference> =
        serde_json::from_str(include_str!("../reference/mfcc.json")).unwrap();
    assert_eq!(references.len(), 2);
    for Reference {
        sample_rate,
        samples,
        frames,
    } in references
    {
        let audio = Audio::new(
            samples.iter().map(|sample| sample / 32_768.0).collect(),
            sample_rate,
        )
        .unwrap();
        let ours = Mfcc::of(&audio).unwrap();
        assert_eq!((ours.len(), ours.width()), (frames.len(), 39));
        for (ours, theirs) in ours.values().iter().zip(frames.concat()) {
            assert!(
                (ours - theirs).abs() < 2e-3,
                "{ours} is not {theirs} at {sample_rate} Hz"
            );
        }
    }
}

fn streamed<'a>(sample_rate: u32, chunks: impl Iterator<Item = &'a [f32]>) -> Vec<f32> {
    let mut mfcc = Mfcc::new(sample_rate).unwrap();
    let mut values: Vec<f32> = chunks
        .flat_map(|chunk| mfcc.push(chunk).unwrap().values().to_vec())
        .collect();
    values.extend(mfcc.finish().values());
    values
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(100) })]

    #[test]
    fn chunks_give_the_frames_of_the_whole(sizes in prop::collection::vec(0..500usize, 0..20), wideband: bool) {
        let sample_rate = if wideband { 16_000 } else { 8_000 };
        let samples = hiss(sizes.iter().sum(), 0.5, 0);
        let mut rest = samples.as_slice();
        let chunks = sizes.iter().map(|&size| rest.split_off(..size).unwrap());
        prop_assert_eq!(streamed(sample_rate, chunks), streamed(sample_rate, [samples.as_slice()].into_iter()));
    }
}

#[test]
fn bad_input_is_refused_by_name() {
    assert!(Mfcc::new(44_100).unwrap_err().to_string().contains("44100"));
    assert!(
        Mfcc::new(8_000)
            .unwrap()
            .push(&[0.0, f32::NAN])
            .unwrap_err()
            .to_string()
            .contains("NaN")
    );
    assert!(
        Mfcc::of(&Audio::new(vec![0.1; 100], 8_000).unwrap())
            .unwrap_err()
            .to_string()
            .contains("too short")
    );
}

fn written(format: Format, frames: &Frames) -> Vec<u8> {
    let mut bytes = Vec::new();
    format.write(frames, &mut bytes).unwrap();
    bytes
}

#[test]
fn exports_follow_their_formats() {
    let frames = Mfcc::of(&Audio::new(hiss(400, 0.5, 0), 8_000).unwrap()).unwrap();
    let first = frames.iter().next().unwrap();

    let npy = written(Format::Npy, &frames);
    assert!(npy.starts_with(
        b"\x93NUMPY\x01\x00\x76\x00{'descr': '<f4', 'fortran_order': False, 'shape': (3, 39), }"
    ));
    assert_eq!(
        (npy.len(), npy[127], &npy[128..132]),
        (128 + 3 * 39 * 4, b'\n', &first[0].to_le_bytes()[..])
    );

    let htk = written(Format::Htk, &frames);
    assert_eq!(
        htk[..12],
        [0, 0, 0, 3, 0, 1, 0x86, 0xa0, 0, 156, 0x23, 0x06]
    );
    assert_eq!(
        (&htk[12..16], &htk[60..64]),
        (&first[1].to_be_bytes()[..], &first[0].to_be_bytes()[..])
    );

    let csv = String::from_utf8(written(Format::Csv, &frames)).unwrap();
    let lines: Vec<&str> = csv.lines().collect();
    assert!(
        lines[0].starts_with("c0,c1,") && lines[0].ends_with(",acceleration12") && lines.len() == 4
    );
    assert_eq!(
        lines[1]
            .split(',')
            .map(|cell| cell.parse().unwrap())
            .collect::<Vec<f32>>(),
        first
    );
}
