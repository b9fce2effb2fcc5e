//! Tests of what the actions of `.l` files can do. The runtime is renamed, to test that too.

#![cfg(test)]

mod generic_tests;
mod include_tests;
mod reader_tests;
mod word_tests;

use renamed::ErrorKind;

macro_rules! scanners {
    ($($name:ident)*) => {
        $(mod $name { include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs")); })*
    };
}
scanners!(actions conditions end_of_input errors manual reader reject trailing);
scanners!(words_slice words_reader by_hand_slice by_hand_reader);
scanners!(includes_plain includes_eof includes_send);

use actions::Token::{self, Number, Plus, Start, Text};

fn tokens(input: &str) -> Vec<Result<Token<'_>, ErrorKind>> {
    actions::Scanner::new(input).map(|item| item.map_err(|error| error.kind())).collect()
}

#[test]
fn actions_return_tokens_or_go_on() {
    let expected = [Plus, Plus, Text("two\n  lines"), Number(42)];
    assert_eq!(tokens("+ plus 0 1 21"), expected.map(Ok));
}

#[test]
fn scanning_goes_on_after_an_action_fails() {
    let mut scanner = actions::Scanner::new("+ 99999999999999999999999 +");
    let error = scanner.nth(1).unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Rejected, 2..25));
    assert_eq!(scanner.next(), Some(Ok(Plus)));
    assert_eq!(tokens("from\nfrom"), [Ok(Token::From), Err(ErrorKind::Rejected)]);
    let error = actions::Scanner::new(b"'\xFF").next().unwrap().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Rejected);
}

#[test]
fn lines_count_the_match_and_follow_yyless() {
    let expected = [Number(1), Number(4), Number(44), Number(5)];
    assert_eq!(tokens("line \nline\n\nless\nline"), expected.map(Ok));
}

#[test]
fn located_gives_the_lines_and_columns_of_each_item() {
    let items = actions::Scanner::new("+\nmorekeep +").located(renamed::ColumnUnit::Chars);
    let places = Vec::from_iter(items.map(|(_, place)| format!("{}-{}", place.start, place.end)));
    assert_eq!(places, ["1:1-1:2", "2:1-2:9", "2:10-2:11"]);
}

#[test]
fn yymore_joins_text_even_to_a_returned_token() {
    assert_eq!(tokens("morekeepkeep+"), [Text("morekeep"), Text("morekeepkeep"), Plus].map(Ok));
    assert_eq!(tokens("more keep "), [Ok(Text("keep"))]);
    assert_eq!(tokens("more"), [Err(ErrorKind::Unfinished)]);
}

#[test]
fn yyinput_lengthens_the_match() {
    assert_eq!(tokens("@+@"), [Number(2000 + usize::from(b'+')), Number(1000)].map(Ok));
}

#[test]
fn echo_and_the_default_rule_reach_the_state() {
    let mut scanner = actions::Scanner::new("é echo #a #b #a more%");
    assert_eq!(scanner.next(), None);
    let state = scanner.into_extra();
    assert_eq!(state.echoed, "éechomore%".as_bytes());
    assert_eq!((state.seen[&b"a"[..]], state.seen[&b"b"[..]]), (4, 2));
}

#[test]
fn yyterminate_leaves_the_rest() {
    let mut scanner = actions::Scanner::new("+\nstop\n+");
    assert_eq!(scanner.by_ref().count(), 1);
    assert_eq!((scanner.next(), scanner.remainder(), scanner.line()), (None, &b"\n+"[..], 2));
}

#[test]
fn code_above_the_rules_runs_for_each_token() {
    let mut scanner = actions::Scanner::new("++");
    assert_eq!(scanner.next(), Some(Ok(Plus)));
    scanner.extra_mut().starts = true;
    assert_eq!(scanner.clone().collect::<Vec<_>>(), [Ok(Start), Ok(Plus)]);
    assert_eq!(scanner.count(), 2);
}

#[test]
fn start_conditions_switch_and_stack() {
    assert_eq!(tokens("x soft + x x '+ x' +"), [Plus, Text("soft x"), Text("+ x"), Plus].map(Ok));
    let expected = [Ok(Number(1)), Ok(Number(0)), Err(ErrorKind::ModeUnderflow)];
    assert_eq!(tokens("(+?(?)))"), expected);
    assert_eq!(tokens(&"(".repeat(1024)), [Err(ErrorKind::ModeOverflow)]);

    let mut scanner = actions::Scanner::new("x");
    scanner.begin(actions::StartCondition::soft);
    assert_eq!(scanner.next(), Some(Ok(Text("soft x"))));
    assert_eq!(scanner.condition(), actions::StartCondition::INITIAL);
}

#[test]
fn giving_everything_back_for_ever_is_an_error() {
    assert_eq!(tokens("again+"), [Err(ErrorKind::Stalled), Ok(Plus)]);
}

