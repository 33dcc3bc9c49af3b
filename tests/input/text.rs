//! Text encodings and files of weights.

use sayso::files::{FileError, MAX_TEXT_BYTES, Text, parse_weights, read_text};

use crate::support::*;

fn weights(text: &str) -> Result<Vec<(String, f64)>, FileError> {
    parse_weights(&Text::from_bytes(text.as_bytes(), "priors.csv")?)
}

#[test]
fn every_unicode_form_gives_the_same_text() {
    let text = "oui\nنعم はい\n";
    let marked = format!("\u{feff}{text}");
    for bytes in [
        marked.clone().into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
    ] {
        let decoded = Text::from_bytes(&bytes, "words").unwrap();
        assert_eq!((decoded.as_str(), decoded.warnings()), (text, &[][..]));
    }
}

#[test]
fn a_code_page_is_guessed_and_named() {
    for (text, encoding) in [
        ("arrêt,1\ndémarrer,2\n", encoding_rs::WINDOWS_1252),
        ("привет,1\nостановка,2\n", encoding_rs::WINDOWS_1251),
        ("はい,1\nいいえ,2\n", encoding_rs::SHIFT_JIS),
    ] {
        let decoded = Text::from_bytes(&encoding.encode(text).0, "words").unwrap();
        assert_eq!(decoded.as_str(), text);
        assert_warns(decoded.warnings(), encoding.name());
    }
}

#[test]
fn what_is_not_text_is_refused() {
    assert_fails(
        Text::from_bytes(b"PK\x03\x04", "list.xlsx"),
        "save it as CSV",
    );
    assert_fails(
        Text::from_bytes(&plain_wav(), "a.wav"),
        "a.wav is not a text file",
    );
    assert_fails(
        Text::from_bytes(b"\xef\xbb\xbfa\nb\xff", "list"),
        "list, line 2",
    );
    assert_fails(
        Text::from_bytes(&["été\nçà".as_bytes(), b"\xe9"].concat(), "list"),
        "line 2",
    );
    let scratch = Scratch::new();
    let huge = std::fs::File::create(scratch.path("huge")).unwrap();
    huge.set_len(MAX_TEXT_BYTES + 1).unwrap();
    assert_fails(read_text(scratch.path("huge")), "larger than the 64 MiB");
}

#[test]
fn weights_are_read_as_spreadsheets_save_them() {
    let expected = [("caf\u{e9}".to_owned(), 0.75), ("turn on".to_owned(), 0.25)];
    for text in [
        "café,0.75\nturn on,0.25",
        "cafe\u{301} , 0.75\n\n,\n turn\u{a0}on,.25,,\n",
        "Word;Prior\ncafé;0,75\nturn on;0,25\n",
        "café;0,75\nturn on;0,25\n",
        "sep=;\ncafé;75%\nturn on;25 %\n",
        "Priors for 2024,\n\nWEIGHT,Note,Label\n\"0,75\",common,café\n2.5e-1,,\"turn on\"\n",
        "mot\tpoids\ncafé\t0.75\nturn on\t0.25\n",
        "# by ear\ncafé 0.75\nturn on: 0.25\n",
        "café,０．７５\nturn on,٠٫٢٥\nTotal,1\n",
        "0.75,café\n0.25,turn on\n",
    ] {
        assert_eq!(
            weights(text).unwrap_or_else(|e| panic!("{text:?}: {e}")),
            expected,
            "{text:?}"
        );
    }
    for grouped in ["1,250.5", "1.250,5", "1\u{a0}250,5", "1'250.5"] {
        assert_eq!(
            weights(&format!("yes;{grouped}")).unwrap(),
            [("yes".into(), 1_250.5)]
        );
    }
    assert_eq!(
        weights("0,3\n1,4\n").unwrap(),
        [("0".into(), 3.0), ("1".into(), 4.0)]
    );
}

#[test]
fn doubtful_weights_are_refused_with_their_line() {
    for (text, cause) in [
        (
            "yes,1\n\nno,-1\n",
            "priors.csv, line 3: the weight of \"no\" is \"-1\"",
        ),
        ("yes,1\nno,NaN\n", "line 2"),
        ("yes,NaN\nno,1\n", "line 1"),
        ("yes,1\nno\n", "line 2: \"no\" has no weight"),
        ("yes,\nno,1\n", "line 1: \"yes\" has no weight"),
        ("yes,0,7\nno,0,3\n", "decimal point"),
        ("yes,\"1,200\"\nno,800\n", "thousands"),
        ("yes,1\nyes,2\n", "already has a weight, on line 1"),
        ("yes,0\nno,0\n", "no word a weight above zero"),
        ("yes,1e308\nno,1e308\n", "too large"),
        ("", "has no rows"),
    ] {
        assert_fails(weights(text), cause);
    }
}
