use super::quantized::MAX_PAIR_SUM;
use super::vector::finish_all;
use super::*;
use crate::whisper::testing::{noise, relative_error};

#[test]
fn gelu_follows_its_definition() {
    let inputs: Vec<_> = (-8_000..8_000).map(|step| step as f32 / 200.0).collect();
    let mut outputs = vec![0.0; inputs.len()];
    finish_all(Finish::Gelu, &inputs, &mut outputs);
    for (x, found) in inputs.into_iter().zip(outputs) {
        let expected = x * (1.0 + libm::erff(x / 2_f32.sqrt())) / 2.0;
        assert!(
            (found - expected).abs() < 2e-5,
            "{x}: {found} for {expected}"
        );
    }
}

#[test]
fn attention_follows_its_definition_at_any_length() {
    let (width, heads, size) = (96, 2, 48);
    for (rows, frames) in [(1, 1), (3, 8), (16, 17), (17, 9), (41, 41)] {
        let (queries, keys_values) = (noise(rows * width, 1), noise(frames * 2 * width, 2));
        let mut found = vec![f32::NAN; queries.len()];
        attend(
            &queries,
            &keys_values,
            width,
            heads,
            &mut found,
            &mut Vec::new(),
        );

        let mut expected = Vec::new();
        for (index, query) in queries.chunks(size).enumerate() {
            let frames = keys_values
                .chunks(2 * width)
                .map(|row| &row[index % heads * size..]);
            let score = |key: &[f32]| query.iter().zip(key).map(|(q, k)| q * k).sum::<f32>().exp();
            let total: f32 = frames.clone().map(score).sum();
            let mixed = |column| {
                frames
                    .clone()
                    .map(|row| score(row) * row[width + column])
                    .sum::<f32>()
            };
            expected.extend((0..size).map(|column| mixed(column) / total));
        }
        assert!(
            relative_error(&found, &expected) < 1e-5,
            "{rows} of {frames}"
        );
        found.fill(f32::NAN);
        attend_singly(
            &queries,
            &keys_values,
            width,
            heads,
            &mut found,
            &mut Vec::new(),
        );
        assert!(relative_error(&found, &expected) < 1e-5, "{rows} singly");
    }
}

/// The error of a layer in `i8`, after it has seen `input`.
fn quantization_error(weights: Vec<f32>, outputs: usize, input: &[f32]) -> f32 {
    let layer = Float::new(weights, noise(outputs, 3));
    let rows = Rows::adjacent(input, layer.inputs());
    let mut expected = vec![0.0; rows.iter().len() * outputs];
    let mut found = expected.clone();
    layer.apply(rows, Finish::Store, &mut expected, &mut ());
    layer
        .quantize()
        .apply(rows, Finish::Store, &mut found, &mut Scratch::default());
    relative_error(&found, &expected)
}

#[test]
fn products_are_right_across_tiles() {
    for (rows, inputs, outputs) in [(2, 16, 16), (49, 240, 144), (97, 1_168, 272)] {
        let error = quantization_error(
            noise(inputs * outputs, 1),
            outputs,
            &noise(rows * inputs, 2),
        );
        assert!(error < 0.02, "{rows} by {inputs} by {outputs}: {error}");
    }
}

#[test]
fn an_outlying_channel_does_not_drown_the_others() {
    let (mut weights, mut input) = (noise(128 * 16, 1), noise(50 * 128, 2));
    weights
        .iter_mut()
        .step_by(128)
        .for_each(|weight| *weight /= 100.0);
    input
        .iter_mut()
        .step_by(128)
        .for_each(|value| *value = 500.0 + 10.0 * *value);
    assert!(quantization_error(weights, 16, &input) < 0.02);
}

#[test]
fn the_largest_bytes_do_not_saturate() {
    let weights = vec![(MAX_PAIR_SUM / 2) as u8; 16 * 128];
    let layer = Quantized::new(
        vec![0.0; 128],
        vec![1.0; 128],
        weights,
        vec![1.0; 16],
        vec![0.0; 16],
    );
    // The rotation turns this into 120 ones and 8 zeros, so most bytes are the highest.
    let mut input = [0.0; 128];
    input[..15].fill(1.0);
    // One row and many take different kernels.
    for rows in [1, 7] {
        let mut found = vec![0.0; 16 * rows];
        let input = input.repeat(rows);
        layer.apply(
            Rows::adjacent(&input, 128),
            Finish::Store,
            &mut found,
            &mut Scratch::default(),
        );
        assert!(relative_error(&found, &vec![120.0 * 64.0; 16 * rows]) < 1e-5);
    }
}

#[test]
fn a_row_gives_the_same_numbers_alone_as_among_many() {
    let (inputs, outputs, rows) = (240, 272, 9);
    let layer = Float::new(noise(inputs * outputs, 1), noise(outputs, 2));
    let input = noise(rows * inputs, 3);
    layer.see(&input);
    let (layer, mut scratch) = (layer.quantize(), Scratch::default());
    let mut apply = |input: &[f32]| {
        let mut output = vec![0.0; input.len() / inputs * outputs];
        layer.apply(
            Rows::adjacent(input, inputs),
            Finish::Gelu,
            &mut output,
            &mut scratch,
        );
        output
    };
    let together = apply(&input);
    for few in 1..=4 {
        assert_eq!(apply(&input[..few * inputs]), together[..few * outputs]);
    }
}

#[test]
fn a_row_of_weights_comes_back_from_its_bytes() {
    let layer = Float::new(noise(144 * 16, 1), vec![0.0; 16]);
    layer.see(&noise(144 * 20, 2));
    let expected = layer.weights_of(5);
    assert!(relative_error(&layer.quantize().weights_of(5), &expected) < 0.02);
}
