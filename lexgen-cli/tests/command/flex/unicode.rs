//! `%option unicode`, against a matcher that tries every rule at every length. That matcher knows
//! characters only from `std`.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{build_runtime, seeds};
use crate::support::{Folder, Run};

type Class = (&'static str, fn(char) -> bool);

/// Each predicate is right for the characters of [`PIECES`].
const CLASSES: &[Class] = &[
    (r"\p{Alphabetic}", char::is_alphabetic),
    (r"\P{Lowercase}", |c| !c.is_lowercase()),
    (r"\pN", char::is_numeric),
    (r"\p{Greek}", |c| "Σσς".contains(c)),
    (r"\d", |c| "7٣".contains(c)),
    (r"\D", |c| !"7٣".contains(c)),
    (r"\s", char::is_whitespace),
    (r"\w", |c| c.is_alphabetic() || "7٣_\u{301}".contains(c)),
    (r"[^\s\d]", |c| !c.is_whitespace() && !"7٣".contains(c)),
    (r"[\p{Alphabetic}]{-}[a-zé]", |c| c.is_alphabetic() && !c.is_ascii_lowercase() && c != 'é'),
    (r"[à-\u{20AC}]", |c| ('à'..='€').contains(&c)),
    (r"[[:^alpha:]]", |c| !c.is_ascii_alphabetic()),
    (r"[^a]", |c| c != 'a'),
    (r"(?i:é)", |c| "éÉ".contains(c)),
    (r"(?i:[σa])", |c| "ΣσςaA".contains(c)),
    (r"\u{1F600}", |c| c == '😀'),
    (r"\xE9", |c| c == 'é'),
    ("\"語\"", |c| c == '語'),
    (".", |c| c != '\n'),
    ("é", |c| c == 'é'),
    ("a", |c| c == 'a'),
    ("a", |c| c == 'a'),
    ("b", |c| c == 'b'),
];

const PIECES: &str = "aaaabbbA7_+  \néÉΣσς٣½€語😀\u{A0}\u{301}\u{D7FF}\u{E000}\u{10FFFF}";
/// A lone continuation, cut characters, an overlong form, a surrogate, and too high a value.
const NOT_UTF8: [&[u8]; 7] =
    [b"\x80", b"\xC3", b"\xE8\xAA", b"\xC0\x80", b"\xED\xA0\x80", b"\xF4\x90\x80\x80", b"\xFF"];

struct Grammar {
    /// Each is a sequence of classes. Those with `true` have a `+`.
    rules: Vec<Vec<(Class, bool)>>,
    has_default: bool,
}

impl Grammar {
    fn new(rng: &mut Rng) -> Self {
        let rule = |rng: &mut Rng| {
            Vec::from_iter(
                (0..rng.u8(1..4)).map(|_| (CLASSES[rng.usize(..CLASSES.len())], rng.u8(..3) == 0)),
            )
        };
        Self { rules: (0..rng.u8(2..5)).map(|_| rule(rng)).collect(), has_default: rng.bool() }
    }

    /// Each rule returns its line. The default rule's matches are printed as those of line 0.
    fn file(&self, options: &str) -> String {
        let default = if self.has_default { "" } else { "nodefault" };
        let mut file = format!("%option unicode nowarn token-type=u8 {default} {options}\n%%\n");
        for (line, rule) in (3..).zip(&self.rules) {
            let parts = rule
                .iter()
                .map(|((text, _), repeats)| format!("{text}{}", if *repeats { "+" } else { "" }));
            file += &format!("{} return {line};\n", String::from_iter(parts));
        }
        file
    }

    /// Lines of a rule's line, `default` or `error`, and the span.
    fn tokens(&self, input: &[u8]) -> String {
        let character = |at: usize| {
            input[at..input.len().min(at + 4)].utf8_chunks().next()?.valid().chars().next()
        };
        let (mut tokens, mut start) = (String::new(), 0);
        while start < input.len() {
            let mut best = None;
            for (line, rule) in (3..).zip(&self.rules) {
                let mut ends = BTreeSet::from([start]);
                for &((_, holds), repeats) in rule {
                    let step = |&at: &usize| {
                        character(at).filter(|&c| holds(c)).map(|c| at + c.len_utf8())
                    };
                    let run = |at| {
                        std::iter::successors(step(at), step).take(if repeats {
                            usize::MAX
                        } else {
                            1
                        })
                    };
                    ends = ends.iter().flat_map(run).collect();
                }
                if ends.last() > best.as_ref().map(|(_, end)| end) {
                    best = ends.last().map(|&end| (line.to_string(), end));
                }
            }
            let other = if self.has_default { "default" } else { "error" };
            let (kind, end) =
                best.unwrap_or((other.into(), start + character(start).map_or(1, char::len_utf8)));
            tokens += &format!("{kind} {start} {end}\n");
            start = end;
        }
        tokens
    }
}

fn input(rng: &mut Rng, length: usize) -> Vec<u8> {
    let (characters, mut bytes) = (Vec::from_iter(PIECES.chars()), Vec::new());
    for _ in 0..length {
        match rng.u8(..12) {
            0 => bytes.extend(NOT_UTF8[rng.usize(..NOT_UTF8.len())]),
            _ => bytes.extend(characters[rng.usize(..characters.len())].to_string().bytes()),
        }
    }
    bytes
}

#[test]
fn tokenize_agrees_with_the_oracle() {
    let folder = Folder::new();
    for seed in seeds(0..16) {
        let rng = &mut Rng::with_seed(seed);
        let (grammar, input) = (Grammar::new(rng), input(rng, 400));
        folder.write("t.l", grammar.file("")).write("input", &input);
        let run = folder.lexgen(&["tokenize", "t.l", "input", "--json"]);
        let line = |token: serde_json::Value| {
            let kind = token["rule_line"].as_u64().map(|line| line.to_string());
            let kind = kind.unwrap_or_else(|| token["kind"].as_str().unwrap().to_owned());
            format!("{kind} {} {}\n", token["start"], token["end"])
        };
        let ours = String::from_iter(run.json_lines().map(line));
        assert_eq!(ours, grammar.tokens(&input), "{}{}", grammar.file(""), run.stderr);
    }
}

/// Prints the tokens of each scanner for each strategy. A reader gets three bytes at a time.
const MAIN: &str = r#"
struct Short<'a>(&'a [u8]);
impl std::io::Read for Short<'_> {
    fn read(&mut self, room: &mut [u8]) -> std::io::Result<usize> { self.0.read(&mut room[..3]) }
}
macro_rules! scanners {
    ($($name:ident $new:ident $input:expr;)*) => {
        $(mod $name { include!(concat!(stringify!($name), ".rs")); })*
        fn main() {
            $(for strategy in lexgen::__private::Strategy::ALL {
                let mut scanner = $name::Scanner::$new($input);
                scanner.force(strategy);
                for (item, span) in scanner.spanned() {
                    println!("{} {} {}", item.map_or("error".into(), |it| it.to_string()), span.start, span.end);
                }
                println!("---");
            })*
        }
    };
}
"#;

