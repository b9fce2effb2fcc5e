//! Each limit of the derive applies, and can be lowered.

use lexgen::dynamic::{Builder, Limit, Rule};

/// `rules` after one that is sound.
fn builder(rules: impl IntoIterator<Item = Rule>) -> Builder<()> {
    let first = Builder::new().rule(Rule::literal("#"), ());
    rules.into_iter().fold(first, |builder, rule| builder.rule(rule, ()))
}

#[track_caller]
fn expect_error(builder: Builder<()>, rule: Option<usize>, words: &str) {
    let error = builder.build().unwrap_err();
    assert!(error.to_string().contains(words), "{error}");
    assert_eq!(error.rule(), rule, "{error}");
}

fn words(count: usize) -> impl Iterator<Item = Rule> {
    (0..count).map(|number| Rule::literal(format!("w{number}")))
}

fn modes(count: usize) -> Builder<()> {
    builder(words(count).enumerate().map(|(number, rule)| rule.mode(number.to_string())))
}

fn look_aheads(count: usize) -> Builder<()> {
    builder(words(count).enumerate().map(|(number, rule)| rule.followed_by(number.to_string())))
}

fn nested(depth: usize) -> String {
    format!("{}a{}", "(".repeat(depth), ")".repeat(depth))
}

fn regex(pattern: &str) -> Builder<()> {
    builder([Rule::regex(pattern)])
}

#[test]
fn the_derives_limits_apply() {
    expect_error(regex(&"a".repeat(100_001)), Some(1), "limit of 100000 bytes in a pattern");
    expect_error(regex(&nested(251)), Some(1), "limit of 250 levels");
    expect_error(regex("a{10001}"), Some(1), "limit of 10000 on a repetition count");
    expect_error(regex("(a{2000}){2000}"), Some(1), "limit of 1000000 NFA states");
    expect_error(regex("[ab]*a[ab]{20}"), Some(1), "limit of 100000 DFA states");
    expect_error(builder(words(20_000)), Some(20_000), "limit of 20000 rules");
    expect_error(modes(256), Some(256), "limit of 256 modes");
    expect_error(look_aheads(257), Some(257), "limit of 256 different look-ahead patterns");
}

#[test]
fn each_limit_can_be_lowered() {
    let cases = [
        (regex("abcdef"), Limit::PatternBytes, 5, 1, "5 bytes in a pattern"),
        (regex(&nested(6)), Limit::Nesting, 5, 1, "5 levels"),
        (regex("a{6}"), Limit::Repetition, 5, 1, "5 on a repetition count"),
        (regex(r"[\pL\pN]"), Limit::PatternSteps, 200, 1, "200 steps to read"),
        (regex("a{60}"), Limit::NfaStates, 50, 1, "50 NFA states"),
        (builder(words(9)), Limit::NfaStates, 15, 5, "15 NFA states"),
        (regex("[ab]*a[ab]{7}"), Limit::DfaSteps, 900, 1, "900 steps to build"),
        (builder(words(5)), Limit::Rules, 5, 5, "5 rules"),
        (modes(5), Limit::Modes, 5, 5, "5 modes"),
        (look_aheads(6), Limit::LookAheads, 5, 6, "5 different look-ahead patterns"),
    ];
    for (builder, limit, most, rule, words) in cases {
        builder.clone().build().unwrap();
        expect_error(builder.clone().limit(limit, most), Some(rule), &format!("limit of {words}"));
        assert!(builder.clone().limit(limit, 0).build().is_err(), "{limit:?}");
        assert_eq!(builder.clone().limit(limit, most + 1).build().is_ok(), most == 5, "{limit:?}");
        expect_error(builder.limit(limit, usize::MAX), None, "can only be lowered");
    }
    expect_error(regex("[ab]*a[ab]{7}").max_states(50), Some(1), "limit of 50 DFA states");
    expect_error(regex("a").max_states(0), None, "from 1 to 1000000");
    expect_error(regex("a").max_states(1_000_001), None, "from 1 to 1000000");
}

/// A test runs on a thread with the usual 2 MiB of stack, and unoptimised code needs the most.
#[test]
fn the_deepest_patterns_fit_a_threads_stack() {
    let around = |open: &str, close: &str, depth| open.repeat(depth) + "a" + &close.repeat(depth);
    for pattern in [
        nested(250),
        around("(?:b|", ")", 124),
        around("(", ")+", 124),
        around("[b", "]", 124),
        format!("(?<name>{})c+", around("(", ")", 248)),
        format!("a{}", "{1}".repeat(249)),
    ] {
        regex(&pattern).build().unwrap();
    }
    let narrowed = (0..240).fold(Rule::regex("a+"), |rule, _| rule.except("aa"));
    builder([narrowed]).build().unwrap();

    let chain = |length: usize| {
        let link = |builder: Builder<()>, number: usize| {
            builder.subpattern(format!("p{number}"), format!("(?&p{})", number + 1))
        };
        (0..length).fold(regex("(?&p0)"), link).subpattern(format!("p{length}"), "a")
    };
    chain(240).build().unwrap();
    expect_error(chain(5000), None, "limit of 250 levels");
}
