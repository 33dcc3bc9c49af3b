use super::*;
use crate::testing::{noise, relative_error};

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
