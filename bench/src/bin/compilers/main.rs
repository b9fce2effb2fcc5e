//! Tokens as compilers write them, on files of ordinary size. This program is kept small, so that it
//! rebuilds quickly while lexgen is being tuned.

mod grid;
mod ours;
mod startup;

use anyhow::Result;
use bench::table::Table;
use bench::{Input, Options, Row, both, compare, compare_costs};
use logos_jobs as theirs;

fn main() -> Result<()> {
    if let Some(result) = startup::run_as_child() {
        return result;
    }
    bench::run(&[("compilers", compilers), ("grid", grid::run), ("startup", startup::run)])
}

fn compilers(options: &Options) -> Result<()> {
    let files = &Input::read("javascript_files")?;
    let lines = &files.text().split_inclusive('\n').collect();
    let html = &Input::read("html")?;
    let rows = [
        both!("`next()` in a loop", files, calls::owned::next).allocating(),
        both!("A boxed iterator of `(start, token, end)`", files, calls::owned::boxed).allocating(),
        both!("A `morph` for each string", files, compilers::morph_for_strings).allocating(),
        both!("A new scanner for each line", lines, calls::owned::next).allocating(),
        both!("A new scanner for each token", files, compilers::scanner_for_each_token)
            .allocating(),
        Row::new("Generated HTML, by modes", html, &ours::html, &theirs::html::owned).allocating(),
        both!("For scale: tokens that hold only slices", files, calls::slices::next),
        both!("For scale: `Copy` tokens with no fields", files, calls::no_fields::next),
    ];
    compare(options, "Tokens with slices, numbers and strings. MB/s, and their ratio.", &rows)?;

    compare_costs(
        options,
        "Tokens with no fields. A cost is the time over that of the same lexer's `next()` loop.",
        [&ours::calls::no_fields::next, &theirs::calls::no_fields::next],
        &[both!("A clone and a rewind at every token", files, compilers::clone_and_rewind)],
    )?;

    let mut table = Table::new(&["Bytes", "lexgen", "logos"]);
    for (name, bytes) in [
        ("The size of a scanner", ours::calls::owned::SCANNER_BYTES),
        ("The size of a scanner for a rule with `{1000}`", ours::COUNTED_SCANNER_BYTES),
    ] {
        if options.selects(name) {
            table.row(name, [bytes, theirs::calls::owned::SCANNER_BYTES].map(|it| it.to_string()));
        }
    }
    table.print("logos's size does not depend on its rules.");
    Ok(())
}
