//! Reading and printing.

use fastrand::Rng;
use lexgen_core::regular::{Class, ErrorKind, Notation, Pattern};

fn reprint(text: &str) -> String {
    Pattern::regex(text).unwrap().print(Notation::Regex).unwrap()
}

#[test]
fn large_classes_get_their_names_back() {
    let kept = [
        r"\w",
        r"\D",
        r"\s",
        ".",
        r"\p{Greek}",
        r"\P{Lu}",
        r"[\p{L}_]",
        r"[\p{XID_Start}--l]",
        r"[\p{XID_Continue}--\p{XID_Start}]",
        r"[\p{L}\p{N}]",
        r#"[^\s"]"#,
    ];
    for text in kept {
        assert_eq!(reprint(text), text);
    }
}

#[test]
fn combined_classes_print_exactly() {
    let names = [r"\w", r"\d", r"\S", r"\p{Lu}", r"\p{Han}", r"\p{Thai}", "[a-zé]", r"\P{L}"];
    let mut rng = Rng::with_seed(1);
    for _ in 0..12 {
        let [a, b, c] = [(); 3].map(|()| names[rng.usize(..names.len())]);
        let [first, second] = [(); 2].map(|()| ["", "--", "&&"][rng.usize(..3)]);
        let text = format!("[[{a}{first}{b}]{second}{c}]");
        let letters = |text: &str| Pattern::regex(text).unwrap().letters();
        assert!(letters(&reprint(&text)) == letters(&text), "{text} became {}", reprint(&text));
    }
}

#[test]
fn awkward_characters_survive_both_notations() {
    let mut awkward: Vec<char> = ('\0'..='\u{A1}').collect();
    awkward.extend("ε∅é\u{301}\u{202E}\u{2028}\u{3000}\u{D7FF}\u{E000}\u{10FFFF}".chars());
    let mut rng = Rng::with_seed(2);
    let singles = awkward.iter().map(|&c| vec![c]);
    let sets = (0..600).map(|_| {
        let first = rng.usize(..awkward.len() - 8);
        (0..4).map(|_| awkward[first + rng.usize(..=8)]).collect::<Vec<char>>()
    });
    for members in singles.chain(sets) {
        let class: Class = members.into_iter().collect();
        let pattern = Pattern::regex(&class.to_string()).unwrap();
        assert_eq!(pattern.letters(), class);
        for notation in [Notation::Regex, Notation::Textbook] {
            let text = pattern.print(notation).unwrap();
            assert!(!text.contains(|c: char| c.is_control() || c == '\u{202E}'), "{text:?}");
            assert_eq!(Pattern::parse(&text, notation).unwrap().letters(), class, "{text}");
        }
    }
}

#[test]
fn textbook_operators_bind_in_order_and_spaces_are_ignored() {
    let pattern = Pattern::textbook(" a b* + c** ").unwrap();
    assert_eq!(pattern.print(Notation::Regex).unwrap(), "ab*|c*");
}

#[test]
fn textbook_mistakes_name_their_place() {
    let cases = [
        ("", 0..0, "operand is missing"),
        ("a+", 2..2, "operand is missing"),
        ("a()", 2..3, "operand is missing"),
        ("ε(a", 2..3, "never closed"),
        ("a)b", 1..2, "closes nothing"),
        ("a+*", 2..3, "follows nothing"),
        ("a|b", 1..2, "write `+` for union"),
        (r"a\d", 1..2, "a backslash needs"),
        (r"\x{D800}", 0..1, "a backslash needs"),
        (r"\xé", 0..1, "a backslash needs"),
    ];
    for (text, span, cause) in cases {
        let error = Pattern::textbook(text).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Syntax, Some(span)), "{text}");
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn assertions_are_refused() {
    for text in ["^a", "a$", r"a\b"] {
        assert!(Pattern::regex(text).unwrap_err().to_string().contains("anchor"));
    }
}
