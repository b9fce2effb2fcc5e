//! Rules for `lexgen::dynamic`: they give an error, or a lexer whose ways of scanning agree.
//!
//! Each line is one call. Its first character chooses the method, and the rest is the argument.

#![no_main]

use lexgen::__private::Strategy;
use lexgen::Source;
use lexgen::dynamic::{Builder, Limit, Rule};

libfuzzer_sys::fuzz_target!(|calls: &str| {
    // The calls hold the text of their own tokens, and lanes need some length.
    let input = calls.repeat(4);
    check(Builder::new(), calls, input.as_str());
    check(Builder::for_bytes(), calls, input.as_bytes());
});

fn check<S: Source + ?Sized>(builder: Builder<usize, S>, calls: &str, input: &S) {
    // Larger automata take the time of many inputs, and reach no other code.
    let builder = builder.max_states(2000).limit(Limit::DfaSteps, 300_000);
    let lexer = match with_calls(builder, calls).build() {
        Ok(lexer) => lexer,
        Err(error) => {
            assert!(!error.to_string().is_empty());
            assert!(error.rule().is_none_or(|rule| rule < calls.lines().count()));
            return;
        }
    };
    let [searched, others @ ..] = Strategy::ALL.map(|strategy| {
        let mut scanner = lexer.scan(input);
        scanner.__force(strategy);
        let items = std::iter::from_fn(|| {
            Some((scanner.next()?, scanner.span(), scanner.group_span("g"), scanner.mode()))
        });
        Vec::from_iter(items)
    });
    assert!(searched.windows(2).all(|pair| pair[0].1.end <= pair[1].1.start));
    others.iter().for_each(|items| assert_eq!(*items, searched));
}

/// A rule's options stand on the lines before it.
fn with_calls<S: Source + ?Sized>(
    mut builder: Builder<usize, S>,
    calls: &str,
) -> Builder<usize, S> {
    let mut options = Vec::new();
    for (label, line) in calls.lines().enumerate() {
        let Some((method, text)) = line.split_at_checked(1) else { continue };
        let mut finish = |rule| options.drain(..).fold(rule, with_option);
        builder = match method {
            "R" => builder.rule(finish(Rule::regex(text)), label),
            "L" => builder.rule(finish(Rule::literal(text)), label),
            "B" => builder.rule(finish(Rule::byte_literal(text)), label),
            "S" => builder.skip(finish(Rule::regex(text))),
            "P" => builder.subpattern("p", text),
            "F" => builder.fallback(mode(text), label),
            "I" => builder.inherit(text, "Initial"),
            "A" => builder.start(mode(text)),
            "D" => builder.indentation(label, label),
            "E" => builder.error(label),
            "Z" => builder.end(label),
            "U" => builder.allow_unreachable(),
            _ => {
                options.push((method, text));
                builder
            }
        };
    }
    builder
}

fn with_option(rule: Rule, (method, text): (&str, &str)) -> Rule {
    match method {
        "p" => rule.priority(text.len() as u64),
        "i" => rule.ignore_case(),
        "a" => rule.ignore_ascii_case(),
        "f" => rule.followed_by(text),
        "n" => rule.not_followed_by(text),
        "&" => rule.and(text),
        "-" => rule.except(text),
        "u" => rule.until(text),
        "t" => rule.trivia(),
        "l" => rule.newline(),
        "(" => rule.opens(text),
        ")" => rule.closes(text),
        "m" => rule.mode(mode(text)),
        "*" => rule.all_modes(),
        ">" => rule.push(mode(text)),
        "<" => rule.pop(),
        "=" => rule.switch(mode(text)),
        "+" => rule.more(),
        _ => rule,
    }
}

fn mode(text: &str) -> &str {
    if text.is_empty() { "Initial" } else { text }
}
