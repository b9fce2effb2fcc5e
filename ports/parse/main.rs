//! Prints the least time, in microseconds, in which the crate `subject` parses the files named.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// Whether the crate accepts `text`.
fn parse(text: &str) -> bool {
    #[cfg(feature = "cynic-parser")]
    return black_box(subject::parse_type_system_document(text)).is_ok();
    #[cfg(feature = "protox-parse")]
    return black_box(subject::parse("input.proto", text)).is_ok();
    #[cfg(feature = "wdl-grammar")]
    return black_box(subject::SyntaxTree::parse(text, None)).1.is_empty();
}

fn main() -> std::io::Result<()> {
    let texts: Vec<_> =
        std::env::args().skip(1).map(std::fs::read_to_string).collect::<Result<_, _>>()?;
    let (start, mut least) = (Instant::now(), Duration::MAX);
    while start.elapsed() < Duration::from_millis(300) {
        let pass = Instant::now();
        assert!(texts.iter().all(|text| parse(text)), "the crate refuses an input");
        least = least.min(pass.elapsed());
    }
    println!("{}", least.as_micros());
    Ok(())
}
