//! Named groups, in fields and in callbacks. `tests/groups` compares them with the regex crate.

use std::num::ParseIntError;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::stream::Feed;
use lexgen::{ErrorKind, Lexer, Scanner, Skip, Span};

use crate::support::{errors_of, expect_error};

fn all<'s, T: Lexer<'s, Extras = ()>>(input: &'s T::Source) -> Vec<T> {
    T::lexer(input).map(|item| item.unwrap_or_else(|_| panic!("an error"))).collect()
}

#[test]
fn named_fields_take_the_groups_of_their_names() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token<'s> {
        #[regex(r"(?<value>[0-9]+)(?<unit>[a-z]+)?")]
        Number { value: u8, unit: Option<&'s str> },
        #[regex(r"(?<name>\p{L}+):")]
        Label { name: &'s str },
        #[regex(r"<(?P<type>[a-z]+)(?:=(?<at>.+?))?>")]
        Tag { at: Option<Span>, r#type: String },
        #[regex(r"#(?<major>[0-9])\.(?<minor>[0-9])")]
        #[regex(r"#(?<major>[0-9])")]
        Version { major: char, minor: Option<u8> },
        #[regex(r"\$(?<name>[a-z]+)")]
        #[lexer(allow(unread_group))]
        Whole(&'s str),
        #[token("{}")]
        Braces {},
    }
    let expected = [
        Token::Number { value: 12, unit: Some("px") },
        Token::Number { value: 7, unit: None },
        Token::Label { name: "größe" },
        Token::Tag { at: Some(19..21), r#type: "a".into() },
        Token::Tag { at: None, r#type: "b".into() },
        Token::Version { major: '1', minor: Some(2) },
        Token::Version { major: '3', minor: None },
        Token::Whole("$x"),
        Token::Braces {},
    ];
    assert_eq!(all::<Token>("12px 7 größe: <a=é> <b> #1.2 #3 $x {}"), expected);
    let error = Token::lexer(" 256px").next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Rejected, 1..6));
}

#[test]
fn a_field_fails_as_a_callback_does() {
    #[derive(Debug, Default, PartialEq)]
    enum Mistake {
        #[default]
        Other,
        Number,
    }
    impl From<ParseIntError> for Mistake {
        fn from(_: ParseIntError) -> Self {
            Self::Number
        }
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, error = Mistake)]
    enum Token<'s, N: std::str::FromStr<Err = ParseIntError>> {
        #[regex(br"(?<key>[^=]+)=(?<value>[0-9]+)(?<rest>[^;]*);")]
        Pair { key: String, value: N, rest: &'s [u8] },
    }
    let items = Vec::from_iter(Token::<u8>::lexer(b"a=1\xFF;b=300;\xFF=1;"));
    let pair = Token::Pair { key: "a".into(), value: 1, rest: b"\xFF" };
    assert_eq!(items, [Ok(pair), Err(Mistake::Number), Err(Mistake::Other)]);
}

#[test]
fn callbacks_read_groups_and_return_tuples_or_the_token() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token<'s> {
        #[regex(r"(?<from>[0-9]+)-(?<to>[0-9]+)", |s| Some((s.group("from")?.parse().ok()?, s.group_span("to")?)))]
        Pages(u32, Span),
        #[regex(r"(?<name>[a-z]+)(?:\.(?<part>[a-z]+))?", named)]
        #[regex(r"\?", named)]
        #[token("!", |_| Skip)]
        Name { name: Option<&'s str>, part: Option<&'s str> },
    }
    fn named<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Token<'s> {
        assert_eq!(scanner.group("other"), None);
        Token::Name { name: scanner.group("name"), part: scanner.group("part") }
    }
    let name = |name, part| Token::Name { name, part };
    let expected = [
        Token::Pages(3, 3..5),
        name(Some("a"), Some("b")),
        name(None, None),
        name(Some("c"), None),
    ];
    assert_eq!(all::<Token>(" 3-14 a.b ! ? c"), expected);

    let mut scanner = Token::lexer("a.b");
    scanner.next();
    assert_eq!(scanner.group("name"), None, "groups are for callbacks");
}

