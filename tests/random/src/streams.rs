//! What a stream yields must depend on its input so far, and never on how that was cut.

use std::io::{self, ErrorKind, Read};

use lexgen_oracle::Rng;

use crate::drive::{cut, same};
use crate::subject::{Settings, Streamed, Subject};

impl Settings {
    /// Mostly limits that short inputs reach.
    pub(crate) fn random(rng: &mut Rng) -> Self {
        let (short, long) = (rng.usize(1..30), rng.usize(30..3000));
        Self {
            token_limit: [short, long, Self::DEFAULT.token_limit][rng.usize(..3)],
            lookahead: [0, 1, 3, 50, Self::DEFAULT.lookahead][rng.usize(..5)],
            is_interactive: rng.u32(..3) == 0,
        }
    }
}

/// Compares each of some prefixes in one chunk with the same in several, and then each ending.
pub(crate) fn compare_cuts(
    subject: &Subject,
    settings: Settings,
    input: &[u8],
    rng: &mut Rng,
) -> Result<(), String> {
    let is_bytewise = input.len() < 50 && rng.u32(..3) == 0;
    let chunks = if is_bytewise { input.chunks(1).collect() } else { cut(input, rng) };
    let (mut feed, mut items, mut length) = ((subject.feed)(settings), Vec::new(), 0);
    for chunk in &chunks {
        feed.push(chunk);
        items.extend(feed.drain());
        length += chunk.len();
        if is_bytewise || rng.usize(..chunks.len()) == 0 {
            let mut whole = (subject.feed)(settings);
            whole.push(&input[..length]);
            same(&items, &whole.drain()).map_err(|it| format!("after {length} bytes: {it}"))?;
        }
    }

    // The input may stop inside a character.
    let prefix = &input[..rng.usize(..=input.len())];
    let (ending, failure): (&[u8], _) = match rng.u32(..3) {
        0 => (b"", None),
        1 => (b"\xFF", None),
        _ => (b"", Some(ErrorKind::BrokenPipe)),
    };
    let input = [prefix, ending].concat();
    let read = |chunks: &[&[u8]], hesitates: bool| -> Vec<Streamed> {
        (subject.read)(settings, &mut Chunks { failure, hesitates, ..Chunks::new(chunks) })
    };
    let context = format!("with {failure:?} after {} bytes and {ending:?}", prefix.len());
    same(&read(&cut(&input, rng), rng.bool()), &read(&[&input], false))
        .map_err(|difference| format!("{context}: {difference}"))
}

/// Gives no more than one chunk a read.
pub(crate) struct Chunks<'a> {
    /// The last comes first.
    chunks: Vec<&'a [u8]>,
    /// What comes in place of the end.
    failure: Option<ErrorKind>,
    /// Whether every other read is `WouldBlock`.
    hesitates: bool,
    is_ready: bool,
}

impl<'a> Chunks<'a> {
    pub(crate) fn new(chunks: &[&'a [u8]]) -> Self {
        let chunks = chunks.iter().rev().copied().collect();
        Self { chunks, failure: None, hesitates: false, is_ready: true }
    }
}

impl Read for Chunks<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.is_ready ^= self.hesitates;
        if !self.is_ready {
            return Err(ErrorKind::WouldBlock.into());
        }
        while self.chunks.pop_if(|chunk| chunk.is_empty()).is_some() {}
        match self.chunks.last_mut() {
            Some(chunk) => chunk.read(buffer),
            None => self.failure.map_or(Ok(0), |kind| Err(kind.into())),
        }
    }
}
