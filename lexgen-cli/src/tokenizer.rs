//! Scans with the rules of a file, on the interpreter of `lexgen::dynamic`, and names the tokens.

use std::ops::Range;
use std::str::Utf8Error;

use lexgen::__private::{Host, Strategy};
use lexgen::ErrorKind;
use lexgen::lex::{self, Automaton};
use lexgen_automata::ids::Id;
use lexgen_automata::pattern::Unit;
use lexgen_automata::spec::{ModeId, Product, RuleId};
use lexgen_core::driver::{Front, LoadedSpec, Side, Split};
pub use lexgen_dynamic::interpreter::Group;
use lexgen_dynamic::interpreter::{Fault, Found, Interpreter, Run, Yields};

use crate::layout::Layout;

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
    /// Whether it is a skip with `more`, whose text starts the next item too.
    pub is_kept: bool,
    /// Why a scanner would yield an `Err` here, such as `unmatched`.
    pub error: Option<&'static str>,
    /// Whether a scanner would run a callback or an action here.
    pub has_code: bool,
    /// The rule's `value`, as it is written.
    pub value: Option<&'a str>,
    /// Those that the rule's fields or callback may read.
    pub groups: Vec<Group<'a>>,
    /// Whether a scanner would make fields of them.
    pub has_fields: bool,
}

/// The search for one match.
#[derive(Clone, Debug)]
pub struct Search {
    /// That of its token, skip or error, without any text kept by `more`.
    pub span: Range<usize>,
    /// The scanner's mode before it.
    pub mode: ModeId,
    /// The rule that won, if one did.
    pub winner: Option<RuleId>,
}

/// The rules of a file, ready to scan with.
pub struct Tokenizer<'a> {
    loaded: &'a LoadedSpec,
    interpreter: Interpreter,
}

impl<'a> Tokenizer<'a> {
    /// Compiles the rules so that skips are reported too.
    pub fn new(loaded: &'a LoadedSpec) -> Self {
        let (unmatched, end) = (loaded.unmatched_kind.is_some(), loaded.end_kind.is_some());
        let yields = Yields { skips: true, unmatched, end };
        let Ok(interpreter) = Interpreter::new(loaded.spec.clone(), yields) else {
            unreachable!("the same patterns compiled when the spec was loaded")
        };
        Self { loaded, interpreter }
    }

    /// Also drops and inserts tokens, as `newline` and `indent` say. Without this, each match is given.
    #[must_use]
    pub fn with_layout(mut self) -> Self {
        if let Some(layout) = Layout::of(self.loaded) {
            self.interpreter.set_roles(layout.roles());
        }
        self
    }

    /// Starts in the mode with index `mode`. It fails if the rules are for `str` and `input` is none.
    pub fn tokens<'s>(&self, input: &'s [u8], mode: usize) -> Result<Tokens<'_, 's>, Utf8Error> {
        if self.loaded.spec.unit == Unit::Char {
            str::from_utf8(input)?;
        }
        let mut run = self.interpreter.run(input);
        run.switch_mode(ModeId::new(mode));
        let next_search = Search { span: 0..0, mode: run.mode(), winner: None };
        Ok(Tokens { loaded: self.loaded, run, input, stalled: false, next_search })
    }
}

/// The tokens of one input.
pub struct Tokens<'a, 's> {
    loaded: &'a LoadedSpec,
    run: Run<'a, 's>,
    input: &'s [u8],
    /// The last match was all trailing context, and would only be found again.
    stalled: bool,
    /// Its span is empty, where the last match ended.
    next_search: Search,
}

impl<'a> Iterator for Tokens<'a, '_> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        std::iter::from_fn(|| self.next_with_search())
            .map(|(token, _)| token)
            .find(|it| !it.is_kept)
    }
}

