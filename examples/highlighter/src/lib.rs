//! An editor's highlighter. It keeps a state for each line, and scans only what an edit can change.

pub mod document;
pub mod lexer;
#[cfg(test)]
mod tests;
