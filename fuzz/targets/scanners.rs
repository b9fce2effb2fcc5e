//! Scanners derived from random rule sets, against the oracle.

#![no_main]

use std::cell::OnceCell;

use lexgen_oracle::{Inputs, Rng};
use lexgen_random::Case;

thread_local! {
    static CASES: Vec<OnceCell<Case>> = (0..Case::count()).map(|_| OnceCell::new()).collect();
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let &[number, size, seed, ref text @ ..] = data else { return };
    let number = usize::from(number) % Case::count();
    CASES.with(|cases| check(cases[number].get_or_init(|| Case::new(number)), size, seed, text));
});

/// Puts the fuzzer's text among sound tokens, since lanes only run on longer inputs.
fn check(case: &Case, size: u8, seed: u8, text: &[u8]) {
    let size = usize::from(size);
    let lengths = match size {
        0..128 => [0, 0],
        128..240 => [size % 32, size % 5],
        240..255 => [size, 500],
        _ => [3900, 400],
    };
    let mut rng = Rng::with_seed(seed.into());
    let mut inputs = Inputs::new(&case.oracle, &mut rng);
    let [before, after] = lengths.map(|length| inputs.mixed(length));
    let mut input = [&before, text, &after].concat();
    if !case.oracle.grammar.bytes {
        input = String::from_utf8_lossy(&input).into_owned().into_bytes();
    }
    case.check(&input, seed.into());
}
