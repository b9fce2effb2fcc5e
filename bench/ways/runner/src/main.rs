//! Measures the ways in which a parser uses a lexer, each beside logos, and prints Markdown tables.

mod input;
mod library;
mod race;
mod rows;
mod startup;

use anyhow::{Context, Result, bail, ensure};
use harness::options::{self, Options};
use harness::table::{Table, figure};

use race::Speeds;
use rows::{GROUPS, Group, Measure, Row};

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, lexer, count] = arguments.as_slice()
        && flag == startup::CHILD_FLAG
    {
        return startup::child(lexer, count.parse()?);
    }
    let options = Options::parse(&arguments)?;
    ensure!(options.sections.is_empty(), "this program is one section, and takes only options");
    if options.help {
        print!("Usage: bench/run ways [OPTION...]\n\n{}", options::USAGE);
        return Ok(());
    }
    if let Some((row, lexer)) = &options.once {
        return run_once(row, lexer);
    }
    for group in GROUPS {
        print_group(group, &options)?;
    }
    startup::run(&options)
}

fn print_group(group: &Group, options: &Options) -> Result<()> {
    let mut table = Table::new(match group.measure {
        Measure::Speed => &["Way of use", "lexgen", "logos", "lexgen/logos", "Of", "Share"],
        Measure::Cost => &["Way of use", "lexgen", "logos", "lexgen/logos", "Cost", "logos's cost"],
    });
    for row in
        group.rows.iter().filter(|row| options.selects(group.name) || options.selects(row.name))
    {
        let baseline = row.baseline.map(rows::find).transpose()?;
        let (Speeds { lexgen, logos }, plain) =
            race::run(row, baseline, options.passes_or(20)).context(row.name)?;
        let relative = match group.measure {
            Measure::Speed => [
                row.baseline.unwrap_or("–").to_owned(),
                figure(plain.map(|plain| lexgen / plain.lexgen), 2),
            ],
            Measure::Cost => [
                figure(plain.map(|plain| plain.lexgen / lexgen), 1),
                figure(plain.map(|plain| plain.logos / logos), 1),
            ],
        };
        let speeds = [figure(lexgen, 0), figure(logos, 0), figure(lexgen / logos, 2)];
        table.row(row.name, speeds.into_iter().chain(relative));
    }
    table.print(group.caption);
    Ok(())
}

fn run_once(row: &str, lexer: &str) -> Result<()> {
    let Row { input, lexgen, logos, .. } = rows::find(row)?;
    let job = match lexer {
        "lexgen" => lexgen,
        "logos" => logos,
        _ => bail!("`{lexer}` is neither `lexgen` nor `logos`"),
    };
    let text = input.read()?;
    let pieces = input.pieces(&text);
    let checksum = race::pass(&job.load()?, &pieces);
    println!("{} bytes, checksum {checksum:016x}", text.len());
    Ok(())
}