#[test]
fn groups_are_those_of_the_rules_own_match() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip("[@a-c]", more), skip " ")]
    enum Token {
        #[regex("(?<first>[x-z]+)(?<last>[0-9])")]
        Kept { first: Span, last: Span },
        #[regex("<(?<name>[a-z]+)(?<rest>[0-9]*)>", |s| { s.bump(1); s.group_span("rest") })]
        #[lexer(allow(unread_group))]
        #[regex(r"\((?<name>[a-z]+)\) ", |s| { s.give_back(1); s.group_span("name") })]
        #[regex("'(?<name>[a-z]+)", |s| { let inner = s.next()?.ok()?; assert_eq!(inner, Token::Has(false)); s.group_span("name") })]
        Moved(Span),
        #[token("'", has_name)]
        Has(bool),
    }
    fn has_name(scanner: &mut Scanner<Token>) -> bool {
        scanner.group("name").is_some()
    }
    let input = "@ayz1x2 @<ab12>. (abc) 'xy'";
    let expected = [
        Token::Kept { first: 2..4, last: 4..5 },
        Token::Kept { first: 5..6, last: 6..7 },
        Token::Moved(12..14),
        Token::Moved(18..21),
        Token::Moved(24..26),
    ];
    assert_eq!(all::<Token>(input), expected);

    let (mut feed, mut streamed) = (Feed::<Token>::new().callback_lookahead(3), Vec::new());
    for byte in input.as_bytes().chunks(1) {
        feed.push(byte);
        streamed.extend(std::iter::from_fn(|| feed.next_token()));
    }
    feed.finish();
    streamed.extend(std::iter::from_fn(|| feed.next_token()));
    assert!(streamed.into_iter().map(|item| item.unwrap().unwrap()).eq(expected));
}

#[test]
fn no_group_is_left_after_a_callback_panics() {
    #[derive(Lexer)]
    enum Token {
        #[regex("<(?<name>[a-z]+)>", |s| assert_eq!(s.group("name"), None))]
        Tag,
    }
    let mut scanner = Token::lexer("<a>");
    assert!(catch_unwind(AssertUnwindSafe(|| scanner.next().is_some())).is_err());
    assert_eq!(scanner.group("name"), None);
}

#[test]
fn text_that_is_given_back_is_no_longer_kept_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(First, Again), skip("a", more))]
    #[lexer(skip("b", switch = Again, |s| s.give_back(s.span().len())))]
    enum Token<'s> {
        #[regex("(?<text>a+)b", mode = Again)]
        Word { text: &'s str },
    }
    assert_eq!(all::<Token>("aab"), [Token::Word { text: "aa" }]);
}

#[test]
fn subpatterns_and_operands_keep_their_groups_to_themselves() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", subpattern word = "(?<name>[a-z]+)")]
    #[lexer(subpattern body("(?s).*", except = "(?s).*--.*"))]
    enum Token<'s> {
        #[regex("(?&word)=(?<name>(?&word))", except = "(?<name>no)=.*")]
        Pair { name: &'s str },
        #[regex("<(?<name>[a-z]+)(?<text>(?&body))(?<dashes>-+)>")]
        #[lexer(allow(unread_group))]
        Comment { text: &'s str, dashes: &'s str },
    }
    let expected = [Token::Pair { name: "b" }, Token::Comment { text: " é - -", dashes: "--" }];
    assert_eq!(all::<Token>("a=b <x é - --->"), expected);
}

#[test]
fn finding_groups_allocates_nothing_and_reads_a_long_token_once() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        // A backtracking search would take exponential time.
        #[regex("(?:(?<a>a+)+b|(?<c>a+)+c)")]
        Run { a: Option<Span>, c: Option<Span> },
    }
    let input = "a".repeat(200_000) + "c";
    let allocations = allocation_counter::measure(|| {
        let expected = Token::Run { a: None, c: Some(0..200_000) };
        assert_eq!(Token::lexer(&input).next(), Some(Ok(expected)));
    });
    assert_eq!(allocations.count_total, 0);
}

