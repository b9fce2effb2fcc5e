//! Measures lexgen beside its peers and prints Markdown tables.

mod agreement;
mod chart;
mod contender;
mod scratch;
mod sections;
mod workload;

use anyhow::{Context, Result};
use harness::options::{self, Options};

use sections::{SECTIONS, Section, stream};

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, copies] = arguments.as_slice()
        && flag == stream::CHILD_FLAG
    {
        return stream::child(copies.parse()?);
    }
    let options = Options::parse(&arguments)?;
    if options.help {
        print!("{}", usage());
        return Ok(());
    }
    for section in chosen_sections(&options)? {
        println!("## {}\n", section.title);
        (section.run)(&options)?;
    }
    Ok(())
}

fn chosen_sections(options: &Options) -> Result<Vec<&'static Section>> {
    if options.sections.is_empty() {
        return Ok(SECTIONS.iter().collect());
    }
    let find = |name: &String| {
        let section = SECTIONS.iter().find(|section| section.name == name);
        section.with_context(|| format!("unknown section `{name}`\n\n{}", usage()))
    };
    options.sections.iter().map(find).collect()
}

fn usage() -> String {
    let line = |section: &Section| format!("  {:<17}{}\n", section.name, section.title);
    format!(
        "Usage: bench/run [SECTION...] [OPTION...]\n       bench/run wasm [OPTION...]\n\n\
         Sections (all by default):\n{}\n{}",
        SECTIONS.iter().map(line).collect::<String>(),
        options::USAGE,
    )
}
