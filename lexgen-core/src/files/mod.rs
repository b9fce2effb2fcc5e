//! Specs as files: decoding them, and pointing at places in them.

mod decode;
mod edits;
mod report;
mod write;

use std::path::Path;

pub(crate) use edits::Edits;
pub use report::Error;
pub use report::{Diagnostic, Severity};
pub use write::write_whole;

/// The text of a spec, with `\n` for every line ending.
#[derive(Clone, Debug)]
pub struct SourceFile {
    /// How messages refer to the file.
    pub name: String,
    pub text: String,
    /// The offsets of characters that were single bytes outside UTF-8, read as Latin-1.
    stray_bytes: Vec<usize>,
    line_starts: Vec<usize>,
}

impl SourceFile {
    pub(crate) fn read(path: &Path) -> Result<Self, Error> {
        let name = path.display().to_string();
        match decode::read_limited(path) {
            Ok(bytes) => Self::decode(&name, &bytes),
            Err(error) => Err(Error::io(format!("cannot read {name}: {error}"))),
        }
    }

    pub(crate) fn decode(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let decode::Decoded { text, stray_bytes } = decode::decode(bytes)
            .map_err(|cause| Error::io(format!("cannot read {name}: {cause}")))?;
        let after_breaks = text.match_indices('\n').map(|(offset, _)| offset + 1);
        let line_starts = std::iter::once(0).chain(after_breaks).collect();
        Ok(Self { name: name.to_owned(), text, stray_bytes, line_starts })
    }

    /// By its extension or, if that is not a known one, by its text.
    pub(crate) fn is_rust(&self) -> bool {
        let extension = Path::new(&self.name).extension().unwrap_or_default();
        match extension.to_ascii_lowercase().to_str() {
            Some("rs") => true,
            Some("l" | "ll" | "lex" | "flex") => false,
            _ => self.text.contains("#[") && !self.text.lines().any(|line| line.starts_with("%%")),
        }
    }

    /// The line that holds `offset`, counted from 1.
    pub(crate) fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The word that starts at a line and a column, both counted from 1.
    pub(crate) fn word_at(&self, line: u32, column: u32) -> Option<std::ops::Range<usize>> {
        let line_start = *self.line_starts.get((line as usize).checked_sub(1)?)?;
        let mut characters = self.text[line_start..].char_indices();
        let start = line_start + characters.nth((column as usize).checked_sub(1)?)?.0;
        let length = self.text[start..].find(|c: char| !c.is_alphanumeric() && c != '_')?;
        Some(start..start + length)
    }

    /// The bytes that the file has for the character at `offset`.
    pub(crate) fn bytes_at(&self, offset: usize) -> Vec<u8> {
        match self.text[offset..].chars().next() {
            Some(c) if self.stray_bytes.binary_search(&offset).is_ok() => vec![c as u8],
            Some(c) => c.to_string().into_bytes(),
            None => Vec::new(),
        }
    }
}
