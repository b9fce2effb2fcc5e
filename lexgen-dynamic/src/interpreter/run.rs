//! The interpreter as a host of the token loop.

use lexgen_automata::ids::Id;
use lexgen_automata::spec::{GuardId, ModeChange, ModeId, Product, RuleId};
use lexgen_runtime::__private::{
    Action, Body, CloserTables, Closers, Conditions, Cursor, FastPath, Grammar, Host, Keywords,
    LaneTable, Lanes, Layout, LayoutParts, LayoutToken, Memos, ModeStack, Outcome, Queue, Request,
    Role, Strategy, Tables, next_item, walk,
};
use lexgen_runtime::{MODE_STACK_LIMIT, Span};
use lexgen_tables::{Field, MEMO_LIMIT};

use super::{Fault, Found, Group, Interpreter};

/// Enough for any grammar: a byte for each mode on the stack, and memos of the largest size.
type Storage = (ModeStack<{ MODE_STACK_LIMIT / 4 }>, Memos<MEMO_LIMIT, MEMO_LIMIT>, ((), Body));

/// An interpreter's tables, as the runtime borrows them.
#[derive(Clone)]
struct Views<'t> {
    exact: Tables<&'t [u8]>,
    fast_path: FastPath<&'t [u8]>,
    conditions: Option<Conditions<&'t [u8]>>,
    closers: Vec<CloserTables<'t>>,
    keywords: Vec<Keywords<&'t [u8]>>,
    lanes: Vec<LaneTable<&'t [u8]>>,
}

impl Views<'_> {
    /// The fast path.
    #[inline(never)]
    fn scan(&self, bytes: &[u8], span: &mut Span, mode: u8) -> Action {
        walk(&self.fast_path, &self.exact.classes, &self.keywords, bytes, span, mode)
    }
}

/// An iterator over the tokens and errors of one input.
#[derive(Clone)]
pub struct Run<'t, 's> {
    interpreter: &'t Interpreter,
    /// Boxed, as they take over a kilobyte, which each move of a scanner would copy.
    views: Box<Views<'t>>,
    /// The interpreter's first plain action, copied here to save a load for each token.
    first_plain: Action,
    input: &'s [u8],
    cursor: Cursor<Storage>,
    /// The action of the last item.
    action: Action,
    false_guards: Vec<GuardId>,
    queue: Queue<Found, Fault>,
    layout: Option<Box<Layout>>,
}

impl<'t, 's> Run<'t, 's> {
    pub(super) fn new(interpreter: &'t Interpreter, input: &'s [u8]) -> Self {
        let tables = &interpreter.tables;
        let views = Box::new(Views {
            exact: tables.exact.view(),
            fast_path: tables.fast_path.as_ref().expect("the table back end has one").view(),
            conditions: tables.conditions.as_ref().map(Field::view),
            closers: Vec::from_iter(
                tables
                    .closers
                    .iter()
                    .map(|(closer, pass)| (closer.view(), pass.as_ref().map(Field::view))),
            ),
            keywords: tables.keywords.iter().map(Field::view).collect(),
            lanes: tables.lanes.iter().map(Field::view).collect(),
        });
        let first_plain = Action(interpreter.plain_actions.start);
        let cursor = Cursor::new(0, input.len());
        let layout = interpreter.roles.as_ref().map(|it| Box::new(Layout::new(it.has_indentation)));
        let (action, false_guards, queue) = (Action::NONE, Vec::new(), Queue::default());
        Self { interpreter, views, first_plain, input, cursor, action, false_guards, queue, layout }
    }

    /// The bytes of the last item.
    #[inline]
    pub fn span(&self) -> Span {
        self.queue.span(self.cursor.span(), 0)
    }

    /// The mode in which the next token will be scanned.
    pub fn mode(&self) -> ModeId {
        ModeId::new(self.cursor.mode().into())
    }

    /// Replaces the current mode.
    pub fn switch_mode(&mut self, mode: ModeId) {
        self.cursor.switch_mode(mode.index() as u8);
    }

