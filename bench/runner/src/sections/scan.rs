//! Throughput on real inputs, with the contenders taking turns in one process.

use anyhow::{Context, Result, ensure};
use harness::options::Options;
use harness::read_input;
use harness::table::{Table, figure};
use harness::{allocations, measure};

use crate::agreement;
use crate::chart::{self, Cluster};
use crate::contender::{
    COUNT, Contender, FILL, FLEX, FOLD, FOR_EACH, LEX_FILE, LEXGEN, LOGOS, MATCH, RE2C, TABLE,
};
use crate::workload::{Group, WORKLOADS, Workload};

const PASSES: usize = 20;
const CONTENDERS: [Contender; 11] =
    [LEXGEN, MATCH, TABLE, FILL, FOLD, FOR_EACH, COUNT, LEX_FILE, LOGOS, RE2C, FLEX];

/// One workload's speeds in MB/s, for the contenders that took part.
pub struct Row {
    name: &'static str,
    speeds: Vec<(Contender, f64)>,
}

impl Row {
    fn speed(&self, contender: Contender) -> Option<f64> {
        self.speeds.iter().find(|entry| entry.0 == contender).map(|&(_, speed)| speed)
    }

    fn ratio(&self, contender: Contender, peer: Contender) -> Option<f64> {
        Some(self.speed(contender)? / self.speed(peer)?)
    }
}

pub fn run(options: &Options) -> Result<()> {
    let passes = options.passes_or(PASSES);
    let rows = race_all(options, &CONTENDERS, |_| true)?;
    if rows.is_empty() {
        return Ok(());
    }

    tabulate(
        rows.iter(),
        &[LEXGEN, MATCH, TABLE, LOGOS, RE2C, FLEX],
        &[(LEXGEN, LOGOS), (MATCH, LOGOS), (TABLE, LOGOS), (LEXGEN, RE2C), (LEXGEN, FLEX)],
    )
    .print(&format!("One token at a time: MB/s at the best of {passes} passes, then ratios."));
    tabulate(
        rows.iter().filter(|row| row.speed(FILL).is_some()),
        &[FILL, FOLD, FOR_EACH, COUNT],
        &[
            (FILL, LEXGEN),
            (FOLD, LEXGEN),
            (FOR_EACH, LEXGEN),
            (COUNT, LEXGEN),
            (FILL, LOGOS),
            (FILL, RE2C),
        ],
    )
    .print("The bulk calls, against one token at a time.");
    tabulate(
        rows.iter().filter(|row| row.speed(LEX_FILE).is_some()),
        &[LEX_FILE, FLEX],
        &[(LEX_FILE, LEXGEN), (LEX_FILE, FLEX)],
    )
    .print("The C grammar as a `.l` file, against the derive and `flex -Cf`.");
    println!("All checksums agree, every token equals logos's, and lexgen made 0 allocations.\n");
    for peer in CONTENDERS.iter().filter(|peer| peer.is_missing()) {
        println!("{} is not installed, so it was not measured.\n", peer.name());
    }
    if options.chart {
        draw(&rows)?;
    }
    Ok(())
}

/// A row for each chosen workload that `applies`, and one for the mean of source code.
pub fn race_all(
    options: &Options,
    contenders: &[Contender],
    applies: fn(&Workload) -> bool,
) -> Result<Vec<Row>> {
    let (mut source_code, mut others) = (Vec::new(), Vec::new());
    for workload in
        WORKLOADS.iter().filter(|workload| applies(workload) && workload.is_chosen(options))
    {
        let row = race(workload, contenders, options.passes_or(PASSES)).context(workload.name)?;
        match workload.group {
            Group::SourceCode => source_code.push(row),
            _ => others.push(row),
        }
    }
    let mean = source_code_mean(&source_code, contenders);
    Ok(source_code.into_iter().chain(mean).chain(others).collect())
}

fn race(workload: &Workload, contenders: &[Contender], passes: usize) -> Result<Row> {
    let text = read_input(workload.input)?;
    let pieces = workload.pieces(&text);
    let counts = pieces.iter().map(|piece| agreement::check(workload.grammar, piece));
    let count: u64 = counts.sum::<Result<_>>()?;
    let expected = LOGOS.prepare(workload, &pieces).context("logos has no scanner")?();

    let mut entrants = Vec::new();
    for &contender in contenders {
        let Some(mut pass) = contender.prepare(workload, &pieces) else {
            continue;
        };
        let (checksum, allocations) = allocations::counted(&mut pass);
        let name = contender.name();
        let expected = if contender == COUNT { count } else { expected };
        ensure!(checksum == expected, "the checksum of {name} differs from logos's");
        ensure!(!contender.is_ours() || allocations == 0, "{name} allocated {allocations} times");
        entrants.push((contender, pass, f64::INFINITY));
    }
    for _ in 0..passes {
        for (_, pass, best) in &mut entrants {
            *best = best.min(measure::seconds(pass));
        }
    }
    let megabytes = pieces.iter().map(|piece| piece.len()).sum::<usize>() as f64 / 1e6;
    let speeds = entrants.iter().map(|&(contender, _, best)| (contender, megabytes / best));
    Ok(Row { name: workload.name, speeds: speeds.collect() })
}

/// The geometric mean, if none of its workloads was filtered out.
fn source_code_mean(rows: &[Row], contenders: &[Contender]) -> Option<Row> {
    let count = WORKLOADS.iter().filter(|workload| workload.group == Group::SourceCode).count();
    let mean = |contender| {
        let product: f64 = rows.iter().map(|row| row.speed(contender)).product::<Option<_>>()?;
        Some((contender, product.powf(1.0 / count as f64)))
    };
    let speeds = contenders.iter().copied().filter_map(mean).collect();
    (rows.len() == count).then_some(Row { name: "source code (mean)", speeds })
}

pub fn tabulate<'r>(
    rows: impl Iterator<Item = &'r Row>,
    speeds: &[Contender],
    ratios: &[(Contender, Contender)],
) -> Table {
    let ratio_names: Vec<_> =
        ratios.iter().map(|(ours, peer)| format!("{}/{}", ours.name(), peer.name())).collect();
    let mut headings = vec!["Workload"];
    headings.extend(speeds.iter().map(|contender| contender.name()));
    headings.extend(ratio_names.iter().map(String::as_str));
    let mut table = Table::new(&headings);
    for row in rows {
        let speeds = speeds.iter().map(|&contender| figure(row.speed(contender), 0));
        let ratios = ratios.iter().map(|&(ours, peer)| figure(row.ratio(ours, peer), 2));
        table.row(row.name, speeds.chain(ratios));
    }
    table
}

fn draw(rows: &[Row]) -> Result<()> {
    let series: Vec<_> = [LEXGEN, RE2C, FLEX].into_iter().filter(|one| !one.is_missing()).collect();
    let cluster = |row: &Row| Cluster {
        label: row.name,
        ratios: series.iter().map(|&contender| row.ratio(contender, LOGOS)).collect(),
    };
    let names: Vec<_> = series.iter().map(|contender| contender.name()).collect();
    let svg = chart::svg(&names, &rows.iter().map(cluster).collect::<Vec<_>>());
    let docs = harness::root().join("docs");
    std::fs::create_dir_all(&docs)?;
    Ok(std::fs::write(docs.join("speed.svg"), svg)?)
}
