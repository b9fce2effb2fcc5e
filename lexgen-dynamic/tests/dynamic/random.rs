//! Random rule sets, built at run time, give the oracle's tokens.

use lexgen::__private::Strategy;
use lexgen::Source;
use lexgen::dynamic::{Builder, Rule};
use lexgen_oracle::grammar::{self, Case, Change, Product, Role};
use lexgen_oracle::{Grammar, Inputs, Oracle, Outcome, Rng};

use crate::setting;

/// How many items came from the lanes.
#[derive(Debug, Default)]
struct Predicted {
    in_first_mode: usize,
    in_other_modes: usize,
    /// With no strategy forced.
    left_alone: usize,
}

#[test]
fn the_tokens_are_the_oracles_and_lanes_predict_them() {
    let (seed, count) = (setting("LEXGEN_SEED", 3), setting("LEXGEN_GRAMMARS", 32));
    let mut predicted = Predicted::default();
    for number in 0..count {
        let mut grammar = Grammar::random(seed, number as usize).without_callbacks();
        grammar.rules.iter_mut().for_each(|rule| rule.guard = None);
        let (oracle, rng) = (Oracle::new(grammar), &mut Rng::with_seed(seed << 20 | number));
        if oracle.grammar.bytes {
            check(Builder::for_bytes(), |bytes| bytes, &oracle, rng, &mut predicted);
        } else {
            check(Builder::new(), |it| str::from_utf8(it).unwrap(), &oracle, rng, &mut predicted);
        }
    }
    // A few grammars may have no modes, or none that lanes can follow.
    let Predicted { in_first_mode, in_other_modes, left_alone } = predicted;
    let fewest = in_first_mode.min(in_other_modes).min(left_alone);
    assert!(count < 16 || fewest > 100, "the lanes hardly ran: {predicted:?}");
}

fn check<S: Source + ?Sized>(
    builder: Builder<Outcome, S>,
    source: fn(&[u8]) -> &S,
    oracle: &Oracle,
    rng: &mut Rng,
    predicted: &mut Predicted,
) {
    let shown = oracle.grammar.to_enum("table");
    let lexer = with_rules(builder, &oracle.grammar, rng).build();
    let lexer = lexer.unwrap_or_else(|error| panic!("{shown}{error}"));
    let mut inputs = Inputs::new(oracle, rng);
    let mut all = Vec::from_iter((0..40).chain([700, 5000]).map(|length| inputs.mixed(length)));
    all.extend([inputs.near_misses(), inputs.repetitive(1100)]);
    for input in &all {
        let expected = Vec::from_iter(oracle.scan(input, 0).into_iter().map(|event| {
            let item = match event.outcome {
                Outcome::Error(failure) => Err(format!("{failure:?}")),
                token => Ok(token),
            };
            (item, event.span, mode_name(event.modes.0))
        }));
        for strategy in Strategy::ALL.map(Some).into_iter().chain([None]) {
            let (mut scanner, mut found) = (lexer.scan(source(input)), Vec::new());
            strategy.into_iter().for_each(|strategy| scanner.__force(strategy));
            while let Some(item) = scanner.next() {
                let item = item.copied().map_err(|error| {
                    assert_eq!(error.span(), scanner.span());
                    format!("{:?}", error.kind())
                });
                found.push((item, scanner.span(), scanner.mode().to_owned()));
                *match (strategy, scanner.mode()) {
                    (None, _) => &mut predicted.left_alone,
                    (_, "Initial") => &mut predicted.in_first_mode,
                    _ => &mut predicted.in_other_modes,
                } += usize::from(scanner.__is_speculating());
            }
            assert_eq!(found, expected, "{strategy:?}\n{shown}b\"{}\"", input.escape_ascii());
        }
    }
}

fn mode_name(mode: usize) -> String {
    if mode == 0 { "Initial".to_owned() } else { format!("M{mode}") }
}

fn with_rules<S: Source + ?Sized>(
    mut builder: Builder<Outcome, S>,
    grammar: &Grammar,
    rng: &mut Rng,
) -> Builder<Outcome, S> {
    for (number, subpattern) in grammar.subpatterns.iter().enumerate() {
        builder = builder.subpattern(format!("p{number}"), subpattern);
    }
    // Skips count as listed first, wherever they stand among the calls.
    let numbered = grammar.rules.iter().enumerate().rev();
    let (mut tokens, mut skips): (Vec<_>, Vec<_>) =
        numbered.partition(|(_, rule)| rule.product == Product::Token);
    while let Some((number, written)) =
        rng.bool().then(|| tokens.pop()).flatten().or_else(|| skips.pop()).or_else(|| tokens.pop())
    {
        let rule = rule(written, grammar);
        builder = match written.product {
            Product::Token => builder.rule(rule, Outcome::Token(number)),
            Product::Skip => builder.skip(rule),
            Product::More => builder.skip(rule.more()),
        };
    }
    for &(mode, parent) in &grammar.parents {
        builder = builder.inherit(mode_name(mode), mode_name(parent));
    }
    builder = builder.start(mode_name(grammar.start));
    for &mode in &grammar.fallback_modes {
        builder = builder.fallback(mode_name(mode), Outcome::Text(mode));
    }
    if grammar.has_error_token {
        builder = builder.error(Outcome::Junk);
    }
    if grammar.has_indentation {
        builder = builder.indentation(Outcome::Indent, Outcome::Dedent);
    }
    if grammar.has_end_token {
        builder = builder.end(Outcome::End);
    }
    builder.allow_unreachable()
}

fn rule(written: &grammar::Rule, grammar: &Grammar) -> Rule {
    let text = &written.pattern;
    let mut rule = if written.is_fixed { Rule::literal(text) } else { Rule::regex(text) };
    rule = match written.case {
        Case::Exact => rule,
        Case::Unicode => rule.ignore_case(),
        Case::Ascii => rule.ignore_ascii_case(),
    };
    rule = written.and.iter().fold(rule, Rule::and);
    rule = written.except.iter().fold(rule, Rule::except);
    rule = written.followed_by.iter().fold(rule, Rule::followed_by);
    rule = written.not_followed_by.iter().fold(rule, Rule::not_followed_by);
    rule = written.until.iter().fold(rule, Rule::until);
    rule = written.priority.map(u64::from).into_iter().fold(rule, Rule::priority);
    rule = match written.modes.len() {
        count if count > 1 && count == grammar.modes => rule.all_modes(),
        _ => written.modes.iter().copied().map(mode_name).fold(rule, Rule::mode),
    };
    rule = match written.role {
        None => rule,
        Some(Role::Trivia) => rule.trivia(),
        Some(Role::Newline) => rule.newline(),
        Some(Role::Open(pair)) => rule.opens(pair.to_string()),
        Some(Role::Close(pair)) => rule.closes(pair.to_string()),
    };
    match written.change {
        None => rule,
        Some(Change::Push(mode)) => rule.push(mode_name(mode)),
        Some(Change::Pop) => rule.pop(),
        Some(Change::Switch(mode)) => rule.switch(mode_name(mode)),
    }
}
