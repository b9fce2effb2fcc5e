//! "Did you mean …?" for unknown names.

/// The end of a message about an unknown name: the nearest known one, or else the first few.
pub fn suggest<'a>(unknown: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    const MOST_LISTED: usize = 16;
    // These keep the search quick whatever the names are.
    const MOST_COMPARED: usize = 1000;
    const LONGEST_COMPARED: usize = 40;
    let known: Vec<&str> = known.into_iter().take(MOST_COMPARED).collect();
    let distance = |name: &str| match unknown.len().max(name.len()) {
        ..=LONGEST_COMPARED => edit_distance(unknown, name),
        _ => usize::MAX,
    };
    match known.iter().map(|name| (distance(name), name)).min_by_key(|nearest| nearest.0) {
        None => "; none is declared".to_owned(),
        Some((distance, name))
            if distance <= 2.max(name.len() / 3) && distance < name.len().max(2) =>
        {
            format!("; did you mean `{name}`?")
        }
        Some(_) => {
            let listed = known[..known.len().min(MOST_LISTED)].join("`, `");
            format!(
                "; expected one of `{listed}`{}",
                if known.len() > MOST_LISTED { ", …" } else { "" }
            )
        }
    }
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
