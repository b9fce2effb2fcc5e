//! Integers, in any of four bases.

use core::convert::TryFrom;

use super::{Digits, Error};

/// A primitive integer type. No other type can implement this.
pub trait Integer: Accumulate {}

pub trait Accumulate: Copy + Default + TryFrom<i128> {
    /// The value with one more digit at its end, unless that is out of range.
    fn with_digit(self, digit: u8, radix: u8, is_negative: bool) -> Option<Self>;
}

macro_rules! integers {
    ($($integer:ident)*) => {$(
        impl Integer for $integer {}

        impl Accumulate for $integer {
            #[inline]
            fn with_digit(self, digit: u8, radix: u8, is_negative: bool) -> Option<Self> {
                let (digit, radix) = (Self::try_from(digit).ok()?, Self::try_from(radix).ok()?);
                let shifted = self.checked_mul(radix)?;
                if is_negative { shifted.checked_sub(digit) } else { shifted.checked_add(digit) }
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// Reads an integer: an optional sign, an optional `0x`, `0o` or `0b` in either case, and digits.
///
/// A `_` may stand anywhere after the first character. A leading zero does not make a number octal.
///
/// ```
/// use lexgen::number::{Error, integer};
///
/// assert_eq!(integer::<i32>("-0x7F_FF"), Ok(-32_767));
/// assert_eq!(integer::<u8>("010"), Ok(10));
/// assert_eq!(integer::<u8>("0b102"), Err(Error::BadDigit { offset: 4 }));
/// assert_eq!(integer::<u8>("256"), Err(Error::OutOfRange));
/// ```
///
/// # Errors
///
/// [`Error::BadDigit`] if the text does not have that form, and otherwise [`Error::OutOfRange`] if
/// `T` cannot hold the value. No unsigned type holds `-1`, and `i8` does not hold `0xFF`.
#[inline]
pub fn integer<T: Integer>(text: &(impl AsRef<[u8]> + ?Sized)) -> Result<T, Error> {
    let text = text.as_ref();
    let plain = match text {
        [b'0', b'x', digits @ ..] => plain_digits::<16>(digits).map(i128::from),
        [b'-', digits @ ..] => plain_digits::<10>(digits).map(|it| -i128::from(it)),
        _ => plain_digits::<10>(text).map(i128::from),
    };
    match plain {
        Some(value) => T::try_from(value).map_err(|_| Error::OutOfRange),
        None => any_integer(text),
    }
}

/// The usual case: nothing but digits, whose value fits a `u64`.
#[inline(always)]
fn plain_digits<const RADIX: u32>(digits: &[u8]) -> Option<u64> {
    let value_of = |byte: &u8| char::from(*byte).to_digit(RADIX).map(u64::from);
    let (last, first) = digits.split_last()?;
    // Up to this many digits cannot overflow, so only the last one needs checked arithmetic.
    if first.len() > u64::MAX.ilog(RADIX.into()) as usize {
        return None;
    }
    let mut value = 0;
    for byte in first {
        value = value * u64::from(RADIX) + value_of(byte)?;
    }
    value.checked_mul(RADIX.into())?.checked_add(value_of(last)?)
}

#[inline(never)]
fn any_integer<T: Integer>(text: &[u8]) -> Result<T, Error> {
    let mut digits = Digits::new(text);
    let is_negative = digits.sign();
    let prefixes = [(b"0x", 16), (b"0o", 8), (b"0b", 2)];
    let radix = prefixes.iter().find(|(prefix, _)| digits.eat_all(*prefix)).map_or(10, |it| it.1);
    let first = digits.digit(radix).ok_or(digits.bad_digit())?;
    let mut value = T::default().with_digit(first, radix, is_negative);
    while let Some(digit) = digits.digit(radix) {
        value = value.and_then(|value| value.with_digit(digit, radix, is_negative));
    }
    digits.expect_end()?;
    value.ok_or(Error::OutOfRange)
}
