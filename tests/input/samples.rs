//! What `Audio` does with its samples.

use sayso::audio::Audio;

use crate::support::*;

fn audio(samples: Vec<f32>) -> Audio {
    Audio::new(samples, RATE).unwrap()
}

fn scaled(gain: f32) -> Vec<f32> {
    sweep(RATE).iter().map(|sample| sample * gain).collect()
}

#[test]
fn resampling_matches_the_sweep_computed_at_the_new_rate() {
    for from in [
        8_000, 11_025, 12_345, 16_000, 22_050, 44_100, 48_000, 96_000, 192_000, 7_990, 16_010,
        767_990,
    ] {
        let original = Audio::new(sweep(from), from).unwrap();
        for to in [8_000, 16_000] {
            let resampled = original.resampled(to).unwrap();
            assert_eq!(resampled.samples().len(), sweep(to).len(), "{from} to {to}");
            assert!(
                distance(resampled.samples(), &sweep(to)) < 1e-3,
                "{from} to {to}"
            );
            assert_eq!(
                original.resampled(to).unwrap(),
                resampled,
                "a reused filter is reset"
            );
        }
    }
}

#[test]
fn resampling_keeps_the_band_and_removes_what_would_alias() {
    for rate in [44_100, 44_101] {
        let peak_after = |hertz: f64| {
            let phase = |n| f64::from(n) * hertz / f64::from(rate) * std::f64::consts::TAU;
            let tone = (0..rate).map(|n| phase(n).sin() as f32 / 2.0);
            let tone = Audio::new(tone.collect(), rate).unwrap();
            2.0 * distance(
                &tone.resampled(RATE).unwrap().samples()[1_000..7_000],
                &[0.0; 6_000],
            )
        };
        assert!(peak_after(3_599.0) > 0.99, "{rate}");
        assert!(peak_after(4_100.0) < 1e-4, "{rate}");
    }
    assert_eq!(
        Audio::new(vec![0.5], 48_000)
            .unwrap()
            .resampled(RATE)
            .unwrap()
            .samples()
            .len(),
        1
    );
    assert_fails(audio(sweep(RATE)).resampled(0), "0 Hz");
}

#[test]
fn invalid_and_stray_samples_are_silenced() {
    let mut samples = sweep(RATE);
    samples[..4].copy_from_slice(&[f32::NAN, f32::INFINITY, f32::MIN, 5_000.0]);
    let from_file = decode(&wav(&format(3, 1, RATE, 32), &float32(&samples))).unwrap();
    for audio in [from_file, audio(samples)] {
        assert_eq!(audio.samples()[..4], [0.0; 4]);
        assert_eq!(audio.samples()[4..], sweep(RATE)[4..]);
        assert_warns(audio.warnings(), "3 of its samples are NaN");
    }
}

#[test]
fn floats_beyond_full_scale_keep_their_shape() {
    for scale in [32_768.0, 8_388_608.0, 2_147_483_648.0] {
        assert_eq!(audio(scaled(scale)).samples(), sweep(RATE));
    }
    assert!(distance(audio(scaled(3.0)).samples(), &scaled(2.0)) < 1e-3);
}

#[test]
fn quiet_is_not_silent_and_loud_is_not_clipped() {
    assert!(audio(vec![0.25; 100]).is_silent());
    assert!(audio(scaled(2.0 / 32_768.0)).is_silent());
    assert!(!audio(scaled(0.002)).is_silent());
    assert!(!audio(scaled(2.0)).is_clipped());
    assert!(audio(scaled(3.0).iter().map(|s| s.clamp(-1.0, 1.0)).collect()).is_clipped());
}

#[test]
fn fingerprints_follow_the_samples_and_never_change() {
    let print = |bytes: &[u8]| decode(bytes).unwrap().fingerprint();
    assert_eq!(print(&fixture("sweep.flac")), print(&fixture("sweep.aiff")));
    assert_ne!(print(&plain_wav()), print(&patched(plain_wav(), 2_000, 1)));
    // Model files store fingerprints. This one was worked out separately from the recipe.
    assert_eq!(
        audio(vec![0.5, -0.25, -0.0, 1.0, 0.125]).fingerprint(),
        0xa4d0_6505_91e4_c5c8
    );
}

#[test]
fn a_written_clip_reads_back_the_same() {
    let scratch = Scratch::new();
    let original = decode(&plain_wav()).unwrap();
    original.write_wav(scratch.path("copy.wav")).unwrap();
    assert_eq!(Audio::read(scratch.path("copy.wav")).unwrap(), original);
    assert_eq!(original.to_wav_bytes(), plain_wav());
}
