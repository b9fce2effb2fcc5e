//! `diff` against running both specs on every short input. `LEXGEN_DIFF_ROUNDS` sets how many.

use std::ops::Range;

use fastrand::Rng;
use lexgen_cli::analysis::{Comparison, compare};
use lexgen_cli::tokenizer::Tokenizer;
use lexgen_core::driver::LoadedSpec;

use super::token_enum;

const LETTERS: &[u8] = b"ab\nz";
const LONGEST: usize = 5;

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// In the syntax that enums and `.l` files share. It never matches the empty word.
fn pattern(rng: &mut Rng) -> String {
    let atom = |rng: &mut Rng| pick(rng, &["a", "a", "b", "b", "[ab]", r"\n", "(ab)", "[^a]"]);
    let mut parts = vec![format!("{}{}", atom(rng), pick(rng, &["", "", "+"]))];
    for _ in 0..rng.usize(..3) {
        parts.push(format!("{}{}", atom(rng), pick(rng, &["", "", "*", "?"])));
    }
    rng.shuffle(&mut parts);
    parts.concat()
}

/// The parts of a rule, so that a mutation can replace just one.
type Rule = [String; 4];

fn enum_rule(rng: &mut Rng) -> Rule {
    let (before, after) = (["", "", "", "", "", "(?m:^)", r"\b"], ["", "", "", "", "$", r"\b"]);
    let text = format!("{}{}{}", pick(rng, &before), pattern(rng), pick(rng, &after));
    let context = match rng.u8(..8) {
        0 => format!(", followed_by = {:?}", pattern(rng)),
        1 => format!(", not_followed_by = {:?}", pattern(rng) + pick(rng, &["", "$"])),
        _ => String::new(),
    };
    let modes = pick(rng, &["", ", mode(*)", ", mode(*)", ", mode = N"]);
    let change = pick(rng, &["", "", "", "", ", push = N", ", push = M", ", pop", ", switch = N"]);
    let kind = pick(rng, &["A", "B", "skip", "skip", "more"]);
    [text, context, format!("{modes}{change}"), kind.to_owned()]
}

fn enum_file(rules: &[Rule]) -> String {
    let of_kind = |kind: &str, form: fn(String) -> String| -> String {
        let chosen = rules.iter().filter(|rule| rule[3] == kind);
        chosen.map(|[text, context, modes, _]| form(format!("{text:?}{context}{modes}"))).collect()
    };
    let skips = of_kind("skip", |rule| format!(", skip({rule})"));
    let kept = of_kind("more", |rule| format!(", skip({rule}, more)"));
    let variants =
        ["A", "B"].map(|kind| of_kind(kind, |rule| format!("#[regex({rule})] ")) + kind + ",\n");
    token_enum(&format!("modes(M, N), allow(unreachable){skips}{kept}"), &variants.concat())
}

/// Every pattern is a group, so that any closer can be put beside it.
fn rule_with_closer(rng: &mut Rng) -> Rule {
    let [mut text, mut context, modes, kind] = enum_rule(rng);
    if rng.bool() {
        context = format!(", until = {:?}", pick(rng, &["z", "a", "\n", "ab", "{g}", "z{g}"]));
    }
    text = format!("(?<g>{text})");
    [text, context, modes, kind]
}

fn inheriting_file(rules: &[Rule]) -> String {
    enum_file(rules).replace("modes(M, N)", "modes(M, N: M)")
}

fn lex_rule(rng: &mut Rng) -> Rule {
    let head = pattern(rng);
    let (head, tail) = match rng.u8(..10) {
        0..=2 => (head, format!("/{}", pattern(rng))),
        3 => (format!("({head})?"), format!("/{}", pattern(rng))),
        4 => (head, format!("/({})*", pattern(rng))),
        5 => (head, "$".to_owned()),
        _ => (head, String::new()),
    };
    let start = pick(rng, &["", "", "", "^", "<N>", "<*>"]);
    [start.to_owned(), head, tail, pick(rng, &[" return A;", " return B;", " ;"]).to_owned()]
}

fn lex_file(rules: &[Rule]) -> String {
    format!("%x N\n%%\n{}", rules.iter().map(|rule| rule.concat() + "\n").collect::<String>())
}

