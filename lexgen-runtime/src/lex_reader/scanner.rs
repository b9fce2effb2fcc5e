//! The scanner of a `.l` file with `%option reader`.

use alloc::boxed::Box;
use core::fmt;
use std::io::{self, Read};

use super::Rules;
use super::input::Reader;
use super::threads::{OneThread, Storable, Threads};
use crate::lex::Actions;
use crate::lex::run::{Scan, Status};

/// A scanner from a `.l` file, over any [`Read`], which it buffers: an iterator over what its
/// actions return.
///
/// Scanning can go on after an error, but for an I/O error or a passed limit.
#[must_use = "a scanner does nothing until it is iterated"]
pub struct Scanner<'r, R: Rules>(Scan<'r, R, Reader<'r, R, OneThread, Box<dyn Read + 'r>>>);

reader_methods!(Read);

impl<R: Rules> fmt::Debug for Scanner<'_, R>
where
    R::Extra: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<'r, R, K: Threads> Scan<'r, R, Reader<'r, R, K>>
where
    R: for<'s> Actions<'s, Input = Reader<'s, R, K>>,
{
    pub(super) fn from_reader(input: impl Storable<K> + 'r, extra: R::State) -> Self {
        let (input, position) = Reader::open(input.boxed());
        Self::new(input, position, extra)
    }

    pub(super) fn restart(&mut self, input: impl Storable<K> + 'r) {
        self.input.restart_all(&mut self.position, input.boxed());
        self.status = Status::Scanning;
    }

    pub(super) fn include(&mut self, input: impl Storable<K> + 'r) {
        if self.status == Status::Failed {
            return;
        }
        self.status = Status::Scanning;
        if self.input.pending.admits_include(self.input.depth(), &mut self.position) {
            self.input.from_parser.push(input.boxed());
        }
    }
}
