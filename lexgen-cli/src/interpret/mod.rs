//! Runs a spec's tables on the runtime's own engine, without callbacks or actions.

mod groups;

use std::ops::Range;
use std::str::Utf8Error;

use lexgen::__private::{
    Action, Cursor, FastPath, Grammar, Host, Keywords, LaneCache, LaneTable, Lanes, Memos,
    ModeStack, Outcome, Request, Strategy, next_item, walk,
};
use lexgen::lex::{self, Automaton};
use lexgen::{ErrorKind, MODE_STACK_LIMIT};
use lexgen_automata::ids::{Id, IdVec};
use lexgen_automata::pattern::Unit;
use lexgen_automata::pipeline::{self, Compiled};
use lexgen_automata::spec::{Backend, GuardId, ModeChange, ModeId, Product, RuleId};
use lexgen_automata::tables::TableSet;
use lexgen_core::driver::{Front, LoadedSpec, Side, Split};
use lexgen_tables::{Field, MEMO_LIMIT};

pub use self::groups::Group;
use self::groups::GroupTables;

/// Enough for any grammar: a byte for each mode on the stack, and memos of the largest size.
type Storage = (ModeStack<{ MODE_STACK_LIMIT / 4 }>, Memos<MEMO_LIMIT, MEMO_LIMIT>, ());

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
    /// Those that the rule's fields or callback may read.
    pub groups: Vec<Group>,
    /// Whether a scanner would make fields of them.
    pub has_fields: bool,
}

/// A spec that is ready to scan with.
pub struct Interpreter<'a> {
    loaded: &'a LoadedSpec,
    tables: TableSet,
    caches: Vec<LaneCache>,
    /// By action.
    rules: Vec<Option<RuleId>>,
    groups: IdVec<RuleId, Option<GroupTables>>,
}

impl<'a> Interpreter<'a> {
    /// Compiles the rules for the table back end, and so that skips are reported too.
    pub fn new(loaded: &'a LoadedSpec) -> Self {
        let mut spec = loaded.spec.clone();
        spec.backend = Some(Backend::Table);
        for rule in spec.rules.as_mut_slice() {
            rule.has_callback |= rule.product == Product::Skip;
        }
        let Ok(Compiled { mut plan, tables, .. }) = pipeline::compile(&spec) else {
            unreachable!("the same patterns compiled when the spec was loaded")
        };
        let mut rules = Vec::new();
        for (rule, action) in plan.actions.of_rule.entries() {
            rules.resize(rules.len().max(action.0 as usize + 1), None);
            rules[action.0 as usize] = Some(rule);
        }
        let caches = tables.lanes.iter().map(|_| LaneCache::empty()).collect();
        let groups = plan.groups.of_rule.as_mut_slice().iter_mut();
        let groups = groups.map(|groups| groups.take().map(GroupTables::new)).collect();
        Self { loaded, tables, caches, rules, groups }
    }

    /// Whether the rule of `action` has none of `false_guards`.
    fn allows(&self, action: Action, false_guards: &[GuardId]) -> bool {
        let rule = self.rules.get(action.0 as usize).copied().flatten();
        let guard = rule.and_then(|rule| self.loaded.spec.rules[rule].guard);
        guard.is_none_or(|guard| !false_guards.contains(&guard))
    }

    /// Starts in the mode with index `mode`. It fails if the rules are for `str` and `input` is none.
    pub fn tokens<'t>(&'t self, input: &'t [u8], mode: usize) -> Result<Tokens<'a, 't>, Utf8Error> {
        if self.loaded.spec.unit == Unit::Char {
            str::from_utf8(input)?;
        }
        let mut cursor = Cursor::new(0, input.len());
        cursor.switch_mode(mode as u8);
        let fast_path = self.tables.fast_path.as_ref().expect("the table back end has one");
        Ok(Tokens {
            interpreter: self,
            fast_path: fast_path.view(),
            keywords: self.tables.keywords.iter().map(Field::view).collect(),
            lanes: self.tables.lanes.iter().map(Field::view).collect(),
            input,
            cursor,
            stalled: false,
            false_guards: Vec::new(),
        })
    }
}

/// The tokens of one input.
pub struct Tokens<'a, 't> {
    interpreter: &'t Interpreter<'a>,
    fast_path: FastPath<&'t [u8]>,
    keywords: Vec<Keywords<&'t [u8]>>,
    lanes: Vec<LaneTable<&'t [u8]>>,
    input: &'t [u8],
    cursor: Cursor<Storage>,
    /// The last match was all trailing context, and would only be found again.
    stalled: bool,
    false_guards: Vec<GuardId>,
}

impl<'a> Iterator for Tokens<'a, '_> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        if std::mem::take(&mut self.stalled) {
            self.cursor.extend_to(self.cursor.span().end + 1);
            return Some(self.error_token(ErrorKind::Stalled));
        }
        let predicted = self.cursor.take_predicted();
        let (Ok(token) | Err(token)) = next_item(self, predicted)?;
        Some(token)
    }
}

