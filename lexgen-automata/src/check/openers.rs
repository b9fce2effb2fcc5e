//! Openers whose callback is to scan the rest of the token, but which a longer match beats first.
//!
//! `--\[=*\[` and `--.*` both match `--[[`, and the opener wins that text. But on `--[[ a` the
//! second rule is longer, so the opener wins only at the end of a line.

use crate::alphabet::{Alphabet, Symbol};
use crate::automata::Automata;
use crate::dfa::StateId;
use crate::ids::IdVec;
use crate::spec::{Bumps, RuleId, Spec};

/// "Almost any character" is this many of the 95 that ASCII can print.
const ALMOST_ALL: usize = 90;

pub struct ShadowedOpener {
    pub opener: RuleId,
    /// The rule that wins if almost any character follows the opener's match.
    pub rival: RuleId,
    /// A shortest such match.
    pub word: Vec<Symbol>,
}

pub fn shadowed_openers(spec: &Spec, automata: &Automata) -> Vec<ShadowedOpener> {
    let Automata { minimal, alphabet, ranking, .. } = automata;
    let mut found: Vec<ShadowedOpener> = Vec::new();
    if spec.rules.iter().all(|rule| rule.bumps == Bumps::No) {
        return found;
    }
    // A verdict with a look-ahead or an anchor has several outcomes, and so no sure winner.
    let mut winners = IdVec::default();
    for verdict in ranking.verdicts.ids() {
        winners.push(if let [only] = ranking.outcomes(verdict)[..] { only } else { None });
    }
    let winner = |state: StateId| -> Option<RuleId> { winners[minimal.labels[state]] };
    let printable = ascii_members(alphabet, |byte| byte == b' ' || byte.is_ascii_graphic());
    let reached = minimal.reach(&minimal.starts);
    for &state in &reached.states {
        let Some(opener) = winner(state).filter(|&rule| spec.rules[rule].bumps != Bumps::No) else {
            continue;
        };
        let (mut taken, mut rival) = (0, (0, opener));
        for (symbol, target) in minimal.moves(state) {
            if let Some(rule) = winner(target)
                && rule != opener
                && spec.rules[rule].guard.is_none()
            {
                taken += printable[symbol];
                rival = rival.max((printable[symbol], rule));
            }
        }
        if taken < ALMOST_ALL || found.iter().any(|known| known.opener == opener) {
            continue;
        }
        let shadowed = ShadowedOpener { opener, rival: rival.1, word: reached.word_to(state) };
        if spec.rules[opener].bumps == Bumps::Yes || looks_like_opener(&shadowed, automata) {
            found.push(shadowed);
        }
    }
    found
}

/// For a callback that cannot be seen. A number beside `\S+`, or `---` beside `.+`, is meant to win
/// only as a whole word or line. So the match must end in punctuation, and the rival must start
/// with a marker, as a line comment does, and so not match a lone letter.
fn looks_like_opener(shadowed: &ShadowedOpener, automata: &Automata) -> bool {
    let Automata { subsets, alphabet, .. } = automata;
    let punctuation = ascii_members(alphabet, |byte| byte.is_ascii_punctuation());
    let letters = ascii_members(alphabet, |byte| byte.is_ascii_alphabetic());
    let takes_letter = |&start: &StateId| {
        subsets.moves(start).into_iter().any(|(symbol, target)| {
            letters[symbol] > 0 && subsets.labels[target].iter().any(|it| it.0 == shadowed.rival)
        })
    };
    shadowed.word.last().is_some_and(|&last| punctuation[last] > 0 && letters[last] == 0)
        && !subsets.starts.iter().any(takes_letter)
}

/// For each symbol, how many of its ASCII characters are `wanted`.
fn ascii_members(alphabet: &Alphabet, wanted: fn(u8) -> bool) -> IdVec<Symbol, usize> {
    let mut counts = IdVec::default();
    for members in alphabet.members.iter() {
        let mut count = 0;
        for &(first, last) in members.ranges().iter().take_while(|range| range.0 < 0x80) {
            count += (first as u8..=last.min(0x7F) as u8).filter(|&byte| wanted(byte)).count();
        }
        counts.push(count);
    }
    counts
}
