//! The program that `%option main` makes.

use core::fmt::Arguments;
use std::io::{self, Read, Write};
use std::process::ExitCode;

use super::input::Reader;
use super::threads::{Storable, Threads};
use crate::lex::input::Input;
use crate::lex::run::Scan;
use crate::lex::{Actions, Explained};

/// Hands the text of an error to its last argument.
type Show<E> = fn(Explained<'_, E>, &dyn Fn(Arguments<'_>));

/// Standard input, which shows a prompt that has no line feed before it waits.
#[derive(Clone, Copy, Debug)]
pub struct Prompting;

impl Read for Prompting {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        io::stdout().flush()?;
        io::stdin().read(room)
    }
}

/// Scans standard input and drops the tokens, up to the end or to the first error.
pub fn run_main<R, K: Threads>(show: Show<R::Failure>) -> ExitCode
where
    R: for<'s> Actions<'s, Input = Reader<'s, R, K>>,
    R::State: Default,
    Prompting: Storable<K>,
{
    let mut scanner = Scan::<R>::from_reader(Prompting, R::State::default());
    let error = core::iter::from_fn(|| scanner.next_item()).find_map(Result::err);
    let unwritten = io::stdout().flush().err();
    let report = |message: Arguments<'_>| {
        // If standard error fails too, the status is all that is left to say it.
        _ = writeln!(io::stderr(), "error: line {}: {message}", scanner.line());
    };
    match (error, scanner.input.pending.cause.as_ref().or(unwritten.as_ref())) {
        (None, None) => return ExitCode::SUCCESS,
        // Whoever read the output has had enough, as `head` does.
        (_, Some(cause)) if cause.kind() == io::ErrorKind::BrokenPipe => {}
        (Some(error), _) => show(Explained(error, scanner.input.cause()), &report),
        (None, Some(cause)) => report(format_args!("writing failed: {cause}")),
    }
    ExitCode::FAILURE
}
