//! The table from characters to columns.

use lexgen_tables::{Classes, PAGE};

use super::{Bytes, numbers};
use crate::ids::{Id, Interner};
use crate::plan::Columns;

/// Pages cover the Basic Multilingual Plane.
const PAGES: u32 = 0x1_0000 / PAGE;
/// This many ranges are searched about as quickly as a page is looked up.
const FEW_RANGES: usize = 4;

pub(super) fn pack(columns: &Columns, looks_behind: bool) -> Classes<Bytes> {
    let (mut pages, mut leaves) = (Vec::new(), Interner::<usize, Vec<usize>>::default());
    let mut searched = if columns.utf8 { columns.ranges_over(0x80, char::MAX.into()) } else { &[] };
    if searched.len() > FEW_RANGES {
        searched = columns.ranges_over(PAGES * PAGE, char::MAX.into());
        let mut last = None;
        for page in 0..PAGES {
            let first = page * PAGE;
            let ranges = columns.ranges_over(first, first + PAGE - 1);
            let leaf = match last {
                Some((same_ranges, leaf)) if same_ranges == ranges && ranges.len() == 1 => leaf,
                _ => {
                    let mut leaf = Vec::new();
                    for (index, &(_, column)) in ranges.iter().enumerate() {
                        let end = ranges.get(index + 1).map_or(PAGE, |next| next.0 - first);
                        leaf.resize(end as usize, column.index());
                    }
                    leaves.intern(&leaf)
                }
            };
            last = Some((ranges, leaf));
            pages.push(leaf * PAGE as usize);
        }
    }
    let (mut narrow, mut range_starts, mut range_columns) = (Vec::new(), Vec::new(), Vec::new());
    for column in &columns.narrow {
        narrow.push(column.index());
    }
    for &(start, column) in searched {
        range_starts.push(start as usize);
        range_columns.push(column.index());
    }
    let mut look_classes = Bytes::default();
    for &class in columns.look_classes.iter() {
        look_classes.0.push(class as u8);
    }
    Classes {
        utf8: columns.utf8,
        looks_behind,
        narrow: numbers(&narrow),
        pages: numbers(&pages),
        leaves: numbers(&leaves.concat()),
        range_starts: numbers(&range_starts),
        range_columns: numbers(&range_columns),
        look_classes,
    }
}
