//! Speed and peak memory for long streams, each in a process of its own.

use std::fs::File;
use std::io::{self, Read, Seek};

use anyhow::{Result, ensure};
use bench::table::{Table, figure};
use bench::{Options, input, measure};
use common::{Digest, fold};
use lexgen::stream::Reader;

use crate::ours::{c, next_c};

/// Makes this program scan one stream, of as many copies as the next argument says, and exit.
const CHILD_FLAG: &str = "--stream-copies";

/// Streams repeat this input, which is far too long for the branch predictor to learn.
const INPUT: &str = "sqlite";
const STREAMS: [(&str, usize); 2] =
    [("100 MB of C from a file", 100_000_000), ("1 GB of C from a file", 1_000_000_000)];

pub fn run(options: &Options) -> Result<()> {
    let text = input::read(INPUT)?;
    let program = std::env::current_exe()?;
    let mut table = Table::new(&["Stream", "MB/s", "Peak memory, MB"]);
    for (name, bytes) in STREAMS.into_iter().filter(|(name, _)| options.selects(name)) {
        ensure!(checksum(2)? == next_c(&text.repeat(2)), "a stream's tokens differ from a slice's");
        let copies = bytes / text.len();
        let run = measure::quickest(options.passes_or(2), || {
            measure::process(&program, |command| {
                command.args([CHILD_FLAG, &copies.to_string()]);
            })
        })?;
        let speed = (copies * text.len()) as f64 / 1e6 / run.seconds;
        table.row(name, [figure(speed, 0), figure(run.peak_megabytes, 1)]);
    }
    table.print("A process that scans through a `Reader`.");
    Ok(())
}

/// `None` unless [`run`] started this process.
pub fn run_as_child() -> Option<Result<()>> {
    let report = |copies: &str| {
        println!("{}", checksum(copies.parse()?)?);
        Ok(())
    };
    match &Vec::from_iter(std::env::args())[..] {
        [_, flag, copies] if flag == CHILD_FLAG => Some(report(copies)),
        _ => None,
    }
}

fn checksum(copies: usize) -> Result<u64> {
    let source = Repeated { file: File::open(input::path(INPUT))?, copies };
    let (mut reader, mut sum) = (Reader::<c::Token, _>::new(source), 0);
    while let Some(token) = reader.next() {
        sum = fold(sum, token?.digest(), reader.span());
    }
    Ok(sum)
}

/// A file several times over, none of it held in memory.
struct Repeated {
    file: File,
    copies: usize,
}

impl Read for Repeated {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.copies > 0 && !buffer.is_empty() {
            match self.file.read(buffer)? {
                0 => self.file.rewind()?,
                count => return Ok(count),
            }
            self.copies -= 1;
        }
        Ok(0)
    }
}
