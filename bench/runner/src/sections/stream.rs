//! Speed and peak memory for long streams, each in a process of its own.

use std::fs::File;
use std::io::{self, Read, Seek};

use anyhow::{Result, ensure};
use harness::measure;
use harness::options::Options;
use harness::table::{Table, figure};
use harness::{input_path, read_input};

use crate::contender::LEXGEN;

/// Makes the runner scan one stream, of as many copies as the next argument says, and exit.
pub const CHILD_FLAG: &str = "--stream-copies";

/// Streams repeat this input, which is far too long for the branch predictor to learn.
const INPUT: &str = "sqlite";
const STREAMS: [(&str, usize); 2] = [("100MB", 100_000_000), ("1GB", 1_000_000_000)];

pub fn run(options: &Options) -> Result<()> {
    let text = read_input(INPUT)?;
    let in_memory = LEXGEN.scanner("c").map(|scanner| (scanner.checksum)(&text.repeat(2)));
    ensure!(Some(checksum(2)?) == in_memory, "a stream's tokens differ from those in memory");

    let runner = std::env::current_exe()?;
    let mut table = Table::new(&["Stream", "MB", "MB/s", "Peak memory, MB"]);
    for (name, bytes) in STREAMS.into_iter().filter(|(name, _)| options.selects(name)) {
        let copies = bytes / text.len();
        let run = measure::quickest(options.passes_or(3), || {
            measure::process(&runner, |command| {
                command.args([CHILD_FLAG, &copies.to_string()]);
            })
        })?;
        let megabytes = (copies * text.len()) as f64 / 1e6;
        let speed = megabytes / run.seconds;
        table.row(name, [figure(megabytes, 0), figure(speed, 0), figure(run.peak_megabytes, 1)]);
    }
    table.print("sqlite3.c, read from its file again and again through `stream::Reader`.");
    Ok(())
}

pub fn child(copies: usize) -> Result<()> {
    println!("{}", checksum(copies)?);
    Ok(())
}

fn checksum(copies: usize) -> Result<u64> {
    let mut source = Repeated { file: File::open(input_path(INPUT))?, copies };
    Ok(lexgen_scanners::stream::c_checksum(&mut source)?)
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
