//! How a run ends.

use std::io;
use std::process::ExitCode;

use crate::terminal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    /// Success, or "yes": status 0.
    Yes,
    /// A finding, or "no": status 1.
    No,
}

/// Why there is no answer: status 2.
#[derive(Debug)]
pub(crate) enum Failure {
    Spec(lexgen_core::Error),
    /// What follows "error: ".
    Message(String),
    /// Standard output could not be written.
    Output(io::Error),
}

impl From<lexgen_core::Error> for Failure {
    fn from(error: lexgen_core::Error) -> Self {
        Self::Spec(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

pub(crate) fn exit_code(outcome: Result<Answer, Failure>) -> ExitCode {
    match outcome {
        Ok(Answer::Yes) => return ExitCode::SUCCESS,
        Ok(Answer::No) => return ExitCode::from(1),
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => {
            terminal::error(&format!("cannot write the output: {error}"));
        }
        Err(Failure::Message(message)) => terminal::error(&message),
        Err(Failure::Spec(error)) => terminal::diagnostic(&error.render(true)),
    }
    ExitCode::from(2)
}
