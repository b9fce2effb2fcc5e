//! What a compiler asks beside its tokens: the values of numbers, and lines and columns.

use std::fmt::Write;
use std::ops::Range;

use anyhow::Result;
use bench::race::{self, Contender};
use bench::table::{Table, figure};
use bench::{Input, Options};
use common::{Digest, Job, fold};
use lexgen::stream::Reader;
use lexgen::{ColumnUnit, Lexer, LineIndex, Position, number};

common::token_modules!(c, javascript, python, words);

/// Too many for the branch predictor to learn.
const NUMBERS: usize = 300_000;

fn main() -> Result<()> {
    bench::run(&[("numbers", numbers), ("lines", lines)])
}

/// Each piece is one number, which `write` makes of random bits.
fn random_numbers(write: fn(&mut fastrand::Rng) -> String) -> Input {
    let mut random = fastrand::Rng::with_seed(1);
    (0..NUMBERS).map(|_| write(&mut random)).collect()
}

fn numbers(options: &Options) -> Result<()> {
    const VALID: &str = "each piece is a number";
    let unsigned: [Job; 2] =
        [|text| number::integer(text).expect(VALID), |text| text.parse().expect(VALID)];
    let signed: [Job; 2] = [
        |text| number::integer::<i32>(text).expect(VALID) as u64,
        |text| text.parse::<i32>().expect(VALID) as u64,
    ];
    let hexadecimal: [Job; 2] =
        [unsigned[0], |text| u64::from_str_radix(&text[2..], 16).expect(VALID)];
    let with_underscores: [Job; 2] =
        [unsigned[0], |text| text.replace('_', "").parse().expect(VALID)];
    let float: [Job; 2] = [
        |text| number::float::<f64>(text).expect(VALID).to_bits(),
        |text| text.parse::<f64>().expect(VALID).to_bits(),
    ];

    let sqlite = bench::input::read("sqlite")?;
    let tokens = c::Token::lexer(&sqlite).spanned().map(|(_, span)| &sqlite[span]);
    let in_sqlite = tokens.filter(|text| text.parse::<u64>().is_ok()).collect();
    let rows = [
        ("The decimal integers in SQLite", in_sqlite, unsigned),
        (
            "`u64` of any length",
            random_numbers(|it| (it.u64(..) >> it.u32(..64)).to_string()),
            unsigned,
        ),
        ("`u64` of 19 or 20 digits", random_numbers(|it| it.u64(1 << 60..).to_string()), unsigned),
        (
            "`i32` of either sign",
            random_numbers(|it| (it.i32(..) >> it.u32(..32)).to_string()),
            signed,
        ),
        (
            "Hexadecimal, beside `from_str_radix`",
            random_numbers(|it| format!("{:#x}", it.u32(..) >> it.u32(..32))),
            hexadecimal,
        ),
        ("With `_`, beside `replace` and `parse`", random_numbers(thousands), with_underscores),
        ("`f64`", random_numbers(|it| format!("{:.*}", it.usize(1..9), it.f64() * 1e3)), float),
    ];
    let mut table = Table::new(&["Numbers", "lexgen", "`parse`", "Ratio"]);
    for (name, input, [ours, parse]) in rows.iter().filter(|row| options.selects(row.0)) {
        let contenders =
            [Contender::new("lexgen", ours).without_heap(), Contender::new("std", parse)];
        let speeds = race::speeds(options, input, &contenders)?;
        let (ours, parse) = (speeds[0], speeds[1]);
        table.row(name, [figure(ours, 0), figure(parse, 0), figure(ours / parse, 2)]);
    }
    table.print("MB/s of digits, by `lexgen::number` and by the standard library.");
    Ok(())
}

fn thousands(random: &mut fastrand::Rng) -> String {
    let mut text = random.u32(1..1000).to_string();
    for _ in 0..random.u8(1..4) {
        _ = write!(text, "_{:03}", random.u32(..1000));
    }
    text
}

/// All four numbers go into the checksum, as both of a span's do.
#[inline]
fn fold_place(sum: u64, digest: u64, Range { start, end }: Range<Position>) -> u64 {
    fold(sum, digest, start.line + (start.column << 20)..end.line + (end.column << 20))
}

/// The jobs `spanned`, `located`, through a `LineIndex`, a stream, and a stream that counts.
macro_rules! position_jobs {
    ($grammar:ident) => {{
        use $grammar::Token;
        const UNIT: ColumnUnit = ColumnUnit::Chars;
        let jobs: [Job; 5] = [
            |text| {
                let mut sum = 0;
                for (token, span) in Token::lexer(text).spanned() {
                    sum = fold(sum, token.digest(), span);
                }
                sum
            },
            |text| {
                let mut sum = 0;
                for (token, place) in Token::lexer(text).located(UNIT) {
                    sum = fold_place(sum, token.digest(), place);
                }
                sum
            },
            |text| {
                let (index, mut sum) = (LineIndex::new(text), 0);
                for (token, span) in Token::lexer(text).spanned() {
                    let place = index.range(span, UNIT).expect("the span is in the text");
                    sum = fold_place(sum, token.digest(), place);
                }
                sum
            },
            |text| {
                let (mut reader, mut sum) = (Reader::<Token, _>::new(text.as_bytes()), 0);
                while let Some(Ok(token)) = reader.next() {
                    sum = fold(sum, token.digest(), reader.span());
                }
                sum
            },
            |text| {
                let mut reader = Reader::<Token, _>::new(text.as_bytes()).count_lines(UNIT);
                let mut sum = 0;
                while let Some(Ok(token)) = reader.next() {
                    sum = fold_place(sum, token.digest(), reader.location());
                }
                sum
            },
        ];
        jobs
    }};
}

fn lines(options: &Options) -> Result<()> {
    let rows = [
        ("JavaScript files", "javascript_files", position_jobs!(javascript)),
        ("Python files", "python_files", position_jobs!(python)),
        ("C (SQLite)", "sqlite", position_jobs!(c)),
        ("Russian words", "russian", position_jobs!(words)),
    ];
    let mut table =
        Table::new(&["Input", "`spanned`, MB/s", "`located`", "`LineIndex`", "`count_lines`"]);
    for (name, input, jobs) in rows.iter().filter(|row| options.selects(row.0)) {
        let contenders = [
            Contender::new("spanned", &jobs[0]).uncompared(),
            Contender::new("located", &jobs[1]).without_heap(),
            Contender::new("index", &jobs[2]),
            Contender::new("stream", &jobs[3]).uncompared(),
            Contender::new("count_lines", &jobs[4]),
        ];
        let speeds = race::speeds(options, &Input::read(input)?, &contenders)?;
        let ratios = [speeds[1] / speeds[0], speeds[2] / speeds[0], speeds[4] / speeds[3]];
        table.row(name, [figure(speeds[0], 0)].into_iter().chain(ratios.map(|it| figure(it, 2))));
    }
    table.print("Speed with each token's positions, over that with its span. `count_lines` is over a plain stream.");
    Ok(())
}
