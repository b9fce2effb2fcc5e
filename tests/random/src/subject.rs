//! Scanners behind one interface, so that the code which drives them is compiled once.

use std::io::Read;
use std::mem;

use lexgen::__private::Strategy;
use lexgen::stream::{
    DEFAULT_CALLBACK_LOOKAHEAD, DEFAULT_TOKEN_LIMIT, Feed, Reader, StreamError, StreamErrorKind,
    StreamLexer,
};
use lexgen::{Error, ErrorKind, Lexer, Scanner, Span};
pub(crate) use lexgen_oracle::Outcome;
use lexgen_oracle::{Event, Failure};

use crate::{Predicted, Text};

/// A random grammar's token.
pub(crate) trait Numbered: Clone + Default {
    fn outcome(&self) -> Outcome;
    /// Its payload, if that is its text.
    fn text(&self) -> Option<&[u8]>;
}

/// A random grammar's enum, for input of every lifetime.
pub(crate) trait Family: StreamLexer<StreamExtras = u64> + 'static {
    type Token<'s>: Numbered
        + Lexer<'s, Source = Self::Input, Mode = Self::Modes, Extras = u64, Error = Error>;
    type Input: Text + ?Sized;
    type Modes;

    fn mode_number(mode: Self::Modes) -> usize;
    fn next_fed(feed: &mut Feed<Self>) -> Option<Taken>;
    fn next_read(reader: &mut Reader<Self, &mut dyn Read>) -> Option<Taken>;
}

/// The methods of [`Family`] for streams, by the calls for tokens that are `owned` or `borrowed`.
macro_rules! take_items {
    (owned) => {
        crate::subject::take_items!(next_token, next);
    };
    (borrowed) => {
        crate::subject::take_items!(next_borrowed, next_borrowed);
    };
    ($fed:ident, $read:ident) => {
        fn next_fed(feed: &mut lexgen::stream::Feed<Self>) -> Option<crate::subject::Taken> {
            feed.$fed().map(crate::subject::taken)
        }

        fn next_read(
            reader: &mut lexgen::stream::Reader<Self, &mut dyn std::io::Read>,
        ) -> Option<crate::subject::Taken> {
            reader.$read().map(crate::subject::taken)
        }
    };
}
pub(crate) use take_items;

pub(crate) type Item = (Outcome, Span);

/// A stream's item that no longer borrows from it: a token and its text, or an error.
pub(crate) type Taken = Result<Result<(Outcome, Option<Vec<u8>>), Error>, StreamError>;

/// A stream's item with the extras after it, or the error that ends the stream with its offset.
pub(crate) type Streamed = Result<(Item, u64), (StreamErrorKind, usize)>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub(crate) token_limit: usize,
    pub(crate) lookahead: usize,
    pub(crate) is_interactive: bool,
}

impl Settings {
    pub(crate) const DEFAULT: Self = Self {
        token_limit: DEFAULT_TOKEN_LIMIT,
        lookahead: DEFAULT_CALLBACK_LOOKAHEAD,
        is_interactive: false,
    };
}

/// Makes a scanner of this input, at this offset.
type Start = for<'s> fn(&'s [u8], usize, Option<Strategy>) -> Box<dyn Cursor + 's>;

pub(crate) struct Subject {
    pub(crate) backend: &'static str,
    pub(crate) start: Start,
    /// Tries again after each error that allows it.
    pub(crate) read: fn(Settings, &mut dyn Read) -> Vec<Streamed>,
    pub(crate) feed: fn(Settings) -> Box<dyn Fed>,
}

pub(crate) trait Fed {
    fn push(&mut self, chunk: &[u8]);
    fn finish(&mut self);
    /// All the items that the input so far decides.
    fn drain(&mut self) -> Vec<Streamed> {
        std::iter::from_fn(|| self.take()).collect()
    }
    /// The first of those.
    fn take(&mut self) -> Option<Streamed>;
    /// Becomes an empty stream with the saved state.
    fn restart(&mut self);
}

