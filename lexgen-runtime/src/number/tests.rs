extern crate std;

use std::format;
use std::string::{String, ToString};

use fastrand::Rng;

use super::Error::{BadDigit, OutOfRange};
use super::{float, integer};

/// `text` with underscores at random places after its first character.
fn with_underscores(text: &str, random: &mut Rng) -> String {
    text.chars()
        .flat_map(|c| [c, '_', '_'].into_iter().take(random.usize(..5).max(2) - 1))
        .collect()
}

fn text_of(pieces: &[&str], random: &mut Rng) -> String {
    (0..random.usize(..7)).map(|_| pieces[random.usize(..pieces.len())]).collect()
}

macro_rules! agree_with_from_str_radix {
    ($random:ident: $($integer:ident)*) => {$(
        let limits = [<$integer>::MAX as u128, (<$integer>::MIN as i128).unsigned_abs()];
        let near = limits.into_iter().flat_map(|it| [it.saturating_sub(1), it, it.saturating_add(1)]);
        let any = [(); 200].map(|()| $random.u128(..) >> $random.u32(..128));
        for value in near.chain(any) {
            let zeros = "0".repeat($random.usize(..3));
            for (radix, prefix, digits) in [
                (10, "", format!("{value}")),
                (10, "", format!("{value}9")),
                (16, "0x", format!("{value:X}")),
                (16, "0X", format!("{value:x}")),
                (8, "0o", format!("{value:o}")),
                (8, "0O", format!("{value:o}")),
                (2, "0b", format!("{value:b}")),
                (2, "0B", format!("{value:b}")),
            ] {
                for sign in ["", "+", "-"] {
                    // The standard library refuses `-0` as an unsigned number.
                    let std_sign = if digits == "0" { "" } else { sign };
                    let expected = <$integer>::from_str_radix(&format!("{std_sign}{digits}"), radix);
                    let text = format!("{sign}{prefix}{zeros}{digits}");
                    for text in [with_underscores(&text, &mut $random), text] {
                        assert_eq!(integer(&text), expected.clone().or(Err(OutOfRange)), "{text}");
                    }
                }
            }
        }
    )*};
}

#[test]
fn integers_of_every_type_agree_with_the_standard_library() {
    let mut random = Rng::with_seed(1);
    agree_with_from_str_radix!(random: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
}

#[test]
fn a_bad_digit_has_its_offset_and_outranks_the_range() {
    for (text, offset) in [
        ("", 0),
        ("-", 1),
        ("+_", 2),
        ("_1", 0),
        ("--1", 1),
        ("+-1", 1),
        (" 1", 0),
        ("1 ", 1),
        ("1/", 1),
        ("1:", 1),
        ("1_a", 2),
        ("1.0", 1),
        ("1é", 1),
        ("0x", 2),
        ("0x__", 4),
        ("0x-1", 2),
        ("0xFG", 3),
        ("0o8", 2),
        ("-0b12", 4),
        ("00x1", 2),
        ("0x0x1", 3),
        ("99999999999999999999999z", 23),
    ] {
        assert_eq!(integer::<i8>(text), Err(BadDigit { offset }), "{text}");
    }
    assert_eq!(integer::<u8>(b"1\xFF"), Err(BadDigit { offset: 1 }));
    for (text, offset) in [
        ("", 0),
        ("_1", 0),
        ("-.", 2),
        ("1_.2.", 4),
        ("1e", 2),
        ("1e+_", 4),
        ("e1", 0),
        ("infx", 3),
    ] {
        assert_eq!(float::<f64>(text), Err(BadDigit { offset }), "{text}");
    }
    assert_eq!(float::<f32>(b"1.\xFF"), Err(BadDigit { offset: 2 }));
    assert_eq!(BadDigit { offset: 2 }.to_string(), "expected a digit at byte 2 of the number");
}

fn assert_same_bits(text: &str, random: &mut Rng) {
    let expected = (text.parse().ok().map(f32::to_bits), text.parse().ok().map(f64::to_bits));
    let marked = if text.is_empty() { String::new() } else { with_underscores(text, random) + "_" };
    for text in [text, &marked] {
        let found = (float(text).ok().map(f32::to_bits), float(text).ok().map(f64::to_bits));
        assert_eq!(found, expected, "{text}");
    }
}

#[test]
fn floats_are_refused_or_read_as_by_parse() {
    let pieces = [
        "0",
        "00",
        "1",
        "5",
        "97",
        "308",
        "324",
        "9007199254740993",
        "99999999999999999999",
        ".",
        ".",
        "e",
        "E",
        "e-",
        "-",
        "+",
        "inf",
        "INITY",
        "NaN",
        "x",
    ];
    let mut random = Rng::with_seed(2);
    for _ in 0..50_000 {
        assert_same_bits(&text_of(&pieces, &mut random), &mut random);
    }
}

/// The exact decimal digits after the point of the value halfway between two floats below 1.
fn halfway_after(value: f64) -> String {
    let digits = |value: f64| format!("{value:.1100}").into_bytes().split_off(2);
    let (mut sum, mut carry) = (digits(value), 0);
    for (low, high) in sum.iter_mut().zip(digits(value.next_up())).rev() {
        let total = *low - b'0' + (high - b'0') + carry;
        (*low, carry) = (total % 10, total / 10);
    }
    let halve = |digit| {
        let total = carry * 10 + digit;
        carry = total % 2;
        char::from(b'0' + total / 2)
    };
    sum.into_iter().map(halve).collect()
}

#[test]
fn the_last_of_thousands_of_digits_breaks_a_tie() {
    let mut random = Rng::with_seed(3);
    for round in 0..200 {
        // The smallest floats have the most digits.
        let most = if round % 2 == 0 { 2 * f64::MIN_POSITIVE.to_bits() } else { 0.5_f64.to_bits() };
        let low = f64::from_bits(random.u64(..most));
        let (tie, zeros) = (halfway_after(low), "0".repeat(random.usize(..2000)));
        let even = if low.to_bits() & 1 == 0 { low } else { low.next_up() };
        assert_eq!(float(&format!("0._{tie}{zeros}")), Ok(even));
        assert_eq!(float(&format!("0._{tie}{zeros}1")), Ok(low.next_up()));
        assert_same_bits(&format!("{tie}{zeros}.1e-{}", tie.len() + zeros.len()), &mut random);
        assert_same_bits(&format!("-.{zeros}{tie}e{}", zeros.len()), &mut random);
    }
}
