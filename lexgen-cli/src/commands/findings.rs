//! What `lexgen check` says of overlaps, backing up and size.

use std::collections::HashMap;
use std::io::{self, Write};

use lexgen_cli::analysis::{self, BackingUp, Idiom, Outcome, Overlap, RuleName, Sizes};
use lexgen_core::driver::LoadedSpec;

use super::counted;
use crate::terminal::{Output, escape_controls};

/// Of the rules that a line sums up, only so many are named.
const MOST_NAMED: usize = 3;

pub(super) fn print_overlaps(out: &mut Output, loaded: &LoadedSpec, all: bool) -> io::Result<()> {
    let overlaps = analysis::overlaps(loaded);
    match (overlaps.pairs.len(), overlaps.is_complete) {
        (0, true) => writeln!(out, "No rules overlap.")?,
        (count, true) => writeln!(out, "{}:", counted(count, "overlap"))?,
        (count, false) => writeln!(out, "Too many overlaps to find all. Here are {count}:")?,
    }
    let mut groups: Vec<Vec<&Overlap>> = Vec::new();
    let mut group_of = HashMap::new();
    for overlap in &overlaps.pairs {
        let index = match overlap.idiom.filter(|_| !all) {
            Some(idiom) => *group_of.entry((idiom, &overlap.loser)).or_insert(groups.len()),
            None => groups.len(),
        };
        groups.resize(groups.len().max(index + 1), Vec::new());
        groups[index].push(overlap);
    }
    for group in groups {
        let [overlap] = group[..] else {
            writeln!(out, "  {}", summary_line(&group))?;
            continue;
        };
        writeln!(out, "  {}", overlap_line(overlap))?;
        if overlap.differs_in_logos {
            let loser = name(&overlap.loser);
            writeln!(out, "    logos would choose {loser}; to keep that, raise its `priority`")?;
        }
    }
    Ok(())
}

/// One line for overlaps with the same idiom and the same loser.
fn summary_line(group: &[&Overlap]) -> String {
    let mut winners =
        Vec::from_iter(group.iter().map(|overlap| escape_controls(&overlap.winner.kind)));
    winners.dedup();
    if winners.len() > MOST_NAMED {
        winners.splice(MOST_NAMED.., ["…".to_owned()]);
    }
    let beat = match group[0].idiom {
        Some(Idiom::CatchAll) => "rules come before the catch-all",
        _ => "keywords beat",
    };
    let (count, loser, winners) = (group.len(), name(&group[0].loser), winners.join(", "));
    format!("{count} {beat} {loser}, as expected: {winners} (--all lists each)")
}

pub(super) fn print_backing_up(out: &mut Output, loaded: &LoadedSpec) -> io::Result<()> {
    let backing_up = analysis::backing_up(loaded);
    match backing_up.len() {
        0 => writeln!(out, "\nNo rule forces backing up.")?,
        count => writeln!(out, "\nBacking up is forced by {}:", counted(count, "rule"))?,
    }
    backing_up.iter().try_for_each(|finding| writeln!(out, "  {}", backing_up_line(finding)))
}

pub(super) fn print_sizes(out: &mut Output, loaded: &LoadedSpec) -> io::Result<()> {
    let sizes = Sizes::of(loaded);
    writeln!(out)?;
    for (name, size) in [
        ("rules", sizes.rules),
        (if loaded.is_lex() { "start conditions" } else { "modes" }, loaded.modes().len()),
        ("character classes", loaded.automata.alphabet.len()),
        ("NFA states", sizes.nfa_states),
        ("DFA states", sizes.dfa_states),
        ("minimal DFA states", sizes.minimal_states),
    ] {
        writeln!(out, "{name:<20}{size:>8}")?;
    }
    let Some(heavy) = analysis::heavy_rules(loaded, &sizes) else { return Ok(()) };
    if heavy.is_empty() {
        return writeln!(out, "\nThe automaton is large, but no single rule stands out.");
    }
    writeln!(out, "\nThe automaton is made large by {}:", counted(heavy.len(), "rule"))?;
    heavy.iter().try_for_each(|heavy| {
        let states = counted(heavy.states_without, "state");
        writeln!(out, "  {}: without it the minimal DFA has {states}", name(&heavy.rule))
    })
}

fn name(RuleName { kind, line }: &RuleName) -> String {
    match line {
        Some(line) => format!("{} (line {line})", escape_controls(kind)),
        None => "the default rule".to_owned(),
    }
}

fn in_mode(mode: Option<&str>) -> String {
    mode.map(|mode| format!(" in {}", escape_controls(mode))).unwrap_or_default()
}

fn overlap_line(overlap: &Overlap) -> String {
    let (winner, loser, example) = (name(&overlap.winner), name(&overlap.loser), &overlap.example);
    let context = if overlap.needs_context { " where the context fits" } else { "" };
    let place = format!("on {example}{}{context}", in_mode(overlap.mode.as_deref()));
    let beats = |reason| format!("{winner} beats {loser} {place}: {reason}");
    let verdict = match &overlap.outcome {
        _ if overlap.is_shadowed_opener => format!(
            "{winner} wins {place} only if {loser} can match no further; otherwise that rule is longer and wins"
        ),
        Outcome::Until => beats("it has `until`, and so counts as longer"),
        Outcome::Priority => beats("it has the higher priority"),
        Outcome::Inherited => beats("the other is inherited"),
        Outcome::Narrower => beats("it is narrower"),
        Outcome::ListedFirst => beats("it is listed first"),
        Outcome::LoserGaveWay => beats("the other gives way to a narrower third rule"),
        Outcome::ThirdRule(third) => {
            format!("{winner} and {loser} both lose to {} {place}", name(third))
        }
    };
    match &overlap.pattern {
        Some(pattern) => format!("{verdict}; both match {pattern}"),
        None => verdict,
    }
}

fn backing_up_line(finding: &BackingUp) -> String {
    let BackingUp { rule, mode, read, matched, fallback, is_unbounded } = finding;
    format!(
        "{}: if it fails after {read}{}, the scanner goes back to {matched}, for {}{}",
        name(rule),
        in_mode(mode.as_deref()),
        name(fallback),
        if *is_unbounded { "; the way back can be of any length" } else { "" },
    )
}
