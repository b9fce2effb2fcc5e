//! Every way to get tokens out of a scanner, compared with the oracle's.

use std::fmt::{self, Debug};
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::__private::{Strategy, Width};
use lexgen_oracle::{Event, Oracle, Rng};

use crate::Owned;
use crate::streams::{Chunks, compare_cuts};
use crate::subject::{Cursor, Fed, Item, Settings, Streamed, Subject};

/// Where a scanner first left the oracle.
pub(crate) struct Mismatch {
    pub(crate) backend: &'static str,
    way: String,
    difference: String,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.way, self.difference)
    }
}

pub(crate) fn compare(
    oracle: &Oracle,
    subjects: &[Subject],
    input: &[u8],
    choices: u64,
) -> Result<(), Box<Mismatch>> {
    let rng = &mut Rng::with_seed(choices);
    let expected = oracle.scan(input, 0);
    let is_boundary =
        |&at: &usize| oracle.grammar.bytes || !matches!(input.get(at), Some(0x80..0xC0));
    let offset = (rng.usize(..=input.len())..).find(is_boundary).unwrap();
    let from_offset = oracle.scan(input, offset);
    let (first, second) = input.split_at(offset);
    let resumed = oracle.scan_after(first, second);

    for subject in subjects {
        let attempt = |way: fmt::Arguments, run: &mut dyn FnMut() -> Result<(), String>| {
            let outcome = catch_unwind(AssertUnwindSafe(run));
            let outcome = match (outcome, Owned::take_balance()) {
                (Err(_), _) => Err("it panicked".to_owned()),
                (Ok(outcome), 0) => outcome,
                (_, balance) => Err(format!("{balance} more payloads were made than dropped")),
            };
            outcome.map_err(|difference| {
                Box::new(Mismatch { backend: subject.backend, way: way.to_string(), difference })
            })
        };
        for strategy in Strategy::ALL.map(Some).into_iter().chain([None]) {
            attempt(format_args!("`next` with the strategy {strategy:?}"), &mut || {
                let mut cursor = (subject.start)(input, 0, strategy);
                let events = std::iter::from_fn(|| cursor.next_event());
                same(&events.take(expected.len() + 1).collect::<Vec<_>>(), &expected)
            })?;
            attempt(
                format_args!("from offset {offset} with the strategy {strategy:?}"),
                &mut || {
                    mixed_calls(&mut *(subject.start)(input, offset, strategy), &from_offset, rng)
                },
            )?;
        }
        attempt(format_args!("two scanners by turns"), &mut || {
            let strategy = Some(Strategy::Lanes(Width::Widest));
            let [mut one, mut other] = [0, offset].map(|at| (subject.start)(input, at, strategy));
            for index in 0..=expected.len().max(from_offset.len()) {
                same(one.next_event().as_slice(), expected.get(index..=index).unwrap_or(&[]))?;
                same(other.next_event().as_slice(), from_offset.get(index..=index).unwrap_or(&[]))?;
            }
            Ok(())
        })?;
        attempt(
            format_args!("on the text from {offset}, with the state of that before"),
            &mut || {
                let mut cursor = (subject.start)(first, 0, None);
                while cursor.next_event().is_some() {}
                mixed_calls(&mut *cursor.go_on_with(second), &resumed, rng)
            },
        )?;
        attempt(format_args!("fed from {offset}, with the state of a stream before"), &mut || {
            let mut feed = (subject.feed)(Settings::DEFAULT);
            feed_all(&mut *feed, &[first]);
            feed.restart();
            same(&feed_all(&mut *feed, &cut(second, rng)), &streamed(&resumed))
        })?;
        let chunks = cut(input, rng);
        let lengths: Vec<_> = chunks.iter().map(|chunk| chunk.len()).take(40).collect();
        attempt(format_args!("fed in chunks of {lengths:?}"), &mut || {
            same(&feed_all(&mut *(subject.feed)(Settings::DEFAULT), &chunks), &streamed(&expected))
        })?;
        attempt(
            format_args!("fed in chunks of {lengths:?}, with items left waiting"),
            &mut || {
                let (mut feed, mut items) = ((subject.feed)(Settings::DEFAULT), Vec::new());
                for chunk in &chunks {
                    feed.push(chunk);
                    items.extend((0..rng.usize(..4 + chunk.len() / 2)).map_while(|_| feed.take()));
                }
                items.extend(feed_all(&mut *feed, &[]));
                same(&items, &streamed(&expected))
            },
        )?;
        attempt(format_args!("read in chunks of {lengths:?}"), &mut || {
            same(
                &(subject.read)(Settings::DEFAULT, &mut Chunks::new(&chunks)),
                &streamed(&expected),
            )
        })?;
        let settings = Settings::random(rng);
        attempt(format_args!("cut in two ways, with {settings:?}"), &mut || {
            compare_cuts(subject, settings, input, rng)
        })?;
    }
    Ok(())
}

