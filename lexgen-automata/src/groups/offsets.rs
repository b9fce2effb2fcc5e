//! The ends of groups that are a fixed distance from an end of the match.

use regex_syntax::hir::{Hir, HirKind};

use super::Tag;

/// The start and the end of the capture `index`, where they are offsets.
pub(super) fn of_group(tree: &Hir, index: usize) -> [Option<Tag>; 2] {
    let Some([before, inside, after]) = lengths(tree, index) else { return [None; 2] };
    let tag = |before: Option<usize>, after: Option<usize>| match (before, after) {
        (Some(length), _) => Some(Tag::AfterStart(length)),
        (_, Some(length)) => Some(Tag::BeforeEnd(length)),
        _ => None,
    };
    [tag(before, sum(inside, after)), tag(sum(before, inside), after)]
}

/// The bytes before, inside and after a capture, each if it is fixed. None if the capture is not
/// in `tree`, or stands in a choice or a repeat.
fn lengths(tree: &Hir, index: usize) -> Option<[Option<usize>; 3]> {
    match tree.kind() {
        HirKind::Capture(group) if group.index as usize == index => {
            Some([Some(0), length(&group.sub), Some(0)])
        }
        HirKind::Capture(group) => lengths(&group.sub, index),
        HirKind::Concat(parts) => {
            for (position, part) in parts.iter().enumerate() {
                let Some([mut before, inside, mut after]) = lengths(part, index) else { continue };
                for earlier in &parts[..position] {
                    before = sum(before, length(earlier));
                }
                for later in &parts[position + 1..] {
                    after = sum(after, length(later));
                }
                return Some([before, inside, after]);
            }
            None
        }
        _ => None,
    }
}

fn length(tree: &Hir) -> Option<usize> {
    let (least, most) = (tree.properties().minimum_len(), tree.properties().maximum_len());
    if least == most { least } else { None }
}

fn sum(first: Option<usize>, second: Option<usize>) -> Option<usize> {
    first?.checked_add(second?)
}
