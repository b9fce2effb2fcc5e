//! How time grows on inputs where every attempt at a long token fails, or is switched off.

use anyhow::{Result, ensure};
use bench::Options;
use bench::table::{Table, figure};
use common::Job;
use logos_jobs as theirs;

use crate::lexers::{Markup, Switched, c, cycle, run, tag};
use crate::scan;

/// The smaller inputs, in bytes. logos's time may be quadratic, so it gets less.
const LEXGEN_BYTES: usize = 300_000;
const LOGOS_BYTES: usize = 3_000;

pub fn run(options: &Options) -> Result<()> {
    // A name, the text that is repeated, lexgen's job, and logos's if it has such rules.
    let rows: [(&str, &str, Job, Option<Job>); 7] = [
        (
            "Comments that never close",
            "/* ",
            |text| scan::<c::Token>(text),
            Some(theirs::C.checksum),
        ),
        (
            "Tags that never close",
            "<name ",
            |text| scan::<tag::Token>(text),
            Some(theirs::TAG.checksum),
        ),
        (
            "A run of one letter that lacks its end",
            "a",
            |text| scan::<run::Token>(text),
            Some(theirs::RUN.checksum),
        ),
        (
            "A cycle of three letters that lacks its end",
            "abc",
            |text| scan::<cycle::Token>(text),
            Some(theirs::CYCLE.checksum),
        ),
        ("A fallback token full of open tags", "<a ", |text| scan::<Markup>(text), None),
        (
            "Open tags between fallback tokens and entities",
            "<a &amp; ",
            |text| scan::<Markup>(text),
            None,
        ),
        (
            "A rule whose guard is false matches to the end",
            "a / ",
            |text| scan::<Switched>(text),
            None,
        ),
    ];
    let mut table = Table::new(&[
        "Input",
        "lexgen, ms for 3 MB",
        "lexgen's growth",
        "logos, ms for 30 KB",
        "logos's growth",
    ]);
    for (name, unit, lexgen, logos) in rows.into_iter().filter(|row| options.selects(row.0)) {
        let input = |bytes: usize| unit.repeat(bytes / unit.len()) + ";";
        let sample = input(LOGOS_BYTES);
        ensure!(
            logos.is_none_or(|logos| logos(&sample) == lexgen(&sample)),
            "{name}: the checksums differ"
        );
        let time = |job: Job, bytes: usize| {
            let [small, large] = [input(bytes), input(10 * bytes)].map(|text| {
                let times = (0..options.passes_or(3)).map(|_| options.clock.seconds(|| job(&text)));
                times.fold(f64::INFINITY, f64::min)
            });
            [large * 1e3, large / small]
        };
        let theirs = logos.map_or([f64::NAN; 2], |logos| time(logos, LOGOS_BYTES));
        let figures = [time(lexgen, LEXGEN_BYTES), theirs].concat();
        table.row(name, figures.into_iter().map(|value| figure(value, 1)));
    }
    table.print("Growth is the time over that for a tenth of the input: 10 if linear, and 100 if quadratic.");
    Ok(())
}
