//! WAV in every encoding, and with every kind of wrong header.

use crate::support::*;

#[track_caller]
fn assert_is_sweep(case: &str, bytes: &[u8], tolerance: f32) -> Vec<String> {
    let audio = decode(bytes).unwrap_or_else(|error| panic!("{case}: {error}"));
    assert_eq!(
        (audio.sample_rate(), audio.samples().len()),
        (RATE, 2_400),
        "{case}"
    );
    assert!(
        distance(audio.samples(), &sweep(RATE)) <= tolerance,
        "{case}"
    );
    audio.warnings().to_vec()
}

#[track_caller]
fn assert_is_clean(case: &str, bytes: &[u8]) {
    assert_eq!(assert_is_sweep(case, bytes, 4e-5), [""; 0], "{case}");
}

/// The sweep as 32-bit integers, each stored as `store` says.
fn stored<const N: usize>(store: impl Fn([u8; 4]) -> [u8; N]) -> Vec<u8> {
    let integer = |sample: f32| (sample * 2_147_483_648.0) as i32;
    sweep(RATE)
        .into_iter()
        .flat_map(|sample| store(integer(sample).to_le_bytes()))
        .collect()
}

fn extensible(tag: u16, bits: u16, valid_bits: u16, mask: u32) -> Vec<u8> {
    let guid_tail = b"\0\0\0\0\x10\0\x80\0\0\xaa\0\x38\x9b\x71";
    let sizes = [22, valid_bits].map(u16::to_le_bytes).concat();
    [
        &format(0xfffe, 1, RATE, bits)[..],
        &sizes,
        &mask.to_le_bytes(),
        &tag.to_le_bytes(),
        guid_tail,
    ]
    .concat()
}

#[test]
fn every_sample_encoding_gives_the_same_sound() {
    let eight = stored(|[.., top]| [top ^ 0x80]);
    assert_is_sweep("8-bit", &wav(&format(1, 1, RATE, 8), &eight), 1.0 / 128.0);
    let doubles: Vec<u8> = sweep(RATE)
        .iter()
        .flat_map(|&s| f64::from(s).to_le_bytes())
        .collect();
    let low24 = stored(|[_, a, b, c]| [a, b, c, 0]);
    let mut alsa = format(1, 1, RATE, 32);
    alsa[14] = 24;
    for (case, format, data) in [
        (
            "24-bit",
            format(1, 1, RATE, 24),
            stored(|[_, top @ ..]| top),
        ),
        ("32-bit", format(1, 1, RATE, 32), stored(|all| all)),
        ("f32", format(3, 1, RATE, 32), float32(&sweep(RATE))),
        ("f64", format(3, 1, RATE, 64), doubles),
        ("ALSA's 24 in 32", alsa, low24.clone()),
        ("low 24 in 32", extensible(1, 32, 24, 4), low24),
        (
            "high 24 in 32",
            extensible(1, 32, 24, 4),
            stored(|[_, a, b, c]| [0, a, b, c]),
        ),
        (
            "no valid bits",
            extensible(1, 16, 0, 4),
            pcm16(&sweep(RATE)),
        ),
        (
            "wrong mask",
            extensible(3, 32, 32, 0x3f),
            float32(&sweep(RATE)),
        ),
        (
            "long fmt",
            [format(1, 1, RATE, 16), vec![7; 60]].concat(),
            pcm16(&sweep(RATE)),
        ),
    ] {
        assert_is_clean(case, &wav(&format, &data));
    }
}

#[test]
fn rifx_and_rf64_are_read() {
    let header = b"RIFX\0\0\0\0WAVEfmt \0\0\0\x10\0\x01\0\x01\0\0\x1f\x40\0\0\x3e\x80\0\x02\0\x10";
    let data = stored(|[_, _, low, high]| [high, low]);
    assert_is_clean("RIFX", &[&header[..], b"data\0\0\x12\xc0", &data].concat());

    let sizes = [0_u64, 4_800, 2_400].map(u64::to_le_bytes).concat();
    let rest = &patched(plain_wav(), 40, u32::MAX)[12..];
    let tag = chunk(b"LIST", &[b'x'; 100]);
    let rf64 = [
        b"RF64\xff\xff\xff\xffWAVE",
        &chunk(b"ds64", &sizes)[..],
        rest,
        &tag,
    ]
    .concat();
    assert_is_clean("RF64", &rf64);
}

