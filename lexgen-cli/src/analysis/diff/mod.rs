//! Whether two lexers give every input the same tokens and errors, with the same spans.
//!
//! # The problem
//!
//! Two DFAs are compared by running them side by side. Two scanners cannot be, as a scanner reads
//! past the end of a token, backs up, and reads the same text again. So [`guess`] turns each into a
//! machine that reads every character once. Wherever the scanner would look ahead, the machine
//! guesses the result, and keeps a *pending constraint* that later input must meet. [`search`] runs
//! two such machines side by side over all inputs, shortest first.
//!
//! # An example
//!
//! Both specs have `Dot = \.`. The old has `Number = [0-9]+`, the new `[0-9]+(\.[0-9]+)?`.
//!
//! | Read | Old | New, guessing that `0` is a token | New, guessing that it goes on |
//! |---|---|---|---|
//! | `0.` | `Number` | `Number`, provided no digit follows | nothing yet |
//! | `0.0` | `Number`, `Dot` | dropped: a digit did follow | nothing yet |
//! | the end | `Number`, `Dot`, `Number` | | `Number` |
//!
//! The last column disagrees with the old spec from `0.` on. That is no difference yet, since its
//! guess would fail if the input ended there. It holds for `0.0`, which is therefore reported.
//!
//! # Invariants
//!
//! - For each input, exactly one series of guesses meets all its constraints, and that series
//!   yields what the scanner yields.
//! - A difference counts only at the end of an input, when no constraint is left pending.
//! - Dropping a constraint can only add behaviours. So a search that drops some and finds nothing
//!   is a proof, and only a search that drops none may report an input.
//!
//! A closer (`until`) is no regular language. If both sides match an opener at once and look for the
//! same closer, the search lets the token end anywhere. Any other opener counts as a difference. Both
//! only add behaviours, so an input that the search finds is confirmed by scanning it.
//!
//! Callbacks and actions do not run, and every guard is taken as true. [`code`] compares their text.

mod code;
mod groups;
mod guess;
mod search;
mod wide_errors;

pub use code::{CodeChange, code_changes};
pub use groups::group_changes;

use std::ops::Range;

use crate::tokenizer::{Token, Tokenizer};
use guess::Guesser;
use lexgen_automata::ids::{Id, IdVec};
use lexgen_automata::limits::{Budget, Exceeded};
use lexgen_automata::pattern::Unit;
use lexgen_automata::regular::common_alphabet;
use lexgen_automata::spec::{ModeChange, ModeId, Product, RuleId};
use lexgen_core::driver::LoadedSpec;
use search::{Found, Precision, Search};

/// What [`compare`] found. Sides are numbered 0 for the old and 1 for the new.
#[derive(Debug)]
pub enum Comparison {
    /// Proved, from the first mode and from each mode that both have.
    Alike,
    /// They differ on this input.
    Differ(Difference),
    /// They are alike otherwise, but only code can enter this mode, which the other side lacks.
    LoneMode {
        /// The side that has it.
        side: usize,
        /// Its name.
        mode: String,
    },
    /// The search passed its limit without a proof or a difference.
    Undecided {
        /// Where it started, if not in the first mode.
        mode: Option<String>,
        /// No input with fewer characters than this differs.
        alike_below: usize,
        /// The limit, in steps.
        limit: usize,
    },
    /// One side reads bytes and the other characters.
    DifferentUnits {
        /// The side that reads bytes.
        bytes: usize,
    },
}

/// An input on which two lexers differ. Unless it has a closer, none with fewer characters does
/// from the same mode.
#[derive(Debug)]
pub struct Difference {
    /// Where to start, if not in the first mode.
    pub mode: Option<String>,
    /// The input.
    pub input: Vec<u8>,
    /// What each side makes of it.
    pub results: [Vec<Piece>; 2],
}

impl Difference {
    /// Whether the scanners' results differ, and not only the search's model of them.
    fn is_real(&self) -> bool {
        let [old, new] = &self.results;
        old.iter().map(Piece::compared).ne(new.iter().map(Piece::compared))
    }
}

