//! Every shape of token, on every size of input, in every way of calling.

use anyhow::Result;
use bench::table::{Table, figure};
use bench::{Input, Options, Row};
use common::Job;
use logos_jobs as theirs;

use crate::ours;

const CALLS: [&str; 4] = ["`next()`", "Boxed iterator", "`peekable()`", "Parser's `advance()`"];

/// lexgen's and logos's jobs, in the order of [`CALLS`].
macro_rules! jobs {
    ($shape:ident) => {
        jobs!($shape: next, boxed, peekable, advance)
    };
    ($shape:ident: $($call:ident),+) => {
        [$([ours::calls::$shape::$call as Job, theirs::calls::$shape::$call]),+]
    };
}

pub fn run(options: &Options) -> Result<()> {
    let files = Input::read("javascript_files")?;
    let sizes = [
        ("under 160 bytes", &cut(&files, 159)),
        ("about 1 KB", &cut(&files, 1200)),
        ("about 5 KB", &files),
        ("one large file", &files.text().to_owned().into()),
    ];
    let shapes =
        [("No fields", jobs!(no_fields)), ("Slices", jobs!(slices)), ("Owned", jobs!(owned))];
    let mut table = Table::new(&[&["Tokens and input"][..], &CALLS].concat());
    let mut cells = Vec::new();
    for (shape, jobs) in shapes {
        for (size, input) in sizes {
            let mut ratios = [f64::NAN; CALLS.len()];
            for ((call, [lexgen, logos]), ratio) in CALLS.iter().zip(&jobs).zip(&mut ratios) {
                let name = format!("{shape}, {size}, {call}");
                if options.selects(&name) {
                    let row = Row::new(&name, input, lexgen, logos).allocating();
                    let speeds = row.speeds(options, &[])?;
                    *ratio = speeds[0] / speeds[1];
                    cells.push((*ratio, name));
                }
            }
            if !ratios.iter().all(|ratio| ratio.is_nan()) {
                table.row(&format!("{shape}, {size}"), ratios.map(|ratio| figure(ratio, 2)));
            }
        }
    }
    table.print("lexgen's speed over logos's.");
    let measured = cells.iter().filter(|(ratio, _)| !ratio.is_nan());
    if let Some((ratio, name)) = measured.min_by(|a, b| a.0.total_cmp(&b.0)) {
        println!("The worst cell is {ratio:.2}: {name}.\n");
    }
    Ok(())
}

/// Cuts each file before tokens, into pieces of at most `limit` bytes. A longer token or comment
/// is left out.
fn cut(files: &Input, limit: usize) -> Input {
    let mut pieces = Vec::new();
    for file in files.pieces() {
        let (mut start, mut end) = (0, 0);
        for boundary in theirs::spans(file).map(|span| span.start).chain([file.len()]) {
            if boundary - start > limit {
                pieces.push(&file[start..end]);
                start = end;
            }
            end = boundary;
        }
        pieces.push(&file[start..]);
    }
    pieces.into_iter().filter(|piece| (1..=limit).contains(&piece.len())).collect()
}
