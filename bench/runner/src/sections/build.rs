//! What the derive costs a user's build, beside logos.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use grammar::rust::Derive;
use grammar::{Grammar, Pattern, Rule};
use harness::command::Lexgen;
use harness::measure::{Run, quickest};
use harness::options::Options;
use harness::read_input;
use harness::table::{Table, figure};

use crate::scratch::{Profile, Scratch};

const PROFILES: [Profile; 2] = [Profile::Dev, Profile::Release];

pub fn run(options: &Options) -> Result<()> {
    let lexgen = Scratch::new(Derive::Lexgen { backend: None })?;
    let logos = Scratch::new(Derive::Logos)?;
    times(options, &lexgen, &logos)?;
    if options.selects("size") {
        size(&lexgen, &logos)?;
    }
    if options.selects("toolkit") {
        toolkit(&logos, options.passes_or(1))?;
    }
    if options.selects("keywords") {
        keywords(&lexgen, options.passes_or(1))?;
    }
    Ok(())
}

fn times(options: &Options, lexgen: &Scratch, logos: &Scratch) -> Result<()> {
    let passes = options.passes_or(1);
    let mut table = Table::new(&["Build", "Profile", "lexgen", "logos", "lexgen/logos"]);
    let mut compare = |name: &str, build: &dyn Fn(&Scratch, Profile) -> Result<Run>| {
        for profile in PROFILES.into_iter().filter(|_| options.selects(name)) {
            let (ours, theirs) = (build(lexgen, profile)?.seconds, build(logos, profile)?.seconds);
            let figures = [ours, theirs, ours / theirs].map(|value| figure(value, 2));
            table.row(name, [profile.name().to_owned()].into_iter().chain(figures));
        }
        anyhow::Ok(())
    };
    compare("cold-dependencies", &|scratch, profile| {
        quickest(passes, || scratch.build_cold(profile))
    })?;
    for name in ["json", "c", "rust", "sql"] {
        let grammar = Grammar::load(name);
        compare(&format!("rebuild-{name}"), &|scratch, profile| {
            rebuild(scratch, &grammar, profile, passes)
        })?;
    }
    table.print("Seconds. A rebuild follows a change to `main`, in the file that holds the enum.");
    Ok(())
}

fn rebuild(scratch: &Scratch, grammar: &Grammar, profile: Profile, passes: usize) -> Result<Run> {
    // Release builds are not incremental, so there only the dependencies need building first.
    let warm_up = matches!(profile, Profile::Dev).then_some(grammar);
    scratch.edit_and_build(warm_up, profile)?;
    quickest(passes, || scratch.edit_and_build(Some(grammar), profile))
}

fn size(lexgen: &Scratch, logos: &Scratch) -> Result<()> {
    let grammar = Grammar::load("rust");
    let added = |scratch: &Scratch| {
        let (with, without) = (scratch.size(Some(&grammar))?, scratch.size(None)?);
        let kilobytes = |with: u32, without: u32| f64::from(with.saturating_sub(without)) / 1e3;
        let code_and_data = kilobytes(with.code_and_data, without.code_and_data);
        anyhow::Ok((code_and_data, kilobytes(with.bss, without.bss)))
    };
    let ((ours, our_bss), (theirs, their_bss)) = (added(lexgen)?, added(logos)?);
    let mut table = Table::new(&["Size", "lexgen", "logos", "lexgen/logos"]);
    table.row("code and data", [figure(ours, 1), figure(theirs, 1), figure(ours / theirs, 2)]);
    table.row("bss", [figure(our_bss, 1), figure(their_bss, 1), figure(None, 2)]);
    table.print("KB that rust.tsv adds to a release binary.");
    Ok(())
}

fn toolkit(logos: &Scratch, passes: usize) -> Result<()> {
    let (command, sql) = (Lexgen::build()?, Grammar::load("sql"));
    let mut rewritten = Grammar::load("sql");
    rewritten.skips = sql.skips.iter().rev().cloned().collect();
    let theirs = rebuild(logos, &sql, Profile::Dev, passes)?.seconds;
    let mut table = Table::new(&["Command", "lexgen", "logos's dev build", "lexgen/logos"]);
    for (name, grammars) in [("check", &[&sql][..]), ("diff", &[&sql, &rewritten])] {
        let ours = quickest(passes, || command.run(name, grammars))?.seconds;
        table.row(name, [figure(ours, 2), figure(theirs, 2), figure(ours / theirs, 3)]);
    }
    table.print("Seconds on sql.tsv. `diff` proves it alike to a copy with its skips reordered.");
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
            table.row(&format!("{}, {unit}", profile.name()), figures);
        };
        row("seconds", few.seconds, many.seconds, 2);
        row("peak MB", few.peak_megabytes, many.peak_megabytes, 0);
    }
    table.print("Rebuilding with lexgen, with words from sqlite3.c as keywords.");
    Ok(())
}

/// Identifiers, and keywords spread evenly through a real program's vocabulary.
fn keyword_grammar(count: usize) -> Result<Grammar> {
    let text = read_input("sqlite")?;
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
    })
}