/// A token or an error.
#[derive(Debug)]
pub struct Piece {
    /// What is compared.
    pub kind: String,
    /// In bytes.
    pub span: Range<usize>,
    /// Where its rule stands.
    pub line: Option<usize>,
}

impl Piece {
    fn compared(&self) -> (&str, &Range<usize>) {
        (&self.kind, &self.span)
    }
}

/// Compares two lexers from their first modes, and then from each mode that both have.
pub fn compare(old: &LoadedSpec, new: &LoadedSpec) -> Result<Comparison, String> {
    let specs = [old, new];
    if old.spec.unit != new.spec.unit {
        return Ok(Comparison::DifferentUnits { bytes: usize::from(new.spec.unit == Unit::Byte) });
    }
    let first = [ModeId::FIRST; 2];
    if old.end_kind != new.end_kind {
        return Ok(Comparison::Differ(difference(specs, first, Vec::new())));
    }
    let namesakes = old.spec.modes.entries().filter_map(|(mode, name)| {
        Some([mode, ModeId::new(new.spec.modes.iter().position(|other| other == name)?)])
    });
    let mut entries = vec![first];
    entries.extend(namesakes.filter(|&modes| modes != first));
    match compare_from(specs, &entries) {
        Err(exceeded) => Err(format!("these rules pass {}", exceeded.limit)),
        // The search takes a fallback token a character at a time, and so as unlike any rule's.
        Ok(Comparison::Differ(found)) if !found.is_real() => {
            let cause = match specs.iter().any(|loaded| loaded.spec.has_closers()) {
                true => {
                    "the specs may differ in or after a token with `until`, and only closers \
                         that are written alike can be compared"
                }
                false => {
                    "one spec gives a fallback token where the other gives that kind in \
                          another way, and the two cannot be compared"
                }
            };
            Err(format!("nothing is proved: on \"{}\" {cause}", found.input.escape_ascii()))
        }
        Ok(comparison) => Ok(comparison),
    }
}

fn compare_from(specs: [&LoadedSpec; 2], entries: &[[ModeId; 2]]) -> Result<Comparison, Exceeded> {
    let [old, new] = specs;
    let budget = &mut Budget::new(old.spec.max_states.max(new.spec.max_states));
    let sets = specs.iter().flat_map(|loaded| loaded.automata.alphabet.members.iter());
    let widens_errors = specs.iter().any(|loaded| loaded.spec.widens_errors());
    let by_lead = if widens_errors { wide_errors::characters_by_lead() } else { Vec::new() };
    let alphabet = common_alphabet(old.spec.unit, sets.chain(&by_lead), budget)?;
    let guessers = [Guesser::new(old, budget)?, Guesser::new(new, budget)?];
    let mut loose = Search::new(&guessers, &alphabet, Precision::Loose);
    let mut exact = Search::new(&guessers, &alphabet, Precision::Exact);

    let all_alike = entries.len() > 1 && loose.run(entries) == Found::Nothing;
    let mut undecided = None;
    let mut differences = Vec::new();
    for (index, &modes) in entries.iter().enumerate() {
        if all_alike || loose.run(&[modes]) == Found::Nothing {
            continue;
        }
        match exact.run(&[modes]) {
            Found::Nothing => {}
            Found::Input(units) => {
                differences.push((units, modes));
                // An input that differs from the first mode needs no code to show it.
                if index == 0 {
                    break;
                }
            }
            Found::Limit { length } => {
                let (mode, limit) = (entry_name(old, modes), exact.limit);
                undecided.get_or_insert(Comparison::Undecided { mode, alike_below: length, limit });
            }
        }
    }
    if let Some((units, modes)) = differences.into_iter().min_by_key(|found| found.0.len()) {
        let input: Vec<u8> = match old.spec.unit {
            Unit::Byte => units.into_iter().map(|unit| unit as u8).collect(),
            Unit::Char => units.into_iter().filter_map(char::from_u32).collect::<String>().into(),
        };
        return Ok(Comparison::Differ(difference(specs, modes, input)));
    }
    let lone = (0..2).find_map(|side| {
        let mode = unvisited_mode(specs[side], entries.iter().map(|modes| modes[side]))?;
        Some(Comparison::LoneMode { side, mode })
    });
    Ok(undecided.or(lone).unwrap_or(Comparison::Alike))
}

