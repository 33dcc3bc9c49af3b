use super::*;
use crate::whisper::layer::{Linear, Quantized};
use crate::whisper::testing::{
    fixture, noise, random_tensors, reference, relative_error, whisper_tiny,
};
use crate::whisper::{Half, MAX_FRAMES, MEL_BANDS, STRIDE, Weights};

fn assemble(weights: Weights) -> Transformer<Float> {
    super::assemble(weights.shape, weights.tensors)
}

/// The first layer's input, each layer's output, and the final norm's.
fn stages<L: Linear>(
    network: &Transformer<L>,
    log_mel: &[f32],
    workspace: &mut Workspace<L::Scratch>,
) -> Vec<Vec<f32>> {
    let frames = (log_mel.len() / MEL_BANDS).div_ceil(STRIDE);
    let count = frames * network.shape.width;
    network.embed(log_mel, frames, workspace);
    let mut stages = vec![workspace.residual.first(count).to_vec()];
    for layer in &network.layers {
        layer.forward(network.shape, frames, 0..frames, workspace);
        stages.push(workspace.residual.first(count).to_vec());
    }
    stages.push(network.forward(log_mel, 0..frames, workspace));
    stages
}

fn assert_stages_match(found: &[Vec<f32>], expected: &[Vec<f32>], step: usize, tolerance: f32) {
    assert_eq!(found.len(), expected.len());
    for (stage, (found, expected)) in found.iter().zip(expected).enumerate() {
        let found: Vec<_> = found.iter().copied().step_by(step).collect();
        let error = relative_error(&found, expected);
        assert!(error < tolerance, "stage {stage} is off by {error}");
    }
}

#[test]
fn every_layer_matches_transformers() {
    let (network, expected) = (
        assemble(Weights::read(&fixture(), Half::Encoder).unwrap()),
        reference(),
    );
    let found = stages(&network, &expected.log_mel, &mut Workspace::default());
    assert_stages_match(&found, &expected.random, 1, 5e-5);
}

#[test]
fn every_quantized_layer_is_close_to_transformers() {
    let (network, expected) = (
        quantize(assemble(Weights::read(&fixture(), Half::Encoder).unwrap())),
        reference(),
    );
    let found = stages(&network, &expected.log_mel, &mut Workspace::default());
    assert_stages_match(&found, &expected.random, 1, 0.04);
}

#[test]
#[ignore = "downloads whisper-tiny"]
fn every_layer_of_whisper_tiny_matches_transformers() {
    let expected = reference();
    let network = assemble(whisper_tiny(Half::Encoder));
    assert!(network.positions.learned.is_none());
    // The file's positions are rounded to f16, and ours are not.
    let found = stages(&network, &expected.log_mel, &mut Workspace::default());
    assert_stages_match(&found, &expected.tiny, 13, 1e-3);

    // An error of 0.063 is a cosine of 0.998.
    let network = quantize(assemble(whisper_tiny(Half::Encoder)));
    let found = stages(&network, &expected.log_mel, &mut Workspace::default());
    assert_stages_match(&found, &expected.tiny, 13, 0.063);
}

const SMALL: Shape = Shape {
    width: 16,
    heads: 1,
    hidden: 16,
    layers: 1,
};

#[test]
fn learned_positions_are_kept_and_sinusoids_are_not() {
    let tensors = random_tensors(SMALL, 0);
    let network = quantized(SMALL, tensors.clone());
    assert_eq!(
        network.positions.table(16),
        tensors["embed_positions.weight"]
    );

    let network = assemble(Weights::read(&fixture(), Half::Encoder).unwrap());
    assert!(network.positions.learned.is_none());
    let last_row = &network.positions.table(32)[(MAX_FRAMES - 1) * 32..];
    assert!((last_row[0] - 1_499_f32.sin()).abs() < 1e-6);
    assert!((last_row[31] - 0.1499_f32.cos()).abs() < 1e-6);
}

#[test]
fn weights_of_zero_give_finite_frames() {
    let mut tensors = random_tensors(SMALL, 0);
    tensors.values_mut().for_each(|values| values.fill(0.0));
    let network = quantized(SMALL, tensors);
    assert_eq!(network.check(), Ok(()));
    assert_eq!(network.encode(&noise(4 * MEL_BANDS, 1), 0..2), [0.0; 32]);
}

#[test]
fn a_network_that_disagrees_with_itself_is_refused() {
    type Damage = fn(&mut Transformer<Quantized>);
    let cases: [(Damage, &str); 10] = [
        (
            |n| n.layers[0].feed_forward.expand.weights[2..4].fill(65),
            "too large together",
        ),
        (|n| n.shape.width = usize::MAX, "its width is"),
        (|n| n.shape.heads = 0, "number of heads is 0"),
        (|n| n.shape.heads = 2, "does not suit 2 heads"),
        (|n| n.layers.clear(), "0 layers instead of 1"),
        (|n| n.gain.push(1.0), "17 final gains"),
        (
            |n| n.positions.learned = Some(Vec::new()),
            "0 positional values",
        ),
        (|n| n.convolutions[1].weights.truncate(5), "5 weights"),
        (
            |n| n.layers[0].feed_forward.contract.scale[3] = f32::NAN,
            "scales in a layer is NaN",
        ),
        (
            |n| n.layers[0].attention.query.center[0] = -1e30,
            "centres in a layer is -1e30",
        ),
    ];
    let sound = quantized(SMALL, random_tensors(SMALL, 0));
    for (damage, expected) in cases {
        let mut network = sound.clone();
        damage(&mut network);
        let reason = network.check().unwrap_err();
        assert!(reason.contains(expected), "{reason}");
    }
}
