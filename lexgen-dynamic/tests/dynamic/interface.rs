//! What a program can do with a lexer and its scanners.

use std::sync::Arc;

use lexgen::ErrorKind;
use lexgen::dynamic::{BuildError, Builder, Lexer, Rule, Scanner};

fn quoting(keyword: &str) -> Result<Lexer<&'static str>, BuildError> {
    Builder::new()
        .skip(Rule::regex(r"\s+"))
        .rule(Rule::regex("[a-z]+"), "name")
        .rule(Rule::literal(keyword).ignore_case(), "keyword")
        .rule(Rule::literal("'").push("Quoted"), "open")
        .rule(Rule::regex("[^']+").mode("Quoted"), "text")
        .rule(Rule::literal("'").mode("Quoted").pop(), "close")
        .build()
}

#[test]
fn items_are_labels_or_errors_with_their_spans() {
    let lexer = quoting("if").unwrap();
    let items = lexer.scan("IF ifs 'a b'?").spanned();
    let items = items.map(|(item, span)| (item.copied().map_err(|error| error.kind()), span));
    let expected = [
        (Ok("keyword"), 0..2),
        (Ok("name"), 3..6),
        (Ok("open"), 7..8),
        (Ok("text"), 8..11),
        (Ok("close"), 11..12),
        (Err(ErrorKind::Unmatched), 12..13),
    ];
    assert_eq!(Vec::from_iter(items), expected);
}

#[test]
fn a_scanner_tells_where_it_is_and_a_clone_goes_on_from_there() {
    let lexer = quoting("if").unwrap();
    let mut scanner = lexer.scan("x 'é' y");
    assert_eq!(scanner.mode(), "Initial");
    assert_eq!(scanner.nth(1), Some(Ok(&"open")));
    assert_eq!((scanner.slice(), scanner.remainder(), scanner.mode()), ("'", "é' y", "Quoted"));
    assert_eq!(Vec::from_iter(scanner.clone().flatten()), [&"text", &"close", &"name"]);
    assert_eq!(
        Vec::from_iter(scanner.starting_at(5).spanned()),
        [(Ok(&"close"), 5..6), (Ok(&"name"), 7..8)]
    );
}

#[test]
#[should_panic = "inside a character"]
fn a_scanner_cannot_start_inside_a_character() {
    _ = quoting("if").unwrap().scan("é").starting_at(1);
}

#[test]
fn a_label_needs_no_trait_and_outlives_the_input() {
    struct Label(u8);
    let lexer = Builder::new().rule(Rule::literal("a"), Label(7)).build().unwrap();
    let label = lexer.scan(&String::from("a")).next().unwrap().unwrap();
    assert_eq!(label.0, 7);
}

#[test]
fn groups_are_those_of_the_current_token() {
    let number = Rule::regex("(?<value>[0-9]+)(?<unit>[a-z]+)?");
    let builder = Builder::new().skip(Rule::literal(" ")).rule(number, 0);
    let lexer = builder.rule(Rule::literal("+"), 1).build().unwrap();
    // Long enough for lanes to predict most of it.
    let input = "12px + 3?".repeat(300);
    let (mut scanner, mut found) = (lexer.scan(&input), Vec::new());
    while scanner.next().is_some() {
        found.push((scanner.group("value"), scanner.group("unit"), scanner.group("other")));
    }
    let none = (None, None, None);
    assert_eq!(
        found,
        [(Some("12"), Some("px"), None), none, (Some("3"), None, None), none].repeat(300)
    );
    assert_eq!(scanner.group_span("value"), None);
}

#[test]
fn rules_for_bytes_take_any_input() {
    let lexer = Builder::for_bytes()
        .rule(Rule::byte_literal(b"\xFF."), "mark")
        .rule(Rule::regex(r"(?-u)[\x80-\xFE]+"), "high")
        .build()
        .unwrap();
    let items = Vec::from_iter(lexer.scan(b"\x80\xFE\xFF.").spanned());
    assert_eq!(items, [(Ok(&"high"), 0..2), (Ok(&"mark"), 2..4)]);
}

#[test]
fn without_rules_all_text_is_unmatched() {
    let lexer = Builder::<()>::new().build().unwrap();
    let spans = lexer.scan("aé").map(|item| item.unwrap_err().span());
    assert_eq!(Vec::from_iter(spans), [0..1, 1..3]);
}

#[test]
fn threads_share_a_lexer() {
    fn is_send_and_sync<T: Send + Sync>() {}
    is_send_and_sync::<(Builder<u8>, Lexer<u8, [u8]>, Scanner<u8>, BuildError)>();

    let lexer = Arc::new(quoting("if").unwrap());
    let threads = [(); 4].map(|()| {
        let lexer = Arc::clone(&lexer);
        let is_keyword = |label: &&&str| **label == "keyword";
        std::thread::spawn(move || {
            lexer.scan(&"if x 'if' ".repeat(5000)).flatten().filter(is_keyword).count()
        })
    });
    assert_eq!(threads.map(|thread| thread.join().unwrap()), [5000; 4]);
}

/// Each lexer's tables may lie where the last one's did, and its predictions must not be taken for theirs.
#[test]
fn a_lexer_owes_nothing_to_those_that_were_dropped() {
    let input = "aa bb cc ".repeat(3000);
    for (index, keyword) in ["aa", "bb", "cc"].into_iter().enumerate() {
        let mut expected = ["name"; 3];
        expected[index] = "keyword";
        let found = Vec::from_iter(quoting(keyword).unwrap().scan(&input).flatten().copied());
        assert_eq!(found, expected.repeat(3000));
    }
}
