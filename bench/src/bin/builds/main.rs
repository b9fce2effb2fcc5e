//! What the derive costs a user's build, beside logos.

mod scratch;

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use bench::command::Lexgen;
use bench::measure::{Run, quickest};
use bench::table::{Table, figure};
use bench::{Options, input};
use common::grammar::rust::Derive;
use common::grammar::{Grammar, Pattern, Rule};

use scratch::{Profile, Scratch};

const PROFILES: [Profile; 2] = [Profile::Dev, Profile::Release];
const HEADINGS: [&str; 3] = ["lexgen", "logos", "lexgen/logos"];

/// A language, its grammar, and the number of passes, which is low where logos is slow.
const REBUILDS: [(&str, &str, usize); 3] =
    [("JSON", "json", 5), ("C", "c", 2), ("Rust", "rust", 1)];
/// The grammar whose size is given. It is one of [`REBUILDS`], whose release build is reused.
const SIZED: &str = "rust";

fn main() -> Result<()> {
    bench::run(&[("builds", run)])
}

fn run(options: &Options) -> Result<()> {
    let crates = [Scratch::new(Derive::Lexgen { backend: None })?, Scratch::new(Derive::Logos)?];
    beside_logos(options, &crates)?;
    if options.selects("keywords") {
        keywords(&crates[0], options.passes_or(1))?;
    }
    commands(options)
}

fn beside_logos(options: &Options, crates: &[Scratch; 2]) -> Result<()> {
    let mut times = Table::new(&[&["Build"][..], &HEADINGS].concat());
    let mut sizes = Table::new(&[&["Size"][..], &HEADINGS].concat());
    for profile in PROFILES {
        let name = format!("From cold, {}", profile.name());
        if options.selects(&name) {
            let build = |scratch: &Scratch| scratch.build_cold(profile);
            times.row(&name, in_turns(crates, options.passes_or(2), build)?);
        }
    }
    for (language, grammar, passes) in REBUILDS {
        let grammar = Grammar::load(grammar);
        for profile in PROFILES {
            let name = format!("Rebuild {language}, {}", profile.name());
            if !options.selects(&name) {
                continue;
            }
            crates.iter().try_for_each(|scratch| warm_up(scratch, &grammar, profile))?;
            let build = |scratch: &Scratch| scratch.edit_and_build(Some(&grammar), profile);
            times.row(&name, in_turns(crates, options.passes_or(passes), build)?);
            if grammar.name == SIZED && matches!(profile, Profile::Release) {
                let (ours, theirs) = (crates[0].size_of_scanner()?, crates[1].size_of_scanner()?);
                let [ours_code, theirs_code] = [ours.code_and_data, theirs.code_and_data];
                let code = [
                    figure(ours_code, 0),
                    figure(theirs_code, 0),
                    figure(ours_code / theirs_code, 2),
                ];
                sizes.row("Code and data", code);
                sizes.row(
                    "Zeroed memory",
                    [ours.zeroed, theirs.zeroed, f64::NAN].map(|it| figure(it, 0)),
                );
            }
        }
    }
    times.print("Seconds. A rebuild follows a change to the file that holds the enum.");
    sizes.print("KB that the Rust grammar adds to a release binary.");
    Ok(())
}

/// The best time of each crate, and their ratio.
fn in_turns(
    [lexgen, logos]: &[Scratch; 2],
    passes: usize,
    build: impl Fn(&Scratch) -> Result<Run>,
) -> Result<[String; 3]> {
    let (mut ours, mut theirs) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..passes {
        (ours, theirs) = (ours.min(build(lexgen)?.seconds), theirs.min(build(logos)?.seconds));
    }
    Ok([ours, theirs, ours / theirs].map(|value| figure(value, 2)))
}

fn warm_up(scratch: &Scratch, grammar: &Grammar, profile: Profile) -> Result<()> {
    // Release builds are not incremental, so there only the dependencies need building first.
    scratch.edit_and_build(matches!(profile, Profile::Dev).then_some(grammar), profile).map(drop)
}

fn rebuild(scratch: &Scratch, grammar: &Grammar, profile: Profile, passes: usize) -> Result<Run> {
    warm_up(scratch, grammar, profile)?;
    quickest(passes, || scratch.edit_and_build(Some(grammar), profile))
}

fn commands(options: &Options) -> Result<()> {
    let (sql, mut rewritten) = (Grammar::load("sql"), Grammar::load("sql"));
    rewritten.skips.reverse();
    let mut table = Table::new(&["Command", "Seconds"]);
    for (subcommand, grammars) in [("check", &[&sql][..]), ("diff", &[&sql, &rewritten])] {
        let name = format!("`lexgen {subcommand}`");
        if options.selects(&name) {
            let command = Lexgen::build()?;
            let run = quickest(options.passes_or(3), || command.run(subcommand, grammars))?;
            table.row(&name, [figure(run.seconds, 2)]);
        }
    }
    table.print("On the SQL grammar. `diff` proves it alike to a copy with its skips reordered.");
    Ok(())
}

fn keywords(lexgen: &Scratch, passes: usize) -> Result<()> {
    let (few, many) = (keyword_grammar(500)?, keyword_grammar(5_000)?);
    let mut table = Table::new(&["Keywords", "500", "5,000", "Growth"]);
    let command = Lexgen::build()?;
    let (few_states, many_states) = (command.states(&few)?, command.states(&many)?);
    table.row(
        "DFA states",
        [figure(few_states, 0), figure(many_states, 0), figure(many_states / few_states, 1)],
    );
    for profile in PROFILES {
        let few = rebuild(lexgen, &few, profile, passes)?;
        let many = rebuild(lexgen, &many, profile, passes)?;
        let mut row = |unit: &str, few: f64, many: f64, decimals| {
            let figures = [figure(few, decimals), figure(many, decimals), figure(many / few, 1)];
            table.row(&format!("Rebuild, {}, {unit}", profile.name()), figures);
        };
        row("seconds", few.seconds, many.seconds, 2);
        row("peak MB", few.peak_megabytes, many.peak_megabytes, 0);
    }
    table.print("Rebuilding with lexgen, with words from sqlite3.c as keywords.");
    Ok(())
}

/// Identifiers, and keywords spread evenly through a real program's vocabulary.
fn keyword_grammar(count: usize) -> Result<Grammar> {
    let text = input::read("sqlite")?;
    let words = text.split(|character: char| !character.is_ascii_alphabetic());
    let words: BTreeSet<&str> = words.filter(|word| (2..=16).contains(&word.len())).collect();
    ensure!(words.len() >= count, "the input has only {} different words", words.len());
    let keywords = words.iter().step_by(words.len() / count).take(count);
    let patterns = keywords.map(|&word| Pattern::Literal(word.to_owned()));
    let identifier = Pattern::Regex("[A-Za-z_][A-Za-z0-9_]*".to_owned());
    Ok(Grammar {
        name: "keywords".to_owned(),
        skips: vec![r"[ \t\r\n]+".to_owned()],
        rules: patterns.chain([identifier]).map(Rule::from).collect(),
        options: Vec::new(),
    })
}
