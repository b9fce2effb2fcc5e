//! Tests of the `lexgen` command, run as a user would run it.

mod build_scripts;
mod check;
mod conditions;
mod explain;
mod flex;
mod generate;
mod generate_lints;
mod groups;
mod layout;
mod logos;
mod options;
mod random_tokens;
mod sample;
mod sample_examples;
mod saved_files;
mod support;
mod tokenize;
mod toolkit;