pub(crate) trait Cursor {
    fn next_event(&mut self) -> Option<Event>;
    fn peek_item(&mut self) -> Option<Item>;
    fn fill_items(&mut self, room: usize) -> Vec<Item>;
    /// Scans `count` items, and goes back to where it was.
    fn wander(&mut self, count: usize);
    fn replace_with_clone(&mut self);
    /// Becomes a new scanner at the same place, with the saved state.
    fn replace_by_state(&mut self);
    /// Goes to another lexer, tries some of its tokens, and comes back.
    fn morph_and_return(&mut self, count: usize);
    /// A scanner of other input, with the saved state.
    fn go_on_with<'t>(&self, input: &'t [u8]) -> Box<dyn Cursor + 't>;
    /// The next `count` items of a clone.
    fn try_clone(&self, count: usize) -> Vec<Item>;
    /// All the items of a clone, by `fold`.
    fn fold_clone(&self) -> Vec<Item>;
    /// All the tokens of a clone, with its trivia, and then all its errors, by `collect_list`.
    fn list_clone(&self) -> Vec<Item>;
}

impl Subject {
    pub(crate) const fn of<F: Family>(backend: &'static str) -> Self {
        Self { backend, start: start::<F>, read: read::<F>, feed: feed::<F> }
    }
}

fn start<F: Family>(input: &[u8], offset: usize, way: Option<Strategy>) -> Box<dyn Cursor + '_> {
    let mut scanner = F::Token::lexer(Text::from_bytes(input)).starting_at(offset);
    if let Some(strategy) = way {
        scanner.force(strategy);
    }
    Box::new(Scanning::<F>(scanner))
}

fn read<F: Family>(settings: Settings, input: &mut dyn Read) -> Vec<Streamed> {
    let reader = Reader::<F, _>::new(input).retryable().token_limit(settings.token_limit);
    let reader = reader.callback_lookahead(settings.lookahead);
    let mut reader = if settings.is_interactive { reader.interactive() } else { reader };
    let mut items = Vec::new();
    while let Some(taken) = F::next_read(&mut reader) {
        if !taken.as_ref().is_err_and(StreamError::can_retry) {
            items.push(streamed(
                taken,
                reader.span(),
                AsRef::as_ref(reader.slice()),
                *reader.extras(),
            ));
        }
    }
    items
}

fn feed<F: Family>(settings: Settings) -> Box<dyn Fed> {
    let feed =
        Feed::<F>::new().token_limit(settings.token_limit).callback_lookahead(settings.lookahead);
    Box::new(if settings.is_interactive { feed.interactive() } else { feed })
}

impl<F: Family> Fed for Feed<F> {
    fn push(&mut self, chunk: &[u8]) {
        self.push(chunk);
    }

    fn finish(&mut self) {
        self.finish();
    }

    fn take(&mut self) -> Option<Streamed> {
        let taken = F::next_fed(self)?;
        if self.__is_speculating() {
            Predicted::count(|counts| &mut counts.in_streams);
        }
        Some(streamed(taken, self.span(), AsRef::as_ref(self.slice()), *self.extras()))
    }

    fn restart(&mut self) {
        *self = Feed::new().with_state(self.state());
    }
}

pub(crate) fn taken<T: Numbered>(item: Result<Result<T, Error>, StreamError>) -> Taken {
    Ok(item?.map(|token| (token.outcome(), token.text().map(<[u8]>::to_vec))))
}

fn streamed(taken: Taken, span: Span, slice: &[u8], extras: u64) -> Streamed {
    let item = match taken.map_err(|error| (error.kind(), error.offset()))? {
        Ok((outcome, text)) => {
            assert!(text.is_none_or(|text| text == slice), "a payload is not its token's text");
            (outcome, span)
        }
        Err(error) => failure(&error, span),
    };
    Ok((item, extras))
}

struct Scanning<'s, F: Family>(Scanner<'s, F::Token<'s>>);

impl<'s, F: Family> Scanning<'s, F> {
    fn item(&self, result: Result<F::Token<'s>, Error>, span: Span) -> Item {
        let token = match result {
            Ok(token) => token,
            Err(error) => return failure(&error, span),
        };
        let slice = &self.0.source().as_ref()[span.clone()];
        assert!(token.text().is_none_or(|text| text == slice), "a payload is not its token's text");
        (token.outcome(), span)
    }
}

/// Not inlined, so that each enum's `next` is compiled once.
#[inline(never)]
fn next<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> Option<Result<T, T::Error>> {
    scanner.next()
}

