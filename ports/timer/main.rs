//! Times the crate `subject` on the files named, through its module `probe`.
//!
//! - `check FILE…` prints the number of inputs and of their bytes, and checksums of the tokens and
//!   of the parser's results.
//! - `time FILE…` prints the least nanoseconds of one pass, for the lexer and for the parser.

use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::time::{Duration, Instant};

use subject::probe;

/// Runs the lexer or the parser on a text, and shows its results to a function.
type Stage = fn(&str, &mut dyn FnMut(&dyn Debug));

fn checksum(texts: &[String], stage: Stage) -> u32 {
    let mut hasher = DefaultHasher::new();
    for text in texts {
        stage(text, &mut |result| format!("{result:#?}").hash(&mut hasher));
    }
    hasher.finish() as u32
}

fn least_time(texts: &[String], run: fn(&str)) -> u128 {
    let (start, mut least) = (Instant::now(), Duration::MAX);
    while start.elapsed() < Duration::from_millis(50) {
        let pass = Instant::now();
        texts.iter().for_each(|text| run(black_box(text)));
        least = least.min(pass.elapsed());
    }
    least.as_nanos()
}

fn main() -> std::io::Result<()> {
    let mut arguments = std::env::args().skip(1);
    let is_check = arguments.next().is_some_and(|command| command == "check");
    let mut texts: Vec<_> = arguments.map(std::fs::read_to_string).collect::<Result<_, _>>()?;
    // A parser that stops at an error would not read what its lexer alone does.
    texts.retain(|text| probe::accepts(text));
    assert!(!texts.is_empty(), "the crate refuses every input");
    if is_check {
        let bytes: usize = texts.iter().map(String::len).sum();
        let [tokens, trees] =
            [probe::show_tokens as Stage, probe::show_tree].map(|stage| checksum(&texts, stage));
        println!("{} | {bytes} | {tokens:08x} {trees:08x}", texts.len());
    } else {
        println!(
            "{} {}",
            least_time(&texts, probe::run_lexer),
            least_time(&texts, probe::run_parser)
        );
    }
    Ok(())
}
