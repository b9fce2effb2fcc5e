//! The ways in which a parser uses a lexer, each beside logos. Tokens have no fields.

mod inputs;
mod library;
mod memory;
mod modes;
mod ours;
mod streams;

use anyhow::Result;
use bench::{Input, Options, Row, both, compare, compare_costs};
use logos_jobs as theirs;

const SPEEDS: &str = "MB/s, and their ratio.";

fn main() -> Result<()> {
    if let Some(result) = memory::run_as_child() {
        return result;
    }
    bench::run(&[
        ("parsers", parsers),
        ("loops", loops),
        ("modes", modes),
        ("streams", streams),
        ("awkward", awkward),
        ("libraries", library::run),
        ("wasm", wasm),
    ])
}

fn parsers(options: &Options) -> Result<()> {
    use ours::parsers::{javascript::pratt, json::descent};
    use theirs::parsers::{javascript::pratt as their_pratt, json::descent as their_descent};

    let (script, json) = (&Input::read("javascript")?, &Input::read("countries")?);
    let rows = [
        both!("Recursive descent over JSON", json, parsers::json::descent::<true>),
        Row::new("Recursive descent, by `peek()`", json, &descent::<false>, &their_descent::<true>),
        both!("A Pratt parser", script, parsers::javascript::pratt::<true, false>),
        Row::new(
            "A Pratt parser, by `peek()`",
            script,
            &pratt::<false, false>,
            &their_pratt::<true, false>,
        ),
        both!("A parser that backtracks", script, parsers::javascript::pratt::<true, true>),
        Row::new(
            "A parser that backtracks, by `peek()`",
            script,
            &pratt::<false, true>,
            &their_pratt::<true, true>,
        ),
        both!("A highlighter with a scanner for each line", script, highlighter::lines),
    ];
    compare(options, SPEEDS, &rows)
}

fn loops(options: &Options) -> Result<()> {
    let script = &Input::read("javascript")?;
    let (c, russian) = (&Input::read("lua")?, &Input::read("russian")?);
    let rows = [
        both!("`next()` in a loop", script, loops::next),
        Row::new(
            "`peek()` before each `next()`",
            script,
            &ours::loops::peek,
            &theirs::loops::peekable,
        ),
        both!("Try 3 tokens on a clone, then take 6", script, loops::try_on_clone::<3, 6>),
        both!("Try 3 tokens and rewind, then take 6", script, loops::try_and_rewind::<3, 6>),
        both!("Collect into a `Vec`", script, loops::collect).allocating(),
        both!("Two scanners take turns", script, loops::lockstep),
        both!("Two threads", script, loops::two_threads).allocating(),
        Row::new(
            "Callbacks `bump` over C's comments and strings",
            c,
            &ours::next_c_with_bumps,
            &theirs::C_BUMP.checksum,
        ),
        both!("Mostly errors: JSON's rules on JavaScript", script, loops::next_json),
        both!("Mostly errors: JavaScript's rules on Russian", russian, loops::next),
    ];
    compare(options, SPEEDS, &rows)
}

fn modes(options: &Options) -> Result<()> {
    let (script, html) = (&Input::read("javascript")?, &Input::read("html")?);
    let (templates, python) = (&Input::read("templates")?, &Input::read("python_library")?);
    let rows = [
        Row::new(
            "JavaScript in a mode that is not the first",
            script,
            &modes::second_mode,
            &theirs::loops::next,
        ),
        Row::new("HTML, by modes", html, &modes::html, &theirs::morph::html),
        both!("HTML, by `morph`", html, morph::html),
        Row::new(
            "Template literals, by modes",
            templates,
            &modes::interpolation,
            &theirs::morph::interpolation,
        ),
        both!("Template literals, by `morph`", templates, morph::interpolation),
        both!("Python, without indentation", python, loops::next_python),
        Row::new("Python, with indentation", python, &modes::python, &theirs::indentation::python),
    ];
    compare(options, SPEEDS, &rows)
}

fn streams(options: &Options) -> Result<()> {
    let (script, comments) = (&Input::read("javascript")?, &inputs::long_comments()?);
    let (next, with_bumps) = (&theirs::loops::next, &theirs::C_BUMP.checksum);
    let rows = [
        Row::new("`Reader`", script, &streams::reader, next),
        Row::new("`Feed`, in chunks of 64 KB", script, &streams::feed::<65536>, next),
        Row::new("`Feed`, in chunks of 4 KB", script, &streams::feed::<4096>, next),
        Row::new(
            "Callbacks `bump` past 256 bytes, in a `Reader`",
            comments,
            &streams::reader_with_bumps,
            with_bumps,
        ),
        Row::new(
            "Callbacks `bump` past 256 bytes, in a slice",
            comments,
            &ours::next_c_with_bumps,
            with_bumps,
        ),
    ];
    compare(options, "MB/s, and their ratio. logos scans a slice.", &rows.map(Row::allocating))?;
    memory::run(options)
}

fn awkward(options: &Options) -> Result<()> {
    let script = &Input::read("javascript")?;
    let open_comment = &format!("/* {}", inputs::without_block_comments(script.text())).into();
    let open_string = &format!("` {}", script.text().replace('`', "\"")).into();
    // The plain loop is timed without the opener.
    let plain = |next: common::Job| {
        move |text: &str| next(text.strip_prefix("/* ").or(text.strip_prefix("` ")).unwrap_or(text))
    };
    let rows = [
        both!("A comment that never closes", open_comment, loops::next),
        both!("A string that never closes", open_string, loops::next),
        both!("`peek()`, then `bump` over the token", script, loops::peek_then_bump),
        both!("Try each token on a clone, then take it", script, loops::try_on_clone::<1, 1>),
        both!("Try each token and rewind, then take it", script, loops::try_and_rewind::<1, 1>),
        both!("Scan the end, then rewind to the start", script, loops::after_the_end),
    ];
    compare_costs(
        options,
        "A cost is the time over that of the same lexer's plain `next()` loop.",
        [&plain(ours::loops::next), &plain(theirs::loops::next)],
        &rows,
    )
}

/// The languages that need no C compiler, for a build as WebAssembly.
fn wasm(options: &Options) -> Result<()> {
    let (script, python) = (&Input::read("javascript")?, &Input::read("python_library")?);
    let (sqlite, lua) = (&Input::read("sqlite")?, &Input::read("lua")?);
    let (indented, numbers) = (&Input::read("languages")?, &Input::read("countries")?);
    let rows = [
        both!("JavaScript", script, loops::next),
        Row::new("C (SQLite)", sqlite, &ours::next_c, &theirs::C.checksum),
        Row::new("C (Lua)", lua, &ours::next_c, &theirs::C.checksum),
        both!("Python", python, loops::next_python),
        both!("JSON, indented", indented, loops::next_json),
        both!("JSON, mostly numbers", numbers, loops::next_json),
    ];
    compare(options, SPEEDS, &rows)
}
