//! From threads to registers.
//!
//! Each tag of each thread has a register, and an edge copies a parent's registers to its
//! descendants. Little of that is left after two analyses, which both run backwards from the end:
//!
//! - A state is *settled* if every path from it gives the same tags. The pass stops there, so
//!   `(?<key>[a-z]+)=(?<value>.*)` reads no further than the first character of the value.
//! - A register is *live* if its value can still reach a result. Others are never written.

use lexgen_tables::Register;

use super::threads::{Descent, ThreadDfa, ThreadEdge};
use crate::ids::Interner;
use crate::limits::{self, Budget, Exceeded, Limit};
use crate::pattern::LookClass;

pub struct TaggedDfa {
    /// By the look class before the token.
    pub starts: Vec<usize>,
    /// For each state, an index into `edges` for each symbol, and then for each look class that may
    /// follow the token. Where the token could not have matched, any edge of the row will do.
    pub rows: Vec<Vec<usize>>,
    pub edges: Vec<Edge>,
    /// For each state, by symbol, whether a vector loop may skip the symbol. Empty if it may skip none.
    pub(crate) idle: Vec<Vec<bool>>,
    /// How many tags it finds. They end up in the registers from [`Register::RESULTS`] on.
    pub results: usize,
    pub registers: usize,
    pub(super) looks_ahead: bool,
}

#[derive(PartialEq)]
pub struct Edge {
    /// Each register to write and the one to copy, in order, before the character is passed.
    pub copies: Vec<(Register, Register)>,
    /// None if the results are complete.
    pub target: Option<usize>,
}

/// Where the final value of a tag will come from, as seen from a state or an edge.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    /// No way to the end is known.
    Unknown,
    Thread(usize),
    /// The position at which the edge is taken.
    Here,
    End,
    /// It depends on the text to come.
    Open,
}

impl TaggedDfa {
    pub(super) fn new(
        dfa: ThreadDfa,
        results: usize,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let origins = origins(&dfa, results, budget)?;
        let live = live_tags(&dfa, results, budget)?;
        let mut allocator = Allocator { results, registers: Interner::default() };
        let mut kept = Interner::<usize, usize>::default();
        let (mut starts, mut rows, mut edges) = (Vec::new(), Vec::new(), Vec::new());
        for start in &dfa.starts {
            starts.push(kept.intern(start));
        }
        let (mut idle, mut looks_ahead) = (Vec::new(), false);
        while rows.len() < kept.len() {
            let state = &dfa.states[kept[rows.len()]];
            let (first, mut numbers) = (edges.len(), Vec::new());
            for edge in &state.edges {
                let mut ahead = Vec::new();
                for tag in 0..results {
                    ahead.push(origin_on(edge, tag, &origins));
                }
                let edge = match edge.target {
                    _ if ahead[0] == Origin::Unknown => {
                        numbers.push(None);
                        continue;
                    }
                    Some(target) if origins[target].contains(&Origin::Open) => Edge {
                        copies: allocator.descend(&edge.descents, &live[target]),
                        target: Some(kept.intern(&target)),
                    },
                    _ => Edge { copies: allocator.finish(&ahead), target: None },
                };
                budget.spend(8 * edge.copies.len())?;
                let known = edges[first..].iter().position(|known| *known == edge);
                numbers.push(Some(known.map_or(edges.len(), |known| first + known)));
                if known.is_none() {
                    edges.push(edge);
                }
            }
            if edges.len() == first {
                edges.push(Edge { copies: Vec::new(), target: None });
            }
            let mut cells = Vec::new();
            for column in &state.columns {
                cells.push(column.and_then(|edge| numbers[edge]));
            }
            let (row, differs_at_end) = fill(&cells, &edges, first);
            looks_ahead |= differs_at_end;
            idle.push(idle_symbols(&cells, &edges, rows.len()));
            rows.push(row);
        }
        let registers = Register::RESULTS.0 + results + allocator.registers.len();
        if registers > limits::GROUP_REGISTERS {
            return Err(Limit::Groups(0).into());
        }
        Ok(Self { starts, rows, edges, idle, results, registers, looks_ahead })
    }
}

/// A row without gaps, and whether what follows the token matters in it. Its edges start at `first`.
///
/// A gap takes an edge that ends the pass if there is one, so that a loop has one test to leave by.
fn fill(cells: &[Option<usize>], edges: &[Edge], first: usize) -> (Vec<usize>, bool) {
    let symbols = cells.len() - LookClass::ALL.len();
    let (mut at_end, mut differs) = (None, false);
    for &cell in &cells[symbols..] {
        differs |= cell.is_some() && at_end.is_some() && cell != at_end;
        at_end = at_end.or(cell);
    }
    let (mut row, last) = (Vec::new(), edges.len() - 1);
    let gap = at_end.or((first..last).find(|&edge| edges[edge].target.is_none())).unwrap_or(last);
    for cell in cells {
        row.push(cell.unwrap_or(gap));
    }
    (row, differs)
}