#[test]
fn each_mistake_is_one_error_that_says_what_to_write() {
    let table = r#"
        #[regex("(?<value>a)")] A { valeu: u8 } => write `(?<valeu>…)` in the pattern itself
        #[regex("(?<value>a)")] A { valeu: u8 } => did you mean `value`?
        #[regex("(?<a>a)")] A { a: u8, b: Option<u8> } => no group for the field `b`
        #[token("(?<a>a)")] A { a: u8 } => no group for the field `a`
        #[regex("(?&private)")] A { a: u8 } => in the pattern itself
        #[regex("b", and = "(?<a>.)")] A { a: u8 } => in the pattern itself
        #[regex("(?<a>a)")] #[regex("b")] A { a: u8 } => make the field `a: Option<…>`
        #[regex("(?<a>a)?b")] A { a: u8 } => may take no part
        #[regex("(?<a>a)|b")] A { a: &'s str } => write `a: Option<…>`
        #[regex("(?:(?<a>a)b)*c")] A { a: Span } => may take no part
        #[regex("(?<a>a)(?<a>b)")] A { a: u8 } => duplicate capture group name
        #[regex("(?<a>[b-a])")] A { a: u8 } => invalid character class range
        #[regex("(?<a>a)", priorty = 1)] A { b: u8 } => did you mean `priority`?
        #[regex("(?<a>a)(?<b>b)")] A(u8, u8) => a callback that returns them as a tuple
        #[regex("(?<name>a)", |s| s.group("nmae"))] A(&'s str) => did you mean `name`?
        #[regex("a", |s| s.group_span("a"))] A(Span) => has no group `a`
        #[regex("(a)", |s| s.group(NAME))] A(&'s str) => has no named group
        #[regex("(?<a>a)")] #[lexer(error)] A { a: u8 } => can have no fields
    "#;
    for line in table.trim().lines() {
        let (variant, part) = line.trim().rsplit_once(" => ").unwrap();
        let private = r#"#[lexer(subpattern private = "(?<a>a)")]"#;
        expect_error(&format!("{private} enum T<'s> {{ {variant} }}"), &[part]);
    }
}

#[test]
fn past_the_limits_only_a_rule_that_plainly_reads_a_group_is_refused() {
    const BRANCHES: &str = "(?:(?<a>a)[a-f]*1|b[a-f]*2|c[a-f]*3|d[a-f]*4|e[a-f]*5|f[a-f]*6)";
    let source = |tail, variant| {
        let rule = format!(r#"#[regex("[a-f]*{BRANCHES}{tail}"{variant}"#);
        format!("#[lexer(max_states = 1500)] enum T {{ {rule} }}")
    };
    let (field, closure) = (")] A { a: Option<Span> }", r#", |s| s.group_span("a"))] A(Span)"#);
    for variant in [field, closure] {
        assert!(errors_of(&source("", variant)).is_empty(), "a small NFA is simulated");
        expect_error(&source("x{1000}", variant), &["of `A` passes the limits on finding groups"]);
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(max_states = 1500, backend = "table", extras = bool)]
    enum Token {
        #[regex(
            "[a-f]*(?:(?<a>a)[a-f]*1|b[a-f]*2|c[a-f]*3|d[a-f]*4|e[a-f]*5|f[a-f]*6)x{1000}",
            hidden
        )]
        Long,
    }
    fn hidden(scanner: &mut Scanner<Token>) -> bool {
        !scanner.extras || scanner.group("a").is_some()
    }
    let input = "a1".to_owned() + &"x".repeat(1000);
    assert_eq!(Token::lexer_with_extras(&input, false).next(), Some(Ok(Token::Long)));
    let panic = std::panic::catch_unwind(|| Token::lexer_with_extras(&input, true).next());
    assert!(panic.unwrap_err().downcast::<String>().unwrap().contains("limits on finding groups"));
}
