//! The lexical conventions of Lua 5.4, as rules alone.

use lexgen::Lexer;

use crate::support::expect;

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq)]
enum Keyword {
    And, Break, Do, Else, Elseif, End, For, Function, Goto, If, In, Local, Nil, Not, Or, Repeat,
    Return, Then, Until, While,
}

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq)]
enum Mark {
    Plus, Minus, Star, Slash, Percent, Caret, Hash, Ampersand, Tilde, Bar, ShiftLeft, ShiftRight,
    FloorDivide, Equal, NotEqual, AtMost, AtLeast, Less, Greater, Assign, Open, Close, OpenBrace,
    CloseBrace, OpenSquare, CloseSquare, Label, Semicolon, Colon, Comma, Dot, Concat, Ellipsis,
}

use Keyword::*;
use Mark::*;

#[rustfmt::skip]
#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \t\n\r\f\v]+", skip r"\A#[^\n]*", skip r"--[^\n\r]*")]
#[lexer(skip(r"--\[(?<level>=*)\[", until = "]{level}]"))]
#[lexer(subpattern hex = "[0-9a-fA-F]")]
#[lexer(subpattern escape = r#"\\([abfnrtv\\"'0-9]|\n\r?|\r\n?|z[ \t\n\r\f\v]*|x(?&hex){2}|u\{(?&hex)+\})"#)]
enum Token<'s> {
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name(&'s str),
    #[regex("[0-9]+|0[xX](?&hex)+")]
    Integer(&'s str),
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", priority = 1)]
    #[regex(r"0[xX]((?&hex)+\.?(?&hex)*|\.(?&hex)+)([pP][+-]?[0-9]+)?", priority = 1)]
    Float(&'s str),
    #[regex(r#""(?<body>([^"\\\n\r]|(?&escape))*)""#)]
    #[regex(r"'(?<body>([^'\\\n\r]|(?&escape))*)'")]
    Short { body: &'s str },
    // A line break straight after the opening bracket is no part of the string.
    #[regex(r"\[(?<level>=*)\[(\n\r?|\r\n?)?", until = "]{level}]")]
    Long { body: &'s str },

    #[token("true", value = true)] #[token("false", value = false)]
    Boolean(bool),
    #[token("and", value = And)] #[token("break", value = Break)] #[token("do", value = Do)]
    #[token("else", value = Else)] #[token("elseif", value = Elseif)] #[token("end", value = End)]
    #[token("for", value = For)] #[token("function", value = Function)] #[token("goto", value = Goto)]
    #[token("if", value = If)] #[token("in", value = In)] #[token("local", value = Local)]
    #[token("nil", value = Nil)] #[token("not", value = Not)] #[token("or", value = Or)]
    #[token("repeat", value = Repeat)] #[token("return", value = Return)] #[token("then", value = Then)]
    #[token("until", value = Until)] #[token("while", value = While)]
    Keyword(Keyword),
    #[token("+", value = Plus)] #[token("-", value = Minus)] #[token("*", value = Star)]
    #[token("/", value = Slash)] #[token("%", value = Percent)] #[token("^", value = Caret)]
    #[token("#", value = Hash)] #[token("&", value = Ampersand)] #[token("~", value = Tilde)]
    #[token("|", value = Bar)] #[token("<<", value = ShiftLeft)] #[token(">>", value = ShiftRight)]
    #[token("//", value = FloorDivide)] #[token("==", value = Equal)] #[token("~=", value = NotEqual)]
    #[token("<=", value = AtMost)] #[token(">=", value = AtLeast)] #[token("<", value = Less)]
    #[token(">", value = Greater)] #[token("=", value = Assign)] #[token("(", value = Open)]
    #[token(")", value = Close)] #[token("{", value = OpenBrace)] #[token("}", value = CloseBrace)]
    #[token("[", value = OpenSquare)] #[token("]", value = CloseSquare)] #[token("::", value = Label)]
    #[token(";", value = Semicolon)] #[token(":", value = Colon)] #[token(",", value = Comma)]
    #[token(".", value = Dot)] #[token("..", value = Concat)] #[token("...", value = Ellipsis)]
    Mark(Mark),
}

#[test]
fn a_program_needs_no_callback() {
    let source = "#!/bin/lua\n--[==[ a ]]\n]==] local s = [[\nx]=]]..'\\z\n \\'' --[ b\n\
                  return #t[ [=[]]]=] ] ~= 0x.8p1 // 0xA or 3. and false --[[c]]ends";
    let tokens = Token::lexer(source).collect::<Result<Vec<_>, _>>().unwrap();
    assert_eq!(
        format!("{tokens:?}"),
        r#"[Keyword(Local), Name("s"), Mark(Assign), Long { body: "x]=" }, Mark(Concat), "#
            .to_owned()
            + r#"Short { body: "\\z\n \\'" }, Keyword(Return), Mark(Hash), Name("t"), Mark(OpenSquare), "#
            + r#"Long { body: "]]" }, Mark(CloseSquare), Mark(NotEqual), Float("0x.8p1"), Mark(FloorDivide), "#
            + r#"Integer("0xA"), Keyword(Or), Float("3."), Keyword(And), Boolean(false), Name("ends")]"#
    );
}

#[test]
fn a_long_bracket_that_never_closes_is_one_error() {
    expect::<Token>("do --[=[ a ]]\nend", "Keyword(Do) 0..2, Unfinished 3..17");
    expect::<Token>("[[a]", "Unfinished 0..4");
}