/// The symbols on which `state` stays and copies nothing.
///
/// If the token cannot end in the state, those that cannot come count too. That leaves `=` as the
/// one character to look for in `(?<key>\w+)=`.
fn idle_symbols(cells: &[Option<usize>], edges: &[Edge], state: usize) -> Vec<bool> {
    let (symbols, ends) = cells.split_at(cells.len() - LookClass::ALL.len());
    let may_end = ends.iter().any(Option::is_some);
    let (mut idle, mut has_loop) = (Vec::new(), false);
    for cell in symbols {
        let stays = cell.map(|it| edges[it].target == Some(state) && edges[it].copies.is_empty());
        has_loop |= stays == Some(true);
        idle.push(stays.unwrap_or(!may_end));
    }
    if has_loop { idle } else { Vec::new() }
}

/// For each state, the origin of each tag.
fn origins(
    dfa: &ThreadDfa,
    tags: usize,
    budget: &mut Budget,
) -> Result<Vec<Vec<Origin>>, Exceeded> {
    let mut origins = vec![vec![Origin::Unknown; tags]; dfa.states.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (index, state) in dfa.states.iter().enumerate().rev() {
            budget.spend(2 * tags * state.edges.len())?;
            for edge in &state.edges {
                for tag in 0..tags {
                    let known = origins[index][tag];
                    origins[index][tag] = match origin_on(edge, tag, &origins) {
                        Origin::Unknown => known,
                        Origin::Here => Origin::Open,
                        origin if known == Origin::Unknown || known == origin => origin,
                        _ => Origin::Open,
                    };
                    changed |= origins[index][tag] != known;
                }
            }
        }
    }
    Ok(origins)
}

fn origin_on(edge: &ThreadEdge, tag: usize, origins: &[Vec<Origin>]) -> Origin {
    let ahead = edge.target.map_or(Origin::Thread(0), |target| origins[target][tag]);
    let Origin::Thread(thread) = ahead else { return ahead };
    match edge.descents[thread] {
        Descent { parent, tags } if tags >> tag & 1 == 0 => Origin::Thread(parent),
        _ if edge.target.is_none() => Origin::End,
        _ => Origin::Here,
    }
}

/// For each thread of each state, the tags whose registers are live.
fn live_tags(dfa: &ThreadDfa, tags: usize, budget: &mut Budget) -> Result<Vec<Vec<u64>>, Exceeded> {
    let mut live = Vec::new();
    for state in &dfa.states {
        live.push(vec![0; state.threads]);
    }
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (index, state) in dfa.states.iter().enumerate().rev() {
            for edge in &state.edges {
                budget.spend(2 * edge.descents.len())?;
                for (thread, descent) in edge.descents.iter().enumerate() {
                    let ahead = match edge.target {
                        Some(target) => live[target][thread],
                        None => u64::MAX >> (64 - tags),
                    };
                    let added = ahead & !descent.tags & !live[index][descent.parent];
                    live[index][descent.parent] |= added;
                    changed |= added != 0;
                }
            }
        }
    }
    Ok(live)
}

struct Allocator {
    results: usize,
    /// Numbers the pairs of a thread and a tag that are ever used.
    registers: Interner<usize, usize>,
}

impl Allocator {
    fn register(&mut self, thread: usize, tag: usize) -> Register {
        let number = self.registers.intern(&(thread * self.results + tag));
        Register(Register::RESULTS.0 + self.results + number)
    }

    /// The copies for an edge to a state whose threads have the `live` tags.
    ///
    /// Threads keep their order. So no register is overwritten before it is read if those that move
    /// forward go front to back, those that move back go back to front, and new positions go last.
    fn descend(&mut self, descents: &[Descent], live: &[u64]) -> Vec<(Register, Register)> {
        let (mut forward, mut back, mut passed) = (Vec::new(), Vec::new(), Vec::new());
        for (thread, &Descent { parent, tags }) in descents.iter().enumerate() {
            for tag in 0..self.results {
                if live[thread] >> tag & 1 == 0 {
                    continue;
                }
                if tags >> tag & 1 == 1 {
                    passed.push((self.register(thread, tag), Register::HERE));
                } else if thread != parent {
                    let copy = (self.register(thread, tag), self.register(parent, tag));
                    if thread < parent { forward.push(copy) } else { back.push(copy) }
                }
            }
        }
        while let Some(copy) = back.pop() {
            forward.push(copy);
        }
        forward.append(&mut passed);
        forward
    }

    /// The copies that fill the results.
    fn finish(&mut self, origins: &[Origin]) -> Vec<(Register, Register)> {
        let mut copies = Vec::new();
        for (tag, origin) in origins.iter().enumerate() {
            let source = match *origin {
                Origin::Thread(thread) => self.register(thread, tag),
                Origin::Here => Register::HERE,
                _ => Register::END,
            };
            copies.push((Register(Register::RESULTS.0 + tag), source));
        }
        copies
    }
}
