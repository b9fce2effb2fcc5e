//! Searches for a text that is given in pieces, in linear time and constant space.
//!
//! SIMD code finds the places at which the text's first and its last byte both match. A short text
//! is then compared whole. For a long one that could take quadratic time, so it uses the two-way
//! algorithm (Crochemore and Perrin, "Two-way string-matching"): the text is split in two, the
//! right part is compared first, and a mismatch there moves the search past all that has matched.

use core::cmp::Ordering;

use crate::Span;
use crate::engine::steps::counted;
use crate::engine::{Factors, Progress};
use crate::kernels::{RunKernel, Runs};
use crate::tables::{CLOSER_GROUPS, Closer};

/// Up to this many bytes, comparing at each place costs less than splitting the text.
const SHORT: usize = 16;

/// The text to find. It is not empty.
#[derive(Default)]
pub(super) struct Needle<'a> {
    /// The first `count` are in use, and none of those is empty.
    pieces: [&'a [u8]; 2 * CLOSER_GROUPS + 1],
    count: usize,
    length: usize,
}

impl<'a> Needle<'a> {
    /// Adds the text of `closer`, whose `groups` are spans of `token`.
    #[inline(always)]
    pub(super) fn fill(
        &mut self,
        closer: &Closer<&'a [u8]>,
        groups: &[[usize; 2]],
        token: &'a [u8],
    ) {
        let mut done = 0;
        for (index, &[start, end]) in groups.iter().enumerate().take(closer.places.count()) {
            let place = closer.places.get(index);
            self.push(&closer.text[done..place]);
            self.push(&token[start..end]);
            done = place;
        }
        self.push(&closer.text[done..]);
    }

    #[inline(always)]
    fn push(&mut self, piece: &'a [u8]) {
        self.pieces[self.count] = piece;
        self.count += usize::from(!piece.is_empty());
        self.length += piece.len();
    }

    /// The state of a new search that starts at `at`.
    #[inline(always)]
    pub(super) fn start_at(&self, at: usize) -> Progress {
        Progress { at, known: 0, factors: (self.length > SHORT).then(|| self.factors()) }
    }

    /// The first occurrence in `bytes`. If there is none, `progress` can resume the search once
    /// `bytes` has grown.
    #[inline(always)]
    pub(super) fn find(&self, progress: &mut Progress, bytes: &[u8]) -> Option<Span> {
        let ends = [self.pieces[0][0], *self.pieces[self.count - 1].last()?];
        loop {
            if progress.known == 0 {
                let candidate = Runs::find_pair(ends, self.length - 1, bytes, progress.at);
                progress.at += counted(candidate - progress.at);
            }
            let span = progress.at..progress.at + self.length;
            let window = bytes.get(span.clone())?;
            let retry = match progress.factors {
                Some(factors) => self.compare_two_way(window, factors, progress.known),
                None => (!self.equals(window)).then_some((1, 0)),
            };
            let Some((shift, known)) = retry else { return Some(span) };
            (progress.at, progress.known) = (progress.at + shift, known);
        }
    }

    #[inline(always)]
    fn equals(&self, window: &[u8]) -> bool {
        let mut rest = window[..counted(self.length)].iter();
        let mut matches = |piece: &&[u8]| piece.iter().all(|byte| Some(byte) == rest.next());
        self.length <= 2 || self.pieces[..self.count].iter().all(&mut matches)
    }

    /// None if `window` matches. Otherwise the shift, and how many bytes match after that shift.
    #[inline(never)]
    fn compare_two_way(
        &self,
        window: &[u8],
        factors: Factors,
        known: usize,
    ) -> Option<(usize, usize)> {
        let Factors { split, shift, is_periodic } = factors;
        let differs = |&index: &usize| self.byte(index) != window[index];
        if let Some(index) = (split.max(known)..self.length).find(differs) {
            return Some((index - split + 1, 0));
        }
        (known..split).find(differs)?;
        Some((shift, if is_periodic { self.length - shift } else { 0 }))
    }

    #[inline(never)]
    fn factors(&self) -> Factors {
        let (split, period) =
            self.greatest_suffix(Ordering::Less).max(self.greatest_suffix(Ordering::Greater));
        let is_periodic = (0..split).all(|index| self.byte(index) == self.byte(index + period));
        let shift = if is_periodic { period } else { split.max(self.length - split) + 1 };
        Factors { split, shift, is_periodic }
    }

    /// The start and the period of the greatest suffix, where `lesser` says that a byte sorts
    /// first.
    fn greatest_suffix(&self, lesser: Ordering) -> (usize, usize) {
        let (mut best, mut rival, mut offset, mut period) = (0, 1, 0, 1);
        while rival + offset < self.length {
            match self.byte(rival + offset).cmp(&self.byte(best + offset)) {
                Ordering::Equal if offset + 1 < period => offset += 1,
                Ordering::Equal => (rival, offset) = (rival + period, 0),
                order if order == lesser => {
                    (rival, offset) = (rival + offset + 1, 0);
                    period = rival - best;
                }
                _ => (best, rival, offset, period) = (rival, rival + 1, 0, 1),
            }
        }
        (best, period)
    }

    fn byte(&self, mut index: usize) -> u8 {
        counted(1);
        let mut piece = 0;
        while index >= self.pieces[piece].len() {
            (index, piece) = (index - self.pieces[piece].len(), piece + 1);
        }
        self.pieces[piece][index]
    }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::vec::Vec;

    use super::{Needle, SHORT};

    #[test]
    fn it_finds_the_first_occurrence_as_soon_as_that_has_come() {
        let (mut random, mut found_long) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..3000 {
            // Texts that nearly repeat make the most partial matches.
            let unit = Vec::from_iter((0..random.usize(1..6)).map(|_| random.u8(b'a'..=b'c')));
            let mut text: Vec<u8> =
                unit.iter().cycle().take(random.usize(1..3 * SHORT)).copied().collect();
            for _ in 0..random.usize(0..3) {
                let changed = random.usize(..text.len());
                text[changed] = random.u8(b'a'..=b'c');
            }
            let mut input = Vec::new();
            for _ in 0..random.usize(0..12) {
                let cut = random.usize(..=text.len());
                input.extend_from_slice(if random.bool() { &text[..cut] } else { &text[cut..] });
            }

            let (mut needle, cut) = (Needle::default(), random.usize(..=text.len()));
            needle.push(&text[..cut]);
            needle.push(&text[cut..]);
            let (mut progress, mut length) = (needle.start_at(0), 0);
            while length < input.len() {
                length = input.len().min(length + random.usize(1..70));
                let expected = input[..length].windows(text.len()).position(|it| it == text);
                let found = needle.find(&mut progress, &input[..length]);
                assert_eq!(found, expected.map(|at| at..at + text.len()), "{text:?} in {input:?}");
                if found.is_some() {
                    found_long += usize::from(text.len() > SHORT);
                    break;
                }
            }
        }
        assert!(found_long > 200, "{found_long}");
    }

    #[test]
    fn it_finds_a_text_at_every_distance_and_passes_those_with_only_its_ends() {
        let mut needle = Needle::default();
        needle.push(b"]=]");
        for distance in 0..1500 {
            let mut input = std::vec![b'='; distance];
            if distance > 8 {
                input[distance / 2..][..3].copy_from_slice(b"]-]");
            }
            assert_eq!(needle.find(&mut needle.start_at(0), &input), None);
            input.extend(b"]=]".iter().chain(&[b' '; 300][..distance % 300]));
            assert_eq!(needle.find(&mut needle.start_at(0), &input), Some(distance..distance + 3));
        }
    }
}
