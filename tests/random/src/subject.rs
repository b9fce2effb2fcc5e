//! Scanners behind one interface, so that the code which drives them is compiled once.

use std::io::Read;

use lexgen::__private::Strategy;
use lexgen::stream::{Feed, Reader, Streamable};
use lexgen::{Error, ErrorKind, Lexer, Scanner, Span};
pub(crate) use lexgen_oracle::Outcome;
use lexgen_oracle::{Event, Failure};

use crate::{Predicted, Text};

/// A random grammar's enum.
pub(crate) trait Numbered:
    for<'s> Lexer<'s, Source = Self::Input, Mode = Self::Modes, Extras = u64, Error = Error>
    + Clone
    + Default
    + 'static
{
    type Input: Text + ?Sized;
    type Modes;

    fn outcome(self) -> Outcome;
    fn mode_number(mode: Self::Modes) -> usize;
}

pub(crate) type Item = (Outcome, Span);

/// Makes a scanner of this input, at this offset.
type Start = for<'s> fn(&'s [u8], usize, Option<Strategy>) -> Box<dyn Cursor + 's>;

/// Feeds chunks to a stream, which starts in the state in which another ends, if that has an input.
type Push = fn(Option<&[u8]>, &[&[u8]]) -> Vec<Item>;

pub(crate) struct Subject {
    pub(crate) backend: &'static str,
    pub(crate) start: Start,
    pub(crate) read: fn(&mut dyn Read) -> Vec<(Item, u64)>,
    pub(crate) feed: Push,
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
    /// A scanner of other input, with the saved state.
    fn go_on_with<'t>(&self, input: &'t [u8]) -> Box<dyn Cursor + 't>;
    /// The next `count` items of a clone.
    fn try_clone(&self, count: usize) -> Vec<Item>;
    /// All the items of a clone, by `fold`.
    fn fold_clone(&self) -> Vec<Item>;
}

impl Subject {
    pub(crate) const fn of<T: Numbered + Streamable<Extras = u64, Error = Error>>(
        backend: &'static str,
    ) -> Self {
        Self { backend, start: start::<T>, read: read::<T>, feed: feed::<T> }
    }
}

fn start<T: Numbered>(input: &[u8], offset: usize, way: Option<Strategy>) -> Box<dyn Cursor + '_> {
    let mut scanner = T::lexer(Text::from_bytes(input)).starting_at(offset);
    if let Some(strategy) = way {
        scanner.force(strategy);
    }
    Box::new(scanner)
}

fn read<T: Numbered + Streamable<Extras = u64, Error = Error>>(
    input: &mut dyn Read,
) -> Vec<(Item, u64)> {
    let (mut reader, mut items) = (Reader::<T, _>::new(input), Vec::new());
    while let Some(result) = reader.next() {
        items.push((item(result.unwrap(), reader.span()), *reader.extras()));
    }
    items
}

fn feed<T: Numbered + Streamable<Extras = u64, Error = Error>>(
    before: Option<&[u8]>,
    chunks: &[&[u8]],
) -> Vec<Item> {
    let (mut feed, mut items) = (Feed::<T>::new(), Vec::new());
    if let Some(before) = before {
        feed.push(before);
        feed.finish();
        while feed.next_token().is_some() {}
        feed = Feed::new().with_state(feed.state());
    }
    for index in 0..=chunks.len() {
        match chunks.get(index) {
            Some(chunk) => feed.push(chunk),
            None => feed.finish(),
        }
        while let Some(result) = feed.next_token() {
            items.push(item(result.unwrap(), feed.span()));
            if feed.__is_speculating() {
                Predicted::count(|counts| &mut counts.in_streams);
            }
        }
    }
    items
}

impl<T: Numbered> Cursor for Scanner<'_, T> {
    fn next_event(&mut self) -> Option<Event> {
        let mode_before = T::mode_number(self.mode());
        let (outcome, span) = item(self.next()?, self.span());
        assert_eq!(self.slice().as_ref(), &self.source().as_ref()[span.clone()]);
        let modes = (T::mode_number(self.mode()), self.mode_depth());
        if self.__is_speculating() {
            Predicted::count(|counts| match modes.0 {
                mode if mode != mode_before => &mut counts.after_mode_changes,
                0 => &mut counts.in_first_mode,
                _ => &mut counts.in_other_modes,
            });
        }
        Some(Event { outcome, span, modes, extras: self.extras })
    }

    fn peek_item(&mut self) -> Option<Item> {
        let (result, span) = self.peek()?;
        Some(item(result, span))
    }

    fn fill_items(&mut self, room: usize) -> Vec<Item> {
        let (tokens, mut spans) = (&mut [(); 100].map(|()| T::default()), vec![0..0; room]);
        let filled = self.fill(tokens, &mut spans);
        let mut items = Vec::new();
        for index in 0..filled.count {
            items.push((tokens[index].clone().outcome(), spans[index].clone()));
        }
        items.extend(filled.error.map(|error| failure(&error, error.span())));
        items
    }

    fn wander(&mut self, count: usize) {
        let checkpoint = self.checkpoint();
        for _ in 0..count {
            self.next();
        }
        self.rewind(&checkpoint);
    }

    fn replace_with_clone(&mut self) {
        *self = self.clone();
    }

    fn replace_by_state(&mut self) {
        *self = T::lexer(self.source()).starting_at(self.span().end).with_state(self.state());
    }

    fn go_on_with<'t>(&self, input: &'t [u8]) -> Box<dyn Cursor + 't> {
        Box::new(T::lexer(Text::from_bytes(input)).with_state(self.state()))
    }

    fn try_clone(&self, count: usize) -> Vec<Item> {
        let mut clone = self.clone();
        (0..count).map_while(|_| Some(item(clone.next()?, clone.span()))).collect()
    }

    fn fold_clone(&self) -> Vec<Item> {
        let mut items = Vec::new();
        self.clone().spanned().for_each(|(result, span)| items.push(item(result, span)));
        items
    }
}

fn item<T: Numbered>(result: Result<T, Error>, span: Span) -> Item {
    match result {
        Ok(token) => (token.outcome(), span),
        Err(error) => failure(&error, span),
    }
}

fn failure(error: &Error, span: Span) -> Item {
    assert_eq!(error.span(), span);
    let failure = match error.kind() {
        ErrorKind::Unmatched => Failure::Unmatched,
        ErrorKind::Rejected => Failure::Rejected,
        ErrorKind::ModeUnderflow => Failure::ModeUnderflow,
        ErrorKind::ModeOverflow => Failure::ModeOverflow,
        ErrorKind::Unfinished => Failure::Unfinished,
        kind => panic!("no random grammar can cause {kind:?}"),
    };
    (Outcome::Error(failure), span)
}
