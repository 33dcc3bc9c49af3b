use std::collections::BTreeMap;

use serde::Deserialize;

use super::*;
use crate::download::Hub;
use crate::whisper::layer::Linear;
use crate::whisper::testing::{
    fixture, noise, reference, relative_error, whisper_tiny, whole_fixture,
};
use crate::whisper::{
    FILE_NAME, Half, Language, Pretrained, TOKENS_FILE_NAME, Tokens, Weights, parse_tokens,
    tokens_file,
};

/// The numbers of `tests/reference/whisper_decoder.py`.
#[derive(Deserialize)]
struct Expected {
    tokens: Vec<usize>,
    /// Only every so many logits are kept.
    step: usize,
    logits: Vec<Vec<f32>>,
    attention: Vec<f32>,
}

struct Whisper {
    encoder: Weights,
    decoder: Weights,
    tokens: Tokens,
    expected: Expected,
}

impl Whisper {
    fn new(name: &str, [encoder, decoder]: [Weights; 2], vocabulary: &std::path::Path) -> Self {
        let json = std::fs::read(fixture().with_file_name("whisper-decoder.json")).unwrap();
        let mut all: BTreeMap<String, Expected> = serde_json::from_slice(&json).unwrap();
        let tokens = parse_tokens(&std::fs::read(vocabulary).unwrap()).unwrap();
        Self {
            encoder,
            decoder,
            tokens,
            expected: all.remove(name).unwrap(),
        }
    }

    fn random() -> Self {
        let read = |half| Weights::read(&whole_fixture().join(FILE_NAME), half).unwrap();
        let vocabulary = whole_fixture().join(TOKENS_FILE_NAME);
        Self::new(
            "random",
            [Half::Encoder, Half::Decoder].map(read),
            &vocabulary,
        )
    }

    fn quantized(&self) -> (encoder::Network, Network) {
        let encoder =
            crate::whisper::encoder::quantized(self.encoder.shape, self.encoder.tensors.clone());
        let tensors = self.decoder.tensors.clone();
        let decoder = quantized(self.decoder.shape, tensors, &encoder, &self.tokens).unwrap();
        (encoder, decoder)
    }

    fn errors_in_f32(&self) -> [f32; 2] {
        let encoder =
            crate::whisper::encoder::assemble(self.encoder.shape, self.encoder.tensors.clone());
        let frames = encoder.forward(&reference().log_mel, 0..19, &mut Default::default());
        let decoder = assemble(
            self.decoder.shape,
            self.decoder.tensors.clone(),
            &self.tokens,
        );
        self.errors(&decoder.unwrap(), &frames)
    }

    fn errors_in_i8(&self) -> [f32; 2] {
        let (encoder, decoder) = self.quantized();
        self.errors(&decoder, &encoder.encode(&reference().log_mel, 0..19))
    }

    /// The worst relative error of the logits, and that of the attention. The prompt is given at
    /// once and the text a token at a time, as in a search.
    fn errors<L: Linear>(&self, decoder: &Transformer<L>, frames: &[f32]) -> [f32; 2] {
        let (prompt, text) = self.expected.tokens.split_at(Tokens::PROMPT);
        assert_eq!(prompt, self.tokens.prompt(Language::ENGLISH));
        let mut session = decoder.attend_to(frames);
        let mut history = [session.empty_history()];
        let mut rows = session.advance(&mut history, prompt);
        text.iter()
            .for_each(|&token| rows.extend(session.advance(&mut history, &[token])));
        let logits = session.logits(&rows);
        assert_eq!(logits.len(), self.expected.logits.len() * decoder.tokens);
        let error = |(found, expected): (&[f32], &Vec<f32>)| {
            let kept = found[..self.tokens.count()]
                .iter()
                .step_by(self.expected.step);
            relative_error(&Vec::from_iter(kept.copied()), expected)
        };
        let errors = logits
            .chunks(decoder.tokens)
            .zip(&self.expected.logits)
            .map(error);

        let (last, head) = (
            self.expected.tokens.len() - 1,
            (decoder.shape.layers - 1, 0),
        );
        let scores = session.attention_scores(&history[0], last, head, 19);
        let total: f32 = scores.iter().map(|score| score.exp()).sum();
        let attention = Vec::from_iter(scores.iter().map(|score| score.exp() / total));
        [
            errors.max_by(f32::total_cmp).unwrap(),
            relative_error(&attention, &self.expected.attention),
        ]
    }
}

fn assert_within(errors: [f32; 2], tolerance: f32) {
    assert!(errors.iter().all(|&error| error < tolerance), "{errors:?}");
}

#[test]
fn logits_and_attention_match_transformers() {
    let whisper = Whisper::random();
    assert_within(whisper.errors_in_f32(), 2e-4);
    assert_within(whisper.errors_in_i8(), 0.06);
}

#[test]
#[ignore = "downloads whisper-tiny"]
fn whisper_tiny_matches_transformers() {
    let file = tokens_file(Pretrained::named("whisper-tiny").unwrap());
    let vocabulary = Hub::from_environment()
        .fetch(&file, &mut |_, _| {})
        .unwrap();
    let weights = [Half::Encoder, Half::Decoder].map(whisper_tiny);
    let whisper = Whisper::new("tiny", weights, &vocabulary);
    let text = whisper.tokens.text(whisper.expected.tokens.iter().copied());
    assert_eq!(text, " Turn on the light.");
    // The file's positions are rounded to f16, and ours are not.
    assert_within(whisper.errors_in_f32(), 2e-3);
    assert_within(whisper.errors_in_i8(), 0.15);
}

#[test]
fn texts_that_are_advanced_together_do_not_see_each_other() {
    let decoder = Whisper::random().quantized().1;
    let frames = noise(11 * 32, 0);
    let mut session = decoder.attend_to(&frames);
    let texts = [[5, 6, 7], [9, 8, 7]];
    let mut histories = texts.map(|_| session.empty_history());
    let together = session.advance(&mut histories, texts.as_flattened());
    let apart = texts.map(|text| session.advance(&mut [session.empty_history()], &text));
    assert_eq!(together, apart.concat());
}

#[test]
fn a_decoder_that_disagrees_with_itself_is_refused() {
    type Damage = fn(&mut Network);
    let cases: [(Damage, &str); 7] = [
        (|n| n.shape.width = 64, "64 channels instead of 32"),
        (|n| n.shape.heads = 0, "number of heads is 0"),
        (|n| n.tokens += 16, "tokens instead of"),
        (|n| n.positions.truncate(32), "1 positions"),
        (|n| n.positions.push(0.0), "positional values"),
        (|n| n.vocabulary.weights.truncate(5), "5 weights"),
        (
            |n| n.layers[1].cross_attention.output.bias[0] = f32::NAN,
            "NaN",
        ),
    ];
    let whisper = Whisper::random();
    let (encoder, sound) = whisper.quantized();
    assert_eq!(sound.check(&encoder, &whisper.tokens), Ok(()));
    for (damage, expected) in cases {
        let mut decoder = sound.clone();
        damage(&mut decoder);
        let reason = decoder.check(&encoder, &whisper.tokens).unwrap_err();
        assert!(reason.contains(expected), "{reason}");
    }
}
