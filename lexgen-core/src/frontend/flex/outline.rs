//! What some Rust code declares and returns, judged by its words. C gives harmless answers.

use std::collections::BTreeSet;

use super::Span;
use super::code::{lexemes, words};

/// Whether the type at `code` borrows from the input, by `'s` or `'_`.
pub(crate) fn borrows(text: &str, code: &Span) -> bool {
    words(text, code).windows(2).any(|pair| matches!(pair, ["'", "s" | "_"]))
}

/// The names that `code` declares as Rust's variables, parameters or fields.
pub(crate) fn variables<'a>(text: &'a str, code: &Span) -> BTreeSet<&'a str> {
    let name = |words: &[&'a str]| match *words {
        ["&", "mut", ..] => None,
        [_, "let" | "mut" | "for", name, _] => Some(name),
        [_, name, ":", next] if next != ":" => Some(name),
        _ => None,
    };
    [&[""], &words(text, code)[..]].concat().windows(4).filter_map(name).collect()
}

/// The name and the body of each `macro_rules!` that `code` has outside all brackets.
pub(crate) fn macros<'a>(text: &'a str, code: &Span) -> Vec<(&'a str, Span)> {
    let (words, spans): (Vec<&str>, Vec<Span>) = lexemes(text, code).unzip();
    let (mut depth, mut opening, mut macros) = (0, 0, Vec::new());
    for (index, word) in words.iter().enumerate() {
        if matches!(*word, "{" | "(" | "[") {
            opening = if depth == 0 { index } else { opening };
            depth += 1;
        } else if matches!(*word, "}" | ")" | "]") {
            depth -= 1;
            if let (0, [.., "macro_rules", "!", name]) = (depth, &words[..opening]) {
                macros.push((*name, spans[opening].start..spans[index].end));
            }
        }
    }
    macros
}

/// The names that `code` declares as Rust's functions or constants.
pub(super) fn functions<'a>(text: &'a str, code: &Span) -> Vec<&'a str> {
    let name = |words: &[&'a str]| match *words {
        ["fn", name, _] | ["const" | "static", name, ":"] => Some(name),
        _ => None,
    };
    words(text, code).windows(3).filter_map(name).collect()
}

/// The functions of `code` that return `!`.
pub(crate) fn never_returning<'a>(text: &'a str, code: &Span) -> Vec<&'a str> {
    let name = |item: &[&'a str]| {
        let signature = item.split(|&word| word == "{").next()?;
        signature.windows(3).any(|it| it == ["-", ">", "!"]).then(|| signature[0])
    };
    words(text, code).split(|&word| word == "fn").skip(1).filter_map(name).collect()
}

/// The enums and structs that `code` declares as plain `pub`, outside all braces.
pub(crate) fn public_types<'a>(text: &'a str, code: &Span) -> Vec<&'a str> {
    let (mut depth, mut types) = (0, Vec::new());
    for words in words(text, code).windows(3) {
        depth += i32::from(words[0] == "{") - i32::from(words[0] == "}");
        if let (0, ["pub", "enum" | "struct", name]) = (depth, words) {
            types.push(*name);
        }
    }
    types
}

/// Where the value stands, if `action` only returns a literal or a path such as `Token::Plus`.
pub(super) fn returned_constant(text: &str, action: &Span) -> Option<Span> {
    let (words, spans): (Vec<&str>, Vec<Span>) = lexemes(text, action).unzip();
    let first =
        1 + words.iter().position(|&word| word != "{").filter(|&at| words[at] == "return")?;
    let last = words.iter().rposition(|&word| !matches!(word, "}" | ";"))?;
    let is_number = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
    let is_constant = match *words.get(first..=last)? {
        ["true" | "false"] => true,
        [literal] | ["b" | "c", literal] if literal.ends_with(['"', '\'']) => true,
        [number] if is_number(number) => true,
        [whole, ".", fraction] => is_number(whole) && is_number(fraction),
        [ref path @ .., name] => {
            let is_path =
                |word: &&str| word.chars().all(|c| c.is_alphanumeric() || "_:".contains(c));
            name.starts_with(char::is_uppercase)
                && path.last().is_none_or(|&mark| mark == ":")
                && path.iter().all(|word| is_path(word) && *word != "as")
        }
        [] => false,
    };
    is_constant.then(|| spans[first].start..spans[last].end)
}