fn feed_all(feed: &mut dyn Fed, chunks: &[&[u8]]) -> Vec<Streamed> {
    let mut items = Vec::new();
    for chunk in chunks {
        feed.push(chunk);
        items.extend(feed.drain());
    }
    feed.finish();
    items.extend(feed.drain());
    items
}

fn streamed(events: &[Event]) -> Vec<Streamed> {
    events.iter().map(|event| Ok((item(event), event.extras))).collect()
}

fn item(event: &Event) -> Item {
    (event.outcome, event.span.clone())
}

pub(crate) fn same<T: PartialEq + Debug>(found: &[T], expected: &[T]) -> Result<(), String> {
    match (0..=found.len()).find(|&index| found.get(index) != expected.get(index)) {
        None => Ok(()),
        Some(index) => {
            Err(format!("item {index} is {:?}, not {:?}", found.get(index), expected.get(index)))
        }
    }
}

/// Calls `next`, `peek`, `fill`, `rewind`, `clone`, `morph` and `with_state` in a random order, and
/// `fold` and `collect_list` once.
fn mixed_calls(cursor: &mut dyn Cursor, mut rest: &[Event], rng: &mut Rng) -> Result<(), String> {
    let after = |call: &'static str| move |difference| format!("`{call}`: {difference}");
    let items = |events: &[Event]| events.iter().map(item).collect::<Vec<_>>();
    let mut fold_at = Some(rng.usize(..=rest.len()));
    while !rest.is_empty() {
        if fold_at.take_if(|left| rest.len() <= *left).is_some() {
            same(&cursor.fold_clone(), &items(rest)).map_err(after("fold"))?;
            let mut listed = items(rest);
            listed.sort_by_key(|(outcome, _)| matches!(outcome, lexgen_oracle::Outcome::Error(_)));
            same(&cursor.list_clone(), &listed).map_err(after("collect_list"))?;
        }
        match rng.u32(..14) {
            // A new scanner starts without lanes, so this is seldom done.
            12 if rng.u32(..8) == 0 => cursor.replace_by_state(),
            13 if rng.u32(..8) == 0 => cursor.morph_and_return([0, 1, 200][rng.usize(..3)]),
            10 => {
                let count = [1, 3, 60][rng.usize(..3)].min(rest.len());
                same(&cursor.try_clone(count), &items(&rest[..count])).map_err(after("clone"))?;
            }
            0 | 11 => {
                same(cursor.peek_item().as_slice(), &[item(&rest[0])]).map_err(after("peek"))?
            }
            1 => cursor.wander([1, 1, 3, 3, 20, 200][rng.usize(..6)]),
            2 => cursor.replace_with_clone(),
            3..6 => {
                let room = [1, 2, 9, 100][rng.usize(..4)];
                let is_error =
                    |event: &Event| matches!(event.outcome, lexgen_oracle::Outcome::Error(_));
                let fitting = &rest[..room.min(rest.len())];
                let count = fitting.iter().position(is_error).map_or(fitting.len(), |at| at + 1);
                same(&cursor.fill_items(room), &items(&rest[..count])).map_err(after("fill"))?;
                rest = &rest[count..];
            }
            _ => {
                let count = rng.usize(1..12).min(rest.len());
                let found: Vec<_> = (0..count).map_while(|_| cursor.next_event()).collect();
                same(&found, &rest[..count]).map_err(after("next"))?;
                rest = &rest[count..];
            }
        }
    }
    same(cursor.fill_items(3).as_slice(), &[]).map_err(after("fill"))?;
    same(cursor.next_event().as_slice(), &[]).map_err(after("next"))
}

pub(crate) fn cut<'a>(mut input: &'a [u8], rng: &mut Rng) -> Vec<&'a [u8]> {
    // Only long chunks reach the lanes.
    let choices = if input.len() < 1000 { [1, 3, 20, 3000] } else { [1, 400, 3000, 9000] };
    let longest = choices[rng.usize(..4)].max(input.len() / 200);
    let mut chunks = Vec::new();
    while !input.is_empty() {
        let (chunk, rest) = input.split_at(rng.usize(..=longest).min(input.len()));
        chunks.push(chunk);
        input = rest;
    }
    chunks
}
