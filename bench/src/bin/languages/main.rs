//! Whole files in many languages, beside logos, re2c and flex, and by each of lexgen's bulk calls
//! and kernels.

mod bulk;
mod chart;
mod workloads;

use std::cell::RefCell;

use anyhow::{Context, Result, bail};
use bench::race::{self, Contender};
use bench::table::{Table, figure};
use bench::{Input, Options};
use common::Lexeme;
use language_peers::c::{self, Terminated};

use chart::Cluster;
use workloads::{Group, KERNELS, Language, WORKLOADS, Workload};

const C_TOOLS: [&str; 2] = ["re2c", "flex"];

/// A workload's name, and a speed in MB/s for each contender.
type Speeds = (&'static str, Vec<f64>);

fn main() -> Result<()> {
    bench::run(&[("languages", languages), ("bulk", bulk_calls), ("kernels", kernels)])
}

fn languages(options: &Options) -> Result<()> {
    let rows = race_all(options, |workload, input| {
        let Language { name, lexgen, table, logos, .. } = workload.language;
        compare_tokens(workload.language, input)?;
        let mut contenders = vec![
            Contender::new("lexgen", &lexgen.checksum).without_heap(),
            Contender::new("logos", &logos.checksum),
            Contender::new("table", &table.checksum).without_heap(),
        ];
        // A C scanner needs its own copy of the text, so it takes no part where there are many.
        let copy = &RefCell::new(Terminated::new(input.text()));
        let c_jobs = C_TOOLS.map(|tool| {
            let scanner = c::find(tool, name).filter(|_| workload.group != Group::Records)?;
            Some((tool, move |_: &str| scanner.checksum(&mut copy.borrow_mut())))
        });
        contenders.extend(c_jobs.iter().flatten().map(|(tool, job)| Contender::new(tool, job)));
        let mut speeds = race::speeds(options, input, &contenders)?;
        for absent in (0..C_TOOLS.len()).filter(|&tool| c_jobs[tool].is_none()) {
            speeds.insert(3 + absent, f64::NAN);
        }
        Ok(speeds)
    })?;

    let mut table = Table::new(&[
        "Input",
        "lexgen",
        "logos",
        "re2c",
        "flex",
        "lexgen/logos",
        "lexgen/re2c",
        "lexgen/flex",
        "Table back end/logos",
    ]);
    let mut clusters = Vec::new();
    for (name, speeds) in rows {
        let [lexgen, logos, by_table, re2c, flex] = speeds[..] else { bail!("a speed is missing") };
        let speeds = [lexgen, logos, re2c, flex].map(|speed| figure(speed, 0));
        let ratios = [lexgen / logos, lexgen / re2c, lexgen / flex, by_table / logos];
        table.row(name, speeds.into_iter().chain(ratios.map(|ratio| figure(ratio, 2))));
        let ratios =
            [lexgen, re2c, flex].map(|speed| Some(speed / logos).filter(|it| !it.is_nan()));
        clusters.push(Cluster { label: name, ratios: ratios.into() });
    }
    table.print("MB/s by `next()`, then ratios.");
    for tool in C_TOOLS.into_iter().filter(|tool| !c::is_installed(tool)) {
        println!("{tool} is not installed, so it was not measured.\n");
    }
    if options.chart {
        let svg = chart::svg(&["lexgen", "re2c", "flex"], &clusters);
        std::fs::write(bench::root().join("docs/speed.svg"), svg)?;
    }
    Ok(())
}

fn bulk_calls(options: &Options) -> Result<()> {
    let names = ["`fill`", "`fold`", "`for_each`", "`count`"];
    let rows = race_all(options, |Workload { language, .. }, input| {
        let [fill, fold, for_each, count] = &language.bulk;
        let pieces = input.pieces();
        let items = pieces.iter().map(|piece| (language.logos.lexemes)(piece).len() as u64);
        anyhow::ensure!(race::pass(count, &pieces) == items.sum(), "`count` differs from logos's");
        let contenders = [
            Contender::new("next", &language.lexgen.checksum),
            Contender::new("fill", fill),
            Contender::new("fold", fold),
            Contender::new("for_each", for_each),
            Contender::new("count", count).uncompared(),
        ];
        race::speeds(options, input, &contenders.map(Contender::without_heap))
    })?;
    print_ratios(&names, &rows, "Speed over that of `next()`.");
    Ok(())
}

fn kernels(options: &Options) -> Result<()> {
    let rows = race_all(options, |Workload { language, .. }, input| {
        let jobs = KERNELS.map(|(_, width)| move |text: &str| (language.with_kernels)(width, text));
        let mut contenders = vec![Contender::new("logos", &language.logos.checksum)];
        contenders
            .extend(KERNELS.iter().zip(&jobs).map(|((name, _), job)| Contender::new(name, job)));
        race::speeds(options, input, &contenders)
    })?;
    print_ratios(
        &KERNELS.map(|(name, _)| name),
        &rows,
        "Speed over logos's, with each set of kernels.",
    );
    Ok(())
}

/// Prints each speed but a row's first, over the first.
fn print_ratios(names: &[&str], rows: &[Speeds], caption: &str) {
    let mut table = Table::new(&[&["Input"], names].concat());
    for (name, speeds) in rows {
        table.row(name, speeds[1..].iter().map(|speed| figure(speed / speeds[0], 2)));
    }
    table.print(caption);
}

/// A row for each chosen workload, and one for the mean of source code if all of that is chosen.
fn race_all(
    options: &Options,
    race: impl Fn(&Workload, &Input) -> Result<Vec<f64>>,
) -> Result<Vec<Speeds>> {
    let (mut source_code, mut others) = (Vec::new(), Vec::new());
    for workload in WORKLOADS.iter().filter(|workload| workload.is_chosen(options)) {
        let speeds = race(workload, &workload.read()?).context(workload.name)?;
        let rows = if workload.group == Group::SourceCode { &mut source_code } else { &mut others };
        rows.push((workload.name, speeds));
    }
    let count = WORKLOADS.iter().filter(|workload| workload.group == Group::SourceCode).count();
    if source_code.len() == count {
        let mean = |contender: usize| {
            let product: f64 = source_code.iter().map(|(_, speeds)| speeds[contender]).product();
            product.powf(1.0 / count as f64)
        };
        let means = (0..source_code[0].1.len()).map(mean).collect();
        source_code.push(("Source code (mean)", means));
    }
    Ok([source_code, others].concat())
}

/// Fails at the first token on which either back end differs from logos.
fn compare_tokens(language: &Language, input: &Input) -> Result<()> {
    for text in input.pieces() {
        let describe = |lexeme: Option<&Lexeme>| match lexeme {
            Some(lexeme) => {
                format!("{lexeme:?}, {:.60}", format!("{:?}", text.get(lexeme.span.clone())))
            }
            None => "the end".to_owned(),
        };
        let expected = (language.logos.lexemes)(text);
        for (name, driver) in [("lexgen", language.lexgen), ("table", language.table)] {
            let found = (driver.lexemes)(text);
            if let Some(index) = (0..=expected.len()).find(|&i| found.get(i) != expected.get(i)) {
                let (found, expected) = (describe(found.get(index)), describe(expected.get(index)));
                bail!("token {index} differs\n{name}: {found}\nlogos: {expected}");
            }
        }
    }
    Ok(())
}
