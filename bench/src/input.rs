//! The texts that `bench/fetch` makes.

use std::path::PathBuf;

use anyhow::{Context, Result};

/// Pieces of text, each of which gets a new scanner.
pub struct Input {
    text: String,
    /// Where each piece ends, which is where the next starts.
    ends: Vec<usize>,
}

impl Input {
    /// A fetched input. It has one piece, unless it holds files that each end in a NUL.
    pub fn read(name: &str) -> Result<Input> {
        let text = read(name)?;
        Ok(if name.ends_with("_files") {
            text.split_terminator('\0').collect()
        } else {
            text.into()
        })
    }

    /// All the pieces, joined.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn pieces(&self) -> Vec<&str> {
        let starts = [0].iter().chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.text[start..end]).collect()
    }

    pub fn megabytes(&self) -> f64 {
        self.text.len() as f64 / 1e6
    }
}

impl From<String> for Input {
    fn from(text: String) -> Input {
        Input { ends: vec![text.len()], text }
    }
}

impl<Piece: AsRef<str>> FromIterator<Piece> for Input {
    fn from_iter<I: IntoIterator<Item = Piece>>(pieces: I) -> Input {
        let mut input = Input { text: String::new(), ends: Vec::new() };
        for piece in pieces {
            input.text += piece.as_ref();
            input.ends.push(input.text.len());
        }
        input
    }
}

pub fn path(name: &str) -> PathBuf {
    let shared = std::env::var_os("LEXGEN_BENCH_INPUTS").filter(|folder| !folder.is_empty());
    shared.map_or_else(crate::scratch_folder, PathBuf::from).join("inputs").join(name)
}

pub fn read(name: &str) -> Result<String> {
    let path = path(name);
    std::fs::read_to_string(&path)
        .with_context(|| format!("cannot read {}; bench/fetch makes it", path.display()))
}