impl<'a> Tokens<'a, '_> {
    /// Like `next`, and it also yields the skips with `more`. An item without text has no search.
    pub fn next_with_search(&mut self) -> Option<(Token<'a>, Option<Search>)> {
        let (token, winner) = if std::mem::take(&mut self.stalled) {
            let end = self.run.span().end + 1;
            self.run.cursor().extend_to(end);
            (self.error_token(Fault { kind: ErrorKind::Stalled, rule: None }), None)
        } else {
            let item = self.run.next()?;
            let winner = match item {
                Ok(Found::Rule(rule) | Found::Skip(rule)) => Some(rule),
                Ok(_) => None,
                Err(fault) => fault.rule,
            };
            (self.named(item)?, winner)
        };
        let span = token.span.start.max(self.next_search.span.end)..token.span.end;
        if span.is_empty() {
            return Some((token, None));
        }
        let next = Search { span: span.end..span.end, mode: self.run.mode(), winner: None };
        let search = Search { span, winner, ..std::mem::replace(&mut self.next_search, next) };
        Some((token, Some(search)))
    }

    fn named(&mut self, item: Result<Found, Fault>) -> Option<Token<'a>> {
        let loaded = self.loaded;
        Some(match item {
            Ok(Found::Rule(rule) | Found::Skip(rule)) => self.matched(rule),
            Ok(Found::Fallback(mode)) => self.token(loaded.fallback_kind(mode)?),
            Ok(Found::Unmatched) => self.token(loaded.unmatched_kind.as_ref()?),
            Ok(Found::Layout(token)) => self.token(Layout::of(loaded)?.kind(token)?),
            Ok(Found::End) => {
                let has_code = matches!(&loaded.front, Front::Enum(interface)
                    if interface.end.as_ref().is_some_and(|end| end.callback.is_some()));
                Token { has_code, ..self.token(loaded.end_kind.as_ref()?) }
            }
            Err(fault) => self.error_token(fault),
        })
    }

    /// For tests.
    pub fn force(&mut self, strategy: Strategy) {
        self.run.force(strategy);
    }

    /// Takes the guard of `rule`, if it has one, as false from here on. Guards start as true.
    pub fn switch_off(&mut self, rule: RuleId) {
        self.run.switch_off(rule);
    }

    fn matched(&mut self, id: RuleId) -> Token<'a> {
        let loaded = self.loaded;
        let (rule, origin) = (&loaded.spec.rules[id], &loaded.origins[id]);
        if loaded.is_unmatched(id) {
            return self.error_token(Fault { kind: ErrorKind::Unmatched, rule: None });
        }
        if let Front::Lex(_, splits) = &loaded.front
            && let Some(split) = &splits[id]
        {
            let span = self.run.span();
            let length = head_length(split, &self.input[span.clone()]);
            self.run.cursor().give_back_to(span.start + length);
            self.stalled = length == 0;
        }
        let has_action = origin.action.as_ref().is_some_and(|action| !action.is_empty());
        let groups = self.run.groups(&|_| true);
        Token {
            rule_line: origin.line,
            value: loaded.value(id),
            has_fields: !groups.is_empty() && !rule.has_callback,
            groups,
            is_skip: matches!(rule.product, Product::Skip | Product::More),
            is_kept: rule.product == Product::More,
            has_code: if loaded.is_lex() { has_action } else { rule.has_callback },
            ..self.token(&origin.kind)
        }
    }

    fn error_token(&self, fault: Fault) -> Token<'a> {
        let cause = match fault.kind {
            ErrorKind::ModeUnderflow => "mode-underflow",
            ErrorKind::ModeOverflow => "mode-overflow",
            ErrorKind::Unfinished => "unfinished",
            ErrorKind::Stalled => "stalled",
            ErrorKind::Indentation => "indentation",
            ErrorKind::TooDeep => "too-deep",
            _ => "unmatched",
        };
        let rule_line = fault.rule.and_then(|rule| self.loaded.origins[rule].line);
        Token { error: Some(cause), rule_line, ..self.token("error") }
    }

    fn token(&self, kind: &'a str) -> Token<'a> {
        Token {
            kind,
            span: self.run.span(),
            rule_line: None,
            is_skip: false,
            is_kept: false,
            error: None,
            has_code: false,
            value: None,
            groups: Vec::new(),
            has_fields: false,
        }
    }
}

/// How much of `text`, a match of `head/tail`, is the token.
fn head_length(split: &Split, text: &[u8]) -> usize {
    fn view(side: &Side<bool>) -> Automaton<'_, bool> {
        let Side { classes, class_count, starts, targets, labels } = side;
        Automaton { classes, class_count: *class_count, starts, targets, labels }
    }
    match split {
        Split::Head(length) => *length,
        Split::Tail(length) => text.len() - length,
        Split::Search { head, tail } => lex::Split { head: view(head), tail: view(tail) }
            .head_length(text, &mut vec![None; 2 * tail.labels.len()]),
    }
}
