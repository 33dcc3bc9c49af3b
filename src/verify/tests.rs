use std::fs;

use super::Verifier;
use crate::download::Hub;
use crate::whisper::testing::whole_fixture;
use crate::whisper::{FILE_NAME, TOKENS_FILE_NAME};

#[test]
fn a_missing_or_unfit_file_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let error_with = |name: &str, contents: &[u8]| {
        fs::write(folder.path().join(name), contents).unwrap();
        Verifier::open(folder.path()).map_or_else(|error| error.to_string(), |_| String::new())
    };
    let read = |name: &str| fs::read(whole_fixture().join(name)).unwrap();
    let encoder_alone = fs::read(crate::whisper::testing::fixture()).unwrap();
    let vocabulary = read(TOKENS_FILE_NAME);
    let marked = ["\u{feff}".as_bytes(), &vocabulary].concat();
    for (name, contents, expected) in [
        (
            FILE_NAME,
            &encoder_alone[..],
            "no tensor model.decoder.embed_tokens",
        ),
        (
            FILE_NAME,
            &read(FILE_NAME),
            "vocab.json, which the verifier needs",
        ),
        (TOKENS_FILE_NAME, b"[]", "no JSON object"),
        (TOKENS_FILE_NAME, b"{}", "no tokens of text"),
        (
            TOKENS_FILE_NAME,
            br#"{"a": 0, "<|endoftext|>": 9}"#,
            "no token 1",
        ),
        (
            TOKENS_FILE_NAME,
            br#"{"<|endoftext|>": 50256}"#,
            "English-only",
        ),
        (TOKENS_FILE_NAME, &marked, ""),
        (
            "generation_config.json",
            br#"{"alignment_heads": [[2, 0]]}"#,
            "alignment heads",
        ),
    ] {
        let error = error_with(name, contents);
        assert!(
            error.contains(expected) && error.is_empty() == expected.is_empty(),
            "{expected}: {error}"
        );
    }

    let hub = Hub::from_variables(|name| (name == "HF_HUB_OFFLINE").then(|| "1".into()), None);
    let error = Verifier::open_from(&hub, "whisper-tiny".as_ref(), &mut |_, _| {}).unwrap_err();
    assert!(
        error.to_string().contains("whisper-tiny/tree/169d4a43"),
        "{error}"
    );
}
