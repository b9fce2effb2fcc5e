//! A scanner's side of the queue: `report`, and what other methods need to know of waiting items.

use crate::engine::{Optional, Storage, is_plain};
use crate::layout::Layout;
use crate::queue::{Queue, Status};
use crate::tables::Action;
use crate::{Lexer, Scanner};

pub(crate) type QueueSlot<S, T, E> = Optional<<S as Storage>::Queue, Queue<T, E>>;
pub(crate) type LayoutSlot<S> = Optional<<S as Storage>::Layout, Layout>;
pub(super) type QueueOf<'s, T> =
    QueueSlot<<T as crate::engine::Rules>::ScannerStorage, T, <T as Lexer<'s>>::Error>;

/// A lexer with `#[lexer(reports)]`.
#[diagnostic::on_unimplemented(
    message = "the callbacks of `{Self}` cannot report errors",
    note = "add `#[lexer(reports)]` to the enum"
)]
pub trait Reports<'s>: Lexer<'s> {
    /// `AnyError` for the default error, and else `IntoError`.
    type Conversion;

    /// It compiles only if the error is covariant, on which a stream that lends reports relies.
    fn __check_error_is_covariant() {}
}

/// Stops the build of a lexer with `reports` if there is no heap.
pub const fn expect_alloc() {
    #[cfg(not(feature = "alloc"))]
    panic!("`#[lexer(reports)]` needs the feature `alloc` of lexgen-rs");
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// In a callback, yields `error` with `span` directly before whatever the callback gives.
    ///
    /// The enum needs `#[lexer(reports)]`. Reports come in the order made, and `error` is converted
    /// as a callback's `Err` is. `span` counts as [`span`](Self::span) does.
    ///
    /// ```
    /// use lexgen::{Lexer, Scanner};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(reports, error(&'static str, callback = |_| "unexpected"))]
    /// enum Token {
    ///     #[regex("[0-9]+", check_zero)]
    ///     Number,
    /// }
    ///
    /// fn check_zero(scanner: &mut Scanner<Token>) {
    ///     let start = scanner.span().start;
    ///     if scanner.slice().starts_with('0') {
    ///         scanner.report(start..start + 1, "leading zero");
    ///     }
    /// }
    ///
    /// let items: Vec<_> = Token::lexer("042").spanned().collect();
    /// assert_eq!(items, [(Err("leading zero"), 0..1), (Ok(Token::Number), 0..3)]);
    /// ```
    ///
    /// # Panics
    ///
    /// If `span` ends before it starts.
    #[cfg(feature = "alloc")]
    #[track_caller]
    #[cold]
    pub fn report<F>(&mut self, span: crate::Span, error: F)
    where
        T: Reports<'s>,
        T::Conversion: crate::callback::Report<F, T::Error>,
    {
        assert!(span.start <= span.end, "the span of a report ends before it starts");
        let error = <T::Conversion as crate::callback::Report<_, _>>::error(error, span.clone());
        self.note(crate::engine::Reads::OFFSET);
        self.queue.get_mut().report(span, error);
    }

    /// Whether the last item came before its match's own, or reports wait. A
    /// [`State`](crate::State) and an offset then do not say all that is still to come.
    #[doc(hidden)]
    #[inline]
    pub fn __is_within_match(&self) -> bool {
        T::HAS_QUEUE && !self.queue.get().is_idle()
    }

    /// Whether the last item came from the queue, and so is not the cursor's match.
    #[inline]
    pub(super) fn shows_queued_item(&self) -> bool {
        self.queue.get().status == Status::Showing
    }

    /// Whether the next match, if it has `action`, is the next item and needs no code.
    #[inline(always)]
    pub(super) fn is_plain_item(&self, action: Action) -> bool {
        is_plain::<T>(action)
            && (!T::HAS_QUEUE || self.queue.get().is_idle())
            && (!T::HAS_LAYOUT || self.layout.get().passes(&T::LAYOUT_STEPS[action.0 as usize]))
    }

    /// Runs the callback of `action`. If it calls `next` on its scanner, that must not
    /// change the layout or yield the callback's own reports.
    #[inline(always)]
    pub(super) fn shielded<V>(&mut self, action: Action, work: impl FnOnce(&mut Self) -> V) -> V {
        if !T::reads_ahead(action) || self.queue.get().status == Status::InCallback {
            return work(self);
        }
        self.queue.get_mut().status = Status::InCallback;
        let scope = CallbackScope { layout: self.layout.clone(), scanner: self };
        work(scope.scanner)
    }
}

/// Ends [`Status::InCallback`] when it is dropped, by a panic too.
struct CallbackScope<'a, 's, T: Lexer<'s>> {
    scanner: &'a mut Scanner<'s, T>,
    layout: LayoutSlot<T::ScannerStorage>,
}

impl<'s, T: Lexer<'s>> Drop for CallbackScope<'_, 's, T> {
    #[inline(always)]
    fn drop(&mut self) {
        // The callback has replaced its scanner, as by a `morph` there and back.
        if T::HAS_LAYOUT && self.scanner.queue.get().status != Status::InCallback {
            self.scanner.layout = self.layout.clone();
            self.scanner.queue.get_mut().held = None;
        }
        self.scanner.queue.get_mut().leave_callback();
    }
}

/// A copy of the waiting items, for `peek`, a clone or a checkpoint.
#[inline(always)]
pub(super) fn copy_queue<'s, T: Lexer<'s>>(queue: &QueueOf<'s, T>) -> QueueOf<'s, T> {
    const {
        assert!(
            T::__CAN_COPY_ITEMS,
            "with `newline` or `reports`, `peek`, `clone` and `checkpoint` copy the items that \
             wait, so the tokens' fields must be `Clone`, and with `reports` the error type too"
        );
    }
    Optional::new(|| queue.get().copy(T::__copy_token, T::__copy_error))
}
