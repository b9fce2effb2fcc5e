//! What a literal stands for.

use proc_macro2::Literal;

#[cfg_attr(test, derive(Debug, PartialEq))]
pub(crate) enum Value {
    Text(String),
    Bytes(Vec<u8>),
    Char(char),
    /// `u128::MAX` stands for any larger number too.
    Integer(u128),
    /// Any other literal, and a string with a suffix.
    Other,
}

impl Value {
    pub(crate) fn of(literal: &Literal) -> Self {
        read(&literal.to_string()).unwrap_or(Self::Other)
    }
}

fn read(written: &str) -> Option<Value> {
    Some(match written.as_bytes() {
        [b'"' | b'r', ..] => Value::Text(String::from_utf8(contents(written, false)?).ok()?),
        [b'b', b'"' | b'r', ..] => Value::Bytes(contents(&written[1..], true)?),
        [b'\'', ..] => {
            Value::Char(str::from_utf8(&contents(written, false)?).ok()?.chars().next()?)
        }
        [b'0', b'x', ..] => integer(&written[2..], 16)?,
        [b'0', b'o', ..] => integer(&written[2..], 8)?,
        [b'0', b'b', ..] => integer(&written[2..], 2)?,
        [b'0'..=b'9', ..] => integer(written, 10)?,
        _ => return None,
    })
}

fn integer(written: &str, radix: u32) -> Option<Value> {
    let mut number = 0_u128;
    for c in written.chars() {
        match c.to_digit(radix) {
            Some(digit) => {
                number = number.saturating_mul(radix.into()).saturating_add(digit.into())
            }
            None if c == '_' => {}
            None if matches!(c, '.' | 'e' | 'E' | '0'..='9') => return None,
            // A suffix, such as `u8`.
            None => break,
        }
    }
    Some(Value::Integer(number))
}

/// The bytes between the quotes of `"…"`, `'…'` or `r#"…"#`, with escapes replaced.
fn contents(written: &str, is_bytes: bool) -> Option<Vec<u8>> {
    if !matches!(written.as_bytes(), [.., b'"' | b'\'' | b'#']) {
        return None;
    }
    if written.starts_with('r') {
        let quote = written.find('"')?;
        return Some(written.get(quote + 1..written.len() - quote)?.as_bytes().to_vec());
    }
    let mut bytes = Vec::new();
    let mut rest = written.get(1..written.len() - 1)?;
    while let Some(backslash) = rest.find('\\') {
        bytes.extend_from_slice(&rest.as_bytes()[..backslash]);
        let (kind, after) = rest[backslash + 1..].split_at_checked(1)?;
        rest = after;
        let code = match kind.as_bytes()[0] {
            b'n' => 0x0A,
            b'r' => 0x0D,
            b't' => 0x09,
            b'0' => 0,
            same @ (b'\\' | b'"' | b'\'') => same.into(),
            b'x' => {
                rest = after.get(2..)?;
                u32::from_str_radix(&after[..2], 16).ok()?
            }
            b'u' => {
                let close = after.find('}')?;
                rest = &after[close + 1..];
                let Value::Integer(code) = integer(after.get(1..close)?, 16)? else { return None };
                code.try_into().ok()?
            }
            b'\n' | b'\r' => {
                while let [b' ' | b'\t' | b'\n' | b'\r', ..] = rest.as_bytes() {
                    rest = &rest[1..];
                }
                continue;
            }
            _ => return None,
        };
        if is_bytes {
            bytes.push(code.try_into().ok()?);
        } else {
            bytes.extend_from_slice(char::from_u32(code)?.encode_utf8(&mut [0; 4]).as_bytes());
        }
    }
    bytes.extend_from_slice(rest.as_bytes());
    Some(bytes)
}
