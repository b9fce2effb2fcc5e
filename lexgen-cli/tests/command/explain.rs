//! `lexgen tokenize --explain`.

use lexgen_automata::ids::Id;
use lexgen_automata::spec::RuleId;
use lexgen_cli::explain::{Explainer, Reason};
use lexgen_cli::tokenizer::Tokenizer;
use lexgen_core::driver::LoadedSpec;
use lexgen_oracle::grammar::Rule;
use lexgen_oracle::{Grammar, Inputs, Oracle, Outcome, Rng};

use crate::random_tokens::setting;
use crate::support::{Folder, Run};

/// `body` starts on line 2.
fn run(body: &str, input: &str, more: &[&str]) -> Run {
    let folder = Folder::new();
    let (name, spec) = match body.contains("%%") {
        true => ("t.l", format!("\n{body}")),
        false => ("t.rs", format!("#[derive(Lexer)] #[lexer(allow(unreachable))]\n{body}")),
    };
    folder
        .write(name, spec)
        .lexgen_with_input(&[&["tokenize", name, "--explain"], more].concat(), input)
}

/// The lines of the output, with one space for each run of them.
#[track_caller]
fn expect(body: &str, input: &str, lines: &[&str]) {
    let run = run(body, input, &[]);
    let found = run.stdout.lines().map(|line| Vec::from_iter(line.split_whitespace()).join(" "));
    assert_eq!(Vec::from_iter(found), lines, "{}", run.stderr);
}

