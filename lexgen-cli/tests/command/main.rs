//! Tests of the `lexgen` command, run as a user would run it.

mod flex;
mod support;
mod toolkit;
