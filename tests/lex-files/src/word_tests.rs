//! Lex's variables in actions, helpers and macros. Slices and readers must agree.

use renamed::{ErrorKind, lex, lex_reader};

use crate::{by_hand_reader, by_hand_slice, words_reader, words_slice};

/// Gives one byte for each read, so that `yyinput` has to read on.
struct Bytewise<'a>(&'a [u8]);

impl std::io::Read for Bytewise<'_> {
    fn read(&mut self, room: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut room[..1])
    }
}

/// Generic over the public traits, as a parser for any file may be.
fn on_both<'s, S, R, T>(input: &'s str) -> Vec<T>
where
    S: lex::Rules<'s, Token = T, Error = renamed::Error, Extra: Default>,
    R: lex_reader::Rules<Token = T, Error = renamed::Error, Extra: Default>,
    T: PartialEq + std::fmt::Debug,
{
    let mut slice = lex::Scanner::<S>::new(input);
    let tokens = Vec::from_iter(slice.by_ref().map(Result::unwrap));
    let (_, rest): (&'s [u8], &'s [u8]) = (slice.text(), slice.remainder());
    let reader = lex_reader::Scanner::<R>::from_reader(Bytewise(input.as_bytes()));
    assert_eq!((Vec::from_iter(reader.map(Result::unwrap)), rest), (tokens, &b""[..]));
    lex_reader::Scanner::<R>::new(input).map(Result::unwrap).collect()
}

fn scan(input: &str) -> String {
    use words_reader::{State as Theirs, YyRules as Reader};
    use words_slice::{State, YyRules as Slice};
    on_both::<Slice<String, State, _>, Reader<String, Theirs, _>, _>(input).join("|")
}

#[test]
fn variables_follow_what_a_helper_or_yy_does() {
    assert_eq!(scan("a\n\n"), "3 3 [97, 10, 10]");
    assert_eq!(scan("b."), "1 2 2");
    assert_eq!(scan("c\n\n"), "[1] 3");
    assert_eq!(scan("d\n\n"), "3");
    assert_eq!(scan("e\n\n"), "[3]   1");
}

#[test]
fn an_actions_own_variables_and_closures_stay_as_they_are() {
    assert_eq!(scan("f\n\n"), "7 3");
    assert_eq!(scan("gh"), "1|[]");
}

#[test]
fn every_write_to_the_line_holds() {
    assert_eq!(scan("1?2?3?4?5?6?7?8?\n?"), "11|90|40|50|60|70|140|151|152");
}

#[test]
fn helpers_borrow_format_and_name_fields_as_actions_do() {
    assert_eq!(scan("\nH"), "2 2 2 [72] 1");
}

#[test]
fn state_that_holds_a_start_condition_has_a_default() {
    assert_eq!(scan("i"), "INITIAL INITIAL true");
}

#[test]
fn macros_can_use_lexs_words() {
    assert_eq!(scan("m?n?"), "quiet 1 1|11|quiet 2 11");
}

#[test]
fn yy_at_bol_says_whether_the_next_match_starts_a_line() {
    assert_eq!(scan("B\nBC\nx"), "true|false|true false");
}

#[test]
fn with_noyylineno_only_actions_count_lines() {
    use {by_hand_reader::YyRules as Reader, by_hand_slice::YyRules as Slice};
    let lines = on_both::<Slice<usize, usize, _>, Reader<usize, usize, _>, _>("x\nx\nx#\n\n.x");
    assert_eq!(lines, [1, 2, 3, 3, 3]);
}

#[test]
fn end_of_input_actions_have_one_limit() {
    let (mut slice, mut reader) =
        (by_hand_slice::Scanner::new("e"), by_hand_reader::Scanner::new("e"));
    for items in [Vec::from_iter(&mut slice), Vec::from_iter(&mut reader)] {
        assert!(matches!(&items[..], [Err(error)] if error.kind() == ErrorKind::Stalled));
    }
    assert_eq!([slice.into_extra(), reader.into_extra()], [100_001; 2]);
}
