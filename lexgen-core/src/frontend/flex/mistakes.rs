//! Warnings for code that does not do what it did in flex, unless an option says so.

use super::warnings::{Lint, Warnings};
use super::{LexFile, Span, code};
use lexgen_automata::pattern::{Node, Pattern};

pub(super) fn warn(text: &str, lex: &LexFile, warnings: &mut Warnings) {
    if lex.options.counts_lines.is_none() && text.contains("yylineno") {
        lines_counted_twice(text, lex, warnings);
    }
    let includes = || {
        let is_method =
            |block| code::words(text, block).windows(3).any(|it| it == ["yy", ".", "include"]);
        lex.mentions(text, &["yy_include"]) || lex.items().chain(lex.actions()).any(is_method)
    };
    if lex.options.include_eof.is_none() && !lex.named_end_rules.is_empty() && includes() {
        for rule in &lex.named_end_rules {
            let message = "this rule does not run at the end of an included input, as it would in \
                           flex; add `%option include-eof` to run it there, or `noinclude-eof`";
            warnings.add(Lint::EofInInclude, rule.clone(), message);
        }
    }
}

/// Finds code that adds to `yylineno` where the scanner may have counted a line feed already.
fn lines_counted_twice(text: &str, lex: &LexFile, warnings: &mut Warnings) {
    let lexemes = |block| Vec::from_iter(code::lexemes(text, block));
    let holds = |code: &[(&str, Span)], word: &str| code.iter().any(|it| it.0 == word);
    let reads_on = |code: &[(&str, Span)]| holds(code, "yyinput") || holds(code, "input");
    let (mut suspects, items) = (Vec::new(), Vec::from_iter(lex.items().map(lexemes)));
    for (rule, pattern) in lex.rules_with_patterns() {
        let action = lexemes(&rule.action);
        if reads_on(&action) || may_hold_line_feed(&pattern.head) {
            suspects.push(action);
        }
    }
    let hook = lex.options.user_action.as_ref().map(lexemes);
    let is_suspect = |function: &&[(&str, Span)]| {
        let is_called = |name| suspects.iter().chain(&hook).any(|code| holds(code, name));
        function.first().is_some_and(|name| is_called(name.0)) || reads_on(function)
    };
    let functions = items.iter().flat_map(|block| block.split(|it| it.0 == "fn").skip(1));
    for code in suspects.iter().map(Vec::as_slice).chain(functions.filter(is_suspect)) {
        let words = Vec::from_iter(code.iter().map(|it| it.0));
        for (index, (_, span)) in code.iter().enumerate().filter(|it| it.1.0 == "yylineno") {
            if let (_, ["+", "=" | "+", ..] | ["=", "yylineno", "+", ..]) | ([.., "+", "+"], _) =
                (&words[..index], &words[index + 1..])
            {
                let message = "the scanner counts line feeds too, so this counts them twice; add \
                               `%option noyylineno` to count by hand, or `%option yylineno` if \
                               both are meant";
                warnings.add(Lint::LinesCountedTwice, span.clone(), message);
            }
        }
    }
}

fn may_hold_line_feed(pattern: &Pattern) -> bool {
    match pattern.node() {
        Node::Set(set) => set.contains(b'\n'.into()),
        node => node.children().into_iter().any(may_hold_line_feed),
    }
}
