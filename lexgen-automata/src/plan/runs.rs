//! The bytes on which a state of the fast path loops, which vectors pass 16 at a time.

use super::{Columns, FastPath, Step};
use crate::dfa::StateId;

/// Each range costs a vector three instructions. With more, a table lookup for each byte wins.
const MOST_RANGES: usize = 6;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Run {
    /// By byte, 1 or 0.
    pub members: Vec<u8>,
    /// The members, or with `inverted` the other bytes. Empty if there would be too many.
    pub ranges: Vec<[u8; 2]>,
    pub inverted: bool,
}

impl Run {
    pub fn of(fast_path: &FastPath, state: StateId, columns: &Columns) -> Option<Self> {
        let (steps, stay) = (&fast_path.steps[state], Step::Go(state));
        if !steps.contains(&stay) {
            return None;
        }
        let mut members: Vec<u8> =
            columns.narrow.iter().map(|&column| (steps[column] == stay).into()).collect();
        members.resize(256, (fast_path.wide_step(state, columns) == Some(stay)).into());
        members.contains(&1).then(|| Self::new(members))
    }

    pub(crate) fn new(members: Vec<u8>) -> Self {
        let (inside, outside) = (ranges(&members, 1), ranges(&members, 0));
        let cost = |ranges: &[[u8; 2]]| {
            ranges.iter().map(|[first, last]| if first == last { 2 } else { 3 }).sum::<usize>()
        };
        let inverted = cost(&outside) < cost(&inside);
        let mut ranges = if inverted { outside } else { inside };
        if ranges.len() > MOST_RANGES {
            ranges.clear();
        }
        Self { members, ranges, inverted }
    }
}

fn ranges(members: &[u8], wanted: u8) -> Vec<[u8; 2]> {
    let mut ranges = Vec::new();
    let mut first = 0;
    for chunk in members.chunk_by(|a, b| a == b) {
        if chunk[0] == wanted {
            ranges.push([first as u8, (first + chunk.len() - 1) as u8]);
        }
        first += chunk.len();
    }
    ranges
}
