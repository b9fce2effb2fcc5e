//! `lexgen generate`, and what rustc makes of its output.

use crate::support::{Folder, Run};

const NUMBERS: &str = r#"%option token-type="u32" echo
%%
[0-9]+/[a-z]*!  return lexgen::number::integer(yytext)?;
zero            return 0;
"#;

const WORDS: &str = r#"//! Docs, which `include!` would refuse.
#![allow(dead_code)]

use lexgen::{Lexer, Scanner};

#[derive(Lexer, Debug, Clone)]
#[lexer(skip r"\s+")]
pub enum Word<'s> {
    #[regex(r"\p{L}+")]
    Name(&'s str),
    #[token("let")]
    Let,
    #[regex(
        "[0-9]+",
        length
    )] Digits(usize),
}

fn length<'s>(scanner: &mut Scanner<'s, Word<'s>>) -> usize {
    scanner.slice().len()
}

pub mod inner {
    #[derive(::lexgen::Lexer)]
    #[derive(Debug)]
    pub enum Mark {
        #[token(" ", ::lexgen::skip)]
        #[token("+")]
        Plus,
    }

    #[cfg(any())]
    #[derive(lexgen::Lexer)]
    enum Absent {
        #[token("-")]
        Minus,
    }
}
"#;

const MAIN: &str = r#"#![deny(warnings)]
#![forbid(unsafe_code)]

mod numbers;
mod words {
    include!("words.rs");
}

use words::{Word, inner::Mark, lexgen::Lexer};

fn main() {
    let numbers: Vec<_> = numbers::Scanner::new("12ab! zero 3").flatten().collect();
    let words: Vec<_> = Word::lexer("let größe 123").flatten().collect();
    println!("|{:?} {:?} {}", numbers, words, Mark::lexer("+ +").count());
    assert!(matches!(words[1..], [Word::Name("größe"), Word::Digits(3)]));
}
"#;

#[test]
fn the_output_needs_only_rustc() {
    let folder = Folder::new();
    folder.write("numbers.l", NUMBERS).write("spec.rs", WORDS).write("main.rs", MAIN);
    folder.lexgen(&["generate", "numbers.l", "-o", "numbers.rs"]).succeeded();
    folder.write("words.rs", folder.lexgen(&["generate", "spec.rs"]).succeeded().stdout);
    assert!(!folder.read("numbers.rs").contains("unsafe "));
    if let Ok(rustfmt) = folder.command("rustfmt", &["--check", "numbers.rs", "words.rs"]).output()
    {
        assert_eq!(String::from_utf8_lossy(&rustfmt.stdout), "");
    }
    for edition in ["--edition=2018", "--edition=2024"] {
        folder.rustc(&[edition, "--emit=metadata", "main.rs"]).succeeded();
    }
    folder.rustc(&["--edition=2021", "main.rs"]).succeeded();
    let printed = Run::of(&mut folder.command(folder.path("main"), &[])).succeeded().stdout;
    assert_eq!(printed, "ab!  3|[12, 0] [Let, Name(\"größe\"), Digits(3)] 2\n");
}

#[test]
fn the_output_needs_no_standard_library() {
    let folder = Folder::new();
    folder.write("t.l", NUMBERS.replace(" echo", "")).write("lib.rs", "#![no_std] pub mod t;");
    folder.lexgen(&["generate", "t.l", "-o", "t.rs"]).succeeded();
    let arguments = ["--edition=2021", "--crate-type=lib", "--emit=metadata", "-Dwarnings"];
    folder.rustc(&[&arguments[..], &["lib.rs"]].concat()).succeeded();
    folder.rustc(&[&arguments[1..], &["t.rs"]].concat()).succeeded();
}

#[test]
fn streams_are_an_optional_part() {
    let spec = "#[derive(lexgen::Lexer)] pub enum Word { #[regex(\"[a-z]+ ?\")] Word }";
    let main = "mod t; fn main() {
        print!(\"{}\", t::lexgen::stream::Reader::<t::Word, _>::new(&b\"a bc d\"[..]).count());
    }";
    let folder = Folder::new();
    folder.write("spec.rs", spec).write("main.rs", main).write("lib.rs", "#![no_std] pub mod t;");
    assert!(!folder.lexgen(&["generate", "spec.rs"]).succeeded().stdout.contains("struct Feed"));
    folder.lexgen(&["generate", "spec.rs", "--streams", "-o", "t.rs"]).succeeded();
    for edition in ["--edition=2015", "--edition=2024"] {
        let library = [edition, "--crate-type=lib", "--emit=metadata", "-Dwarnings", "lib.rs"];
        folder.rustc(&library).succeeded();
    }
    folder.rustc(&["--edition=2021", "main.rs"]).succeeded();
    assert_eq!(Run::of(&mut folder.command(folder.path("main"), &[])).succeeded().stdout, "3");
}

/// Compares the lanes with the fallback, also on clones that take a shared block to another thread.
const WITH_LANES: &str = r#"#![forbid(unsafe_code)]
mod words;
use words::{Word, lexgen::{Lexer, __private::{Strategy, Width}}};