    /// Those groups of the last token whose names are `wanted`, among those that its rule reads.
    pub fn groups(&self, wanted: &dyn Fn(&str) -> bool) -> Vec<Group<'t>> {
        let rule = self.interpreter.rule(self.action);
        let groups = rule.and_then(|rule| self.interpreter.groups[rule].as_ref());
        let matched = self.cursor.pattern_match(self.is_opener(self.action));
        groups.map_or(Vec::new(), |it| it.find(self.input, matched, wanted))
    }

    /// Takes the guard of `rule`, if it has one, as false from here on. Guards start as true.
    pub fn switch_off(&mut self, rule: RuleId) {
        self.false_guards.extend(self.interpreter.spec.rules[rule].guard);
    }

    /// For tests.
    pub fn force(&mut self, strategy: Strategy) {
        self.cursor.force(strategy);
    }

    pub(crate) fn is_following(&self) -> bool {
        self.cursor.is_following()
    }

    /// Starts afresh at `offset`, with the same stack of modes, margins and brackets.
    pub(crate) fn restart(&mut self, offset: usize) {
        (self.cursor, self.action) = (self.cursor.afresh(offset, self.input.len()), Action::NONE);
        self.queue = Queue::default();
        self.layout.iter_mut().for_each(|layout| layout.jump());
    }

    /// Moves to the next predicted match. If its token is plain, gives its index in
    /// [`Interpreter::plain_rules`]. Any larger number means that [`Self::finish_item`] must
    /// follow.
    #[inline(always)]
    pub(crate) fn take_plain(&mut self) -> usize {
        // Only a layout ever fills the queue.
        let is_idle = self.layout.is_none() || self.queue.is_idle();
        self.action = if is_idle { self.cursor.take_predicted() } else { Action::NONE };
        self.plain_index()
    }

    /// Follows [`Self::take_plain`], and returns an index as it does. It tries the fast path if
    /// nothing was predicted.
    pub(crate) fn scan_plain(&mut self) -> usize {
        if self.action != Action::NONE || !self.queue.is_idle() {
            return usize::MAX;
        }
        let (views, input) = (&self.views, self.input);
        self.action = self.cursor.take_scanned(|span, mode| views.scan(input, span, mode));
        self.plain_index()
    }

    #[inline(always)]
    fn plain_index(&mut self) -> usize {
        let index = self.action.0.wrapping_sub(self.first_plain.0) as usize;
        let Some(layout) = &mut self.layout else { return index };
        let step = self.interpreter.layout_steps.get(index);
        if step.is_some_and(|step| layout.try_pass(step)) { index } else { usize::MAX }
    }

    /// The item that [`Self::take_plain`] has begun.
    pub(crate) fn finish_item(&mut self) -> Option<Result<Found, Fault>> {
        let found = std::mem::replace(&mut self.action, Action::NONE);
        next_item(self, found)
    }

    fn with_request<V>(&mut self, work: impl FnOnce(&mut Cursor<Storage>, &Request<'_>) -> V) -> V {
        let Self { interpreter, views, input, cursor, false_guards, .. } = self;
        let Views { exact, conditions, closers, keywords, lanes, .. } = &**views;
        let closers = Closers { first: interpreter.tables.first_opener, tables: closers };
        let grammar = Grammar {
            tables: *exact,
            conditions: conditions.as_ref(),
            closers: if closers.tables.is_empty() { None } else { Some(&closers) },
            lanes: Lanes::new(lanes, &interpreter.caches, keywords),
            scan: &|bytes, span, mode| views.scan(bytes, span, mode),
        };
        let allows = &|action| allows(interpreter, action, false_guards);
        work(cursor, &Request { allows, ..Request::new(&grammar, input) })
    }

    /// Does what generated code would for a match of `id`, short of running the user's code.
    fn matched(&mut self, id: RuleId) -> Outcome<Found, Fault> {
        let rule = &self.interpreter.spec.rules[id];
        let changed = match rule.mode_change {
            None => Ok(()),
            Some(ModeChange::Switch(mode)) => {
                self.switch_mode(mode);
                Ok(())
            }
            Some(ModeChange::Push(mode)) => self.cursor.push_mode(mode.index() as u8),
            Some(ModeChange::Pop) => self.cursor.pop_mode(),
        };
        if let Err(kind) = changed {
            return Outcome::Failed(Fault { kind, rule: Some(id) });
        }
        if rule.product == Product::More {
            self.cursor.keep_text();
        }
        match rule.product {
            Product::Skip | Product::More if self.interpreter.yields.skips => {
                Outcome::Emit(Found::Skip(id))
            }
            Product::Skip | Product::More => Outcome::Skip,
            _ => Outcome::Emit(Found::Rule(id)),
        }
    }

    fn unmatched(&mut self) -> Outcome<Found, Fault> {
        if self.interpreter.widens_errors {
            self.with_request(|cursor, it| cursor.widen_error(it.grammar, it.bytes));
        }
        let spec = &self.interpreter.spec;
        if let Some(owner) = spec.inheritance.nearest(self.mode(), &spec.fallback_modes) {
            Outcome::Emit(Found::Fallback(owner))
        } else if self.interpreter.yields.unmatched {
            Outcome::Emit(Found::Unmatched)
        } else {
            Outcome::Rejected
        }
    }
}

