//! Variations on the fetched inputs.

use anyhow::Result;
use bench::{Input, input};

/// JavaScript without block comments, and with their delimiters broken up in strings.
pub fn without_block_comments(text: &str) -> String {
    let (mut kept, mut end) = (String::new(), 0);
    for span in logos_jobs::spans(text) {
        let gap = &text[end..span.start];
        kept += if gap.contains("/*") { "\n" } else { gap };
        end = span.end;
        kept += &text[span];
    }
    kept.replace("*/", "* /").replace("/*", "/ *")
}

/// SQLite's comments of 257 to 2,000 bytes, each with the line of code that follows it.
pub fn long_comments() -> Result<Input> {
    let mut kept = String::new();
    for part in input::read("sqlite")?.split("\n/*").skip(1) {
        if let Some((comment, code)) = part.split_once("*/\n")
            && (257..=2000).contains(&comment.len())
        {
            let line = code.lines().next().filter(|line| !line.contains(['/', '"', '\'']));
            kept += &format!("/*{comment}*/\n{}\n", line.unwrap_or_default());
        }
    }
    Ok(kept.into())
}
