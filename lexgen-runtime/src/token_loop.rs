//! The one loop that turns matches into items.
//!
//! Scanners over slices, streams, `.l` scanners, the lexer of `lexgen-logos` and the interpreter
//! differ in where their input is and in how they carry out an action. Each is a [`Host`] that says
//! so, and the order of things is written here alone.

use core::ops::ControlFlow::{self, Break, Continue};

use crate::callback::Outcome;
use crate::engine::{Cursor, Rules, Storage, is_plain, is_tentative};
use crate::item_order::{close_layout, first_item, has_open_layout, has_turn, hold, must_wait};
use crate::layout::{Layout, LayoutToken};
use crate::queue::{Held, Queue};
use crate::role::Role;
use crate::tables::Action;
use crate::{ErrorKind, Span};

/// What the token loop runs on. Where a method returns `None`, the loop ends without an item: the
/// host is waiting for input, or has stopped.
pub trait Host {
    /// The storage types of the host's cursor.
    type Storage: Storage;
    /// What an `Ok` item holds.
    type Token;
    /// What an `Err` item holds.
    type Error;

    /// Whether it has a [`Queue`]. If not, the methods from [`Self::queue`] on are never called.
    const HAS_QUEUE: bool = false;

    /// The host's position in its input.
    fn cursor(&mut self) -> &mut Cursor<Self::Storage>;

    /// Whether a token stands for the end of the input.
    #[inline(always)]
    fn has_end_token(&self) -> bool {
        false
    }

    /// Whether there are guards or a fallback token.
    #[inline(always)]
    fn is_conditional(&self) -> bool {
        false
    }

    /// Whether the action's rule has `until`, so that the fast path and the lanes find only its
    /// opener.
    #[inline(always)]
    fn is_opener(&self, _: Action) -> bool {
        false
    }

    /// Asks the guard of the action's rule, if it has one.
    #[inline(always)]
    fn allows(&self, _: Action) -> bool {
        true
    }

    /// Calls [`Cursor::advance`] with the input.
    fn advance(&mut self, found: Action) -> Option<Action>;

    /// Carries out the action of a rule, or that for unmatched text or the end of the input.
    fn act(&mut self, action: Action) -> Option<Outcome<Self::Token, Self::Error>>;

    /// Makes the error for the current text and [`Cursor::fault`].
    fn error(&mut self) -> Option<Self::Error>;

    /// The next token from `then_yield`, if there is one more.
    #[inline(always)]
    fn follow_up(&mut self) -> Option<Self::Token> {
        None
    }

    /// Sees each token before it is yielded.
    #[inline(always)]
    fn on_token(&mut self, _: &Self::Token) {}

    /// The items that wait.
    fn queue(&mut self) -> &mut Queue<Self::Token, Self::Error> {
        unreachable!("this host has no queue")
    }

    /// None unless there is a `newline` token.
    #[inline(always)]
    fn layout(&mut self) -> Option<LayoutParts<'_>> {
        None
    }

    /// What the token means to the layout.
    #[inline(always)]
    fn role(&self, _: &Self::Token) -> Role {
        Role::Other
    }

    /// Makes a token that the layout inserts.
    fn layout_token(&self, _: LayoutToken) -> Self::Token {
        unreachable!("this host has no layout")
    }

    /// As [`Self::error`], but it does not wait for the input from this offset on.
    #[inline(always)]
    fn error_within(&mut self, _: usize) -> Option<Self::Error> {
        self.error()
    }
}

/// A host's layout, with the input at hand.
pub type LayoutParts<'a> = (&'a mut Layout, &'a [u8]);

/// A host whose rules are generated code, so that the usual cases can be inlined.
pub trait SliceHost: Host {
    /// The generated code.
    type Rules: Rules<ScannerStorage = Self::Storage>;

    /// Whether all the input is at hand, as the fast path needs.
    const HAS_WHOLE_INPUT: bool = true;

    /// The cursor, with the input.
    fn parts(&mut self) -> (&mut Cursor<Self::Storage>, &[u8]);

    /// The token for an action that needs no code, whose match is at `span`.
    fn simple_token(&self, action: Action, span: Span) -> Self::Token;
}

pub(crate) type Item<H> = Result<<H as Host>::Token, <H as Host>::Error>;

/// The loop's result, or else the action to go on with.
pub(crate) type Next<H> = ControlFlow<Option<Item<H>>, Action>;

/// The next item of a host. `found` is what [`Cursor::advance`] takes: a match that has just been
/// taken and not yet looked at, or [`Action::NONE`]. No match may be taken unless the queue is
/// idle.
#[inline(never)]
pub fn next_item<H: Host>(host: &mut H, found: Action) -> Option<Item<H>> {
    run(host, found)
}

/// [`next_item`], for a caller that is out of line itself.
#[inline(always)]
pub(crate) fn run<H: Host>(host: &mut H, mut found: Action) -> Option<Item<H>> {
    if H::HAS_QUEUE && has_turn(host) {
        let held = host.queue().held.take();
        match hold(host, held) {
            Break(item) => return item,
            Continue(next) => found = next,
        }
    }
    loop {
        if is_tentative(found, host.is_conditional())
            || host.is_opener(found)
            || !host.allows(found)
        {
            found = host.advance(found)?;
        }
        match carry_out(host, found) {
            Break(item) => return item,
            Continue(next) => found = next,
        }
    }
}