impl<F: Family> Cursor for Scanning<'_, F> {
    fn next_event(&mut self) -> Option<Event> {
        let mode_before = F::mode_number(self.0.mode());
        let result = next(&mut self.0)?;
        let has_text = result.as_ref().is_ok_and(|token| token.text().is_some());
        let (scanner, (outcome, span)) = (&self.0, self.item(result, self.0.span()));
        assert_eq!(scanner.slice().as_ref(), &scanner.source().as_ref()[span.clone()]);
        let modes = (F::mode_number(scanner.mode()), scanner.mode_depth());
        if scanner.__is_speculating() {
            Predicted::count(|counts| match modes.0 {
                mode if mode != mode_before => &mut counts.after_mode_changes,
                _ if outcome == Outcome::Indent => &mut counts.after_indents,
                _ if has_text => &mut counts.with_text,
                0 => &mut counts.in_first_mode,
                _ => &mut counts.in_other_modes,
            });
        }
        Some(Event { outcome, span, modes, extras: scanner.extras })
    }

    fn peek_item(&mut self) -> Option<Item> {
        let (result, span) = self.0.peek()?;
        Some(self.item(result, span))
    }

    fn fill_items(&mut self, room: usize) -> Vec<Item> {
        let (mut tokens, mut spans) = ([(); 100].map(|()| Default::default()), vec![0..0; room]);
        let filled = self.0.fill(&mut tokens, &mut spans);
        let mut items = Vec::new();
        for index in 0..filled.count {
            items.push(self.item(Ok(tokens[index].clone()), spans[index].clone()));
        }
        items.extend(filled.error.map(|error| failure(&error, error.span())));
        items
    }

    fn wander(&mut self, count: usize) {
        wander(&mut self.0, count);
    }

    fn replace_with_clone(&mut self) {
        self.0 = self.0.clone();
    }

    fn replace_by_state(&mut self) {
        // The next token's callback has run, and would run again on the extras that it has changed.
        if self.0.__is_within_match() {
            return;
        }
        let (source, offset) = (self.0.source(), self.0.span().end);
        self.0 = Scanner::new(source).starting_at(offset).with_state(self.0.state());
    }

    fn morph_and_return(&mut self, count: usize) {
        if self.0.__is_within_match() {
            return;
        }
        let (state, placeholder) = (self.0.state(), Scanner::new(self.0.source()));
        let mut other =
            mem::replace(&mut self.0, placeholder).morph::<<F::Input as Text>::Detour>();
        wander(&mut other, count);
        self.0 = other.morph().with_state(state);
    }

    fn go_on_with<'t>(&self, input: &'t [u8]) -> Box<dyn Cursor + 't> {
        Box::new(Scanning::<F>(Scanner::new(Text::from_bytes(input)).with_state(self.0.state())))
    }

    fn try_clone(&self, count: usize) -> Vec<Item> {
        let (mut clone, mut items) = (self.0.clone(), Vec::new());
        while items.len() < count
            && let Some(result) = next(&mut clone)
        {
            items.push(self.item(result, clone.span()));
        }
        items
    }

    fn list_clone(&self) -> Vec<Item> {
        let (list, mut items) = (self.0.clone().collect_list(), Vec::new());
        for index in 0..=list.len() {
            let token = list.tokens().get(index).map(|token| (token, list.span(index)));
            for (token, span) in list.trivia(index).chain(token) {
                items.push(self.item(Ok(token.clone()), span));
            }
        }
        for (error, span) in list.errors() {
            items.push(failure(error, span.clone()));
        }
        items
    }

    fn fold_clone(&self) -> Vec<Item> {
        let mut items = Vec::new();
        self.0.clone().spanned().for_each(|(result, span)| items.push(self.item(result, span)));
        items
    }
}

fn wander<'s, T: Lexer<'s, Extras = u64>>(scanner: &mut Scanner<'s, T>, count: usize) {
    let checkpoint = scanner.checkpoint();
    for _ in 0..count {
        next(scanner);
    }
    scanner.rewind(&checkpoint);
}

fn failure(error: &Error, span: Span) -> Item {
    assert_eq!(error.span(), span);
    let failure = match error.kind() {
        ErrorKind::Unmatched => Failure::Unmatched,
        ErrorKind::Rejected => Failure::Rejected,
        ErrorKind::ModeUnderflow => Failure::ModeUnderflow,
        ErrorKind::ModeOverflow => Failure::ModeOverflow,
        ErrorKind::Unfinished => Failure::Unfinished,
        ErrorKind::Indentation => Failure::Indentation,
        ErrorKind::TooDeep => Failure::TooDeep,
        kind => panic!("no random grammar can cause {kind:?}"),
    };
    (Outcome::Error(failure), span)
}
