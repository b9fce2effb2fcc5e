/// Has every feature that adds code, a warning, and callbacks with unused variables.
#[derive(lexgen::Lexer, Clone, Copy, Debug)]
#[lexer(backend = "BACKEND", modes(Code, Text), extras = u32, skip r"[ \n]+")]
#[lexer(skip("<", more, push = Text), skip("[^>]", mode = Text, more))]
pub enum Rich<'s> {
    /// A keyword.
    #[token("select", ignore(case))]
    Select,
    /// The text.
    #[regex("[a-zé]+")]
    #[regex("[a-zé]+", followed_by = " *=")]
    Name(&'s str),
    /// A value.
    #[regex("[0-9]+", |s| s.slice().parse::<u8>().map_err(|cause| ()))]
    #[token("#", |scanner| 0)]
    #[token("##", |s| match s.slice().parse() { Ok(value) => value, Err(cause) => 0 })]
    Number(u8),
    /// Gets the warning `greedy`.
    #[regex("'.*'")]
    #[token(">", mode = Text, pop)]
    Quoted,
    /// Unmatched text.
    #[lexer(error)]
    Junk,
    /// The end.
    #[lexer(end)]
    End,
}

/// Has only what the fastest paths can scan, and no lifetime.
#[derive(lexgen::Lexer, Clone, Copy, Debug)]
#[lexer(backend = "BACKEND", utf8 = false, error = ())]
pub enum Plain {
    /// A keyword.
    #[token("if")]
    If,
    /// A name.
    #[regex("[a-z]+")]
    Name,
}

/// Has no token that needs no code, and no text that is an error.
#[derive(lexgen::Lexer, Clone, Copy, Debug)]
#[lexer(backend = "BACKEND", skip "(?s).")]
pub enum Skips {}

/// Reads groups in every way, and has kinds that nothing uses.
#[derive(lexgen::Lexer, Clone, Copy, Debug)]
#[lexer(backend = "BACKEND", kind = PartsKind, ignore(ascii_case))]
pub enum Parts<'s> {
    /// Fields from a DFA.
    #[regex(r"(?<value>[0-9]+)(?<unit>\p{L}+\b)?")]
    Number {
        /// Parsed.
        value: u8,
        /// A slice.
        unit: Option<&'s str>,
    },
    /// A field at fixed offsets.
    #[regex(concat!("(?<name>[a-z]+)", ':'))]
    #[token("?", |s| Self::Label { name: s.slice() })]
    Label {
        /// A slice.
        name: &'s str,
    },
    /// From a callback.
    #[regex("<(?<a>x*)(?<b>y)?>", |s| s.group("a").zip(s.group("b")))]
    #[regex("=(?<never>x){0}", |s| s.group("never").map(|text| (text, text)))]
    Pair(&'s str, &'s str),
}

/// Has guards, `on_token` and a fallback token, with unused variables.
#[derive(lexgen::Lexer, Clone, Copy, Debug)]
#[lexer(backend = "BACKEND", extras = bool, on_token = |is_on, token| *is_on = !*is_on)]
#[lexer(skip(" ", when = |is_on| *is_on))]
pub enum Conditional<'s> {
    /// Guarded.
    #[regex("/[a-z]*/", when = |is_on| true)]
    Regex,
    /// The rest.
    #[lexer(fallback)]
    Text(&'s str),
}

/// Has values, closers and a mode that inherits.
#[derive(lexgen::Lexer, Clone, Copy, Debug)]
#[lexer(backend = "BACKEND", modes(Common, Line: Common), start = Line, skip("/", until = "/"))]
pub enum Closers<'s> {
    /// A constant, or the result of a callback that is named like one.
    #[token("+", value = 1)]
    #[token("-", Self::ZERO)]
    Sign(u8),
    /// Its closer needs a pass.
    #[regex("b?(?<marks>#+)", until = "{marks}")]
    Raw {
        /// A slice.
        body: &'s str,
    },
}

impl<'s> Closers<'s> {
    const ZERO: fn(&mut lexgen::Scanner<'s, Self>) -> u8 = |_| 0;
}

/// Only the private enum's lexer is used.
#[must_use]
pub fn count(text: &str) -> usize {
    #[derive(lexgen::Lexer)]
    #[lexer(kind = Unused)]
    enum Private {
        #[token("a")]
        A,
    }
    <Private as lexgen::Lexer<'_>>::lexer(text).count()
}

/// Is its own kind, and has tokens that a cursor can cut.
#[derive(lexgen::Lexer, Clone, Copy, Debug)]
#[lexer(backend = "BACKEND")]
pub enum Splits {
    /// The front and the rest.
    #[token(">")]
    Greater,
    /// A kind with two texts.
    #[token(">>")]
    #[token("shr")]
    Shift,
}

/// Has lines, indentation, and reports that borrow.
#[derive(lexgen::Lexer, Clone, Copy, Debug)]
#[lexer(backend = "BACKEND", reports, error = &'s str, brackets(Open, Close))]
pub enum Indented<'s> {
    /// Ends a line.
    #[token("\n")]
    #[lexer(newline)]
    Newline,
    /// Opens a block.
    #[lexer(indent)]
    Indent,
    /// Closes one.
    #[lexer(dedent)]
    Dedent,
    /// Joins lines.
    #[token("(", |s| s.report(s.span(), s.slice()))]
    Open,
    /// Has a field.
    #[token(")")]
    Close(&'s str),
}
