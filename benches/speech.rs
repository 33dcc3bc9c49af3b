//! The recogniser's kernels. `benches/speed.py` sets them beside their peers.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use realfft::RealFftPlanner;
use sayso::features::Mfcc;
use sayso::{Audio, Corpus, EmissionKind, Recognizer, Trainer};

/// Times `work`, which handles so many `elements`.
fn time<T>(
    criterion: &mut Criterion,
    name: &str,
    variant: impl ToString,
    elements: usize,
    mut work: impl FnMut() -> T,
) {
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(elements as u64));
    group.bench_function(variant.to_string(), |bencher| bencher.iter(&mut work));
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let criterion = &mut Criterion::default().configure_from_args();
    let mut rng = StdRng::seed_from_u64(0);
    let noise: Vec<f32> = (0..160_000).map(|_| rng.random_range(-0.5..0.5)).collect();

    for sample_rate in [8_000, 16_000] {
        let audio = Audio::new(noise.clone(), sample_rate)?;
        time(
            criterion,
            "mfcc",
            sample_rate,
            Mfcc::of(&audio)?.len(),
            || Mfcc::of(black_box(&audio)),
        );
    }

    let fft = RealFftPlanner::<f32>::new().plan_fft_forward(512);
    let (mut input, mut spectrum, mut scratch) = (
        fft.make_input_vec(),
        fft.make_output_vec(),
        fft.make_scratch_vec(),
    );
    time(criterion, "bare_fft", fft.len(), 1, || {
        // The transform destroys its input.
        input.copy_from_slice(&noise[..512]);
        fft.process_with_scratch(black_box(&mut input), &mut spectrum, &mut scratch)
    });

    let audio = Audio::new(noise[..48_000].to_vec(), 48_000)?;
    time(criterion, "resample", "48000_to_16000", 48_000, || {
        audio.resampled(16_000)
    });

    let corpus = Corpus::open(concat!(env!("CARGO_MANIFEST_DIR"), "/training-data"))?;
    let clip = corpus.clips()[0].load()?;
    for emission in [EmissionKind::Discrete, EmissionKind::Gaussian] {
        let recognizer = Recognizer::new(
            &Trainer::new()
                .with_emission(emission)
                .with_augmentation(false)
                .train(&corpus)?
                .model,
        );
        time(
            criterion,
            "recognize",
            emission,
            Mfcc::of(&clip)?.len(),
            || recognizer.recognize(black_box(&clip)),
        );
    }
    criterion.final_summary();
    Ok(())
}
