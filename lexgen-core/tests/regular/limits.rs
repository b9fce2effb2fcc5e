//! What can blow up stops at its limit, and says what to try.

use std::fmt::Debug;

use lexgen_core::regular::{Error, ErrorKind, Method, Notation, Pattern};

use crate::regex;

#[track_caller]
fn assert_limit<T: Debug>(result: Result<T, Error>, limit: &str, advice: &str) {
    let error = result.map(|_| ()).unwrap_err();
    let message = error.to_string();
    assert_eq!(error.kind(), ErrorKind::Limit, "{message}");
    assert!(message.contains(limit) && message.contains(advice), "{message}");
}

#[test]
fn elimination() {
    let rebuild = |text| regex(text).to_pattern(Method::Elimination);
    assert_limit(rebuild("a{2001}"), "2000 states", "its parts");
    assert_limit(rebuild("[ab]*a[ab]{8}"), "5000000 steps", "its parts");
    assert_limit(rebuild("a{0,400}"), "100 levels", "its parts");
    assert_eq!(rebuild("a{1999}").unwrap().print(Notation::Regex).unwrap(), "a{1999}");
}

#[test]
fn kleene() {
    let rebuild = |text| regex(text).to_pattern(Method::Kleene);
    assert_limit(rebuild("a{200}"), "200 states", "try state elimination");
    assert_limit(rebuild("[ab]*a[ab]{6}"), "10000 classes", "try state elimination");
}

#[test]
fn subsets_and_so_complement() {
    let pattern = Pattern::regex("[ab]*a[ab]{17}").unwrap();
    assert_limit(pattern.to_dfa(), "100000 DFA states", "smaller counts");
}

#[test]
fn products() {
    let (left, right) = (regex("(a{401})*"), regex("(a{409})*"));
    assert_limit(left.intersection(&right), "100000 DFA states", "minimise both");
}

#[test]
fn removing_epsilon() {
    let nfa = Pattern::regex("(a?){2000}").unwrap().to_nfa().unwrap();
    assert_limit(nfa.without_epsilon(), "1000000 edges", "determinise");
}

#[test]
fn derivatives() {
    let pattern = Pattern::regex("a{10000}b").unwrap();
    assert_limit(pattern.to_dfa_by_derivatives(), "10000 states", "Thompson");
}

#[test]
fn the_matrix_method() {
    assert_limit(regex("a{3000}").equivalent_states(), "10000000 steps", "Hopcroft");
}

#[test]
fn text() {
    let print = |text: &str| Pattern::regex(text).unwrap().print(Notation::Textbook);
    assert_limit(print("."), "256 characters", "regex syntax");
    assert_limit(print(&format!("{}a{}", "(".repeat(40), ")+".repeat(40))), "bytes", "regex");
    assert_limit(Pattern::textbook(&"(".repeat(5000)), "100 levels", "in parts");
}
