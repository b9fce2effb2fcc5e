//! Guards, `on_token` and fallback tokens in random grammars. The extras are a hash of all that has
//! happened, so guards that read them change unpredictably.

use crate::grammar::{Grammar, Product, Rule};
use crate::portable_rng::Rng;
use crate::scan::{Outcome, fold_span};

/// Of any 32 grammars in a row, those that have guards, `on_token` and fallback tokens.
const GUARDED: &[usize] = &[1, 4, 6, 10, 15, 22, 27, 28];
const WATCHED: &[usize] = &[1, 3, 4, 6, 15, 16, 27, 28];
const WITH_TEXT: &[usize] = &[3, 6, 9, 12, 15, 23, 28];

/// The guard with this number. The third is seldom true, and the fourth mostly.
pub fn guard(number: u8, extras: u64) -> bool {
    let bits = extras.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (48 + 4 * number);
    match number {
        0 | 1 => bits & 1 == 0,
        2 => bits & 7 == 1,
        _ => bits & 7 != 1,
    }
}

/// What `on_token` does: it mixes the token into the extras.
pub fn fold_token(extras: &mut u64, token: Outcome) {
    let numbers = match token {
        Outcome::Token(rule) => 0..rule,
        Outcome::Measured(rule, length) => length..rule,
        Outcome::Text(mode) => usize::from(u16::MAX)..mode,
        Outcome::Junk => 1..1,
        Outcome::End => 2..2,
        Outcome::Indent => 3..3,
        Outcome::Dedent => 4..4,
        Outcome::Error(_) => unreachable!("an error is no token"),
    };
    fold_span(extras, numbers);
}

impl Grammar {
    pub(crate) fn add_conditions(&mut self, rng: &mut Rng, number: usize) {
        let is_among = |numbers: &[usize]| numbers.contains(&(number % 32));
        self.has_on_token = is_among(WATCHED);
        if is_among(GUARDED) {
            // Copies make ties that only a guard settles.
            for _ in 0..2 {
                let copy = self.rules[rng.usize(..self.rules.len())].clone();
                let place = rng.usize(..=self.rules.len());
                self.rules.insert(place, Rule { guard: Some(rng.u8(..4)), ..copy });
            }
            for rule in &mut self.rules {
                if rng.u32(..if rule.is_fixed { 5 } else { 3 }) == 0 {
                    rule.guard = Some(rng.u8(..4));
                }
            }
            self.rules.sort_by_key(|rule| rule.product == Product::Token);
        }
        if is_among(WITH_TEXT) {
            self.fallback_modes = (0..self.modes.max(1)).filter(|_| rng.u32(..3) > 0).collect();
            if self.fallback_modes.is_empty() {
                self.fallback_modes.push(0);
            }
        }
    }

    /// Whether the rule with this number exists, given the extras.
    pub fn has_rule(&self, number: usize, extras: u64) -> bool {
        self.rules[number].guard.is_none_or(|number| guard(number, extras))
    }
}
