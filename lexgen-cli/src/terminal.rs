//! Printing. Colours may always be written: they are dropped for a pipe and under `NO_COLOR`.

use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

use anstream::AutoStream;
use anstyle::{AnsiColor, Style};

/// Standard output, buffered.
pub(crate) struct Output(BufWriter<AutoStream<StdoutLock<'static>>>);

impl Output {
    pub(crate) fn new() -> Self {
        Self(BufWriter::new(AutoStream::auto(io::stdout().lock())))
    }

    /// Prints code, from which no control character may be dropped.
    pub(crate) fn write_verbatim(&mut self, code: &str) -> io::Result<()> {
        self.flush()?;
        if io::stdout().is_terminal() {
            return self.write_all(escape_controls(&code.replace('\t', "    ")).as_bytes());
        }
        io::stdout().write_all(code.as_bytes())
    }

    /// Prints a program's input. Only a terminal gets escapes, and a line break at the end.
    pub(crate) fn write_data(&mut self, data: &[u8]) -> io::Result<()> {
        self.flush()?;
        if io::stdout().is_terminal() {
            return self.write_verbatim(&format!("{}\n", String::from_utf8_lossy(data)));
        }
        io::stdout().write_all(data)
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.0.flush()
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// `text` with its control characters written as escapes, except for line breaks.
pub(crate) fn escape_controls(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() && c != '\n' {
            escaped.extend(c.escape_default());
        } else {
            escaped.push(c);
        }
    }
    escaped
}

pub(crate) fn error(message: &str) {
    labelled(AnsiColor::BrightRed.on_default().bold(), "error", message);
}

pub(crate) fn note(message: &str) {
    labelled(AnsiColor::BrightGreen.on_default().bold(), "note", message);
}

fn labelled(style: Style, label: &str, message: &str) {
    diagnostic(&format!("{style}{label}{style:#}: {}", escape_controls(message)));
}

/// Prints to standard error. If that is closed there is nobody left to tell.
pub(crate) fn diagnostic(rendered: &str) {
    let _ = writeln!(anstream::stderr(), "{rendered}");
}
