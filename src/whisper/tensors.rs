//! The tensors that a network's sizes call for.

use std::collections::BTreeMap;

use super::{MEL_BANDS, Shape, TAPS};

/// The values of each tensor, by its name in `transformers` less `model.encoder.` or the like.
pub type Tensors = BTreeMap<String, Vec<f32>>;

/// The dimensions of each tensor, by the same names.
pub(super) type Dimensions = BTreeMap<String, Vec<usize>>;

/// A weight and a bias, which is empty if there is none.
pub(super) type Module = (Vec<f32>, Vec<f32>);

/// Takes a module that `tensors` must hold.
pub(super) fn take_module(tensors: &mut Tensors, name: &str) -> Module {
    let weight = tensors.remove(&format!("{name}.weight"));
    let bias = tensors.remove(&format!("{name}.bias"));
    (weight.expect("a listed tensor"), bias.unwrap_or_default())
}

/// The tensors of an encoder with so many `positions`.
pub(super) fn encoder_tensors(shape: Shape, positions: usize) -> Dimensions {
    let mut tensors = stack(shape, positions, &["self_attn"]);
    add(&mut tensors, "conv1", &[shape.width, MEL_BANDS, TAPS], true);
    add(
        &mut tensors,
        "conv2",
        &[shape.width, shape.width, TAPS],
        true,
    );
    tensors
}

/// The tensors of a decoder with so many `positions` and `tokens`.
pub(super) fn decoder_tensors(shape: Shape, positions: usize, tokens: usize) -> Dimensions {
    let mut tensors = stack(shape, positions, &["self_attn", "encoder_attn"]);
    add(&mut tensors, "embed_tokens", &[tokens, shape.width], false);
    tensors
}

fn stack(shape: Shape, positions: usize, attentions: &[&str]) -> Dimensions {
    let Shape { width, hidden, .. } = shape;
    let mut tensors = Dimensions::new();
    add(&mut tensors, "embed_positions", &[positions, width], false);
    add(&mut tensors, "layer_norm", &[width], true);
    for layer in 0..shape.layers {
        let mut add = |module: &str, weight: &[usize], has_bias: bool| {
            let module = format!("layers.{layer}.{module}");
            add(&mut tensors, &module, weight, has_bias);
        };
        for attention in attentions {
            add(&format!("{attention}_layer_norm"), &[width], true);
            for projection in ["q", "k", "v", "out"] {
                let module = format!("{attention}.{projection}_proj");
                add(&module, &[width, width], projection != "k");
            }
        }
        add("final_layer_norm", &[width], true);
        add("fc1", &[hidden, width], true);
        add("fc2", &[width, hidden], true);
    }
    tensors
}

fn add(tensors: &mut Dimensions, module: &str, weight: &[usize], has_bias: bool) {
    tensors.insert(format!("{module}.weight"), weight.to_vec());
    if has_bias {
        tensors.insert(format!("{module}.bias"), vec![weight[0]]);
    }
}
