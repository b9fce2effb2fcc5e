//! Scanners give the same tokens in as many steps while others hold every block for predictions.
//!
//! It is a program of its own, with one test, as the pool of blocks belongs to the process.

use lexgen::Lexer;
use lexgen_oracle::{Inputs, Rng};
use lexgen_random::{Case, Predicted, SEED};
use lexgen_runtime::__private::take_search_steps;

#[derive(Lexer)]
#[lexer(skip " ")]
enum Idle {
    #[regex("[a-z]+")]
    Name,
}

/// Four searches fail at once in `[{<(*`, so its failure memo has more entries than most.
#[derive(Lexer)]
enum Brackets {
    #[regex(r"\[[^\]]*\]|\{[^}]*\}|<[^>]*>|\([^)]*\)")]
    Closed,
    #[lexer(fallback)]
    Text,
}

fn steps_for_brackets(repeats: usize) -> usize {
    take_search_steps();
    assert_eq!(Brackets::lexer(&"[{<(*".repeat(repeats)).count(), 1);
    take_search_steps()
}

#[test]
fn with_every_block_taken() {
    let cases = Vec::from_iter((0..Case::count()).map(|number| {
        let case = Case::new(number);
        let mut rng = Rng::with_seed(SEED << 20 | number as u64);
        let mut inputs = Inputs::new(&case.oracle, &mut rng);
        let inputs = [inputs.repetitive(600), inputs.with_long_tokens(1500)];
        let steps = inputs.each_ref().map(|input| case.search_steps(input));
        (case, inputs, steps)
    }));
    assert!(cases.iter().any(|(.., steps)| steps[0] > 0));

    let text = "ab ".repeat(2000);
    let mut idle = Vec::from_iter((0..300).map(|_| Idle::lexer(&text)));
    idle.iter_mut().for_each(|scanner| assert!(scanner.nth(400).is_some()));
    assert!(idle.iter().any(|scanner| scanner.__is_speculating()));
    // With `forbid-unsafe`, blocks are on the heap and never run out.
    let is_exhausted = !idle.iter().rev().take(100).any(|scanner| scanner.__is_speculating());
    assert_eq!(is_exhausted, !cfg!(feature = "forbid-unsafe"));

    let (short, long) = (steps_for_brackets(500), steps_for_brackets(2000));
    assert!(short > 0 && long < 5 * short, "{short} steps, and {long} for four times the input");
    for (number, (case, inputs, steps)) in cases.iter().enumerate() {
        assert_eq!(&inputs.each_ref().map(|it| case.search_steps(it)), steps, "grammar {number}");
        inputs.iter().for_each(|input| case.check(input, number as u64));
    }
    assert!(!is_exhausted || Predicted::take().in_first_mode == 0);
}