#[test]
fn other_chunks_and_tags_are_passed_over() {
    let fmt = &chunk(b"fmt ", &format(1, 1, RATE, 16))[..];
    let data = &chunk(b"data", &pcm16(&sweep(RATE)))[..];
    let odd = &chunk(b"LIST", b"INFOodd")[..];
    let big = &chunk(b"id3 ", &[0x55; 70_001])[..];
    let id3 = b"ID3\x03\0\0\0\0\0\x05hello".to_vec();
    for (case, bytes) in [
        ("padded", riff(&[fmt, odd, b"\0", data])),
        ("padded with a space", riff(&[fmt, odd, b" ", data])),
        ("unpadded", riff(&[odd, fmt, odd, big, data])),
        ("after the data", riff(&[fmt, data, big])),
        ("data first", riff(&[data, fmt])),
        (
            "a chunk's size too small",
            riff(&[fmt, &patched(odd.to_vec(), 4, 2), data]),
        ),
        ("ID3 in front", [id3, plain_wav()].concat()),
        (
            "ID3v1 behind",
            [&plain_wav()[..], b"TAG", &[b'x'; 125]].concat(),
        ),
        ("zeros behind", [plain_wav(), vec![0; 5_000]].concat()),
    ] {
        assert_is_clean(case, &bytes);
    }
}

#[test]
fn lengths_that_were_never_filled_in_lose_nothing() {
    for size in [0, u32::MAX, 0x7fff_ffff, 0x7fff_f000, 0x8000_0000] {
        assert_is_clean("unknown", &patched(patched(plain_wav(), 4, size), 40, size));
    }
    for riff_size in [4_800, 4_835, 4_844] {
        assert_is_clean("RIFF size", &patched(plain_wav(), 4, riff_size));
    }
    let stale = assert_is_sweep("stale", &patched(plain_wav(), 40, 1_000), 4e-5);
    assert_warns(&stale, "longer than its header states");
    let after_a_pause = [plain_wav(), vec![0; 8_000], pcm16(&sweep(RATE))].concat();
    assert_eq!(decode(&after_a_pause).unwrap().duration(), 1.1);
}

#[test]
fn a_truncated_file_gives_what_is_left_with_a_warning() {
    let audio = decode(&plain_wav()[..44 + 1_601]).unwrap();
    assert_eq!(audio.samples().len(), 800);
    assert_warns(
        audio.warnings(),
        "clip.wav: some audio is missing: only 0.100 s of the 0.300 s",
    );
    let joined = assert_is_sweep("joined", &plain_wav().repeat(2), 4e-5);
    assert_warns(&joined, "only the first was read");
}

#[test]
fn what_cannot_be_read_is_refused_with_its_cause() {
    let empty = [wav(&format(1, 1, RATE, 16), &[]), chunk(b"LIST", b"INFO")].concat();
    for (bytes, cause) in [
        (Vec::new(), "clip.wav is empty"),
        (empty, "clip.wav is empty"),
        (plain_wav()[..30].to_vec(), "format chunk is cut short"),
        (
            plain_wav()[..38].to_vec(),
            "ends before its WAV header does",
        ),
        (
            plain_wav()[..44].to_vec(),
            "is damaged: some audio is missing",
        ),
        (wav(&format(1, 0, RATE, 16), &[1; 64]), "has 0 channels"),
        (wav(&format(1, 65, RATE, 16), &[1; 640]), "has 65 channels"),
        (wav(&format(1, 1, 0, 16), &[1; 64]), "sample rate of 0 Hz"),
        (
            wav(&format(1, 1, u32::MAX, 16), &[1; 64]),
            "sample rate of 4294967295 Hz",
        ),
        (wav(&format(1, 1, RATE, 0), &[1; 64]), "0-bit samples"),
        (wav(&format(0x31, 1, RATE, 0), &[1; 64]), "GSM"),
    ] {
        assert_fails(decode(&bytes), cause);
    }
}
