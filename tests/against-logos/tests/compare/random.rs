//! Random enums on random inputs.

use fastrand::Rng;

use crate::enums::{CASES, REFUSED, SEED};
use crate::{Case, Scanned};

/// The patterns' characters, and others that start with the same bytes or with other ones.
const NOISE: &str = "aaabbkK0 \n?éèÉöαж€→\u{212A}中😀😁\u{10FFFF}";

/// Samples, their starts, and noise.
fn input(case: &Case, rng: &mut Rng, pieces: usize) -> Vec<u8> {
    let mut input = Vec::new();
    for _ in 0..pieces {
        let sample = *rng.choice(case.samples).unwrap();
        let noise = rng.choice(Vec::from_iter(NOISE.chars())).unwrap().to_string();
        let piece = match rng.u8(..4) {
            0 => noise.as_bytes(),
            1 => start_of(case, sample, rng),
            _ => sample,
        };
        input.extend(piece);
    }
    input
}

fn start_of<'i>(case: &Case, input: &'i [u8], rng: &mut Rng) -> &'i [u8] {
    let start = &input[..rng.usize(..=input.len())];
    match str::from_utf8(start) {
        Err(error) if !case.over_bytes => &start[..error.valid_up_to()],
        _ => start,
    }
}

#[track_caller]
fn expect_same(case: &Case, input: &[u8], theirs: &Scanned, ours: &Scanned) {
    let same = theirs.items.iter().zip(&ours.items).take_while(|(a, b)| a == b).count();
    let from = same.checked_sub(1).map_or(0, |last| theirs.items[last].1.end);
    let [a, b] = [theirs, ours].map(|it| (it.items.get(same), &it.span_after_end, it.extras));
    let rest = input[from..input.len().min(from + 60)].escape_ascii();
    assert!(theirs == ours, "{}at {from}: \"{rest}\"\nlogos: {a:?}\nlexgen: {b:?}", case.source);
}

fn check(case: &Case, input: &[u8], rng: &mut Rng) {
    let whole = (case.theirs)(input, false);
    expect_same(case, input, &whole, &(case.ours)(input, false));
    expect_same(case, input, &whole, &(case.dialect)(input, false));

    let start = start_of(case, input, rng);
    let ours = (case.ours)(start, true);
    if !case.has_assertions {
        expect_same(case, start, &(case.theirs)(start, true), &ours);
    } else if !case.source.contains("remainder") {
        // logos takes the end of a partial input for a real one: see `differences.rs`.
        assert!(whole.items.starts_with(&ours.items), "{}{}", case.source, start.escape_ascii());
    }
}

#[test]
fn the_same_items_and_spans() {
    let rounds = std::env::var("LEXGEN_ROUNDS").map_or(1, |text| text.parse().unwrap());
    let check_all = move || {
        let mut rng = Rng::with_seed(SEED);
        for case in CASES {
            // The last is long enough for the lanes.
            for pieces in (0..300).map(|at| at % 9).chain([6000]).cycle().take(301 * rounds) {
                check(case, &input(case, &mut rng, pieces), &mut rng);
            }
        }
    };
    // Unoptimised, logos takes a frame for each byte of a token and of the skips before it.
    std::thread::Builder::new().stack_size(1 << 28).spawn(check_all).unwrap().join().unwrap();
}

/// logos 0.16 also refuses empty matches, greedy dots and assertions at the start, as the manual says.
#[test]
fn ties_are_refused_by_both() {
    let mut ties = 0;
    for (source, theirs) in REFUSED {
        let ours = lexgen_core::expand_logos(source.parse().unwrap()).to_string();
        if theirs.contains("can match the empty string") || theirs.contains("universal start state")
        {
            // logos looks no further after these.
        } else if theirs.contains("can match simultaneously") {
            assert!(ours.contains("both match"), "{source}{theirs}");
            ties += 1;
        } else {
            assert!(theirs.contains("greedy dot"), "{source}{theirs}");
            assert!(!ours.contains("compile_error"), "{source}{ours}");
        }
    }
    assert!(CASES.len() < 16 || ties > 0);
}
