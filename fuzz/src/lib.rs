//! What must hold of any file that lexgen is given.

use std::io::Write;

use lexgen_core::driver::{LoadedSpec, generate_without_runtime};

/// The file gives a message, or else a grammar that can be run and turned into Rust.
///
/// Call it on a thread of its own, since proc-macro2 keeps every source until its thread ends.
pub fn check_spec(extension: &str, contents: &[u8]) {
    let grammar = match LoadedSpec::parse(&format!("fuzzed{extension}"), contents) {
        Ok(grammar) => grammar,
        Err(error) => return check_message(&error),
    };
    grammar.warnings(false);
    for mode in 0..grammar.modes().len().min(4) {
        // A spec holds the text of its own tokens.
        check_tokens(&grammar, contents, mode);
    }
    let mut file = tempfile::Builder::new().suffix(extension).tempfile().unwrap();
    file.write_all(contents).unwrap();
    match generate_without_runtime(file.path()) {
        Ok(generated) => assert!(generated.code.contains("expect_layout"), "it holds no scanner"),
        Err(error) => check_message(&error),
    }
}

fn check_message(error: &lexgen_core::Error) {
    let message = error.to_string();
    assert!(message.contains("error"), "this does not read as an error: {message}");
}

/// Every byte belongs to exactly one token, skip or error.
fn check_tokens(grammar: &LoadedSpec, input: &[u8], mode: usize) {
    let tokenizer = lexgen_cli::tokenizer::Tokenizer::new(grammar);
    let Ok(tokens) = tokenizer.tokens(input, mode) else { return };
    let mut end = 0;
    for (count, token) in tokens.enumerate() {
        assert_eq!(token.span.start, end, "{token:?} does not follow the token before");
        assert!(count <= 2 * input.len() + 1, "the tokens do not end");
        end = token.span.end;
    }
    assert_eq!(end, input.len());
}
