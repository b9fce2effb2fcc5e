//! The JavaScript example beside oxc's lexer. The checksum holds every span.

#[path = "../../../../examples/javascript/lexer/mod.rs"]
mod example;

use std::cell::RefCell;
use std::hint::black_box;

use anyhow::Result;
use bench::Input;
use common::fold;
use lexgen::Lexer as _;
use oxc_allocator::Allocator;
use oxc_parser::config::NoTokensLexerConfig;
use oxc_parser::lexer::{Kind, Lexer};
use oxc_span::SourceType;

use crate::Pair;
use example::Token;

pub const PAIR: Pair =
    Pair { name: "JavaScript", peer_name: "oxc_parser", input, example: by_example, peer: by_oxc };

fn input() -> Result<Input> {
    Ok(Input::read("javascript_files")?.pieces().into_iter().map(without_parser_help).collect())
}

/// oxc's lexer needs its parser for regexes, templates, and operators that start with `>`. The
/// first two become strings, and the operators start with `<`. A `#!` line becomes a comment.
fn without_parser_help(file: &str) -> String {
    let (mut text, mut end) = (String::new(), 0);
    for (token, span) in Token::lexer(file).spanned() {
        text += &file[end..span.start];
        end = span.end;
        let slice = &file[span];
        match token {
            Ok(
                Token::Regex { .. }
                | Token::Template
                | Token::TemplateHead
                | Token::TemplateMiddle
                | Token::TemplateTail,
            ) => {
                let inside = slice[1..slice.len() - 1].replace(['"', '\\', '\n', '\r'], " ");
                text += &format!("\"{inside}\"");
            }
            _ if slice.starts_with('>') && slice.len() > 1 => {
                text += &slice.replace(">>>", ">>").replace('>', "<");
            }
            _ => text += slice,
        }
    }
    text += &file[end..];
    if text.starts_with("#!") {
        text.replace_range(..2, "//");
    }
    text
}

fn by_example(text: &str) -> u64 {
    let (mut scanner, mut sum) = (Token::lexer(text), 0);
    while let Some(token) = scanner.next() {
        black_box(&token);
        sum = fold(sum, 0, scanner.span());
    }
    sum
}

fn by_oxc(text: &str) -> u64 {
    thread_local! {
        /// One arena serves every file, as it does in oxc's own tools.
        static ARENA: RefCell<Allocator> = RefCell::default();
    }
    ARENA.with_borrow_mut(|arena| {
        arena.reset();
        let mut lexer =
            Lexer::new_for_benchmarks(arena, text, SourceType::mjs(), NoTokensLexerConfig);
        let (mut token, mut sum) = (lexer.first_token(), 0);
        while token.kind() != Kind::Eof {
            black_box(token.kind());
            sum = fold(sum, 0, token.start() as usize..token.end() as usize);
            token = lexer.next_token_for_benchmarks();
        }
        sum
    })
}