fn main() {
    let pieces = ["let ", "größe\n", "letter ", "12 ", "?", "x "];
    let text: String = (0..9000_usize).map(|at| pieces[at * at / 7 % 6]).collect();
    let all = |items: Vec<_>| format!("{items:?}");
    let (mut scanner, mut fallback) = (Word::lexer(&text), Word::lexer(&text));
    scanner.force(Strategy::Lanes(Width::Portable));
    fallback.force(Strategy::FullSearch);
    let mut predicted = 0;
    for step in 0..9000 {
        assert_eq!(format!("{:?}", scanner.next()), format!("{:?}", fallback.next()));
        predicted += usize::from(scanner.__is_speculating());
        if step % 3000 == 1000 {
            let clone = scanner.clone().spanned();
            let rest = std::thread::scope(|scope| scope.spawn(|| all(clone.collect())).join());
            assert!(rest.unwrap() == all(fallback.clone().spanned().collect()));
        }
    }
    print!("{}", predicted > 3000);
}
"#;

#[test]
fn lanes_are_an_optional_part() {
    let folder = Folder::new();
    folder.write("spec.rs", WORDS).write("main.rs", WITH_LANES);
    folder.lexgen(&["generate", "spec.rs", "--lanes", "-o", "words.rs"]).succeeded();
    folder.rustc(&["--edition=2021", "main.rs"]).succeeded();
    assert_eq!(Run::of(&mut folder.command(folder.path("main"), &[])).succeeded().stdout, "true");
}

#[test]
fn rustc_shows_the_line_of_a_faulty_action() {
    let spec = "%option token-type=\"u8\"\n%%\na {\n  let _ = 1;\n  return absent;\n}\nb return Gone;\nc 7";
    let folder = Folder::new();
    folder.write("t.l", spec).lexgen(&["generate", "t.l", "-o", "t.rs"]).succeeded();
    let run = folder.rustc(&["--edition=2021", "--crate-type=lib", "--emit=metadata", "t.rs"]);
    for place in ["// t.l:5", "// t.l:7", "// t.l:8"] {
        assert!(run.stderr.contains(place), "{}", run.stderr);
    }
}

#[test]
fn check_tells_a_stale_file() {
    let folder = Folder::new();
    let check = || folder.lexgen(&["generate", "t.l", "-o", "t.rs", "--check"]).status;
    folder.write("t.l", NUMBERS);
    assert_eq!(check(), Some(1));
    folder.lexgen(&["generate", "./t.l", "-o", "t.rs"]).succeeded();
    assert_eq!(check(), Some(0));
    let old = folder.read("t.rs").replace('\n', "\r\n");
    folder.write("t.rs", &old);
    assert_eq!(check(), Some(0));
    folder.write("t.l", NUMBERS.replace("zero", "nought"));
    assert_eq!((check(), folder.read("t.rs")), (Some(1), old));
}

#[test]
fn a_failed_run_says_why_and_leaves_the_output_whole() {
    let folder = Folder::new();
    for (spec, place, message) in [
        ("%%\na { int x = 1; }", "t.l:2:9", "must be Rust"),
        ("%{\n#include <stdio.h>\n%}\n%%", "t.l:2:2", "must be Rust"),
        ("%top{\n#![allow(unused)]\n}\n%%", "t.l:2:1", "allows no `#![…]`"),
        ("%%\na\nb yyin;", "t.l:3:3", "error: lexgen does not offer `yyin`"),
        ("%%\na return 1;", "t.l:2:3", "%option token-type"),
        ("%%\na BEGIN;", "t.l:2:3", "expected a start condition"),
        ("%%\na ECHO;", "t.l:2:3", "%option echo"),
        ("%option token-type=\"a b\"\n%%", "t.l:1:23", "unexpected token"),
        ("%%\na\n%{\nf();\n%}", "t.l:4:1", "would never run"),
        ("%s a-b a_b\n%%", "t.l", "would both be `a_b`"),
        ("%%\na f(;", "t.l:2:4", "not valid Rust"),
    ] {
        let run = folder
            .write("t.l", spec)
            .write("t.rs", "old")
            .lexgen(&["generate", "t.l", "-o", "t.rs"]);
        assert!(run.stderr.contains(place) && run.stderr.contains(message), "{spec}\n{run:?}");
        assert_eq!((run.status, folder.read("t.rs").as_str()), (Some(2), "old"));
    }
    folder.write("t.l", NUMBERS);
    for (output, message) in [("./t.l", "is the spec itself"), ("absent/t.rs", "cannot write")] {
        let run = folder.lexgen(&["generate", "t.l", "-o", output]);
        assert!(run.status == Some(2) && run.stderr.contains(message), "{run:?}");
    }
}

#[test]
fn the_output_keeps_to_its_own_runtime_in_a_crate_that_depends_on_another() {
    let lex = "%{\nextern crate lexgen; use lexgen::Span;\nmod inner { pub fn width(s: ::lexgen::Span) -> usize { s.len() } }\n\
               pub fn width(span: Span) -> usize { inner::width(span) }\n%}\n%%\na ;";
    let words = WORDS.replace("pub mod inner {", "pub mod inner { use {lexgen::Lexer as Scans};");
    let folder = Folder::new();
    folder.write("lexgen.rs", "").write("spec.l", lex).write("spec.rs", words);
    folder.write("lib.rs", "pub mod lex; pub mod words; pub mod again { include!(\"words.rs\"); }");
    folder.lexgen(&["generate", "spec.l", "-o", "lex.rs"]).succeeded();
    folder.lexgen(&["generate", "spec.rs", "-o", "words.rs"]).succeeded();
    let library = ["--edition=2021", "--crate-type=lib", "--emit=metadata", "-Dwarnings"];
    folder.rustc(&[&library[..], &["lexgen.rs"]].concat()).succeeded();
    folder
        .rustc(&[&library[..], &["--extern=lexgen=liblexgen.rmeta", "lib.rs"]].concat())
        .succeeded();
    assert!(!folder.read("words.rs").contains("#[allow(unused_imports)] use"));
}