fn tokens<'a>(grammar: &'a Tokenizer, input: &[u8], mode: usize) -> Vec<(&'a str, Range<usize>)> {
    let all = grammar.tokens(input, mode).unwrap();
    let seen = all.filter(|token| !token.is_skip || token.kind == "default");
    seen.map(|token| (token.error.unwrap_or(token.kind), token.span)).collect()
}

/// The length of the shortest input that differs, if that is `LONGEST` at most.
fn by_trying(old: &Tokenizer, new: &Tokenizer, mode: usize) -> Option<usize> {
    let mut inputs = vec![Vec::new()];
    (0..=LONGEST).find(|&length| {
        if length > 0 {
            let longer = |stem: &Vec<u8>| {
                LETTERS.iter().map(|&c| [stem, &[c][..]].concat()).collect::<Vec<_>>()
            };
            inputs = inputs.iter().flat_map(longer).collect();
        }
        inputs.iter().any(|input| tokens(old, input, mode) != tokens(new, input, mode))
    })
}

/// Returns how many pairs were alike and how many differed.
fn check(name: &str, rule: fn(&mut Rng) -> Rule, file: fn(&[Rule]) -> String) -> [usize; 2] {
    let rounds = std::env::var("LEXGEN_DIFF_ROUNDS").map_or(150, |count| count.parse().unwrap());
    let mut counts = [0, 0];
    for seed in 0..rounds {
        let rng = &mut Rng::with_seed(seed);
        let mut rules: Vec<Rule> = (0..rng.usize(2..=4)).map(|_| rule(rng)).collect();
        let old_text = file(&rules);
        let (changed, part) = (rng.usize(..rules.len()), rng.usize(..4));
        match rng.u8(..6) {
            0 => rules.swap(0, changed),
            1 => rules.push(rule(rng)),
            _ => rules[changed][part] = rule(rng)[part].clone(),
        }
        let new_text = file(&rules);
        let context = format!("seed {seed}\n{old_text}\n{new_text}");
        let load = |text: &str| LoadedSpec::parse(name, text.as_bytes()).expect(&context);
        let (old, new) = (load(&old_text), load(&new_text));

        let has_closers = old.spec.has_closers() || new.spec.has_closers();
        let comparison = match compare(&old, &new) {
            Err(message) if has_closers && old_text != new_text => {
                assert!(message.contains("nothing is proved"), "{message} {context}");
                continue;
            }
            compared => compared.expect(&context),
        };
        let (old, new) = (Tokenizer::new(&old), Tokenizer::new(&new));
        match comparison {
            Comparison::Alike => {
                assert_eq!([0, 1].map(|mode| by_trying(&old, &new, mode)), [None; 2], "{context}");
                counts[0] += 1;
            }
            Comparison::Differ(found) => {
                let (input, mode) = (&found.input, usize::from(found.mode.is_some()));
                assert_ne!(tokens(&old, input, mode), tokens(&new, input, mode), "{context}");
                let length = String::from_utf8_lossy(input).chars().count();
                let shortest = by_trying(&old, &new, mode);
                // `LETTERS` has no second character outside `\w`, which an input may need.
                let is_shortest = shortest.is_none_or(|shortest| length <= shortest);
                assert!(is_shortest || has_closers, "{input:?} {context}");
                assert!(mode == 0 || by_trying(&old, &new, 0).is_none(), "{context}");
                counts[1] += 1;
            }
            Comparison::Undecided { mode, alike_below, .. } => {
                assert!(old_text.contains("push") || new_text.contains("push"), "{context}");
                assert_ne!(old_text, new_text);
                let shortest = by_trying(&old, &new, usize::from(mode.is_some()));
                assert!(shortest.is_none_or(|shortest| shortest >= alike_below), "{context}");
            }
            other => panic!("{other:?} {context}"),
        }
    }
    counts
}

#[test]
fn enums_with_modes_and_context() {
    let [alike, different] = check("token.rs", enum_rule, enum_file);
    assert!(alike >= 30 && different >= 30, "{alike} alike, {different} different");
}

#[test]
fn enums_with_closers_and_inheritance() {
    let [alike, different] = check("token.rs", rule_with_closer, inheriting_file);
    assert!(alike >= 30 && different >= 30, "{alike} alike, {different} different");
}

#[test]
fn lex_files_with_trailing_context() {
    let [alike, different] = check("scanner.l", lex_rule, lex_file);
    assert!(alike >= 30 && different >= 30, "{alike} alike, {different} different");
}
