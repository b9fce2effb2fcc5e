//! A lexer frees all that it holds, and scanning allocates nothing for each token.

use allocation_counter::measure;
use lexgen::dynamic::{BuildError, Builder, Lexer, Rule};

fn build(keyword: &str) -> Result<Lexer<String>, BuildError> {
    Builder::new()
        .subpattern("digit", "[0-9]")
        .skip(Rule::regex(r"\s+"))
        .rule(Rule::regex(r"\p{XID_Start}\w*"), "name".to_owned())
        .rule(Rule::regex(keyword), "keyword".to_owned())
        .rule(Rule::regex("(?<whole>(?&digit)+)(?<unit>[a-z]*)"), "number".to_owned())
        .rule(Rule::regex(r"<[^>]*>").not_followed_by("!+;"), "tag".to_owned())
        .rule(Rule::literal("'").push("Quoted"), "open".to_owned())
        .rule(Rule::literal("'").mode("Quoted").pop(), "close".to_owned())
        .fallback("Quoted", "text".to_owned())
        .build()
}

#[test]
fn building_scanning_and_dropping_in_a_loop_leaks_nothing() {
    let input = "word1 12px 'größe' ".repeat(1500) + &"< x".repeat(100);
    let work = |rounds| {
        for round in 0..rounds {
            let lexer = build(&format!("word{round}")).unwrap();
            let mut scanner = lexer.scan(&input);
            assert_eq!(scanner.nth(7001).unwrap().unwrap(), "number");
            assert!(scanner.__is_speculating() && scanner.group("unit") == Some("px"));
            assert!(scanner.clone().any(|item| item.is_err()));
            assert!(build("(").is_err() && build("a*").is_err());
        }
    };
    // With `forbid-unsafe`, a thread keeps the lanes' buffers that it has used once.
    work(1);
    let heap = measure(|| work(3));
    assert!(heap.bytes_total > 0);
    assert_eq!((heap.count_current, heap.bytes_current), (0, 0));
}

#[test]
fn a_long_input_takes_no_more_allocations_than_a_short_one() {
    let lexer = build("if").unwrap();
    let [_, short, long] = [5000, 1, 5000].map(|copies| {
        let input = "if x 12px 'a' ".repeat(copies);
        measure(|| assert_eq!(lexer.scan(&input).flatten().count(), 6 * copies)).count_total
    });
    assert_eq!(short, long);
}
