//! The tokens of JavaScript (ES2024).
//!
//! A guard tells a regex literal from a division, modes follow template literals, and named groups
//! take numbers apart.

mod context;

use context::Context;
use lexgen::Lexer;

/// Words that are keywords only in some places, such as `let` and `async`, are identifiers.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(kind = Kind, extras = Context, on_token = Context::see)]
// In a `Substitution`, a `}` goes back to the template, unless a `Nested` brace is open.
#[lexer(modes(Code, Substitution: Code, Nested: Code))]
#[lexer(subpattern in_line = r"[^\n\r\u2028\u2029]")]
#[lexer(subpattern unicode_escape = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[lexer(subpattern name = r"([\p{ID_Start}$_]|(?&unicode_escape))([\p{ID_Continue}$\u200C\u200D]|(?&unicode_escape))*")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern string_escape = r"\\(\r\n|(?s:.))")]
#[lexer(subpattern template_text = r"([^`\\$]|\$*\\(?s:.)|\$+[^`\\${])*\$*")]
#[lexer(subpattern regex_escape = r"\\(?&in_line)")]
#[lexer(subpattern regex_class = r"\[([^\]\\\n\r\u2028\u2029]|(?&regex_escape))*\]")]
#[lexer(subpattern regex_part = r"[^/\[\\\n\r\u2028\u2029]|(?&regex_escape)|(?&regex_class)")]
#[lexer(subpattern regex_body("(?&regex_part)+", except = r"\*.*"))]
#[lexer(skip r"[\t\n\v\f\r\p{Zs}\u2028\u2029\uFEFF]+")]
#[lexer(skip r"//(?&in_line)*", skip r"/\*([^*]|\*+[^*/])*\*+/")]
#[lexer(skip("#!(?&in_line)*", when = Context::is_at_start))]
// A template that never closes is an error, and not the `}` that `Substitution` inherits.
#[lexer(skip(r"\}(?&template_text)", mode = Substitution, more))]
#[rustfmt::skip]
pub enum Token<'s> {
    #[regex("(?&name)")]
    Identifier,
    #[regex("#(?&name)")]
    PrivateName,

    #[regex(r"(?<whole>(?&digits))(\.(?<fraction>(?&digits))?)?([eE](?<exponent>[+-]?(?&digits)))?")]
    #[regex(r"(?<whole>)\.(?<fraction>(?&digits))([eE](?<exponent>[+-]?(?&digits)))?")]
    Decimal { whole: &'s str, fraction: Option<&'s str>, exponent: Option<&'s str> },
    #[regex("(?<prefix>0[xX])(?<digits>[0-9a-fA-F](_?[0-9a-fA-F])*)(?<big>n)?")]
    #[regex("(?<prefix>0[oO])(?<digits>[0-7](_?[0-7])*)(?<big>n)?")]
    #[regex("(?<prefix>0[bB])(?<digits>[01](_?[01])*)(?<big>n)?")]
    #[regex("(?<prefix>0)(?<digits>[0-7]+)(?<big>n)?", priority = 3)]
    #[regex("(?<prefix>)(?<digits>(?&digits))(?<big>n)")]
    Integer { prefix: &'s str, digits: &'s str, big: Option<&'s str> },

    #[regex(r#""([^"\\\n\r]|(?&string_escape))*"|'([^'\\\n\r]|(?&string_escape))*'"#)]
    String,
    #[regex("/(?<body>(?&regex_body))/(?<flags>[a-z]*)", when = Context::expects_value)]
    Regex { body: &'s str, flags: &'s str },

    #[regex("`(?&template_text)`")]
    Template,
    #[regex(r"`(?&template_text)\$\{", push = Substitution)]
    TemplateHead,
    #[regex(r"\}(?&template_text)\$\{", mode = Substitution)]
    TemplateMiddle,
    #[regex(r"\}(?&template_text)`", mode = Substitution, pop)]
    TemplateTail,
    #[token("{")]
    #[token("{", mode(Substitution, Nested), push = Nested)]
    OpenBrace,
    #[token("}")]
    #[token("}", mode = Nested, pop)]
    CloseBrace,

    #[token("await")] Await,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("catch")] Catch,
    #[token("class")] Class,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("debugger")] Debugger,
    #[token("default")] Default,
    #[token("delete")] Delete,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("export")] Export,
    #[token("extends")] Extends,
    #[token("false")] False,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("instanceof")] Instanceof,
    #[token("new")] New,
    #[token("null")] Null,
    #[token("return")] Return,
    #[token("super")] Super,
    #[token("switch")] Switch,
    #[token("this")] This,
    #[token("throw")] Throw,
    #[token("true")] True,
    #[token("try")] Try,
    #[token("typeof")] Typeof,
    #[token("var")] Var,
    #[token("void")] Void,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("?")] Question,
    #[token("=>")] Arrow,
    #[token("=")] Assign,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("**")] Power,
    #[token("++")] Increment,
    #[token("--")] Decrement,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token(">>>")] ShiftUnsigned,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("===")] Identical,
    #[token("!==")] NotIdentical,
    #[token("&")] BitAnd,
    #[token("|")] BitOr,
    #[token("^")] BitXor,
    #[token("~")] BitNot,
    #[token("!")] Not,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("??")] Coalesce,
    #[token("?.", not_followed_by = "[0-9]")] QuestionDot,
    #[regex(r"([-+*/%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)=")] CompoundAssign,
}
