//! The other formats, told by their content.

use sayso::audio::{Audio, AudioError, AudioInfo, ReadOptions};

use crate::support::*;

/// File, format, encoder delay kept (in samples at 8 kHz), and the largest error allowed.
pub const FIXTURES: [(&str, &str, usize, f32); 13] = [
    ("sweep.flac", "FLAC", 0, 4e-5),
    ("sweep.aiff", "AIFF, pcm_s16be", 0, 4e-5),
    ("sweep.caf", "CAF, alac", 0, 4e-5),
    ("mu-law.wav", "WAV, mu-law", 0, 0.02),
    ("a-law.wav", "WAV, A-law", 0, 0.02),
    ("ima-adpcm.wav", "WAV, IMA ADPCM", 0, 0.1),
    ("ms-adpcm.wav", "WAV, Microsoft ADPCM", 0, 0.1),
    ("sweep.mp3", "MP3", 0, 0.1),
    ("sweep.ogg", "Ogg, vorbis", 0, 0.1),
    ("sweep.opus", "Ogg, opus", 0, 0.1),
    ("sweep.webm", "WebM, opus", 0, 0.1),
    ("sweep.m4a", "M4A, aac", 1_024, 0.1),
    ("sweep.aac", "ADTS, aac", 1_024, 0.1),
];

#[test]
fn each_format_gives_the_sweep_even_when_named_wav() {
    let scratch = Scratch::new();
    for (name, format, delay, tolerance) in FIXTURES {
        let path = scratch.write("clip.wav", fixture(name));
        let (audio, info) = (Audio::read(&path).unwrap(), AudioInfo::read(&path).unwrap());
        assert_eq!(
            (&*info.format, info.frames),
            (format, audio.samples().len() as u64)
        );
        assert_eq!(audio.warnings(), [""; 0]);
        let audio = audio.resampled(RATE).unwrap();
        let samples = &audio.samples()[delay..];
        assert!(
            (2_400..3_100).contains(&samples.len()),
            "{name}: {}",
            samples.len()
        );
        let error = distance(samples, &sweep(RATE));
        assert!(error <= tolerance, "{name}: {error}");
    }
}

#[test]
fn truncated_files_give_their_start_with_a_warning() {
    for name in [
        "sweep.flac",
        "sweep.aiff",
        "sweep.opus",
        "ima-adpcm.wav",
        "ms-adpcm.wav",
    ] {
        let bytes = fixture(name);
        let (whole, cut) = (
            decode(&bytes).unwrap(),
            decode(&bytes[..bytes.len() * 3 / 4]).unwrap(),
        );
        assert!(cut.duration() > 0.1 && cut.duration() < 0.3, "{name}");
        assert!(whole.samples().starts_with(cut.samples()), "{name}");
        assert_warns(cut.warnings(), "some audio is missing");
    }
    assert_fails(decode(&fixture("sweep.m4a")[..500]), "clip.wav is damaged");
}

#[test]
fn a_hole_in_a_flac_file_is_reported() {
    let mut bytes = fixture("sweep.flac");
    let middle = bytes.len() / 2;
    bytes[middle] ^= 0xff;
    assert_warns(decode(&bytes).unwrap().warnings(), "some audio is missing");
}

#[test]
fn joined_files_are_read_to_the_end() {
    for name in ["sweep.mp3", "sweep.opus"] {
        assert!(
            decode(&fixture(name).repeat(2)).unwrap().duration() >= 0.6,
            "{name}"
        );
    }
}

#[test]
fn sphere_is_read_in_both_byte_orders() {
    let little = pcm16(&sweep(RATE));
    let big: Vec<u8> = little
        .chunks(2)
        .flat_map(|pair| [pair[1], pair[0]])
        .collect();
    let expected = decode(&plain_wav()).unwrap();
    for (order, data) in [("01", little), ("10", big)] {
        let fields = format!("sample_count -i 2400\nsample_byte_format -s2 {order}\n");
        assert_eq!(decode(&sphere(&fields, &data)).unwrap(), expected);
    }
    let shorten = sphere("sample_coding -s26 pcm,embedded-shorten-v2.00\n", &[1; 99]);
    assert_fails(decode(&shorten), "embedded-shorten");
}

#[test]
fn raw_pcm_needs_a_rate_and_headers_overrule_it() {
    let options = ReadOptions::default().with_raw_rate(16_000);
    // The first sample looks like the start of an MP3 frame.
    let raw = [vec![0xff, 0xfb, 0x90, 0x00], pcm16(&sweep(RATE))].concat();
    assert_fails(decode(&raw), "--rate");
    let audio = Audio::from_bytes(raw, "raw", &options).unwrap();
    assert_eq!(
        (audio.sample_rate(), audio.samples().len()),
        (16_000, 2_402)
    );
    assert_eq!(
        Audio::from_bytes(plain_wav(), "wav", &options)
            .unwrap()
            .sample_rate(),
        RATE
    );
}

#[test]
fn other_files_are_named_and_refused() {
    let scratch = Scratch::new();
    assert_fails(Audio::read(scratch.path("gone.wav")), "gone.wav");
    assert_fails(Audio::read(scratch.path("\u{1b}[2J")), "\\u{1b}[2J");
    assert_fails(
        decode(b"<html>404 Not Found</html>"),
        "clip.wav is not audio",
    );
    assert_fails(decode(b"#!AMR\n0123456789"), "AMR");
}

#[test]
fn a_long_recording_is_refused_as_a_clip_but_can_be_measured() {
    let scratch = Scratch::new();
    let minute = |extra: usize| wav(&format(1, 1, 1_000, 8), &vec![0x90; 60_000 + extra]);
    assert_eq!(decode(&minute(0)).unwrap().duration(), 60.0);
    let path = scratch.write("long.wav", minute(1));
    assert!(matches!(
        Audio::read(&path),
        Err(AudioError::TooLong { .. })
    ));
    assert_eq!(AudioInfo::read(&path).unwrap().frames, 60_001);
}
