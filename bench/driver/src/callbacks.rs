//! The work that the grammars' callbacks do, the same for every contender.

/// The value of the decimal digits at the start of a number.
#[inline]
pub fn leading_integer(number: &str) -> u64 {
    let digits = number.bytes().take_while(u8::is_ascii_digit);
    digits.fold(0, |value: u64, digit| value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0')))
}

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
