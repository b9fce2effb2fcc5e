//! "Did you mean …?" for unknown names.

const MOST_LISTED: usize = 16;
// These two keep the search quick whatever the names are.
const MOST_COMPARED: usize = 1000;
const LONGEST_COMPARED: usize = 40;

/// The end of a message about an unknown name: the nearest known one, or else the first few.
pub fn suggest<'a>(unknown: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    // Only this loop is generic, so that the rest is compiled once.
    let mut names = Vec::new();
    for name in known {
        if names.len() == MOST_COMPARED {
            break;
        }
        names.push(name);
    }
    suggest_among(unknown, &names)
}

fn suggest_among(unknown: &str, known: &[&str]) -> String {
    let [mut nearest, ..] = *known else { return "; none is declared".to_owned() };
    let mut least = usize::MAX;
    for &name in known {
        if unknown.len().max(name.len()) <= LONGEST_COMPARED {
            let distance = edit_distance(unknown, name);
            if distance < least {
                (least, nearest) = (distance, name);
            }
        }
    }
    if least <= 2.max(nearest.len() / 3) && least < nearest.len().max(2) {
        return format!("; did you mean `{nearest}`?");
    }
    let listed = known[..known.len().min(MOST_LISTED)].join("`, `");
    format!("; expected one of `{listed}`{}", if known.len() > MOST_LISTED { ", …" } else { "" })
}

/// Levenshtein's distance, blind to ASCII case. A crate for it would lengthen every user's build.
fn edit_distance(from: &str, to: &str) -> usize {
    let mut row: Vec<usize> = (0..=to.len()).collect();
    for a in from.bytes() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (column, b) in to.bytes().enumerate() {
            let replaced = diagonal + usize::from(!a.eq_ignore_ascii_case(&b));
            diagonal = row[column + 1];
            row[column + 1] = replaced.min(diagonal + 1).min(row[column] + 1);
        }
    }
    row[to.len()]
}
