//! Scanning needs little stack, even unoptimised, and no heap.

use lexgen::__private::Strategy;
use lexgen::Lexer;

/// Counts the tokens and errors of `input` in every way, on a small stack and without allocating.
fn expect_count<'s, T>(input: &'s str, expected: usize)
where
    T: Lexer<'s, Source = str, Extras = ()>,
{
    let scan = || {
        for strategy in Strategy::ALL.map(Some).into_iter().chain([None]) {
            let mut count = 0;
            let heap = allocation_counter::measure(|| {
                let mut scanner = T::lexer(input);
                if let Some(strategy) = strategy {
                    scanner.force(strategy);
                }
                count = scanner.count();
            });
            assert_eq!((count, heap.count_total), (expected, 0), "with {strategy:?}");
        }
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(128 << 10);
        thread.spawn_scoped(scope, scan).unwrap().join().unwrap();
    });
}

#[test]
fn a_token_of_two_megabytes() {
    let input = format!("\"{}\" x", "plain text, é and \\\" ".repeat(100_000));
    assert!(input.len() > 2 << 20);
    on_both_back_ends! {
        #[lexer(skip " ")]
        enum Token {
            #[regex(r#""([^"\\]|\\.)*""#)] Text,
            #[regex("[a-z]+")] Name,
        }
        expect_count::<Token>(&input, 2);
    }
}

#[test]
fn a_million_skips_in_a_row() {
    let input = " ".repeat(1_000_000) + &"-+".repeat(50_000) + "x";
    on_both_back_ends! {
        #[lexer(skip " ", skip(r"\+", more))]
        enum Token {
            #[token("-", lexgen::skip)] Dash,
            #[token("x")] X,
        }
        expect_count::<Token>(&input, 1);
    }
}

#[test]
fn modes_keywords_context_errors_and_backing_up() {
    let input = "if x: { größe ? /* 1..2 } ".repeat(1000);
    on_both_back_ends! {
        #[lexer(modes(Code), skip " +", skip r"(?s)/\*.*?\*/")]
        enum Token<'s> {
            #[token("if")] If,
            #[regex(r"\p{L}+")] Name(&'s str),
            #[regex(r"\p{L}+", followed_by = " *:")] Label,
            #[regex(r"[0-9]+(\.[0-9]+)?", |s| s.slice().parse())] Number(f32),
            #[token("{", push = Code)] #[token("}", pop)] #[regex(r"[:/*]|\.\.")] Mark,
        }
        expect_count::<Token>(&input, 12_000);
    }
}
