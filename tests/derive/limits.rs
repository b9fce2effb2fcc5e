//! Past each limit there is one error, which names the rule and the limit.

use std::time::Instant;

use crate::support::{errors_of, expect_error};

/// An enum with the variants `V0`, `V1` and so on, one for each `#[regex]`'s arguments.
fn lexer(options: &str, rules: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let rules = rules.into_iter().enumerate();
    let variants = rules.map(|(index, rule)| format!("#[regex({})] V{index},", rule.as_ref()));
    let options = if options.is_empty() { String::new() } else { format!("#[lexer({options})]") };
    format!("{options} enum T {{ {} }}", variants.collect::<String>())
}

/// An enum in which `V1` has `pattern`, after a harmless rule.
fn with_pattern(options: &str, pattern: &str) -> String {
    lexer(options, ["\"%\"".to_owned(), format!("{pattern:?}")])
}

fn subpatterns(count: usize, from_previous: impl Fn(&str) -> String) -> String {
    let link = |n| format!("subpattern s{n} = {:?}", from_previous(&format!("(?&s{})", n - 1)));
    format!("subpattern s0 = \"a\", {}", (1..=count).map(link).collect::<Vec<_>>().join(","))
}

fn ideograph(number: usize) -> char {
    char::from_u32(0x4E00 + number as u32).unwrap()
}

#[test]
fn length_of_a_pattern() {
    expect_error(&with_pattern("", &"a".repeat(100_001)), &["`V1`", "100000 bytes"]);
}

#[test]
fn nesting() {
    for pattern in [
        format!("{}a{}", "(".repeat(5000), ")".repeat(5000)),
        format!("{}a{}", "[".repeat(5000), "]".repeat(5000)),
        format!("a{}", "+".repeat(5000)),
        format!("[a{}]", "&&a".repeat(5000)),
    ] {
        expect_error(&with_pattern("", &pattern), &["`V1`", "250 levels"]);
    }
    let operands = format!("\"a\"{}", ", and = \"a\"".repeat(5000));
    expect_error(&lexer("", [operands]), &["`V0`", "250 levels"]);
    let chain = subpatterns(2000, |previous| format!("a{previous}"));
    expect_error(&with_pattern(&chain, "(?&s2000)"), &["the subpattern `s251`", "250 levels"]);

    let deep = format!("{}a{}", "(b|".repeat(120), ")".repeat(120));
    assert_eq!(errors_of(&with_pattern("", &deep)), [""; 0]);
}

#[test]
fn repetition_count() {
    expect_error(&with_pattern("", "a{10001}"), &["`V1`", "10000 on a repetition", "^^^^^^^"]);
    expect_error(&with_pattern("", "a{99999999999}"), &["decimal literal invalid"]);
}

