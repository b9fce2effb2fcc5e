//! The tables that find groups.

use lexgen_tables::{Classes, GroupDfa, GroupNfa};

use super::{Bytes, classes, numbers};
use crate::groups::{RuleGroups, Simulation, TaggedDfa};
use crate::ids::Id;
use crate::plan::{Columns, Run};

/// The columns of a rule's tagged DFAs, which are the symbols of its own alphabet.
pub fn pack_group_classes(groups: &RuleGroups) -> Classes<Bytes> {
    let columns = Columns::new(&groups.alphabet, &[]);
    let mut classes = classes::pack(&columns, !groups.is_ascii);
    if groups.is_ascii {
        // Read as bytes, the text needs no test for longer characters.
        let mut narrow = vec![0; 256];
        for (byte, column) in columns.narrow.iter().enumerate() {
            narrow[byte] = column.index();
        }
        (classes.utf8, classes.narrow) = (false, numbers(&narrow));
    }
    classes
}

/// For each state, the bytes that vectors may pass in it.
pub fn group_runs(groups: &RuleGroups, dfa: &TaggedDfa) -> Vec<Option<Run>> {
    let (columns, mut runs) = (Columns::new(&groups.alphabet, &[]), Vec::new());
    for idle in &dfa.idle {
        let mut members = Vec::new();
        if !idle.is_empty() {
            for column in &columns.narrow {
                members.push(idle[column.index()].into());
            }
            members.resize(256, columns.wide.iter().all(|column| idle[column.index()]).into());
        }
        runs.push(members.contains(&1).then(|| Run::new(members)));
    }
    runs
}

pub fn pack_group_nfa(nfa: &Simulation) -> GroupNfa<Bytes> {
    let (program, flags) = (numbers(&nfa.program), Bytes(nfa.flags.clone()));
    GroupNfa { start: nfa.start as u32, program, flags }
}

pub fn pack_group_dfa(dfa: &TaggedDfa) -> GroupDfa<Bytes> {
    let states = dfa.rows.len();
    let (mut cell_of_edge, mut programs) = (Vec::new(), Vec::new());
    for edge in &dfa.edges {
        if let (Some(target), []) = (edge.target, &edge.copies[..]) {
            cell_of_edge.push(target);
            continue;
        }
        cell_of_edge.push(states + programs.len());
        programs.extend_from_slice(&[edge.target.unwrap_or(states), edge.copies.len()]);
        for (to, from) in &edge.copies {
            programs.extend_from_slice(&[to.0, from.0]);
        }
    }
    let mut cells = Vec::new();
    for row in &dfa.rows {
        for &edge in row {
            cells.push(cell_of_edge[edge]);
        }
    }
    GroupDfa {
        states: states as u32,
        starts: numbers(&dfa.starts),
        cells: numbers(&cells),
        programs: numbers(&programs),
    }
}
