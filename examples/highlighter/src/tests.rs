use lexgen::{Lexer, Span};
use ropey::Rope;

use crate::document::Document;
use crate::lexer::Colour;

/// The colours that the document holds, with spans in the whole text.
fn kept(document: &Document) -> Vec<(Colour, Span)> {
    let mut all = Vec::new();
    for line in 0..document.text().len_lines() {
        let start = document.text().line_to_byte(line);
        let colours = document.colours(line).iter();
        all.extend(colours.map(|(colour, span)| (*colour, start + span.start..start + span.end)));
    }
    all
}

/// One scanner over the whole text, which knows nothing of lines or states.
fn fresh(text: &str) -> Vec<(Colour, Span)> {
    Colour::lexer(text).spanned().map(|(colour, span)| (colour.unwrap(), span)).collect()
}

#[test]
fn after_random_edits_the_colours_are_those_of_a_fresh_scan() {
    let pieces = [
        "\n", "\n", "\n", "\r\n", " ", "fn", "größe", "12", "/*", "*/", "*/", "//", "\"", "\\",
        "r#\"", "\"#", "#", "'",
    ];
    for seed in 0..10 {
        let mut random = fastrand::Rng::with_seed(seed);
        let some_text = |random: &mut fastrand::Rng, most| -> String {
            (0..random.usize(..most)).map(|_| random.choice(pieces).unwrap()).collect()
        };
        let mut document = Document::new(Rope::from(some_text(&mut random, 1500)));
        for edit in 0..60 {
            let length = document.text().len_chars();
            let start = random.usize(..=length);
            let end = length.min(start + random.usize(..8));
            document.edit(start..end, &some_text(&mut random, 5));
            assert_eq!(kept(&document), fresh(&document.text().to_string()), "{seed}, {edit}");
        }
    }
}

#[test]
fn only_the_lines_that_need_it_are_scanned() {
    let mut lines = vec!["let x = 1;\n"; 1000];
    lines[20] = "// */\n";
    let mut document = Document::new(Rope::from(lines.concat()));
    let at = document.text().line_to_char(10);
    assert_eq!(document.edit(at..at + 3, "const"), 10..11);
    assert_eq!(document.edit(at..at, "/*"), 10..21);
    assert_eq!(document.colours(15)[0].0, Colour::Comment);
    assert_eq!(document.edit(at + 2..at + 2, "a\nb"), 10..12);
    assert_eq!(document.edit(at..at + 2, ""), 10..22);
    assert_eq!(document.colours(15)[0].0, Colour::Keyword);
    assert_eq!(document.edit(at..at, "r#\""), 10..1002);
}
