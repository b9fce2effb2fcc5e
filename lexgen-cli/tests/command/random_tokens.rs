//! The tables that the command runs, against the oracle. rustc compiles nothing, so this can try many more rule sets.

use lexgen::__private::Strategy;
use lexgen_automata::ids::Id;
use lexgen_cli::tokenizer::Tokenizer;
use lexgen_oracle::{Grammar, Inputs, Oracle, Outcome, Rng};

pub(crate) fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().unwrap())
}

#[test]
fn the_commands_tokens_are_the_oracles_and_no_winner_is_called_unreachable() {
    let seed = setting("LEXGEN_SEED", 2);
    for number in 0..setting("LEXGEN_GRAMMARS", 48) {
        let oracle = Oracle::new(Grammar::random(seed, number as usize).without_callbacks());
        let source = oracle.grammar.to_enum("table");
        let loaded = lexgen_core::driver::LoadedSpec::parse("random.rs", source.as_bytes());
        let loaded = loaded.unwrap_or_else(|error| panic!("{source}\n{error}"));
        let strict = source.replace(", allow(unreachable)", "");
        let refusal = lexgen_core::expand_derive(strict.parse().unwrap()).to_string();
        let refusal = refusal.split_once("compile_error").map_or("", |(_, errors)| errors);

        let tokenizer = Tokenizer::new(&loaded).with_layout();
        let rng = &mut Rng::with_seed(number);
        let mut inputs = Inputs::new(&oracle, rng);
        for (length, strategy) in (0..60).chain([700, 3000]).zip(Strategy::ALL.iter().cycle()) {
            let input = inputs.mixed(length);
            // The guards stand differently for each input.
            let extras = length as u64;
            let events = oracle.scan_with_extras(&input, 0, extras).into_iter();
            let expected: Vec<_> = events.map(|event| (kind(event.outcome), event.span)).collect();
            let mut tokens = tokenizer.tokens(&input, 0).unwrap();
            tokens.force(*strategy);
            let rules = loaded.spec.rules.ids();
            for rule in rules.filter(|rule| !oracle.grammar.has_rule(rule.index(), extras)) {
                tokens.switch_off(rule);
            }
            let tokens = tokens.filter(|token| !token.is_skip);
            let found: Vec<_> = tokens.map(|token| (token.kind.to_owned(), token.span)).collect();
            assert_eq!(found, expected, "grammar {number}:\n{source}b\"{}\"", input.escape_ascii());

            for (kind, _) in &found {
                let claim = format!("of `{kind}` can never win");
                assert!(!refusal.contains(&claim), "{source}{claim}");
            }
        }
    }
}

fn kind(outcome: Outcome) -> String {
    match outcome {
        Outcome::Token(rule) | Outcome::Measured(rule, _) => format!("R{rule}"),
        Outcome::Text(mode) => format!("Text{mode}"),
        Outcome::Junk | Outcome::End | Outcome::Indent | Outcome::Dedent => format!("{outcome:?}"),
        Outcome::Error(_) => "error".to_owned(),
    }
}
