//! A Gilbert-Elliott channel flips bits rarely in its good state and often in its bad one.
//! Baum-Welch recovers its four numbers from nothing but the pattern of errors.

use sayso_core::Result;
use sayso_core::emission::Categorical;
use sayso_core::hmm::{BaumWelch, Chain, Hmm, Stop, Transitions};
use sayso_core::rand::SeedableRng;
use sayso_core::rand::rngs::StdRng;

const FLIPPED: usize = 1;

/// The channel's numbers. EM does not know which state is which, so the noisier is called bad.
fn describe(channel: &Hmm<Categorical>) -> [(&'static str, f64); 4] {
    let errors = |state| channel.emission().probabilities(state)[FLIPPED];
    let (good, bad) = if errors(0) < errors(1) {
        (0, 1)
    } else {
        (1, 0)
    };
    let transitions = channel.chain().transitions();
    [
        ("a burst begins", transitions.probability(good, bad)),
        ("a burst ends", transitions.probability(bad, good)),
        ("error when good", errors(good)),
        ("error when bad", errors(bad)),
    ]
}

fn main() -> Result<()> {
    let bursts = Transitions::dense([[0.99, 0.01], [0.1, 0.9]])?;
    let errors = Categorical::new([[0.99, 0.01], [0.6, 0.4]])?;
    let channel = Hmm::new(Chain::new(bursts.stationary()?, bursts)?, errors)?;

    let mut rng = StdRng::seed_from_u64(1);
    let packets = (0..20)
        .map(|_| Ok(channel.sample(5000, &mut rng)?.1))
        .collect::<Result<Vec<_>>>()?;

    let em = BaumWelch::new().with_max_passes(300).with_tolerance(1e-8);
    let (fitted, report) = em.fit_restarts(&packets, 3, 0, |rng| {
        Hmm::new(Chain::random(2, rng)?, Categorical::random(2, 2, rng)?)
    })?;
    println!("{:?} after {} passes", report.stop(), report.passes());
    assert_eq!(report.stop(), Stop::Converged);

    for ((name, truth), (_, estimate)) in describe(&channel).into_iter().zip(describe(&fitted)) {
        println!("{name:16} true {truth:.4}  fitted {estimate:.4}");
        assert!((estimate / truth - 1.0).abs() < 0.15);
    }

    // The data are better explained with bursts than without, even at the price of more numbers.
    let mut memoryless = Hmm::order_blind(Categorical::new([[0.5, 0.5]])?)?;
    em.fit(&mut memoryless, &packets)?;
    let (with, without) = (fitted.criteria(&packets)?, memoryless.criteria(&packets)?);
    println!(
        "BIC {:.0} with bursts, {:.0} without",
        with.bic, without.bic
    );
    assert!(with.bic < without.bic);
    Ok(())
}

#[test]
fn runs() -> Result<()> {
    main()
}
