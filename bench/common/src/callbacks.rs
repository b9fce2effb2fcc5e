//! The work that the grammars' callbacks do, the same for every contender.

/// A string literal without its quotes.
#[inline]
pub fn unquote(literal: &str) -> &str {
    &literal[1..literal.len() - 1]
}

/// The length up to and including the first `*/`, or of everything if there is none.
pub fn rest_of_comment(text: &str) -> usize {
    let close = text.match_indices('/').find(|&(slash, _)| text[..slash].ends_with('*'));
    close.map_or(text.len(), |(slash, _)| slash + 1)
}

/// The length up to and including the first unescaped `"`, or of everything if there is none.
pub fn rest_of_string(text: &str) -> usize {
    let mut offset = 0;
    while let Some(byte) = text.as_bytes().get(offset) {
        match byte {
            b'"' => return offset + 1,
            b'\\' => offset += 2,
            _ => offset += 1,
        }
    }
    text.len()
}

/// An error type as compilers write it: some variants own text.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Mistake {
    #[default]
    Unknown,
    Unexpected(String),
    BadNumber(String),
}

/// The value of a JavaScript number in decimal or hexadecimal.
pub fn number(literal: &str) -> Result<f64, Mistake> {
    let value = match literal.strip_prefix("0x") {
        Some(digits) => u64::from_str_radix(digits, 16).ok().map(|value| value as f64),
        None => literal.parse().ok(),
    };
    value.ok_or_else(|| Mistake::BadNumber(literal.to_owned()))
}

/// The character that an escape such as `\n` stands for.
#[inline]
pub fn unescape(escape: &str) -> &str {
    match &escape[1..] {
        "n" => "\n",
        "t" => "\t",
        other => other,
    }
}