#[test]
fn compiled_scanners_agree_with_the_oracle() {
    let (folder, mut modules, mut expected) = (Folder::new(), String::new(), Vec::new());
    for seed in seeds(100..108) {
        let rng = &mut Rng::with_seed(seed);
        let (grammar, input) = (Grammar::new(rng), input(rng, 3000));
        let backend = if seed % 2 == 0 { "match" } else { "table" };
        let (reader, new, wrap) =
            if seed % 4 < 2 { ("", "new", "") } else { ("reader", "from_reader", "Short") };
        let (source, file) =
            (format!("s{seed}.l"), grammar.file(&format!("backend={backend} {reader}")));
        folder.write(&source, &file).write(&format!("input{seed}"), &input);
        let build = lexgen_core::Build::lex_file(folder.path(&source));
        build.output(folder.path(&format!("s{seed}.rs"))).try_run().unwrap();
        modules += &format!("s{seed} {new} {wrap}(include_bytes!(\"input{seed}\"));");
        let tokens = grammar.tokens(&input);
        let yielded = tokens.split_inclusive('\n').filter(|line| !line.starts_with("default"));
        expected.push((file, String::from_iter(yielded)));
    }
    folder.write("main.rs", format!("{MAIN}scanners!({modules});"));
    build_runtime(&folder);
    folder
        .rustc(&["--edition=2024", "-Awarnings", "-L.", "--extern=lexgen", "main.rs"])
        .succeeded();
    let ours = Run::of(&mut folder.command(folder.path("main"), &[])).succeeded().stdout;
    let runs = Vec::from_iter(ours.split_terminator("---\n"));
    assert_eq!(runs.len(), expected.len() * lexgen::__private::Strategy::ALL.len());
    for (runs, (file, tokens)) in runs.chunks(runs.len() / expected.len()).zip(&expected) {
        assert!(runs.iter().all(|run| run == tokens), "{file}");
    }
}

#[test]
fn trailing_context_is_cut_between_characters() {
    let folder = Folder::new();
    folder.write("t.l", "%option unicode\n%%\n.+/é f();\n[αβ]/\\d+ g();");
    let run = folder.lexgen_with_input(&["tokenize", "t.l", "--json"], "語語é\nα٣7").succeeded();
    let ends = Vec::from_iter(run.json_lines().map(|token| token["end"].as_u64().unwrap()));
    assert_eq!(ends, [6, 8, 9, 11, 13, 14]);
}

#[test]
fn the_fast_path_stays_small_however_large_the_classes_are() {
    let loops = |options: &str, rules: &str| {
        let file = format!("%option nowarn {options}\n%%\n{rules}");
        let code = Folder::new().write("t.l", file).lexgen(&["generate", "t.l"]).succeeded().stdout;
        // The match back end has a loop with such a label for each state that reads.
        code.matches("'_in_").count()
    };
    let names = |letter: &str| format!("[{letter}][{letter}0-9]* g();\n");
    let many =
        |letter: &str| String::from_iter(('1'..='9').map(|it| format!("{it}{}", names(letter))));
    // One class keeps its letters of two bytes, and nine keep only ASCII.
    let (ascii, unicode) = (loops("nounicode", &names("a-z")), loops("unicode", &names(r"\p{L}")));
    assert!(ascii > 0 && (ascii + 10..160).contains(&unicode), "{ascii} {unicode}");
    let (ascii, unicode) = (loops("nounicode", &many("a-z")), loops("unicode", &many(r"\p{L}")));
    assert!((ascii..=2 * ascii).contains(&unicode), "{ascii} {unicode}");
}

#[test]
fn a_faulty_escape_is_named() {
    for (pattern, message) in [
        (r"\p{Nope}", "unknown Unicode property `Nope`"),
        (r"\p{L", "expected a Unicode property"),
        (r"\u00e9", "expected hex digits in braces"),
        (r"\u{D800}", "this is no character"),
        (r"\u{FFFFFFFFF}", "this is no character"),
        (r#""\d""#, "cannot stand in quotes"),
        (r"[a-\w]", "or end a range"),
        (r"[é-a]", "runs backwards"),
    ] {
        let file = format!("%option unicode\n%%\n{pattern}");
        let run = Folder::new().write("t.l", file).lexgen(&["check", "t.l"]);
        assert!(run.status == Some(1) && run.stderr.contains(message), "{pattern}: {}", run.stderr);
    }
}
