use std::f64::consts::PI;

use sayso_runtime::internal::whisper::compress;

use super::*;
use crate::features::{Frames, Mel, MelSettings};
use crate::whisper::testing::{fixture, noise, reference, relative_error};
use crate::whisper::{MAX_FRAMES, MEL_BANDS, STRIDE};

/// The signal of `tests/reference/whisper.py`.
fn signal() -> Vec<f32> {
    let sample = |index: usize| {
        let time = index as f64 / 16_000.0;
        let phase = 2.0 * PI * (120.0 + 150.0 * time) * time;
        let voice: f64 = (1..36).map(f64::from).map(|k| (k * phase).sin() / k).sum();
        (0.2 * (PI * (time / 0.3).min(1.0)).sin().powi(2) * voice) as f32
    };
    (0..36 * 160 + 400).map(sample).collect()
}

fn log_mel(samples: &[f32], power_gain: f32) -> Vec<f32> {
    let spectrogram = Mel::new(MelSettings::WHISPER).spectrogram(samples);
    let factors = MelSettings::WHISPER.to_densities();
    let scaled = spectrogram.values().iter().zip(factors.iter().cycle());
    let mut energies: Vec<f32> = scaled.map(|(energy, factor)| energy * factor).collect();
    compress(&mut energies, power_gain);
    energies
}

#[test]
fn the_input_matches_transformers() {
    let (found, expected) = (log_mel(&signal(), 1.0), reference().log_mel);
    assert_eq!(found.len(), expected.len());
    for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert!(
            (found - expected).abs() < 2e-4,
            "{index}: {found} for {expected}"
        );
    }
}

#[test]
fn a_stream_gives_the_energies_of_the_whole() {
    let (samples, mel) = (noise(4_000, 0), Mel::new(MelSettings::WHISPER));
    let (whole, mut streamed) = (mel.spectrogram(&samples), Frames::new(MEL_BANDS));
    assert_eq!(whole.len(), 23);
    let mut filterbank = mel.filterbank();
    for ends in [0, 399, 400, 401, 1_234, 1_300, 4_000].windows(2) {
        filterbank.push(&samples[ends[0]..ends[1]], &mut streamed);
    }
    assert_eq!(streamed, whole);
}

#[test]
fn a_power_gain_is_the_square_of_a_gain_on_the_samples() {
    let louder: Vec<_> = signal().iter().map(|sample| 4.0 * sample).collect();
    assert_eq!(log_mel(&signal(), 16.0), log_mel(&louder, 1.0));
}

#[test]
fn silence_and_overflow_compress_to_finite_values() {
    assert!(relative_error(&log_mel(&[0.0; 400], 1.0), &[-1.5; MEL_BANDS]) < 1e-6);
    for gain in [0.0, 1.0, f32::INFINITY, f32::NAN] {
        let mut energies = [0.0, 1.0, f32::MAX, f32::INFINITY, f32::NAN];
        compress(&mut energies, gain);
        assert!(energies.iter().all(|value| value.is_finite()), "{gain}");
    }
}

#[test]
fn kept_frames_are_those_of_the_whole_window() {
    let encoder = Encoder::random(0);
    for mel_frames in [0_usize, 1, 2, 3, 97, 140] {
        let (input, frames) = (
            noise(mel_frames * MEL_BANDS, 1),
            mel_frames.div_ceil(STRIDE),
        );
        let whole = encoder.encode(&input, 0..frames);
        assert_eq!(whole.len(), frames * encoder.width());
        for keep in [
            0..0,
            0..frames / 2,
            frames / 3..frames,
            frames.saturating_sub(1)..frames,
        ] {
            let expected = &whole[keep.start * encoder.width()..keep.end * encoder.width()];
            assert_eq!(encoder.encode(&input, keep), expected);
        }
    }
}

#[test]
fn earlier_calls_leave_no_trace() {
    let (encoder, input) = (Encoder::random(0), noise(21 * MEL_BANDS, 1));
    let first = encoder.encode(&input, 0..11);
    let longest =
        Encoder::random(1).encode(&noise(STRIDE * MAX_FRAMES * MEL_BANDS, 2), 0..MAX_FRAMES);
    assert!(longest.iter().all(|value| value.is_finite()));
    encoder.encode(&[f32::NAN; 60 * MEL_BANDS], 0..30);
    assert_eq!(encoder.encode(&input, 0..11), first);
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| {
            let encoder = Encoder::random(0);
            (encoder.encode(&noise(300 * MEL_BANDS, 1), 0..150), encoder)
        })
    };
    assert_eq!(on(1), on(3));
}

#[test]
fn a_path_is_named_for_its_file_or_folder() {
    let encoder = Encoder::open(fixture()).unwrap();
    assert_eq!(
        (encoder.name(), encoder.width(), encoder.pretrained()),
        ("whisper-random", 32, None)
    );

    let root = tempfile::tempdir().unwrap();
    let folder = root.path().join("whisper-tiny");
    std::fs::create_dir(&folder).unwrap();
    let error = Encoder::open(&folder).unwrap_err().to_string();
    assert!(
        error.contains("cannot read") && error.contains(FILE_NAME),
        "{error}"
    );
    std::fs::copy(fixture(), folder.join(FILE_NAME)).unwrap();
    let encoder = Encoder::open(&folder).unwrap();
    assert_eq!(
        (encoder.name(), encoder.pretrained()),
        ("whisper-tiny", None)
    );
}

#[test]
fn an_unknown_name_lists_the_known_ones() {
    let error = Encoder::open("whisper-tinny").unwrap_err().to_string();
    assert!(error.contains("whisper-tinny"), "{error}");
    assert!(Pretrained::all().all(|known| error.contains(known.name)));
}

#[test]
fn without_a_network_the_error_says_what_to_bring() {
    let hub = Hub::from_variables(|name| (name == "HF_HUB_OFFLINE").then(|| "1".into()), None);
    let error = Encoder::open_from(&hub, "whisper-base".as_ref(), &mut |_, _| {});
    let error = error.unwrap_err().to_string();
    assert!(
        error.contains("https://huggingface.co/openai/whisper-base/resolve/e37978b9"),
        "{error}"
    );
    assert!(
        error.contains("/model.safetensors") && error.contains("--encoder PATH"),
        "{error}"
    );
}

#[test]
#[ignore = "downloads whisper-tiny and whisper-base"]
fn pretrained_weights_are_known_by_name_and_by_path() {
    for known in Pretrained::all() {
        let encoder = Encoder::open(known.name).unwrap();
        assert_eq!(
            (encoder.name(), encoder.pretrained()),
            (known.name, Some(known.name))
        );

        let path = Hub::from_environment()
            .fetch(&weights_file(known, Half::Encoder), &mut |_, _| {
                panic!("a second download")
            });
        assert_eq!(Encoder::open(path.unwrap()).unwrap(), encoder);
    }
}
