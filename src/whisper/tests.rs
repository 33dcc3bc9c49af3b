use super::float::Float;
use super::layer::{Finish, Linear, Rows, Scratch};
use super::testing::{noise, relative_error};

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
