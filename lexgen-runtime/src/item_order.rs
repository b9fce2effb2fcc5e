//! Orders the items of one match: what the layout inserts, then reports, then the match's own item.

use core::mem;
use core::ops::ControlFlow::{Break, Continue};

use crate::ErrorKind;
use crate::queue::{Held, Shown, Status};
use crate::role::{LayoutStep, Role};
use crate::tables::Action;
use crate::token_loop::{Host, Item, Next, emit};

#[inline]
pub(crate) fn has_turn<H: Host>(host: &mut H) -> bool {
    host.queue().has_turn()
}

/// False if `token` is the next item as it stands. The layout has then taken it.
#[inline(always)]
pub(crate) fn must_wait<H: Host>(host: &mut H, token: &H::Token) -> bool {
    match host.queue().status {
        Status::Idle => {
            let step = LayoutStep::of(host.role(token));
            host.layout().is_some_and(|(layout, _)| !layout.try_pass(&step))
        }
        Status::InCallback => false,
        Status::Waiting | Status::Showing => true,
    }
}

/// At the end of the input: whether a line or a margin is still to be closed.
#[inline]
pub(crate) fn has_open_layout<H: Host>(host: &mut H) -> bool {
    host.queue().is_idle() && host.layout().is_some_and(|(layout, _)| !layout.try_finish())
}

/// The token that closes the open line, or else the innermost margin.
pub(crate) fn close_layout<H: Host>(host: &mut H) -> Option<Item<H>> {
    let token = host.layout()?.0.close_one();
    Some(Ok(emit(host, host.layout_token(token))))
}

/// Yields the first remaining item of a match whose own result is `held`, and queues the rest.
#[inline(never)]
pub(crate) fn hold<H: Host>(host: &mut H, held: Option<Held<H::Token, H::Error>>) -> Next<H> {
    let role = if let Some(Held::Token(token)) = &held { host.role(token) } else { Role::Trivia };
    first_item(host, held, &LayoutStep::of(role))
}

/// `held` is what comes after the queue's reports. It is queued unless it is yielded now.
/// `step` is the layout step of its token, or the step for trivia if it is not a token.
#[inline(always)]
pub(crate) fn first_item<H: Host>(
    host: &mut H,
    held: Option<Held<H::Token, H::Error>>,
    step: &LayoutStep,
) -> Next<H> {
    let (role, span) = (step.role, host.cursor().span());
    if let Some(inserted) = host.layout().and_then(|(it, bytes)| it.before(role, bytes, span)) {
        host.queue().held = held;
        host.queue().show(Shown::BeforeMatch);
        return Break(match inserted {
            Ok(token) => Some(Ok(emit(host, host.layout_token(token)))),
            Err(kind) => inserted_error(host, kind).map(Err),
        });
    }
    if let Some(report) = host.queue().next_report() {
        host.queue().held = held;
        return Break(Some(Err(report)));
    }
    host.queue().status = Status::Idle;
    match held {
        Some(Held::Token(token)) if host.layout().is_none_or(|(layout, _)| layout.take(step)) => {
            Break(Some(Ok(emit(host, token))))
        }
        Some(Held::Error(error)) => Break(Some(Err(error))),
        Some(Held::Fault(kind)) => {
            host.cursor().set_fault(kind);
            Continue(Action::FAULT)
        }
        Some(Held::Token(_)) | None => Continue(host.cursor().take_predicted()),
    }
}

/// Makes an error at the start of the held token. A callback that makes it cannot move the scanner.
#[cold]
fn inserted_error<H: Host>(host: &mut H, kind: ErrorKind) -> Option<H::Error> {
    let (later, cursor) = (mem::take(host.queue()), host.cursor());
    let (mark, span) = (cursor.mark(), cursor.span());
    cursor.set_span(span.start..span.start);
    cursor.set_fault(kind);
    let error = host.error_within(span.end)?;
    host.cursor().go_to(&mark);
    Some(host.queue().insert_before(later, error))
}