#[test]
fn a_block_comment_loses_to_a_longer_line_comment_unless_it_has_until() {
    let spec = |block| {
        format!(
            "#[lexer(skip \"--.*\", skip \" \")]\n#[lexer(skip({block}))]\nenum T {{ #[token(\"x\")] X }}"
        )
    };
    expect(
        &spec(r#"r"--\[\[(?s:.)*?\]\]""#),
        "--[[ c ]] x",
        &[
            r#"1:1 skip "--[[ c ]] x" rule at line 2"#,
            r#"skip at line 3 matches "--[[ c ]]": the longest match wins"#,
        ],
    );
    let until = spec(r#"r"--\[\[", until = "]]""#);
    expect(
        &until,
        "--[[ c ]] x",
        &[
            r#"1:1 skip "--[[ c ]]" rule at line 3"#,
            r#"skip at line 2 matches "--[[ c ]] x": a rule with `until` counts as longer than any without"#,
            r#"1:11 X "x" rule at line 4"#,
        ],
    );
    expect(
        &until,
        "--[[ c",
        &[
            r#"1:1 error "--[[ c" unfinished"#,
            r#"skip at line 3 matches "--[[": its closer never comes"#,
        ],
    );
}

#[test]
fn each_test_of_a_tie_is_named() {
    let spec = |options: &str, more: &str| {
        format!(
            "enum T {{ #[regex(\"[a-z]+\"{options})] Name,\n#[token(\"if\")] If,\n#[regex(\"[0-9a-f]+\")] Hex {more} }}"
        )
    };
    expect(
        &spec(", priority = 3", ""),
        "if",
        &[
            r#"1:1 Name "if" rule at line 2"#,
            r#"If at line 3 matches "if": the highest priority wins, 3 over 2"#,
        ],
    );
    expect(
        &spec("", ""),
        "if",
        &[
            r#"1:1 If "if" rule at line 3"#,
            r#"Name at line 2 matches "if": the narrower rule wins"#,
        ],
    );
    expect(
        &spec("", ""),
        "cafe",
        &[
            r#"1:1 Name "cafe" rule at line 2"#,
            r#"Hex at line 4 matches "cafe": the first listed wins"#,
        ],
    );
    expect(
        &spec("", ",\n#[regex(\"c[a-z]*\")] C"),
        "cafe",
        &[
            r#"1:1 Hex "cafe" rule at line 4"#,
            r#"Name at line 2 matches "cafe": it loses to a narrower rule, C at line 5, and of the rest the first listed wins"#,
            r#"C at line 5 matches "cafe": the first listed wins"#,
        ],
    );
}

#[test]
fn modes_explain_a_rule_that_does_not_apply_or_is_inherited() {
    let spec = r#"#[lexer(modes(A, B: A, C: B, Raw))] enum T {
        #[token("x")] InA,
        #[token("x", mode = B)] InB,
        #[token("<", push = B)] ToB, #[token(">", push = C)] ToC,
        #[regex("[^<>]+", mode = Raw)] Raw }"#;
    expect(
        spec,
        "x<x>x?",
        &[
            r#"1:1 InA "x" rule at line 3"#,
            r#"InB at line 4 matches "x": it applies only in the modes B, C, and the scanner is in A"#,
            r#"Raw at line 6 matches "x": it applies only in the mode Raw, and the scanner is in A"#,
            r#"1:2 ToB "<" rule at line 5"#,
            r#"1:3 InB "x" rule at line 4"#,
            r#"InA at line 3 matches "x": the mode's own rule wins over one that it inherits"#,
            r#"1:4 ToC ">" rule at line 5"#,
            r#"1:5 InB "x" rule at line 4"#,
            r#"InA at line 3 matches "x": the rule inherited from the nearer mode, B, wins"#,
            r#"1:6 error "?" unmatched"#,
            r#"Raw at line 6 matches "?": it applies only in the mode Raw, and the scanner is in C"#,
        ],
    );
}

#[test]
fn an_error_lists_the_rules_that_came_closest() {
    let spec = r#"enum T { #[regex("'[a-z]*'")] Text,
        #[token("'b")] Early,
        #[regex("[0-9]", followed_by = "!")] Loud,
        #[regex("^#")] Start }"#;
    expect(
        spec,
        "'ab1#'",
        &[
            r#"1:1 error "'ab" unmatched"#,
            r#"Text at line 2 reads "'ab": it needs a match of `['a-z]` next, and finds "1""#,
            r#"1:4 error "1" unmatched"#,
            r#"Loud at line 4 matches "1": what follows does not match its `followed_by`"#,
            r##"1:5 error "#" unmatched"##,
            r##"Start at line 5 matches "#": its anchor does not hold here"##,
            r#"1:6 error "'" unmatched"#,
            r#"Text at line 2 reads "'": it needs a match of `['a-z]` next, and finds the end of the input"#,
            r#"Early at line 3 reads "'": it needs a match of `b` next, and finds the end of the input"#,
        ],
    );
}

#[test]
fn a_match_after_more_and_after_an_indent_is_explained_where_it_starts() {
    let spec = r#"#[lexer(modes(A, B), skip " ", skip("@", more, push = B))] enum T {
        #[regex("[a-z]", mode = B, pop)] Letter,
        #[token("x", mode = B, pop)] X,
        #[token("\n")] #[lexer(newline)] Newline, #[lexer(indent)] In, #[lexer(dedent)] Out }"#;
    expect(
        spec,
        " @x",
        &[
            r#"1:2 In """#,
            r#"1:2 X "@x" rule at line 4"#,
            r#"Letter at line 3 matches "x": the narrower rule wins"#,
            r#"1:4 Newline """#,
            r#"1:4 Out """#,
        ],
    );
}

#[test]
fn lex_files_count_trailing_context_and_take_the_first_listed() {
    expect(
        "%%\n[a-z]+ return A;\nif return B;\ni/f! return C;\n",
        "if if!",
        &[
            r#"1:1 A "if" rule at line 3"#,
            r#"B at line 4 matches "if": the first listed wins"#,
            r#"1:3 default " ""#,
            r#"1:4 C "i" rule at line 5"#,
            r#"A at line 3 matches "if": the longest match wins"#,
            r#"B at line 4 matches "if": the longest match wins"#,
            r#"1:5 A "f" rule at line 3"#,
            r#"1:6 default "!""#,
        ],
    );
}

#[test]
fn json_has_the_losers_and_a_false_guard_is_a_reason() {
    let spec = "enum T { #[token(\">\")] One,\n#[token(\">>\", when = |_| true)] Two }";
    let first =
        run(spec, ">>", &["--json", "--off", "Two"]).succeeded().json_lines().next().unwrap();
    let lost = serde_json::json!([
        { "kind": "Two", "end": 2, "rule_line": 3, "reason": "guard", "message": "its guard is false" }
    ]);
    assert_eq!((&first["kind"], &first["lost"]), (&"One".into(), &lost));
}

/// The oracle says how far each rule matches if it is the only one.
#[test]
fn the_losers_are_all_the_rules_that_match_by_the_oracle() {
    let mut losers = 0;
    for number in 0..16 {
        let grammar = Grammar::random(setting("LEXGEN_SEED", 5), number).without_callbacks();
        let alone = |rule: &Rule| {
            let (modes, product) = Default::default();
            let rules = vec![Rule { modes, product, change: None, guard: None, ..rule.clone() }];
            let subpatterns = grammar.subpatterns.clone();
            Oracle::new(Grammar { bytes: grammar.bytes, subpatterns, rules, ..Grammar::default() })
        };
        let (source, oracles) =
            (grammar.to_enum("table"), Vec::from_iter(grammar.rules.iter().map(alone)));
        let loaded = LoadedSpec::parse("random.rs", source.as_bytes()).unwrap();
        let input = Inputs::new(&Oracle::new(grammar), &mut Rng::with_seed(1)).mixed(250);
        let (tokenizer, by_mode) = (Tokenizer::new(&loaded), loaded.spec.rules_by_mode());
        let mut tokens = tokenizer.tokens(&input, 0).unwrap();
        let mut explainer = Explainer::new(&loaded, &input, &[]).unwrap();
        while let Some((_, Some(search))) = tokens.next_with_search() {
            let rivals = by_mode[search.mode].iter().filter(|&&rule| Some(rule) != search.winner);
            let expected = Vec::from_iter(rivals.filter_map(|&rule| {
                let first = oracles[rule.index()].scan(&input, search.span.start).remove(0);
                (first.outcome == Outcome::Token(0)).then_some((rule, first.span.end))
            }));
            let (found, context) =
                (explainer.losers(&search), (&source, input.escape_ascii().to_string()));
            for &(rule, end) in expected.iter().filter(|_| search.winner.is_some()) {
                let loser = found.iter().find(|loser| loser.rule == rule);
                let loser =
                    loser.unwrap_or_else(|| panic!("{rule:?} in {search:?} of {context:?}"));
                let has_closer = |rule: RuleId| loaded.spec.rules[rule].closer.is_some();
                let are_plain = !has_closer(rule) && !search.winner.is_some_and(has_closer);
                // A longer match that a condition refuses is shown in its place.
                if !matches!(loser.reason, Reason::Fails(_)) && are_plain {
                    assert_eq!(
                        (loser.end, loser.reason == Reason::Shorter),
                        (end, end < search.span.end),
                        "{context:?}"
                    );
                    losers += 1;
                }
            }
        }
    }
    assert!(losers > 100, "only {losers} rules lost");
}

#[test]
fn a_unicode_file_is_explained_in_whole_characters() {
    expect(
        "%option unicode\n%%\néé return Two;\n→x return Arrow;",
        "éè→",
        &[
            r#"1:1 default "é""#,
            r#"Two at line 4 reads "é": it cannot go on from there"#,
            r#"1:2 default "è""#,
            r#"1:3 default "→""#,
            r#"Arrow at line 5 reads "→": it needs a match of `x` next, and finds the end of the input"#,
        ],
    );
}
