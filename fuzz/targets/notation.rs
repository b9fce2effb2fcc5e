//! Textbook notation, and the regex syntax beside it: what is read keeps its language.

#![no_main]

use lexgen_core::regular::{Error, ErrorKind, Method, Notation, Pattern};

const NOTATIONS: [Notation; 2] = [Notation::Textbook, Notation::Regex];

libfuzzer_sys::fuzz_target!(|text: &str| {
    for notation in NOTATIONS {
        match Pattern::parse(text, notation) {
            Ok(pattern) => {
                if let Err(error) = check_language(&pattern) {
                    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
                }
            }
            Err(error) => {
                assert!(!error.to_string().is_empty());
                assert!(error.span().is_none_or(|span| text.get(span).is_some()), "{error:?}");
            }
        }
    }
});

fn check_language(pattern: &Pattern) -> Result<(), Error> {
    let dfa = pattern.to_dfa()?;
    // Larger automata take the time of many inputs, and reach no other code.
    if dfa.states().len() > 60 {
        return Ok(());
    }
    assert_eq!(dfa.word_in_only_one(&pattern.to_dfa_by_derivatives()?)?, None);
    for pattern in [pattern, &dfa.to_pattern(Method::Elimination)?] {
        for notation in NOTATIONS {
            let Ok(printed) = pattern.print(notation) else { continue };
            let read_back = Pattern::parse(&printed, notation)?.to_dfa()?;
            assert_eq!(dfa.word_in_only_one(&read_back)?, None, "printed as {printed}");
        }
    }
    Ok(())
}
