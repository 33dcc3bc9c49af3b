use super::*;
use crate::testing::noise;
use crate::whisper::layer::MAX_PAIR_SUM;

#[test]
fn every_instruction_set_gives_the_plain_sums() {
    let (depth, outputs) = (160, 24);
    let mut rows = Vec::from_iter(
        noise(3 * depth, 0)
            .iter()
            .map(|own| (128.0 + 128.0 * own) as u8),
    );
    let half = f32::from(MAX_PAIR_SUM / 2);
    let mut weights = Vec::from_iter(
        noise(outputs * depth, 1)
            .iter()
            .map(|own| (half * own) as i8),
    );
    // The extremes that a layer may hold, against the lowest and the highest inputs.
    rows.extend([0, u8::MAX].into_iter().flat_map(|byte| vec![byte; depth]));
    for (row, pair) in weights
        .chunks_mut(depth)
        .zip([[64, 64], [-64, -64], [127, 1], [-127, -1]])
    {
        row.as_chunks_mut().0.fill(pair);
    }

    let mut expected = Vec::new();
    for row in rows.chunks(depth) {
        let product = |(&input, &weight): (&u8, &i8)| i32::from(input) * i32::from(weight);
        expected.extend(
            weights
                .chunks(depth)
                .map(|own| row.iter().zip(own).map(product).sum::<i32>()),
        );
    }
    let totals = Vec::from_iter(
        weights
            .chunks(depth)
            .map(|row| row.iter().copied().map(f32::from).sum()),
    );
    let weights = Weights {
        bytes: bytemuck::cast_slice(&weights),
        totals: &totals,
    };
    let check = |multiply: &dyn Fn(&mut [i32])| {
        let mut sums = vec![i32::MIN; expected.len()];
        multiply(&mut sums);
        assert_eq!(sums, expected);
    };
    check(&|sums| multiply(&rows, weights, sums));
    check(&|sums| multiply_with(Portable, &rows, weights, sums));
    #[cfg(target_arch = "x86_64")]
    check(&|sums| {
        x86::multiply_without_avx2(pulp::x86::V2::try_new().unwrap(), &rows, weights, sums)
    });
}
