//! What `lexgen check` says of overlaps, backing up and size.

use std::io::{self, Write};

use lexgen_cli::analysis::{self, BackingUp, Outcome, Overlap, RuleName};
use lexgen_core::driver::LoadedSpec;

use super::counted;
use crate::terminal::{Output, escape_controls};

pub(super) fn print_findings(out: &mut Output, loaded: &LoadedSpec) -> io::Result<()> {
    let overlaps = analysis::overlaps(loaded);
    match (overlaps.pairs.len(), overlaps.is_complete) {
        (0, true) => writeln!(out, "\nNo rules overlap.")?,
        (count, true) => writeln!(out, "\n{}:", counted(count, "overlap"))?,
        (count, false) => writeln!(out, "\nToo many overlaps to find all. Here are {count}:")?,
    }
    for overlap in &overlaps.pairs {
        writeln!(out, "  {}", overlap_line(overlap))?;
        if overlap.differs_in_logos {
            let loser = name(&overlap.loser);
            writeln!(out, "    logos would choose {loser}; to keep that, raise its `priority`")?;
        }
    }

    let backing_up = analysis::backing_up(loaded);
    match backing_up.len() {
        0 => writeln!(out, "\nNo rule forces backing up.")?,
        count => writeln!(out, "\nBacking up is forced by {}:", counted(count, "rule"))?,
    }
    for finding in &backing_up {
        writeln!(out, "  {}", backing_up_line(finding))?;
    }

    let Some(heavy) = analysis::heavy_rules(loaded) else { return Ok(()) };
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
        Outcome::Priority => beats("it has the higher priority"),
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
