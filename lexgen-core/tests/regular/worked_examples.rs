//! Exercises from the textbooks, whose answers are known.

use lexgen_core::regular::{Class, Method, Notation, Pattern};

use crate::{regex, textbook};

fn witness(left: &str, right: &str) -> Option<String> {
    textbook(left).word_in_only_one(&textbook(right)).unwrap()
}

#[test]
fn alternating_digits_two_ways() {
    assert_eq!(witness("(01)*+(10)*+1(01)*+0(10)*", "(1+ε)(01)*(0+ε)"), None);
}

#[test]
fn a_definite_language() {
    let text = "1+(11+10+00*1)(0*1)*";
    assert_eq!(witness(text, "10+(0+1)*1"), None);
    let dfa = textbook(text);
    assert_eq!(
        dfa.equations(Notation::Textbook).unwrap(),
        ["X0 = 0 X1 + 1 X2", "X1 = 0 X1 + 1 X3", "X2 = ε + (0+1) X3", "X3 = ε + 0 X1 + 1 X3"]
    );
    assert_eq!(dfa.definite(&"01".chars().collect()).unwrap().unwrap().length, 3);
    assert!(dfa.definite(&Class::any()).unwrap().is_none());
}

#[test]
fn an_even_number_of_zeros() {
    assert_eq!(witness("(1*01*01*)*", "1*(01*01*)*").as_deref(), Some("1"));
    assert!(textbook("1*(01*01*)*").definite(&"01".chars().collect()).unwrap().is_none());
}

#[test]
fn two_orders_of_elimination() {
    let one = "(a+bd*c)(d+ud*c)*e+bd*g+(a+bd*c)(d+ud*c)*ud*g";
    let other = "ad*e+(b+ad*u)(d+cd*u)*cd*e+(b+ad*u)(d+cd*u)*g";
    assert_eq!(witness(one, other), None);
}

#[test]
fn the_laws_keep_patterns_short() {
    let cases = [
        ("a+∅", "a"),
        ("εa", "a"),
        ("∅a", "∅"),
        ("a+a", "a"),
        ("(a*)*", "a*"),
        ("∅*", "ε"),
        ("ε*", "ε"),
        ("ε+aa*", "a*"),
        ("(a*b*)*", "(a+b)*"),
        ("abc+abd", "ab(c+d)"),
        ("axy+bcxy", "(a+bc)xy"),
    ];
    for (text, short) in cases {
        for method in [Method::Elimination, Method::Kleene] {
            let rebuilt = textbook(text).to_pattern(method).unwrap();
            assert_eq!(rebuilt.print(Notation::Textbook).unwrap(), short, "{text} by {method:?}");
        }
    }
}

#[test]
fn token_patterns_come_back_as_a_person_would_write_them() {
    let cases = [
        ("[0-9][0-9]*", "[0-9]+"),
        (r"[0-9]+|[0-9]+\.[0-9]+", r"[0-9]+(\.[0-9]+)?"),
        ("[0-9a-f][0-9a-f][0-9a-f][0-9a-f]", "[0-9a-f]{4}"),
        ("x(abc)+y", "x(abc)+y"),
        ("x{1,200}", "x{1,200}"),
        (r#""([^"\\]|\\.)*""#, r#""([^"\\]|\\.)*""#),
        (r"(\p{XID_Start}|_)\p{XID_Continue}*", r"[\p{XID_Start}_]\p{XID_Continue}*"),
    ];
    for (text, short) in cases {
        let rebuilt = regex(text).to_pattern(Method::Elimination).unwrap();
        assert_eq!(rebuilt.print(Notation::Regex).unwrap(), short);
    }
}

#[test]
fn a_lazy_comment_is_the_classic_one() {
    let lazy = Pattern::regex(r"(?s)/\*.*?\*/").unwrap();
    let classic = regex(r"/\*([^*]|\*+[^*/])*\*+/");
    assert_eq!(lazy.to_dfa_by_derivatives().unwrap().word_in_only_one(&classic).unwrap(), None);
}
