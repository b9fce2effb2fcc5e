//! Scans inputs that fill their allocation exactly, so that valgrind sees any read outside one.

use std::fmt::Debug;

use lexgen::__private::Strategy;
use lexgen::Lexer;

/// Runs of single bytes, of ranges and of all bytes but some; keywords of up to and over 16 bytes.
macro_rules! lexer {
    ($name:ident, [$($keyword:literal)*], $($option:tt)*) => {
        #[derive(Lexer, Clone, Debug, Default, PartialEq)]
        #[lexer(skip " +", $($option)*)]
        enum $name {
            #[default]
            #[regex("[a-zA-Z_]+")]
            Name,
            #[token("if")]
            #[token("select", ignore(ascii_case))]
            #[token("sixteen_letters_")]
            #[token("a_keyword_with_a_long_tail")]
            #[token("else")]
            #[token("while")]
            #[token("return")]
            #[token("break")]
            $(#[token($keyword)])*
            Keyword,
            #[regex("[0-9]+")]
            Number,
            #[regex("'[^']*'")]
            Quoted,
            #[regex("#[^\n]*")]
            Comment,
            #[token(";")]
            Semicolon,
        }
    };
}
lexer!(MatchText, [], backend = "match");
lexer!(TableText, [], backend = "table");
lexer!(TableBytes, [], backend = "table", utf8 = false);
// Lanes cannot follow this many letters, so they look keywords up instead.
lexer!(
    MatchBytes,
    [
        "b_keyword_that_takes_up_many_of_the_states_that_lanes_have"
        "c_keyword_that_takes_up_many_of_the_states_that_lanes_have"
        "d_keyword_that_takes_up_many_of_the_states_that_lanes_have"
        "f_keyword_that_takes_up_many_of_the_states_that_lanes_have"
        "g_keyword_that_takes_up_many_of_the_states_that_lanes_have"
    ],
    backend = "match",
    utf8 = false
);

/// What comes before the last token. Dense tokens fill the lanes' records.
const MIXED: &str = "if x 'a b' 12; SELECT name; ";
const DENSE: &str = ";";
/// Past three vectors. Up to here every length gets every ending.
const SHORT: usize = 50;
/// Past a long block of the lanes and then a short one. Up to here every length gets one ending.
const LONG: usize = 2700;

fn endings() -> Vec<String> {
    let words = ["", "if", "SeLeCt", "sixteen_letters_", "a_keyword_with_a_long_tail", "'é'"];
    let mut endings = Vec::from(words.map(|word| format!(" {word}")));
    endings.push(" a_keyword_with_a_long_tai".to_owned());
    // Lanes see a token only if something follows it, and look up only a word this long.
    for after in [";", "x;", " if;"] {
        endings.push(format!(" g_keyword_that_takes_up_many_of_the_states_that_lanes_have{after}"));
    }
    for length in [1, 15, 16, 17, 33] {
        let runs = [(";", " "), (";", "x"), (";", "7"), (";'", "q"), (";#", "é")];
        endings.extend(runs.map(|(start, unit)| start.to_owned() + &unit.repeat(length)));
    }
    endings
}

fn check<'s, T>(input: &'s T::Source)
where
    T: Lexer<'s, Extras = (), Error = lexgen::Error> + Debug + PartialEq,
{
    let scan = |strategy| {
        let mut scanner = T::lexer(input);
        scanner.force(strategy);
        Vec::from_iter(scanner.spanned())
    };
    let expected = scan(Strategy::FullSearch);
    for strategy in Strategy::ALL {
        assert_eq!(scan(strategy), expected, "{strategy:?}");
    }
}

/// A box has no spare capacity.
fn input(filler: &str, ending: &str, length: usize) -> Option<Box<str>> {
    let room = length.checked_sub(ending.len())?;
    Some(String::from_iter(filler.chars().cycle().take(room).chain(ending.chars())).into())
}

fn main() {
    // One long input in so many, for builds that are too slow for all.
    let step = std::env::args().nth(1).map_or(1, |step| step.parse().expect("a whole number"));
    let endings = endings();
    let short = (0..SHORT).flat_map(|length| endings.iter().map(move |it| (MIXED, it, length)));
    let long = (SHORT..LONG).map(|length| {
        (if length % 5 == 0 { DENSE } else { MIXED }, &endings[length % endings.len()], length)
    });
    let mut count = 0;
    for (filler, ending, length) in short.chain(long.step_by(step)) {
        let Some(input) = input(filler, ending, length) else { continue };
        check::<MatchText>(&input);
        check::<TableText>(&input);
        check::<MatchBytes>(input.as_bytes());
        check::<TableBytes>(input.as_bytes());
        count += 1;
    }
    println!("Scanned {count} inputs with 4 lexers");
}
