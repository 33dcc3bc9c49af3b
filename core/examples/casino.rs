//! The occasionally dishonest casino: when was the loaded die in use?
//!
//! Viterbi gives the one likeliest story. Posterior decoding judges each roll by all stories,
//! so it gets more rolls right, though its own story is a less likely one.

use sayso_core::Result;
use sayso_core::emission::Categorical;
use sayso_core::hmm::{Chain, Hmm, Transitions};
use sayso_core::rand::SeedableRng;
use sayso_core::rand::rngs::StdRng;

const ROLLS: usize = 100_000;
const LOADED: usize = 1;

fn main() -> Result<()> {
    let switching = Transitions::dense([[0.95, 0.05], [0.1, 0.9]])?;
    let dice = Categorical::new([[1.0 / 6.0; 6], [0.1, 0.1, 0.1, 0.1, 0.1, 0.5]])?;
    let casino = Hmm::new(Chain::new(switching.stationary()?, switching)?, dice)?;

    let (truth, rolls) = casino.sample(ROLLS, &mut StdRng::seed_from_u64(1))?;
    let viterbi = casino.viterbi(&rolls)?;
    let posterior = casino.smooth(&rolls)?;
    let by_posterior = posterior.likeliest_states();

    let faces: String = rolls[..70]
        .iter()
        .map(|face| (face + 1).to_string())
        .collect();
    println!("rolls      {faces}");
    let show = |name: &str, states: &[usize]| {
        let picture: String = states[..70]
            .iter()
            .map(|&state| if state == LOADED { 'L' } else { '.' })
            .collect();
        let right = states.iter().zip(&truth).filter(|(a, b)| a == b).count() as f64 / ROLLS as f64;
        println!("{name:10} {picture} {:5.1}% right", 100.0 * right);
        right
    };
    show("truth", &truth);
    let viterbi_right = show("Viterbi", viterbi.states());
    let posterior_right = show("posterior", &by_posterior);
    assert!(posterior_right > viterbi_right && viterbi_right > 0.75);

    // The posterior also knows how often it will be right.
    let confidence = (0..ROLLS).map(|roll| posterior.occupancy(roll)[by_posterior[roll]]);
    assert!((confidence.sum::<f64>() / ROLLS as f64 - posterior_right).abs() < 0.01);
    Ok(())
}

#[test]
fn runs() -> Result<()> {
    main()
}
