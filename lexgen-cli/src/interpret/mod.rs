//! Runs a grammar's rules straight from its automata, without callbacks or actions.

mod matcher;

use std::ops::Range;
use std::str::Utf8Error;

use lexgen_automata::ids::Id;
use lexgen_automata::limits::MODE_STACK;
use lexgen_automata::pattern::Unit;
use lexgen_automata::spec::{ModeChange, ModeId, Product, RuleId};
use lexgen_core::driver::{Front, Grammar};
use matcher::Matcher;

/// One token, skip or error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    /// `error` for an error.
    pub kind: &'a str,
    /// In bytes.
    pub span: Range<usize>,
    /// Where the rule that matched stands.
    pub rule_line: Option<usize>,
    /// Whether a scanner would drop it.
    pub is_skip: bool,
    /// Why a scanner would yield an `Err` here, such as `unmatched`.
    pub error: Option<&'static str>,
    /// Whether a scanner would run a callback or an action here.
    pub has_code: bool,
}

/// The tokens of one input.
pub struct Tokens<'a> {
    grammar: &'a Grammar,
    matcher: Matcher<'a>,
    /// Where the next token starts, which `more` leaves behind `position`.
    start: usize,
    position: usize,
    mode: ModeId,
    outer_modes: Vec<ModeId>,
    /// The last match was all trailing context, and would only be found again.
    stalled: bool,
    end_kind: Option<&'a str>,
}

impl<'a> Tokens<'a> {
    /// Starts in the mode with index `mode`. It fails if the rules are for `str` and `input` is none.
    pub fn new(
        grammar: &'a Grammar,
        input: &'a [u8],
        mode: usize,
    ) -> Result<Tokens<'a>, Utf8Error> {
        let text = (grammar.spec.unit == Unit::Char).then(|| str::from_utf8(input)).transpose()?;
        Ok(Tokens {
            grammar,
            matcher: Matcher::new(&grammar.automata, input, text),
            start: 0,
            position: 0,
            mode: ModeId::new(mode),
            outer_modes: Vec::new(),
            stalled: false,
            end_kind: grammar.end_kind.as_deref(),
        })
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        if std::mem::take(&mut self.stalled) {
            self.position += 1;
            return Some(self.error("stalled"));
        }
        while self.position < self.matcher.input.len() {
            let (winner, end) = self.matcher.longest(self.mode, self.position);
            let found = std::mem::replace(&mut self.position, end)..end;
            let Some(rule) = winner else { return Some(self.unmatched()) };
            if let Some(token) = self.matched(rule, found) {
                return Some(token);
            }
        }
        if self.start < self.position {
            return Some(self.error("unfinished"));
        }
        let has_code = matches!(&self.grammar.front, Front::Enum(interface)
            if interface.end.as_ref().is_some_and(|end| end.callback.is_some()));
        self.end_kind.take().map(|kind| Token { has_code, ..self.token(kind) })
    }
}

impl<'a> Tokens<'a> {
    fn matched(&mut self, id: RuleId, found: Range<usize>) -> Option<Token<'a>> {
        let (rule, origin) = (&self.grammar.spec.rules[id], &self.grammar.origins[id]);
        if let Front::Lex(_, splits) = &self.grammar.front
            && let Some(split) = &splits[id]
        {
            let length = self.matcher.head_length(split, found.clone());
            (self.position, self.stalled) = (found.start + length, length == 0);
        }
        if let Err(cause) = self.change_mode(rule.mode_change) {
            return Some(Token { rule_line: origin.line, ..self.error(cause) });
        }
        (rule.product != Product::More).then(|| Token {
            rule_line: origin.line,
            is_skip: rule.product == Product::Skip,
            has_code: rule.has_callback || origin.action.as_ref().is_some_and(|a| !a.is_empty()),
            ..self.token(&origin.kind)
        })
    }

    fn change_mode(&mut self, change: Option<ModeChange>) -> Result<(), &'static str> {
        match change {
            None => {}
            Some(ModeChange::Switch(mode)) => self.mode = mode,
            Some(ModeChange::Pop) => self.mode = self.outer_modes.pop().ok_or("mode-underflow")?,
            Some(ModeChange::Push(_)) if self.outer_modes.len() + 1 == MODE_STACK => {
                return Err("mode-overflow");
            }
            Some(ModeChange::Push(mode)) => {
                self.outer_modes.push(std::mem::replace(&mut self.mode, mode));
            }
        }
        Ok(())
    }

    fn unmatched(&mut self) -> Token<'a> {
        match &self.grammar.unmatched_kind {
            Some(kind) => self.token(kind),
            None => self.error("unmatched"),
        }
    }

    fn error(&mut self, cause: &'static str) -> Token<'a> {
        Token { error: Some(cause), ..self.token("error") }
    }

    fn token(&mut self, kind: &'a str) -> Token<'a> {
        Token {
            kind,
            span: std::mem::replace(&mut self.start, self.position)..self.position,
            rule_line: None,
            is_skip: false,
            error: None,
            has_code: false,
        }
    }
}