impl<'a> Host for Tokens<'a, '_> {
    type Storage = Storage;
    type Token = Token<'a>;
    type Error = Token<'a>;

    fn cursor(&mut self) -> &mut Cursor<Storage> {
        &mut self.cursor
    }

    fn has_end_token(&self) -> bool {
        self.interpreter.loaded.end_kind.is_some()
    }

    fn is_conditional(&self) -> bool {
        self.interpreter.tables.conditions.is_some()
    }

    fn allows(&self, action: Action) -> bool {
        self.interpreter.allows(action, &self.false_guards)
    }

    fn advance(&mut self, found: Action) -> Option<Action> {
        self.with_request(|cursor, request| cursor.advance(found, request)).ok()
    }

    fn act(&mut self, action: Action) -> Option<Outcome<Token<'a>, Token<'a>>> {
        let loaded = self.interpreter.loaded;
        Some(match action {
            Action::END => {
                let has_code = matches!(&loaded.front, Front::Enum(interface)
                    if interface.end.as_ref().is_some_and(|end| end.callback.is_some()));
                Outcome::Emit(Token { has_code, ..self.token(loaded.end_kind.as_ref()?) })
            }
            Action::UNMATCHED => {
                if loaded.spec.widens_errors() {
                    self.with_request(|cursor, it| cursor.widen_error(it.grammar, it.bytes));
                }
                let fallback = loaded.fallback_kind(ModeId::new(self.cursor.mode().into()));
                let kind = fallback.or(loaded.unmatched_kind.as_deref());
                kind.map_or(Outcome::Rejected, |kind| Outcome::Emit(self.token(kind)))
            }
            _ => {
                let token = self.matched(self.interpreter.rules[action.0 as usize]?);
                token.map_or(Outcome::Skip, Outcome::Emit)
            }
        })
    }

    fn error(&mut self) -> Option<Token<'a>> {
        Some(self.error_token(self.cursor.fault()))
    }
}

impl<'a> Tokens<'a, '_> {
    /// For tests.
    pub fn force(&mut self, strategy: Strategy) {
        self.cursor.force(strategy);
    }

    /// Takes the guard of `rule`, if it has one, as false from here on. Guards start as true.
    pub fn switch_off(&mut self, rule: RuleId) {
        self.false_guards.extend(self.interpreter.loaded.spec.rules[rule].guard);
    }

    fn with_request<V>(&mut self, work: impl FnOnce(&mut Cursor<Storage>, &Request<'_>) -> V) -> V {
        let Self { interpreter, fast_path, keywords, lanes, input, cursor, false_guards, .. } =
            self;
        let tables = interpreter.tables.exact.view();
        let conditions = interpreter.tables.conditions.as_ref().map(Field::view);
        let grammar = Grammar {
            tables,
            conditions: conditions.as_ref(),
            lanes: Lanes::new(lanes, &interpreter.caches, keywords),
            scan: &|bytes, span, mode| {
                walk(fast_path, &tables.classes, keywords, bytes, span, mode)
            },
        };
        let allows = &|action| interpreter.allows(action, false_guards);
        work(cursor, &Request { allows, ..Request::new(&grammar, input) })
    }

    /// Does what generated code would for a match of `id`, short of running the user's code.
    fn matched(&mut self, id: RuleId) -> Option<Token<'a>> {
        let loaded = self.interpreter.loaded;
        let (rule, origin) = (&loaded.spec.rules[id], &loaded.origins[id]);
        if let Front::Lex(_, splits) = &loaded.front
            && let Some(split) = &splits[id]
        {
            let span = self.cursor.span();
            let length = head_length(split, &self.input[span.clone()]);
            self.cursor.give_back_to(span.start + length);
            self.stalled = length == 0;
        }
        let changed = match rule.mode_change {
            None => Ok(()),
            Some(ModeChange::Switch(mode)) => {
                self.cursor.switch_mode(mode.index() as u8);
                Ok(())
            }
            Some(ModeChange::Push(mode)) => self.cursor.push_mode(mode.index() as u8),
            Some(ModeChange::Pop) => self.cursor.pop_mode(),
        };
        if let Err(kind) = changed {
            return Some(Token { rule_line: origin.line, ..self.error_token(kind) });
        }
        if rule.product == Product::More {
            self.cursor.keep_text();
            return None;
        }
        let has_action = origin.action.as_ref().is_some_and(|action| !action.is_empty());
        let matched = self.cursor.rule_match();
        let groups = self.interpreter.groups[id].as_ref();
        Some(Token {
            rule_line: origin.line,
            groups: groups.map_or(Vec::new(), |groups| groups.find(self.input, matched)),
            has_fields: groups.is_some() && !rule.has_callback,
            is_skip: rule.product == Product::Skip,
            has_code: if loaded.is_lex() { has_action } else { rule.has_callback },
            ..self.token(&origin.kind)
        })
    }

    fn error_token(&self, kind: ErrorKind) -> Token<'a> {
        let cause = match kind {
            ErrorKind::ModeUnderflow => "mode-underflow",
            ErrorKind::ModeOverflow => "mode-overflow",
            ErrorKind::Unfinished => "unfinished",
            ErrorKind::Stalled => "stalled",
            _ => "unmatched",
        };
        Token { error: Some(cause), ..self.token("error") }
    }

    fn token(&self, kind: &'a str) -> Token<'a> {
        let span = self.cursor.span();
        Token {
            kind,
            span,
            rule_line: None,
            is_skip: false,
            error: None,
            has_code: false,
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