/// Gives the item for a match that is certain, or else the action to go on with.
#[inline(always)]
fn carry_out<H: Host>(host: &mut H, action: Action) -> Next<H> {
    let outcome = match action {
        Action::SKIP => Some(Outcome::Skip),
        Action::FAULT => host.error().map(Outcome::Failed),
        Action::FOLLOW_UP => {
            let token = host.follow_up();
            host.cursor().set_follow_up(token.is_some());
            Some(token.map_or(Outcome::Skip, Outcome::Emit))
        }
        Action::END if H::HAS_QUEUE && has_open_layout(host) => return Break(close_layout(host)),
        Action::END if !(host.has_end_token() && host.cursor().take_end_token()) => None,
        _ => {
            host.cursor().set_fault(ErrorKind::Rejected);
            host.act(action)
        }
    };
    match outcome {
        None => Break(None),
        Some(Outcome::Emit(token)) if H::HAS_QUEUE && must_wait(host, &token) => {
            hold(host, Some(Held::Token(token)))
        }
        Some(Outcome::Failed(error)) if H::HAS_QUEUE && has_turn(host) => {
            hold(host, Some(Held::Error(error)))
        }
        Some(Outcome::Skip) if H::HAS_QUEUE && has_turn(host) => hold(host, None),
        Some(Outcome::Emit(token)) => Break(Some(Ok(emit(host, token)))),
        Some(Outcome::Failed(error)) => Break(Some(Err(error))),
        Some(Outcome::Skip) => Continue(host.cursor().take_predicted()),
        Some(Outcome::Rejected) => {
            let cursor = host.cursor();
            let kind = match cursor.fault() {
                _ if action == Action::UNMATCHED => ErrorKind::Unmatched,
                refused @ (ErrorKind::ModeOverflow | ErrorKind::ModeUnderflow) => refused,
                // Any other kind is left from errors that the callback scanned by itself.
                _ => ErrorKind::Rejected,
            };
            cursor.set_fault(kind);
            if H::HAS_QUEUE && has_turn(host) {
                return hold(host, Some(Held::Fault(kind)));
            }
            Continue(Action::FAULT)
        }
    }
}

#[inline(always)]
pub(crate) fn emit<H: Host>(host: &mut H, token: H::Token) -> H::Token {
    host.on_token(&token);
    token
}

/// [`next_item`], with the usual cases inlined: a plain token, a plain error and the end.
#[inline(always)]
pub fn next_inline<H: SliceHost>(host: &mut H) -> Option<Item<H>> {
    let is_queue_idle = !H::HAS_QUEUE || host.queue().is_idle();
    let (cursor, bytes) = host.parts();
    let (action, mut registers, is_simple);
    if is_queue_idle && cursor.is_following() {
        (action, registers) = cursor.predicted();
        let steps = H::Rules::MODE_STEPS;
        is_simple = if !steps.is_empty() && cursor.changes_modes_often() {
            let step = steps.get(action.0 as usize);
            step.is_some_and(|&step| cursor.try_mode_step(step, registers))
                || is_plain::<H::Rules>(action)
        } else {
            is_plain::<H::Rules>(action)
        };
    } else if is_queue_idle && H::HAS_WHOLE_INPUT && cursor.can_use_fast_path() {
        (action, registers) = cursor.scanned::<H::Rules>(bytes);
        is_simple = is_plain::<H::Rules>(action);
    } else {
        (action, registers, is_simple) = (Action::NONE, cursor.registers(), false);
    }
    let item = if is_simple && (!H::Rules::HAS_LAYOUT || passes_layout(host, action)) {
        let token = host.simple_token(action, registers.span());
        Some(Ok(emit(host, token)))
    } else if action == Action::UNMATCHED && H::Rules::HAS_PLAIN_ERRORS && !H::Rules::IS_CONDITIONAL
    {
        // An error that is written field by field here lets LLVM keep every item in registers. In
        // `item_for` it would share the slot of a call's result, which is copied as a block.
        host.cursor().store(registers);
        host.cursor().set_fault(ErrorKind::Unmatched);
        host.error().map(Err)
    } else {
        host.cursor().store(registers);
        let item = match H::Rules::HAS_LAYOUT && is_simple {
            true => lay_out(host, action),
            false => item_for(host, action),
        };
        registers = host.cursor().registers();
        item
    };
    host.cursor().store(registers);
    item
}

/// Takes a token that needs no code through the layout, if nothing comes before it and it is kept.
#[inline(always)]
fn passes_layout<H: SliceHost>(host: &mut H, action: Action) -> bool {
    let step = &H::Rules::LAYOUT_STEPS[action.0 as usize];
    host.layout().is_some_and(|(layout, _)| layout.try_pass(step))
}

/// The next item, where a token that needs no code was just found and did not pass the layout.
#[inline(never)]
fn lay_out<H: SliceHost>(host: &mut H, mut action: Action) -> Option<Item<H>> {
    loop {
        let span = host.cursor().span();
        let token = Held::Token(host.simple_token(action, span));
        match first_item(host, Some(token), &H::Rules::LAYOUT_STEPS[action.0 as usize]) {
            Break(item) => return item,
            Continue(next) if is_plain::<H::Rules>(next) => action = next,
            Continue(next) => return next_item(host, next),
        }
    }
}

/// The next item, where what was just found is no plain token or plain error.
#[inline(always)]
fn item_for<H: SliceHost>(host: &mut H, mut found: Action) -> Option<Item<H>> {
    if found == Action::END && !H::Rules::HAS_END && !H::Rules::HAS_LAYOUT {
        return None;
    }
    if H::Rules::ACTS_INLINE
        && found.0 >= Action::FIRST_LOOKUP.0
        && !host.is_opener(found)
        && host.allows(found)
    {
        match carry_out(host, found) {
            Break(item) => return item,
            Continue(next) => found = next,
        }
    }
    next_item(host, found)
}