/// Whether the rule of `action` has none of `false_guards`.
fn allows(interpreter: &Interpreter, action: Action, false_guards: &[GuardId]) -> bool {
    let guard = || interpreter.spec.rules[interpreter.rule(action)?].guard;
    false_guards.is_empty() || guard().is_none_or(|guard| !false_guards.contains(&guard))
}

impl Iterator for Run<'_, '_> {
    type Item = Result<Found, Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        let found = if self.queue.is_idle() { self.cursor.take_predicted() } else { Action::NONE };
        self.action = Action::NONE;
        next_item(self, found)
    }
}

impl Host for Run<'_, '_> {
    type Storage = Storage;
    type Token = Found;
    type Error = Fault;

    const HAS_QUEUE: bool = true;

    fn cursor(&mut self) -> &mut Cursor<Storage> {
        &mut self.cursor
    }

    fn has_end_token(&self) -> bool {
        self.interpreter.yields.end
    }

    fn is_conditional(&self) -> bool {
        self.views.conditions.is_some()
    }

    fn is_opener(&self, action: Action) -> bool {
        let first = self.interpreter.tables.first_opener;
        (action.0.wrapping_sub(first.0) as usize) < self.views.closers.len()
    }

    fn allows(&self, action: Action) -> bool {
        allows(self.interpreter, action, &self.false_guards)
    }

    fn advance(&mut self, found: Action) -> Option<Action> {
        self.with_request(|cursor, request| cursor.advance(found, request)).ok()
    }

    fn act(&mut self, action: Action) -> Option<Outcome<Found, Fault>> {
        Some(match action {
            Action::END => Outcome::Emit(Found::End),
            Action::UNMATCHED => self.unmatched(),
            _ => self.matched(self.interpreter.rule(action)?),
        })
    }

    fn error(&mut self) -> Option<Fault> {
        Some(Fault { kind: self.cursor.fault(), rule: None })
    }

    fn on_token(&mut self, token: &Found) {
        if let Found::Rule(rule) | Found::Skip(rule) = *token {
            self.action = self.interpreter.actions[rule];
        }
    }

    fn queue(&mut self) -> &mut Queue<Found, Fault> {
        &mut self.queue
    }

    fn layout(&mut self) -> Option<LayoutParts<'_>> {
        Some((self.layout.as_mut()?, self.input))
    }

    fn role(&self, token: &Found) -> Role {
        self.interpreter.roles.as_ref().map_or(Role::Other, |roles| roles.of(*token))
    }

    fn layout_token(&self, token: LayoutToken) -> Found {
        Found::Layout(token)
    }
}
