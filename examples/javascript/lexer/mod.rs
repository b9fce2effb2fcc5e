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
#[lexer(modes(Code, Substitution, Nested))]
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
#[lexer(skip(r"[\t\n\v\f\r\p{Zs}\u2028\u2029\uFEFF]+", mode(*)))]
#[lexer(skip(r"//(?&in_line)*", mode(*)), skip(r"/\*([^*]|\*+[^*/])*\*+/", mode(*)))]
#[lexer(skip("#!(?&in_line)*", when = Context::is_at_start))]
#[rustfmt::skip]
pub enum Token<'s> {
    #[regex("(?&name)", mode(*))]
    Identifier,
    #[regex("#(?&name)", mode(*))]
    PrivateName,

    #[regex(r"(?<whole>(?&digits))(\.(?<fraction>(?&digits))?)?([eE](?<exponent>[+-]?(?&digits)))?", mode(*))]
    #[regex(r"(?<whole>)\.(?<fraction>(?&digits))([eE](?<exponent>[+-]?(?&digits)))?", mode(*))]
    Decimal { whole: &'s str, fraction: Option<&'s str>, exponent: Option<&'s str> },
    #[regex("(?<prefix>0[xX])(?<digits>[0-9a-fA-F](_?[0-9a-fA-F])*)(?<big>n)?", mode(*))]
    #[regex("(?<prefix>0[oO])(?<digits>[0-7](_?[0-7])*)(?<big>n)?", mode(*))]
    #[regex("(?<prefix>0[bB])(?<digits>[01](_?[01])*)(?<big>n)?", mode(*))]
    #[regex("(?<prefix>0)(?<digits>[0-7]+)(?<big>n)?", mode(*), priority = 3)]
    #[regex("(?<prefix>)(?<digits>(?&digits))(?<big>n)", mode(*))]
    Integer { prefix: &'s str, digits: &'s str, big: Option<&'s str> },

    #[regex(r#""([^"\\\n\r]|(?&string_escape))*"|'([^'\\\n\r]|(?&string_escape))*'"#, mode(*))]
    String,
    #[regex("/(?<body>(?&regex_body))/(?<flags>[a-z]*)", mode(*), when = Context::expects_value)]
    Regex { body: &'s str, flags: &'s str },

    #[regex("`(?&template_text)`", mode(*))]
    Template,
    #[regex(r"`(?&template_text)\$\{", mode(*), push = Substitution)]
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

    #[token("await", mode(*))] Await,
    #[token("break", mode(*))] Break,
    #[token("case", mode(*))] Case,
    #[token("catch", mode(*))] Catch,
    #[token("class", mode(*))] Class,
    #[token("const", mode(*))] Const,
    #[token("continue", mode(*))] Continue,
    #[token("debugger", mode(*))] Debugger,
    #[token("default", mode(*))] Default,
    #[token("delete", mode(*))] Delete,
    #[token("do", mode(*))] Do,
    #[token("else", mode(*))] Else,
    #[token("export", mode(*))] Export,
    #[token("extends", mode(*))] Extends,
    #[token("false", mode(*))] False,
    #[token("finally", mode(*))] Finally,
    #[token("for", mode(*))] For,
    #[token("function", mode(*))] Function,
    #[token("if", mode(*))] If,
    #[token("import", mode(*))] Import,
    #[token("in", mode(*))] In,
    #[token("instanceof", mode(*))] Instanceof,
    #[token("new", mode(*))] New,
    #[token("null", mode(*))] Null,
    #[token("return", mode(*))] Return,
    #[token("super", mode(*))] Super,
    #[token("switch", mode(*))] Switch,
    #[token("this", mode(*))] This,
    #[token("throw", mode(*))] Throw,
    #[token("true", mode(*))] True,
    #[token("try", mode(*))] Try,
    #[token("typeof", mode(*))] Typeof,
    #[token("var", mode(*))] Var,
    #[token("void", mode(*))] Void,
    #[token("while", mode(*))] While,
    #[token("with", mode(*))] With,
    #[token("yield", mode(*))] Yield,

    #[token("(", mode(*))] OpenParen,
    #[token(")", mode(*))] CloseParen,
    #[token("[", mode(*))] OpenBracket,
    #[token("]", mode(*))] CloseBracket,
    #[token(",", mode(*))] Comma,
    #[token(";", mode(*))] Semicolon,
    #[token(":", mode(*))] Colon,
    #[token(".", mode(*))] Dot,
    #[token("...", mode(*))] Ellipsis,
    #[token("?", mode(*))] Question,
    #[token("=>", mode(*))] Arrow,
    #[token("=", mode(*))] Assign,
    #[token("+", mode(*))] Plus,
    #[token("-", mode(*))] Minus,
    #[token("*", mode(*))] Star,
    #[token("/", mode(*))] Slash,
    #[token("%", mode(*))] Percent,
    #[token("**", mode(*))] Power,
    #[token("++", mode(*))] Increment,
    #[token("--", mode(*))] Decrement,
    #[token("<<", mode(*))] ShiftLeft,
    #[token(">>", mode(*))] ShiftRight,
    #[token(">>>", mode(*))] ShiftUnsigned,
    #[token("<", mode(*))] Less,
    #[token(">", mode(*))] Greater,
    #[token("<=", mode(*))] LessEqual,
    #[token(">=", mode(*))] GreaterEqual,
    #[token("==", mode(*))] Equal,
    #[token("!=", mode(*))] NotEqual,
    #[token("===", mode(*))] Identical,
    #[token("!==", mode(*))] NotIdentical,
    #[token("&", mode(*))] BitAnd,
    #[token("|", mode(*))] BitOr,
    #[token("^", mode(*))] BitXor,
    #[token("~", mode(*))] BitNot,
    #[token("!", mode(*))] Not,
    #[token("&&", mode(*))] And,
    #[token("||", mode(*))] Or,
    #[token("??", mode(*))] Coalesce,
    #[token("?.", mode(*), not_followed_by = "[0-9]")] QuestionDot,
    #[regex(r"([-+*/%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)=", mode(*))] CompoundAssign,
}
