//! Tokens and errors that borrow from a stream's buffer.

use std::borrow::Cow;
use std::io::{self, Read};

use lexgen::stream::{Feed, Lending, Reader, StreamItem, Streamable};
use lexgen::{Filter, Lexer, Scanner};

use super::{dribble, shuffled};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", extras = u8, error(&'s str, |s| s.slice()))]
enum Token<'s> {
    #[regex(r"\p{L}+")]
    Word(&'s str),
    #[regex("'[^']*'", |s| Cow::from(s.slice().trim_matches('\'')))]
    Quoted(Cow<'s, str>),
    #[token("#", comment)]
    Note(&'s str),
    #[token("(", |s| s.extras = s.extras.saturating_add(1))]
    Open,
    #[token("]", |s| s.then_yield(close))]
    CloseAll,
}

/// Only a comment that starts with `!` is a token.
fn comment<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Filter<&'s str> {
    let text = scanner.remainder().split_inclusive('\n').next().unwrap_or("");
    scanner.bump(text.len());
    if text.starts_with('!') { Filter::Emit(text) } else { Filter::Skip }
}

fn close<'s>(depth: &mut u8) -> Option<Token<'s>> {
    *depth = depth.checked_sub(1)?;
    Some(Token::Word("close"))
}

#[test]
fn lent_items_are_those_of_a_slice_wherever_the_input_is_cut() {
    let pieces = ["größe ", "a ", "'b c'", "# no\n", "#!yes\n", "(", "(", "]", "?"];
    let input = shuffled(&pieces, 3000);
    for longest in [1, 7, 5000] {
        let mut reader = Reader::<Token, _>::new(dribble(&input, longest)).callback_lookahead(9);
        for (item, span) in Token::lexer(&input).spanned() {
            assert_eq!(reader.next_borrowed().map(Result::unwrap), Some(item));
            assert_eq!(reader.span(), span);
        }
        assert!(reader.next_borrowed().is_none());

        let (mut feed, mut scanner) = (Feed::<Token>::new().interactive(), Token::lexer(&input));
        for chunk in input.as_bytes().chunks(longest).map(Some).chain([None]) {
            match chunk {
                Some(chunk) => feed.push(chunk),
                None => feed.finish(),
            }
            while let Some(item) = feed.next_borrowed() {
                assert_eq!(item.ok(), scanner.next());
                assert_eq!(feed.slice(), scanner.slice());
            }
        }
        assert_eq!(scanner.next(), None);
    }
}

#[test]
fn memory_is_bounded_while_tokens_are_lent_or_a_callback_skips() {
    let input = "word 'text' ".repeat(50_000) + &"# a comment that is dropped\n".repeat(50_000);
    let used = allocation_counter::measure(|| {
        let mut reader = Reader::<Token, _>::new(input.as_bytes().chain(&b"last"[..]));
        let mut count = 0;
        while let Some(item) = reader.next_borrowed() {
            count += usize::from(matches!(item, Ok(Ok(Token::Word(_)))));
        }
        assert_eq!(count, 50_001);
    });
    assert!(used.bytes_max < 500_000, "{used:?}");
}

#[test]
fn generic_tokens_and_those_that_own_their_data_are_lent_too() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, type S = &[u8])]
    enum Generic<S, N: Default> {
        #[regex("a+")]
        Text(S),
        #[token("0", |_| N::default())]
        Zero(N),
    }
    fn count<T: Lending<StreamExtras: Default>>(input: &[u8]) -> usize {
        let mut reader = Reader::<T, _>::new(input);
        std::iter::from_fn(|| reader.next_borrowed().map(drop)).count()
    }
    assert_eq!(count::<Generic<_, u8>>(b"aa0a"), 3);
    assert_eq!(count::<super::Token>(b"a; b"), 3);
}

/// This passes by compiling, too.
#[test]
fn generic_code_may_name_either_trait_of_a_lexer_that_owns_its_data() {
    struct Parser<T: Streamable>(Reader<T, io::Empty>);
    fn by_streamable<T: Streamable>(extras: T::Extras) -> Option<StreamItem<T>> {
        let mut parser = Parser(Reader::<T, _>::with_extras(io::empty(), extras));
        let _: (&T::Source, &T::Extras) = (parser.0.slice(), parser.0.extras());
        parser.0.next()
    }
    fn by_default<T: Streamable<Source = str>>() -> String
    where
        T::Extras: Default,
    {
        Feed::<T>::default().slice().to_owned()
    }
    fn by_lexer<T>() -> Option<Result<T, lexgen::Error>>
    where
        T: for<'s> Lexer<'s, Source = str, Extras = u32, Error = lexgen::Error>,
    {
        Reader::<T, _>::with_extras(&b";"[..], 0).next()?.ok()
    }
    assert!(by_streamable::<super::Token>(0).is_none());
    assert_eq!(by_default::<super::Token>(), "");
    assert_eq!(by_lexer(), Some(Ok(super::Token::Stop)));
}
