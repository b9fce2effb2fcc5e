//! Compares a ported lexer with its original.

mod samples;

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};
use std::process::ExitCode;
use std::thread;

const SPLICED_INPUTS: usize = 20_000;
const EXAMPLES_SHOWN: usize = 10;
/// Unoptimised, logos 0.12 takes a stack frame for each character of some tokens.
const STACK_BYTES: usize = 1 << 30;

/// What a scanner gives, in a form that both lexers share.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub outcome: Outcome,
    pub span: Range<usize>,
}

/// Tokens and errors are as `Debug` writes them, with their payloads.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Token(String),
    Error(String),
    End,
    /// Some of these crates' callbacks panic on odd input.
    Panic,
}

impl Item {
    pub fn new<T: Debug, E: Debug>(result: Result<T, E>, span: Range<usize>) -> Self {
        let outcome = match result {
            Ok(token) => Outcome::Token(format!("{token:?}")),
            Err(error) => Outcome::Error(format!("{error:?}")),
        };
        Self { outcome, span }
    }

    pub fn is_error(&self) -> bool {
        matches!(self.outcome, Outcome::Error(_))
    }

    /// Whether it is a token of the variant `name`.
    pub fn is(&self, name: &str) -> bool {
        matches!(&self.outcome, Outcome::Token(token) if token.split('(').next() == Some(name))
    }

    fn next_of(scanner: &mut dyn Iterator<Item = Self>) -> Self {
        match panic::catch_unwind(AssertUnwindSafe(|| scanner.next())) {
            Ok(item) => item.unwrap_or(Self { outcome: Outcome::End, span: 0..0 }),
            Err(_) => Self { outcome: Outcome::Panic, span: 0..0 },
        }
    }

    fn describe(&self, input: &str) -> String {
        let text = String::from_utf8_lossy(&input.as_bytes()[self.span.clone()]);
        format!("{:?} for {text:?}", self.outcome)
    }
}

/// Scans an input, and gives its items one by one.
pub type Scan = for<'s> fn(&'s str) -> Box<dyn Iterator<Item = Item> + 's>;

/// A difference that docs/from-logos.md describes.
pub struct Known {
    pub name: &'static str,
    /// Takes the input, the original's item and the port's.
    pub applies: fn(&str, &Item, &Item) -> bool,
}

/// Both fail at one place, and cover different lengths of text.
pub const EXTENT_OF_AN_ERROR: Known = Known {
    name: "the extent of an error",
    applies: |_, theirs, ours| {
        ours.is_error() && theirs.outcome == ours.outcome && theirs.span.start == ours.span.start
    },
};

/// The comparisons of one crate's lexers.
pub struct Comparison {
    shipped: Vec<String>,
    spliced: Vec<String>,
    failed: bool,
}

impl Comparison {
    /// Reads samples from the package that the first argument names.
    pub fn new(extensions: &[&str]) -> Self {
        let package = std::env::args().nth(1).expect("ports/run names the package's folder");
        let shipped = samples::shipped(package.as_ref(), extensions);
        // A panic is an outcome to compare.
        panic::set_hook(Box::new(|_| {}));
        Self { spliced: samples::spliced(&shipped, SPLICED_INPUTS), shipped, failed: false }
    }

    /// Prints how the two agree. Only the `known` differences pass.
    pub fn lexer(&mut self, name: &str, original: Scan, ported: Scan, known: &[Known]) {
        for (kind, inputs) in [("shipped", &self.shipped), ("spliced", &self.spliced)] {
            let mut tally = Tally::default();
            thread::scope(|scope| {
                let work = || inputs.iter().for_each(|it| tally.add(it, original, ported, known));
                let thread = thread::Builder::new().stack_size(STACK_BYTES);
                thread.spawn_scoped(scope, work).expect("there is room for the stack");
            });
            println!(
                "{name}, {} {kind} inputs: {} equal tokens, {} equal errors, {} unexplained",
                inputs.len(),
                tally.tokens,
                tally.errors,
                tally.unexplained.len()
            );
            for (difference, count) in &tally.known {
                println!("    {count} × {difference}");
            }
            tally.unexplained.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
            tally.unexplained.dedup();
            for example in tally.unexplained.iter().take(EXAMPLES_SHOWN) {
                println!("    {example}");
            }
            self.failed |= tally.tokens == 0 || !tally.unexplained.is_empty();
        }
    }

    pub fn finish(self) -> ExitCode {
        ExitCode::from(u8::from(self.failed))
    }
}

#[derive(Default)]
struct Tally {
    tokens: usize,
    errors: usize,
    known: BTreeMap<&'static str, usize>,
    unexplained: Vec<String>,
}

impl Tally {
    /// After a difference both start again behind it, so that it counts once and hides no other.
    fn add(&mut self, mut input: &str, original: Scan, ported: Scan, known: &[Known]) {
        while let Some((theirs, ours)) = self.first_difference(original(input), ported(input)) {
            match known.iter().find(|known| (known.applies)(input, &theirs, &ours)) {
                Some(known) => *self.known.entry(known.name).or_default() += 1,
                None => self.unexplained.push(format!(
                    "logos: {}; lexgen: {}",
                    theirs.describe(input),
                    ours.describe(input)
                )),
            }
            if ours.span.is_empty() {
                return;
            }
            input = &input[ours.span.end..];
        }
    }

    fn first_difference(
        &mut self,
        mut original: impl Iterator<Item = Item>,
        mut ported: impl Iterator<Item = Item>,
    ) -> Option<(Item, Item)> {
        loop {
            let (theirs, ours) = (Item::next_of(&mut original), Item::next_of(&mut ported));
            match ours.outcome {
                _ if theirs != ours => return Some((theirs, ours)),
                Outcome::Token(_) => self.tokens += 1,
                Outcome::Error(_) => self.errors += 1,
                Outcome::End | Outcome::Panic => return None,
            }
        }
    }
}

/// A [`Scan`] for a token type whose scanner yields `Result`s.
#[macro_export]
macro_rules! scan {
    ($scanner:path) => {
        |input| {
            Box::new($scanner(input).spanned().map(|(token, span)| $crate::Item::new(token, span)))
        }
    };
}
