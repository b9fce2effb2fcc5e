use lexgen::Lexer;

use crate::lexer::Token::{self, *};

fn tokens(source: &str) -> Vec<Token<'_>> {
    Token::lexer(source).collect::<Result<_, _>>().unwrap()
}

#[test]
fn a_slash_starts_a_regex_only_where_a_value_may_start() {
    let regex = Regex { body: "b", flags: "g" };
    for before in
        ["", "x =", "return", "f(", "a?.(", "if (f(x))", "for await (a of b)", "{}", "`${"]
    {
        assert_eq!(tokens(&format!("{before} /b/g")).last(), Some(&regex), "after {before}");
    }
    for before in ["a", "1", "f(x)", "a[0]", "a++", "a.return", "a.if(x)", "`${a}`", "/a/"] {
        let source = format!("{before} /b/g");
        let found = tokens(&source);
        assert!(found.ends_with(&[Slash, Identifier, Slash, Identifier]), "after {before}");
    }
    assert_eq!(tokens(r"/[/]\//"), [Regex { body: r"[/]\/", flags: "" }]);
    assert_eq!(tokens("/* a */ a /= 2 // b")[..2], [Identifier, CompoundAssign]);
}

#[test]
fn templates_nest() {
    assert_eq!(
        tokens("`a${ {b: `$${c}`} }\\${${d}$` }"),
        [
            TemplateHead,
            OpenBrace,
            Identifier,
            Colon,
            TemplateHead,
            Identifier,
            TemplateTail,
            CloseBrace,
            TemplateMiddle,
            Identifier,
            TemplateTail,
            CloseBrace
        ]
    );
}

#[test]
fn a_template_that_never_closes_is_an_error() {
    let last = Token::lexer("`a${b} c").last().unwrap().map_err(|error| error.span());
    assert_eq!(last, Err(5..8));
}

#[test]
fn numbers_come_in_parts() {
    assert_eq!(
        tokens("1_000 2.5e-3 .5 0xFFn 017 12n a?.5:0")[..9],
        [
            Decimal { whole: "1_000", fraction: None, exponent: None },
            Decimal { whole: "2", fraction: Some("5"), exponent: Some("-3") },
            Decimal { whole: "", fraction: Some("5"), exponent: None },
            Integer { prefix: "0x", digits: "FF", big: Some("n") },
            Integer { prefix: "0", digits: "17", big: None },
            Integer { prefix: "", digits: "12", big: Some("n") },
            Identifier,
            Question,
            Decimal { whole: "", fraction: Some("5"), exponent: None },
        ]
    );
}

#[test]
fn a_hashbang_comes_only_first() {
    assert_eq!(tokens("#!/bin/node\na"), [Identifier]);
    assert!(Token::lexer("a\n#!/bin/node").any(|item| item.is_err()));
}
