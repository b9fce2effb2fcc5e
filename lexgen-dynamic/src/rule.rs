//! One rule, as a program gives it.

use lexgen_automata::pattern::{Case, SetOperator};

/// A pattern and its options, for a [`Builder`](crate::Builder).
///
/// Each method stands for the derive's option of the same name. A mistake is reported by
/// [`Builder::build`](crate::Builder::build).
#[derive(Clone, Debug)]
#[must_use]
pub struct Rule {
    pub(crate) text: Text,
    pub(crate) operands: Vec<(SetOperator, String)>,
    pub(crate) priority: Option<u64>,
    pub(crate) case: Option<Case>,
    pub(crate) followed_by: Option<String>,
    pub(crate) not_followed_by: Option<String>,
    pub(crate) closer: Option<Vec<u8>>,
    /// Empty for a rule that applies in `Initial` only.
    pub(crate) modes: Vec<String>,
    pub(crate) is_in_all_modes: bool,
    pub(crate) mode_change: Option<ModeChange>,
    pub(crate) is_more: bool,
    pub(crate) role: Option<Role>,
    /// The first option that cannot be taken, as a message.
    pub(crate) mistake: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) enum Text {
    Regex(String),
    Literal(String),
    Bytes(Vec<u8>),
}

#[derive(Clone, Debug)]
pub(crate) enum ModeChange {
    Push(String),
    Pop,
    Switch(String),
}

/// What a rule's tokens mean to lines and indentation.
#[derive(Clone, Debug)]
pub(crate) enum Role {
    Trivia,
    Newline,
    /// With the name of the pair.
    Open(String),
    Close(String),
}

impl Rule {
    /// Matches a regular expression, as `#[regex]` does.
    pub fn regex(pattern: impl AsRef<str>) -> Self {
        Self::new(Text::Regex(owned(pattern)))
    }

    /// Matches exactly `text`, as `#[token]` does.
    pub fn literal(text: impl AsRef<str>) -> Self {
        Self::new(Text::Literal(owned(text)))
    }

    /// Matches exactly `bytes`, as `#[token]` with a byte string does.
    pub fn byte_literal(bytes: impl AsRef<[u8]>) -> Self {
        Self::new(Text::Bytes(bytes.as_ref().to_owned()))
    }

    fn new(text: Text) -> Self {
        Self {
            text,
            operands: Vec::new(),
            priority: None,
            case: None,
            followed_by: None,
            not_followed_by: None,
            closer: None,
            modes: Vec::new(),
            is_in_all_modes: false,
            mode_change: None,
            is_more: false,
            role: None,
            mistake: None,
        }
    }

    /// Settles ties between matches of one length. The default is 2.
    pub fn priority(self, priority: u64) -> Self {
        self.once("priority", |rule| &mut rule.priority, priority)
    }

    /// Matches in any case, by Unicode's simple folding.
    pub fn ignore_case(self) -> Self {
        self.once("ignore", |rule| &mut rule.case, Case::Fold)
    }

    /// Matches `A` to `Z` in either case.
    pub fn ignore_ascii_case(self) -> Self {
        self.once("ignore", |rule| &mut rule.case, Case::FoldAscii)
    }

    /// Applies only if the rest of the input starts with a match of `pattern`.
    pub fn followed_by(self, pattern: impl AsRef<str>) -> Self {
        self.once("followed_by", |rule| &mut rule.followed_by, owned(pattern))
    }

    /// Applies only if the rest of the input does not start with a match of `pattern`.
    pub fn not_followed_by(self, pattern: impl AsRef<str>) -> Self {
        self.once("not_followed_by", |rule| &mut rule.not_followed_by, owned(pattern))
    }

    /// Makes the pattern an opener. The token goes on through the first occurrence of `closer`:
    /// plain text in which `{name}` is a group's text, and `{{` and `}}` are braces. The group
    /// `body` lies between.
    pub fn until(self, closer: impl AsRef<[u8]>) -> Self {
        self.once("until", |rule| &mut rule.closer, closer.as_ref().to_owned())
    }

    /// `pattern` must match the whole token too. May be repeated.
    pub fn and(mut self, pattern: impl AsRef<str>) -> Self {
        self.operands.push((SetOperator::And, owned(pattern)));
        self
    }

    /// `pattern` must not match the whole token. May be repeated.
    pub fn except(mut self, pattern: impl AsRef<str>) -> Self {
        self.operands.push((SetOperator::Except, owned(pattern)));
        self
    }

    /// Applies in the mode `name`. May be repeated. Without it, a rule applies in `Initial` only.
    pub fn mode(mut self, name: impl AsRef<str>) -> Self {
        self.modes.push(owned(name));
        self
    }

    /// Applies in every mode, as `mode(*)` does.
    pub fn all_modes(self) -> Self {
        Self { is_in_all_modes: true, ..self }
    }

    /// Enters the mode `name` after the match.
    pub fn push(self, name: impl AsRef<str>) -> Self {
        self.change_mode(ModeChange::Push(owned(name)))
    }

    /// Goes back to the mode before the last push, after the match.
    pub fn pop(self) -> Self {
        self.change_mode(ModeChange::Pop)
    }

    /// Replaces the current mode with `name` after the match.
    pub fn switch(self, name: impl AsRef<str>) -> Self {
        self.change_mode(ModeChange::Switch(owned(name)))
    }

    /// On a skip: keeps the text as the start of the next token.
    pub fn more(self) -> Self {
        Self { is_more: true, ..self }
    }

    /// Its tokens open no line and have no margin, as with `#[lexer(trivia)]`.
    pub fn trivia(self) -> Self {
        self.with_role(Role::Trivia)
    }

    /// Its tokens end a line, as with `#[lexer(newline)]`. The one that is inserted at the end of
    /// the input has the label of the first such rule.
    pub fn newline(self) -> Self {
        self.with_role(Role::Newline)
    }

    /// Its tokens open a bracket of the pair with this name, as the first of `brackets(…)` does.
    pub fn opens(self, pair: impl AsRef<str>) -> Self {
        self.with_role(Role::Open(owned(pair)))
    }

    /// Its tokens close a bracket of the pair with this name.
    pub fn closes(self, pair: impl AsRef<str>) -> Self {
        self.with_role(Role::Close(owned(pair)))
    }

    fn with_role(mut self, role: Role) -> Self {
        if self.role.replace(role).is_some() {
            let message = "a rule takes one of `trivia`, `newline`, `opens` and `closes`";
            self.mistake.get_or_insert(message.to_owned());
        }
        self
    }

    fn change_mode(mut self, change: ModeChange) -> Self {
        if self.mode_change.replace(change).is_some() {
            self.mistake.get_or_insert("a rule takes one of `push`, `pop` and `switch`".to_owned());
        }
        self
    }

    /// Stores the value of an option that may be given once.
    fn once<T>(mut self, name: &str, slot: fn(&mut Self) -> &mut Option<T>, value: T) -> Self {
        if slot(&mut self).replace(value).is_some() {
            self.mistake.get_or_insert(format!("`{name}` is given twice; keep one"));
        }
        self
    }
}

fn owned(text: impl AsRef<str>) -> String {
    text.as_ref().to_owned()
}