/// `input` with a closer put in near its end, as the search takes any text for one.
fn with_closers(specs: [&LoadedSpec; 2], input: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    const PLACES: usize = 32;
    let rules = specs.into_iter().flat_map(|loaded| loaded.spec.rules.iter());
    rules.filter_map(|rule| rule.closer.as_ref()).flat_map(move |closer| {
        (1..=input.len()).rev().take(PLACES).flat_map(move |place| {
            let (head, tail) = input.split_at(place);
            // The closer's groups are taken to be empty, or to be all that comes before.
            [&closer.text[..], head].map(|text| [head, text, tail].concat())
        })
    })
}

fn entry_name(old: &LoadedSpec, modes: [ModeId; 2]) -> Option<String> {
    (modes != [ModeId::FIRST; 2]).then(|| old.spec.modes[modes[0]].clone())
}

/// A mode that no `push` or `switch` leads to from `entries`.
fn unvisited_mode(loaded: &LoadedSpec, entries: impl Iterator<Item = ModeId>) -> Option<String> {
    let (spec, mut pending) = (&loaded.spec, Vec::from_iter(entries));
    let rules = spec.rules_by_mode();
    let mut visited = IdVec::filled(false, spec.modes.len());
    while let Some(mode) = pending.pop() {
        if !std::mem::replace(&mut visited[mode], true) {
            pending.extend(rules[mode].iter().filter_map(
                |&rule| match spec.rules[rule].mode_change {
                    Some(ModeChange::Push(target) | ModeChange::Switch(target)) => Some(target),
                    Some(ModeChange::Pop) | None => None,
                },
            ));
        }
    }
    spec.modes.ids().find(|&mode| !visited[mode]).map(|mode| spec.modes[mode].clone())
}

/// What both sides make of `input`. If that is alike, a closer put into it may show the difference.
fn difference(specs: [&LoadedSpec; 2], modes: [ModeId; 2], input: Vec<u8>) -> Difference {
    let tokenizers = specs.map(Tokenizer::new);
    let scan = |input: Vec<u8>| {
        let results = [0, 1].map(|side| {
            let tokens = tokenizers[side].tokens(&input, modes[side].index()).into_iter().flatten();
            tokens.filter_map(|token| piece(specs[side], token)).collect()
        });
        Difference { mode: entry_name(specs[0], modes), input, results }
    };
    let plain = scan(input);
    if plain.is_real() {
        return plain;
    }
    let closed = with_closers(specs, &plain.input).map(scan).find(Difference::is_real);
    closed.unwrap_or(plain)
}

fn piece(loaded: &LoadedSpec, token: Token) -> Option<Piece> {
    let kind = match token.error {
        Some(cause) => format!("error ({cause})"),
        None if loaded.is_lex() => {
            let rule = loaded.origins.ids().find(|&id| loaded.origins[id].line == token.rule_line);
            kind_of(loaded, rule?)?.to_owned()
        }
        None if token.is_skip => return None,
        None => token.kind.to_owned(),
    };
    Some(Piece { kind, span: token.span, line: token.rule_line })
}

/// The name by which the tokens of `rule` are compared, or `None` if it yields none.
fn kind_of(loaded: &LoadedSpec, rule: RuleId) -> Option<&str> {
    let origin = &loaded.origins[rule];
    // The default rule yields no token, but it echoes what a skip would drop.
    let is_skip = matches!(loaded.spec.rules[rule].product, Product::Skip | Product::More);
    if is_skip && !super::is_default_rule(loaded, rule) {
        return None;
    }
    // A `.l` rule that returns no name has its pattern for a kind, and that may be rewritten.
    let returns_kind = |action: &str| {
        action.split(' ').skip_while(|&word| word != "return").any(|word| word == origin.kind)
    };
    Some(origin.action.as_deref().filter(|action| !returns_kind(action)).unwrap_or(&origin.kind))
}
