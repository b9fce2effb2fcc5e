//! Token lists, and documents that are edited.

mod documents;
mod parser;

#[path = "../../../../examples/javascript/lexer/mod.rs"]
mod example;

use std::hint::black_box;

use anyhow::Result;
use bench::race::{self, Contender};
use bench::table::{Table, figure};
use bench::{Input, Options, Row, compare};
use lexgen::Lexer;
use lexgen::tokens::TokenList;
use logos_jobs as theirs;

mod prelude {
    pub use lexgen::Lexer as _;
}

common::token_modules!(javascript);

fn main() -> Result<()> {
    bench::run(&[("lists", lists), ("documents", documents::run)])
}

fn lists(options: &Options) -> Result<()> {
    let files = &Input::read("javascript_files")?;
    let whole = &files.text().to_owned().into();
    // A list keeps errors apart from the tokens, so a parser would get other tokens from it.
    let is_sound = |file: &&str| javascript::Token::lexer(file).all(|item| item.is_ok());
    let sound = &files.pieces().into_iter().filter(is_sound).collect();
    let backtracking = &theirs::parsers::javascript::pratt::<true, true>;
    let rows = [
        Row::new(
            "`collect_list`, beside logos filling arrays",
            files,
            &collect,
            &theirs::lists::arrays,
        ),
        Row::new("`collect_list` on one large file", whole, &collect, &theirs::lists::arrays),
        Row::new(
            "A parser that backtracks, over a cursor",
            sound,
            &parser::javascript::pratt::<true, true>,
            backtracking,
        ),
    ];
    compare(options, "Files of JavaScript. MB/s, and their ratio.", &rows.map(Row::allocating))?;

    let (name, mut table) =
        ("The JavaScript example", Table::new(&["Lexer", "`collect_list`", "`next()`", "Ratio"]));
    if options.selects(name) {
        let contenders =
            [Contender::new("list", &collect_example), Contender::new("next", &drain_example)];
        let speeds = race::speeds(options, files, &contenders)?;
        table.row(
            name,
            [figure(speeds[0], 0), figure(speeds[1], 0), figure(speeds[0] / speeds[1], 2)],
        );
    }
    table.print("A list beside a loop that keeps nothing. MB/s, and their ratio.");
    Ok(())
}

fn collect(text: &str) -> u64 {
    let list = javascript::Token::lexer(text).collect_list();
    let sum = (list.len() + (list.errors().len() << 32)) as u64;
    let Some(&token) = black_box(&list).tokens().last() else { return sum };
    common::fold(sum, token as u64, list.span(list.len() - 1))
}

fn count<T, E>(list: &TokenList<T, E>) -> u64 {
    black_box(list).len() as u64
}

fn collect_example(text: &str) -> u64 {
    count(&example::Token::lexer(text).collect_list())
}

fn drain_example(text: &str) -> u64 {
    let (mut scanner, mut count) = (example::Token::lexer(text), 0);
    while let Some(item) = scanner.next() {
        count += u64::from(black_box((item, scanner.span())).0.is_ok());
    }
    count
}
