//! Grammars for the tests of this crate and of `sayso`.

use proptest::prelude::*;

pub const ORDERS: &str = "
    public <order> = (give me | i'd like) (a | an) <detail>* <drink> {drink} [with <milk> {milk}];
    public <cancel> = never mind;
    <detail> = <size> {size} | (light | dark) {roast} roast;
    <size> = small | big {size:large} | (eight | twelve) ounce;
    <drink> = latte | [iced] mocha | [drip | iced] coffee;
    <milk> = [a bit of | some] ([soy | skim] milk | cream);";

/// A grammar's text, and the sentences of up to [`LONGEST`] words that it means.
pub type Meaning = (String, Vec<Vec<usize>>);
pub const LONGEST: usize = 4;

pub fn joined(left: &[Vec<usize>], right: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let pairs = left
        .iter()
        .flat_map(|a| right.iter().map(move |b| [&a[..], b].concat()));
    let mut sentences: Vec<_> = pairs.filter(|words| words.len() <= LONGEST).collect();
    sentences.sort();
    sentences.dedup();
    sentences
}

pub fn expansions() -> impl Strategy<Value = Meaning> {
    let word = (0..3_usize).prop_map(|word| (["a", "b", "c"][word].to_owned(), vec![vec![word]]));
    word.prop_recursive(4, 16, 2, |inner| {
        (0..5, inner.clone(), inner).prop_map(|(kind, (a, of_a), (b, of_b))| {
            let or_nothing = [of_a.clone(), vec![Vec::new()]].concat();
            let repeated =
                |first| (0..LONGEST).fold(first, |all: Vec<_>, _| joined(&all, &or_nothing));
            match kind {
                0 => (format!("{a} {b}"), joined(&of_a, &of_b)),
                1 => (format!("({a} | {b})"), [of_a, of_b].concat()),
                2 => (format!("[{a}]"), or_nothing),
                3 => (format!("({a})*"), repeated(or_nothing.clone())),
                _ => (format!("({a})+"), repeated(of_a)),
            }
        })
    })
}
