//! Code that is generic over the rules of `.l` files, as a parser for any file may be.

use std::io::Read;

use renamed::{Error, lex, lex_reader};

use crate::{by_hand_reader, by_hand_slice, includes_send};

/// One trait can be implemented for each kind of scanner, and of `yy`.
trait Kind {
    const NAME: &'static str;

    fn name(&self) -> &str {
        Self::NAME
    }
}

impl<'s, R: lex::Rules<'s>> Kind for lex::Scanner<'s, R> {
    const NAME: &'static str = "slice";
}

impl<R: lex_reader::Rules> Kind for lex_reader::Scanner<'_, R> {
    const NAME: &'static str = "reader";
}

impl<R: lex_reader::send::Rules> Kind for lex_reader::send::Scanner<'_, R> {
    const NAME: &'static str = "send";
}

impl<'s, R: lex::Rules<'s>> Kind for lex::Action<'_, 's, R> {
    const NAME: &'static str = "slice";
}

impl<R: lex_reader::Rules> Kind for lex_reader::Action<'_, '_, R> {
    const NAME: &'static str = "reader";
}

#[test]
fn each_kind_of_scanner_is_a_type_of_its_own() {
    assert_eq!((by_hand_slice::Yy::NAME, by_hand_reader::Yy::NAME), ("slice", "reader"));
    assert_eq!(by_hand_slice::Scanner::new("").name(), "slice");
    assert_eq!(by_hand_reader::Scanner::new("").name(), "reader");
    assert_eq!(includes_send::Scanner::new("").name(), "send");
}

#[test]
fn a_reader_scanner_can_go_on_with_an_input_that_lives_less_long() {
    let lasting: by_hand_reader::Scanner<'static> = by_hand_reader::Scanner::new("x");
    let text = String::from("\nx");
    let mut scanner = lasting;
    scanner.restart(text.as_bytes());
    assert_eq!(scanner.next(), Some(Ok(2)));
}

/// Each method of `yy` has the types that the public traits name. This passes by compiling.
macro_rules! yy_signatures {
    ($module:ident, $($rules:tt)*) => {
        fn $module<'a, 's, R: $($rules)*>(yy: &mut $module::Action<'a, 's, R>) {
            let _: (&'s [u8], Result<&'s str, Error>) = (yy.text(), yy.as_str());
            let _: &mut R::Extra = yy.extra();
            let (condition, _): (R::Mode, Option<R::Mode>) = (yy.condition(), yy.top());
            yy.begin(condition);
            let _: [Result<(), Error>; 2] = [yy.push(condition), yy.pop()];
        }
    };
}

#[expect(dead_code)]
mod signatures {
    use super::*;

    yy_signatures!(lex, lex::Rules<'s>);
    yy_signatures!(lex_reader, lex_reader::Rules);

    fn inputs<R: lex_reader::Rules, I: Read + 'static>(
        yy: &mut lex_reader::Action<'_, '_, R>,
        [first, second]: [I; 2],
    ) -> usize {
        yy.unput(b'a');
        yy.include(first);
        yy.restart(second);
        yy.include_depth()
    }
}
