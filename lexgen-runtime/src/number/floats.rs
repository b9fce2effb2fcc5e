//! Floats. `parse` does the arithmetic, on a copy of the text without its underscores.

use core::str::FromStr;

use super::{Digits, Error};

/// No value halfway between two `f64`s has more significant digits, so later ones only break ties.
const MOST_DIGITS: usize = 768;
/// Exponents are clamped to this size, at which every value already overflows or underflows.
const MOST_EXPONENT: i64 = 999;

/// `f32` or `f64`. No other type can implement this.
pub trait Float: Parse {}

pub trait Parse: FromStr {}

impl Float for f32 {}
impl Float for f64 {}
impl Parse for f32 {}
impl Parse for f64 {}

/// Reads a float as `str::parse` does, and allows a `_` anywhere after the first character.
///
/// The text may have any length. As with `parse`, a value too large for `T` is infinity.
///
/// ```
/// use lexgen::number::{Error, float};
///
/// assert_eq!(float::<f64>("1_000.000_1e-3"), Ok(1.0000001));
/// assert_eq!(float::<f32>("1e39"), Ok(f32::INFINITY));
/// assert_eq!(float::<f64>("1.5x"), Err(Error::BadDigit { offset: 3 }));
/// ```
///
/// # Errors
///
/// [`Error::BadDigit`] if the text is no float.
#[inline]
pub fn float<T: Float>(text: &(impl AsRef<[u8]> + ?Sized)) -> Result<T, Error> {
    let text = text.as_ref();
    parse(text).map_or_else(|| parse_copy(text), Ok)
}

#[inline]
fn parse<T: Float>(text: &[u8]) -> Option<T> {
    core::str::from_utf8(text).ok()?.parse().ok()
}

#[inline(never)]
fn parse_copy<T: Float>(text: &[u8]) -> Result<T, Error> {
    let mut copy = Rewritten { bytes: [0; ROOM], length: 0 };
    copy.rewrite(Digits::new(text))?;
    Ok(parse(&copy.bytes[..copy.length]).expect("the copy is a float"))
}

/// For the digits, one more that breaks a tie, and what stands around them.
const ROOM: usize = MOST_DIGITS + "-0.1e-999".len();

/// A float of the same value in a bounded length: `0.`, the significant digits, and an exponent.
struct Rewritten {
    bytes: [u8; ROOM],
    length: usize,
}

impl Rewritten {
    fn push(&mut self, bytes: &[u8]) {
        self.bytes[self.length..][..bytes.len()].copy_from_slice(bytes);
        self.length += bytes.len();
    }

    fn rewrite(&mut self, mut digits: Digits<'_>) -> Result<(), Error> {
        if digits.sign() {
            self.push(b"-");
        }
        match ["infinity", "inf", "nan"].iter().find(|word| digits.eat_all(word.as_bytes())) {
            Some(word) => self.push(word.as_bytes()),
            None => {
                let shift = self.significand(&mut digits)?;
                let power = shift.saturating_add(exponent(&mut digits)?);
                self.push(if power < 0 { b"e-" } else { b"e+" });
                let power = power.clamp(-MOST_EXPONENT, MOST_EXPONENT).abs();
                self.push(&[power / 100, power / 10 % 10, power % 10].map(|it| b'0' + it as u8));
            }
        }
        digits.expect_end()
    }

    /// Writes `0.` and the significant digits. Returns the power of ten to scale them by.
    fn significand(&mut self, digits: &mut Digits<'_>) -> Result<i64, Error> {
        self.push(b"0.");
        let (mut shift, mut kept, mut has_digit, mut is_fraction) = (0, 0, false, false);
        loop {
            let Some(digit) = digits.digit(10) else {
                if is_fraction || !digits.eat(b'.') {
                    break;
                }
                is_fraction = true;
                continue;
            };
            has_digit = true;
            if kept == 0 && digit == 0 {
                shift -= i64::from(is_fraction);
                continue;
            }
            shift += i64::from(!is_fraction);
            if kept < MOST_DIGITS || (kept == MOST_DIGITS && digit != 0) {
                self.push(&[b'0' + digit]);
                kept += 1;
            }
        }
        if has_digit { Ok(shift) } else { Err(digits.bad_digit()) }
    }
}

/// The value of the exponent that comes next, or zero if none does.
fn exponent(digits: &mut Digits<'_>) -> Result<i64, Error> {
    if !digits.eat(b'e') {
        return Ok(0);
    }
    let is_negative = digits.sign();
    let mut value = i64::from(digits.digit(10).ok_or(digits.bad_digit())?);
    while let Some(digit) = digits.digit(10) {
        value = value.saturating_mul(10).saturating_add(digit.into());
    }
    Ok(if is_negative { -value } else { value })
}