#[test]
fn nfa_states() {
    const LIMIT: &str = "1000000 NFA states";
    expect_error(&with_pattern("", "((a{1000}){1000}){1000}"), &["`V1`", LIMIT]);
    expect_error(&with_pattern("", "a(((){1000}){1000}){1000}"), &["`V1`", LIMIT]);
    expect_error(&with_pattern("utf8 = false", r"\w{10000}"), &["`V1`", LIMIT]);
    expect_error(&lexer("", [r#""(a{800}){800}""#, r#""(b{800}){800}""#]), &["`V1`", LIMIT]);
    let doubling = subpatterns(100, |previous| previous.repeat(2));
    expect_error(&with_pattern(&doubling, "(?&s100)"), &["the subpattern `s19`", LIMIT]);
}

#[test]
fn dfa_states() {
    for rule in [
        r#""[ab]*a[ab]{30}""#,
        r#""[ab]*?a[ab]{30}c""#,
        r#"r"\w*\p{Lu}\w{30}\b""#,
        r#""x", followed_by = "[ab]*a[ab]{30}c""#,
        r#""(a{97})+", except = "(a{89})+""#,
    ] {
        let source = lexer("max_states = 2000", [r#""[a-z]+""#, rule]);
        expect_error(&source, &["`V1`", "2000 DFA states", "`max_states`"]);
    }
    assert_eq!(errors_of(&with_pattern("max_states = 600", "[ab]*a[ab]{8}")), [""; 0]);
    expect_error(&with_pattern("max_states = 500", "[ab]*a[ab]{8}"), &["500 DFA states"]);
    expect_error(&with_pattern("max_states = 1000001", "a"), &["from 1 to 1000000"]);
}

#[test]
fn steps_to_read_patterns() {
    let classes = format!("[{}]", r"\w\W".repeat(10_000));
    expect_error(&with_pattern("", &classes), &["`V1`", "steps to read all patterns"]);
}

#[test]
fn steps_to_build_a_dfa() {
    expect_error(&with_pattern("", "b(a?){10000}a{10000}"), &["`V1`", "steps to build a DFA"]);
}

#[test]
fn rules() {
    let keywords = (0..20_001).map(|number| format!("\"k{number}\""));
    expect_error(&lexer("", keywords), &["`V20000`", "20000 rules"]);
}

#[test]
fn modes() {
    let modes = |count| {
        let names: Vec<_> = (0..count).map(|number| format!("M{number}")).collect();
        with_pattern(&format!("modes({})", names.join(",")), "a")
    };
    assert_eq!(errors_of(&modes(256)), [""; 0]);
    expect_error(&modes(300), &["`M256`", "256 modes"]);
}

#[test]
fn look_ahead_patterns() {
    let rules = |count| (0..count).map(|n| format!("\"k{n}\", followed_by = \" {n}\""));
    assert_eq!(errors_of(&lexer("", rules(256))), [""; 0]);
    expect_error(&lexer("", rules(257)), &["`V256`", "256 different look-ahead"]);
}

#[test]
fn reported_errors() {
    assert_eq!(errors_of(&lexer("", ["\"(\""; 200])).len(), 50);
    assert_eq!(errors_of(&lexer("", ["\"a\""; 200])).len(), 50);
}

/// The dearest ways known to pass a limit, and the largest lexers that stay below them.
#[test]
#[ignore = "takes about a minute; run it with `--ignored --nocapture` to see the times"]
fn worst_cases() {
    let classes: String = (0..5000).map(|n| format!(r"[\p{{Any}}--{}]", ideograph(n))).collect();
    let pairs = |count| (0..count).map(|n| format!("\"{0}{0}\"", ideograph(n)));
    let contexts = |n: usize| {
        format!(r#""a", followed_by = ".{{{}}}b", not_followed_by = ".{{{}}}c""#, 2 * n, 2 * n + 1)
    };
    let keywords = (0..15_000u64).map(|n| format!("\"k{:x}\"", n * 0x9E_3779 % 0xFF_FFFF));
    const RAISED: &str = "max_states = 1000000";
    let past = [
        ("exponential subsets", with_pattern("", "[ab]*a[ab]{30}")),
        ("the same with assertions", with_pattern("", r"(?m)(\b.|^.|.$)*a(\b.|.\B){30}")),
        ("the same over UTF-8", with_pattern("utf8 = false", r"\w*\p{Lu}\w{30}")),
        ("the same with the limit raised", with_pattern(RAISED, "[ab]*a[ab]{30}")),
        ("nested counts", with_pattern("", "(a{1,500}){1,500}")),
        ("the same with the limit raised", with_pattern(RAISED, "(a{1,500}){1,500}")),
        ("large classes under counts", with_pattern("", r"(\p{L}{1,100}\w{1,100}){50}")),
        ("folding large classes", with_pattern("", &format!("(?i){classes}"))),
        ("a wide alphabet", lexer(RAISED, pairs(19_000))),
        ("a wide alphabet, by a little", lexer("", pairs(3000))),
        ("many equal rules", lexer("", vec!["\"[a-z]+\""; 19_000])),
        ("many look-aheads at once", lexer("", (0..100).map(contexts))),
    ];
    let below = [
        ("a long count", with_pattern("", r"\p{L}{10000}")),
        ("a long text", with_pattern("", &"ab".repeat(49_000))),
        ("65,536 subsets", with_pattern("", "[ab]*a[ab]{15}")),
        ("the same with a tail", lexer("", ["\"[ab]\"", "\"[ab]*a[ab]{14}c\""])),
        ("a large class over UTF-8", with_pattern("utf8 = false", r"\p{L}{200}")),
        ("15,000 keywords", lexer("", keywords.chain([r#"r"\w+""#.to_owned()]))),
        ("a wide alphabet", lexer("", pairs(2000))),
        ("a dozen look-aheads at once", lexer("", (0..12).map(contexts))),
    ];
    for (shapes, is_past) in [(&past[..], true), (&below[..], false)] {
        for (name, source) in shapes {
            let start = Instant::now();
            match is_past {
                true => expect_error(source, &["of `V", "passes the limit of"]),
                false => assert_eq!(errors_of(source), [""; 0], "{name}"),
            }
            let side = if is_past { "past" } else { "below" };
            println!("{:5.1} s  {side}: {name}", start.elapsed().as_secs_f64());
        }
    }
}