#[test]
fn end_of_input_actions_run_as_often_as_they_should() {
    let run = |input| {
        let items = end_of_input::Scanner::new(input).take(10);
        let shown = items.map(|item| item.unwrap_or_else(|error| format!("{:?}", error.kind())));
        shown.collect::<Vec<_>>().join(", ")
    };
    assert_eq!(run(""), "end 0");
    assert_eq!(run("xyz"), "end 0");
    assert_eq!(run("bbb"), "close, close, close");
    assert_eq!(run("x\"yz"), "open \"yz");
    assert_eq!(run("(("), "pop, pop, end 0");
    assert_eq!(run("p"), "Stalled");
    assert_eq!(run("qb"), "");
}

#[test]
fn a_custom_error_type_takes_every_failure() {
    use errors::Fault;
    let expected = [
        (Ok(7), 0..1),
        (Err(Fault::Number), 2..5),
        (Err(Fault::Forbidden), 5..6),
        (Err(Fault::Scanner(ErrorKind::ModeUnderflow)), 6..7),
        (Err(Fault::Scanner(ErrorKind::Unmatched)), 7..9),
        (Ok(b'a'), 9..12),
        (Err(Fault::Scanner(ErrorKind::Unfinished)), 12..13),
    ];
    assert_eq!(errors::Scanner::new("7 300!)ababcm").spanned().collect::<Vec<_>>(), expected);
}

#[test]
fn trailing_context_is_given_back() {
    let run = |input: &'static str| {
        let items = trailing::Scanner::new(input).spanned();
        let shown = items.map(|(rule, span)| format!("{}:{}", rule.unwrap(), &input[span]));
        shown.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(run("abcc ddef zxxxyy zxx hhi"), "f:ab f:dd v:zxx v:zx i:i");
    assert_eq!(run("gg\ng\n g"), "^:g $:g $:g");
    assert_eq!(run("<<abc <ddef <zxxy abc"), "f:<<ab f:<dd v:<zx f:ab");
    assert_eq!(run("=abc"), "=:= f:ab");
}

/// The items for `input`, as `Debug` shows tokens and errors.
fn with_conditions(input: &str) -> String {
    let items = conditions::Scanner::new(input);
    let shown = items.map(|item| item.map_or_else(|error| error, |token| format!("{token:?}")));
    shown.collect::<Vec<_>>().join(", ").replace('"', "")
}

#[test]
fn start_conditions_in_lower_case_are_known_by_their_place() {
    assert_eq!(with_conditions("=c=b=h="), "Text(not xb), Comment, Text(not xb)");
    assert_eq!(with_conditions("?c?H?l?"), "Text(other), Text(c), Text(x), Text(other)");
    assert_eq!(with_conditions("mBmtHt"), "Number(0), Number(1), Number(0), Number(1)");
}

#[test]
fn helpers_can_use_lexs_words() {
    assert_eq!(with_conditions("(z?)?)m"), "Number(2), Text(x), Text(other), Number(1)");
    assert_eq!(with_conditions("(zgf?"), "Number(2), Text(Hello), Text(c)");
}

#[test]
fn included_files_are_found_beside_the_lex_file() {
    assert_eq!(with_conditions("g"), "Text(Hello)");
}

#[test]
fn a_string_keeps_the_text_of_any_error() {
    let too_large = "300".parse::<u8>().unwrap_err();
    assert_eq!(with_conditions("!#300 7"), format!("plain, converted, {too_large}, Number(7)"));
    assert!(with_conditions(&"B".repeat(1024)).starts_with("nesting passes the limit"));
}

#[test]
fn the_manuals_example_works() {
    use manual::Token::{Int, Let, Name};
    let mut scanner = manual::Scanner::new("let x /* note\n */ 42 /*");
    let tokens: Vec<_> = scanner.by_ref().collect();
    assert_eq!(tokens, [Ok(Let), Ok(Name("x")), Ok(Int(42)), Err("unclosed comment".to_owned())]);
    assert_eq!((scanner.line(), *scanner.extra()), (2, 2));
}

#[test]
fn reject_goes_by_length_and_then_by_order() {
    let scan = |input| {
        let mut scanner = reject::Scanner::new(input);
        let items = Vec::from_iter(scanner.by_ref().map(|item| item.map_err(|it| it.span())));
        (items, scanner.into_extra())
    };
    assert_eq!(scan("abcd"), (vec![Ok(1), Ok(1)], "abcd abc word:ab ab ".to_owned() + "cd "));
    // With `nodefault`, a byte whose every match is rejected is an error.
    assert_eq!(scan("!!").0, [Err(0..1), Err(1..2)]);
}

#[test]
fn reject_goes_back_over_a_long_match_in_nearly_linear_time() {
    let input = "x".to_owned() + &"y".repeat(300_000) + "z";
    let mut scanner = reject::Scanner::new(&input);
    assert_eq!((scanner.next(), scanner.span()), (Some(Ok(100_001)), 0..1));
}

#[test]
fn later_lines_count_on_from_an_assigned_one() {
    let lines = Vec::from_iter(reject::Scanner::new("?\n#?\n?\n+?").flatten());
    assert_eq!(lines, [1, 100, 100, 101, 112]);
}
