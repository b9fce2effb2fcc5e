//! logos pastes a subpattern's text into a class, with the `(?u:` and `)` that it puts around it.

/// Expects the same `items` of logos and of lexgen's dialect. `#[derive(Logos)]` uses that dialect,
/// but cannot silence the warning.
macro_rules! expect_items {
    (($($options:tt)*) $variants:tt, $text:literal => $items:literal) => {{
        #[derive(theirs::Logos, Debug)]
        #[logos(crate = theirs, $($options)*)]
        enum Theirs $variants

        #[derive(lexgen::Lexer, Debug)]
        #[lexer(dialect = "logos", error = (), allow(subpattern_in_class), $($options)*)]
        enum Ours $variants

        assert_eq!(items!(theirs::Lexer::<Theirs>::new($text)), $items);
        assert_eq!(items!(lexgen::Scanner::<Ours>::new($text)), $items);
    }};
}

#[test]
fn the_brackets_are_members_of_the_class() {
    expect_items!(
        (subpattern ws = r"[ \t]", skip "(?&ws)") {
            #[regex("[^(?&ws)]+")]
            Word,
        },
        "ab (?u:)&w" => "Word 0..2, error 3..4, error 4..5, error 5..6, error 6..7, error 7..8, Word 8..10"
    );
}

#[test]
fn a_class_in_a_subpattern_takes_nested_subpatterns() {
    expect_items!(
        (subpattern low = "a-c", subpattern some = "(?&low)|x", subpattern class = "[(?&some)_]") {
            #[regex("(?&class)+")]
            Run,
            #[regex("(?&class)!")]
            Call,
        },
        "b|x_u-b!" => "Run 0..5, error 5..6, Call 6..8"
    );
}

#[test]
fn a_class_that_takes_itself_is_refused() {
    let source = r#"#[logos(subpattern a = "[(?&a)(?&a)]")] enum Token { #[regex("(?&a)")] A }"#;
    let code = lexgen_core::expand_logos(source.parse().unwrap()).to_string();
    assert!(code.contains("compile_error"));
}

#[test]
fn only_a_subpattern_in_a_class_gives_a_warning() {
    let warnings = |rule: &str| {
        let subpatterns = r#"subpattern ws = " ", subpattern word = "[^(?&ws)]+""#;
        let source = format!("#[logos({subpatterns})] enum Token {{ #[{rule}] A }}");
        let (code, warnings) = lexgen_core::expand_logos_with_warnings(source.parse().unwrap());
        assert!(!code.to_string().contains("compile_error"), "{rule}");
        Vec::from_iter(warnings.into_iter().map(|it| format!("{}: {}", it.name, it.message)))
    };
    for rule in [r#"regex("[^(?&ws)]")"#, r#"regex("a(?&word)")"#] {
        let [warning] = &warnings(rule)[..] else { panic!("{rule}") };
        assert!(warning.starts_with("subpattern_in_class") && warning.contains("`(?&ws)`"));
    }
    for rule in [r#"regex("[a](?&ws)[b]")"#, r#"regex(r"\[(?&ws)]")"#, r#"token("[^(?&ws)]+")"#] {
        assert_eq!(warnings(rule), [""; 0], "{rule}");
    }
}
