//! Reads the rule lists in `grammars/` and writes each contender's source from them, so that
//! all contenders scan by the same rules and number their kinds alike.

mod byte_regex;
pub mod c;
pub mod rust;
mod tsv;

/// Grammars that re2c and flex scan too.
pub const PLAIN: &[&str] = &["c", "rust", "sql", "json", "go", "words", "java", "lua"];
/// The folder of `.tsv` files.
pub const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../grammars");

/// A list of rules. Among matches of one length the first listed wins.
#[derive(Default)]
pub struct Grammar {
    pub name: String,
    /// Regular expressions for text to drop.
    pub skips: Vec<String>,
    /// A token's kind is the index of its rule.
    pub rules: Vec<Rule>,
    /// Options for the whole enum, which lexgen and logos spell alike.
    pub options: Vec<String>,
}

/// One kind of token.
pub struct Rule {
    /// The variant's name, for loops that look at kinds.
    pub name: Option<String>,
    pub pattern: Pattern,
    /// A Rust closure.
    pub callback: Option<String>,
    /// The Rust type that the variant holds, which may borrow for `'s`.
    pub payload: Option<String>,
}

/// The text that a rule matches.
pub enum Pattern {
    Literal(String),
    AsciiCaseless(String),
    Regex(String),
}

impl From<Pattern> for Rule {
    fn from(pattern: Pattern) -> Self {
        Rule { name: None, pattern, callback: None, payload: None }
    }
}

impl Rule {
    /// The name of the variant, if this is the rule for `kind`.
    pub fn variant(&self, kind: usize) -> String {
        self.name.clone().unwrap_or_else(|| format!("K{kind}"))
    }
}

impl Pattern {
    fn text(&self) -> &str {
        let (Self::Literal(text) | Self::AsciiCaseless(text) | Self::Regex(text)) = self;
        text
    }

    fn to_regex(&self) -> String {
        match self {
            Self::Literal(text) => regex_syntax::escape(text),
            Self::AsciiCaseless(text) => format!("(?i-u){}", regex_syntax::escape(text)),
            Self::Regex(regex) => regex.clone(),
        }
    }
}
