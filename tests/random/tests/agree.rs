//! Generated scanners give the oracle's tokens.
//!
//! For a longer run, set `LEXGEN_SEED`, `LEXGEN_GRAMMARS` and `LEXGEN_ROUNDS`.

use lexgen_oracle::{Inputs, Rng};
use lexgen_random::{Case, Predicted, SEED};

/// Checks the inputs that `make` gives for each grammar.
fn check_all(make: impl Fn(&mut Inputs) -> Vec<Vec<u8>>) {
    let rounds = std::env::var("LEXGEN_ROUNDS").map_or(1, |text| text.parse().unwrap());
    for number in 0..Case::count() {
        let case = Case::new(number);
        let mut rng = Rng::with_seed(SEED << 20 | number as u64);
        let mut choices = rng.fork();
        let mut inputs = Inputs::new(&case.oracle, &mut rng);
        for _ in 0..rounds {
            make(&mut inputs).iter().for_each(|input| case.check(input, choices.u64(..)));
        }
    }
}

#[test]
fn on_short_inputs() {
    check_all(|inputs| {
        let mut all: Vec<_> = (0..60).map(|length| inputs.mixed(length)).collect();
        // Tokens start and end at every offset around one and two vectors, and the end of input.
        for size in 0..=35 {
            all.extend([inputs.placed(size, 1 + size % 5), inputs.placed(0, size)]);
            all.extend([inputs.placed(size, 15 + size % 3), inputs.placed(size % 7, size)]);
        }
        all
    });
}

#[test]
fn on_long_inputs() {
    check_all(|inputs| {
        let mut all = vec![inputs.mixed(10_000), inputs.with_long_tokens(12_000)];
        all.extend([inputs.repetitive(1100), inputs.near_misses()]);
        all
    });
    // A few grammars may have no modes, or none that lanes can follow.
    if Case::count() >= 16 {
        let counts = Predicted::take();
        let Predicted { in_first_mode, in_other_modes, after_mode_changes, .. } = counts;
        let Predicted { after_indents, in_streams, with_text, .. } = counts;
        let all = [
            in_first_mode,
            in_other_modes,
            after_mode_changes,
            after_indents,
            in_streams,
            with_text,
        ];
        assert!(all.iter().all(|&count| count > 100), "the lanes hardly ran: {counts:?}");
    }
}
