//! Random files whose actions change the input must do all that flex's scanners do, however the
//! input is cut into reads.
//!
//! The files avoid these faults and limits of flex 2.6.4:
//!
//! - After `REJECT` it counts a match's line feeds again, so only files without it log lines.
//! - `input()` overwrites the byte that it reads and `unput` overwrites `yytext`, so an action with
//!   either has no `yyless`, `yymore` or `REJECT`.
//! - `yyless` leaves the flag for `^` stale, so it is followed by `yy_set_bol`, or crosses no line.
//! - It may cut `r/s` wrongly where both vary in length, so `s` is one byte.
//! - It drops what `yymore` holds at the end of an input, so our error for that is not logged.

use fastrand::Rng;

use super::{build_runtime, has_flex, seeds};
use crate::support::{Folder, Run};

const ATOMS: [&str; 12] =
    ["a", "b", "c", "a", "[ab]", "[abc]+", "a+", "b*c", "(ab)+", "\\n", "[^a]", "\" \""];

/// Each in C, then in Rust. `fuel` makes sure that the scan ends.
type Effect = [&'static str; 2];

const fn same(code: &str) -> [&str; 2] {
    [code, code]
}

const CONDITIONS: &[Effect] = &[
    same(""),
    same(""),
    same(""),
    same("BEGIN(SOFT);"),
    same("BEGIN(HARD);"),
    same("BEGIN(INITIAL);"),
    same("if (yyleng > 1) { BEGIN(INITIAL); }"),
    // These look unconditional, so the lanes expect a change that may not come.
    same("if (yyleng == 2) { return 900; } BEGIN(SOFT);"),
    [
        "if (depth == 0) { return 901; } depth--; yy_pop_state();",
        "if yyextra.depth == 0 { return 901; } yyextra.depth -= 1; yy_pop_state();",
    ],
    [
        "if (depth > 9) { return 902; } depth++; yy_push_state(SOFT);",
        "if yyextra.depth > 9 { return 902; } yyextra.depth += 1; yy_push_state(SOFT);",
    ],
];
const ANYWHERE: &[Effect] = &[
    same(""),
    same(""),
    same("yymore();"),
    same("if (yyleng > 1 && yytext[0] != 10 && yytext[yyleng - 1] != 10) { yyless(1); }"),
    same("yylineno += 100;"),
    same("yylineno = 7;"),
    [
        "for (int c; (c = input()) > 0; ) { note(c, 0, 0); if (c == 'c') break; }",
        "while let Some(c) = yyinput() { yyextra.note(c.into(), &[], 0); if c == b'c' { break; } }",
    ],
];
const LINE_STARTS: &[Effect] = &[
    same("yy_set_bol(1);"),
    same("yy_set_bol(0);"),
    same("if (yyleng > 2) { yyless(2); yy_set_bol(yyleng == 2); }"),
    [
        "if (fuel()) { yyless(0); yy_set_bol(1); }",
        "if yyextra.fuel() { yyless(0); yy_set_bol(true); }",
    ],
];
const WITH_READER: &[Effect] = &[
    ["if (fuel()) unput('a');", "if yyextra.fuel() { unput(b'a'); }"],
    [
        r"if (fuel()) { unput('c'); unput('\n'); unput('b'); unput('a'); }",
        r#"if yyextra.fuel() { for byte in *b"c\nba" { unput(byte); } }"#,
    ],
    ["{ int c = input(); if (c > 0) unput(c); }", "if let Some(c) = yyinput() { unput(c); }"],
    [
        "if (fuel()) { unput('b'); unput('c'); note(input(), 0, 0); }",
        "if yyextra.fuel() { unput(b'b'); unput(b'c'); let c = yyinput().unwrap(); \
         yyextra.note(c.into(), &[], 0); }",
    ],
    [
        "if (fuel() && fuel()) include();",
        "if yyextra.fuel() && yyextra.fuel() { yy_include(yyextra.open(\"short\")); }",
    ],
    [
        "if (fuel() && open_count) restart();",
        "if yyextra.fuel() && yy.include_depth() > 0 { yyrestart(yyextra.open(\"short\")); }",
    ],
];

const C_HEAD: &str = r#"%option noyywrap stack 8bit yylineno
%{
static int depth, spent, restarts, open_count, lines[256], notes;
static int fuel(void) { return ++spent < 600 && spent % 3 != 0 && open_count < 20; }
static void note(int rule, const char *text, int length) {
    if (++notes > 1000000) exit(3);
    printf("%d ", rule);
    for (int i = 0; i < length; i++) putchar(text[i] == '\n' ? '$' : text[i]);
    printf(" %d\n", length ? LINE : 0);
}
#define include() { lines[open_count++] = yylineno; yylineno = 1; \
    yypush_buffer_state(yy_create_buffer(fopen("short", "r"), YY_BUF_SIZE)); }
#define restart() { fclose(yyin); yyrestart(fopen("short", "r")); }
#define ECHO note(0, yytext, yyleng)
%}"#;
const C_END: &str = r#"<<EOF>> {
    if (open_count) { fclose(yyin); yypop_buffer_state(); yylineno = lines[--open_count]; }
    else if (restarts++ < RESTARTS) restart()
    else yyterminate();
}
%%
int main(void) {
    yyin = fopen("long", "r");
    for (int token; (token = yylex());) note(token, 0, 0);
}
"#;

const RUST_MAIN: &str = r#"
use std::io::{self, Read};

/// Gives reads of random lengths up to `most`.
pub struct Cut { bytes: io::Cursor<Vec<u8>>, most: usize, random: usize }

impl Read for Cut {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.random = (self.random * 1103 + 12345) % 65521;
        let length = room.len().min(1 + self.random % self.most);
        self.bytes.read(&mut room[..length])
    }
}

#[derive(Default)]
pub struct Log { text: String, depth: usize, spent: usize, restarts: usize, most: usize, open: usize }

impl Log {
    fn fuel(&mut self) -> bool {
        self.spent += 1;
        self.spent < 600 && self.spent % 3 != 0 && self.open < 20
    }

    fn note(&mut self, rule: u32, text: &[u8], line: usize) {
        let text = String::from_utf8_lossy(text).replace('\n', "$");
        self.text += &format!("{rule} {text} {}\n", if text.is_empty() { 0 } else { line as isize });
    }

    fn open(&mut self, name: &str) -> Cut {
        Cut { bytes: io::Cursor::new(std::fs::read(name).unwrap()), most: self.most, random: self.spent }
    }
}

macro_rules! scan {
    (slice $name:ident $log:ident $input:ident) => { $name::Scanner::with_extra(&$input, $log) };
    (reader $name:ident $log:ident $input:ident) => {{
        let input = $log.open("long");
        $name::Scanner::from_reader_with_extra(input, $log)
    }};
}

macro_rules! scanners {
    ($($kind:ident $name:ident)*) => {
        $(mod $name { include!(concat!(stringify!($name), ".rs")); })*
        fn main() {
            let (name, input) = (std::env::args().nth(1).unwrap(), std::fs::read("long").unwrap());
            let strategies = lexgen::__private::Strategy::ALL.map(Some).into_iter().chain([None; 2]);
            for (strategy, most) in strategies.zip([9, 30, 1, 700, 90, 3, 60_000]) {
                $(if name == stringify!($name) {
                    let mut log = Log { most, ..Log::default() };
                    let mut scanner = scan!($kind $name log input);
                    strategy.into_iter().for_each(|strategy| scanner.force(strategy));
                    while let Some(item) = scanner.next() {
                        match item {
                            Ok(token) => scanner.extra_mut().note(token, &[], 0),
                            Err(error) => assert_eq!(error.kind(), lexgen::ErrorKind::Unfinished),
                        }
                    }
                    print!("{}---\n", scanner.extra().text);
                })*
            }
        }
    };
}
"#;

/// One file, in C and in Rust.
struct Twins {
    c: String,
    rust: String,
    has_reader: bool,
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

impl Twins {
    fn new(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let (has_reader, rejects, has_hook) = (seed % 4 != 1, seed % 3 == 1, seed % 5 == 1);
        let mut effects = ANYWHERE.to_vec();
        effects.extend(if rng.bool() { LINE_STARTS } else { &[] });
        effects.extend(if has_reader { WITH_READER } else { &[] });

        let line = if rejects { "0" } else { "yylineno" };
        let restarts = usize::from(has_reader);
        let mut c = C_HEAD.replace("LINE", line);
        let mut rust = "%option token-type=\"u32\" extra-type=\"crate::Log\"".to_owned();
        let depth = if has_reader { "yy.include_depth()" } else { "0" };
        let note = |rule| {
            format!(
                "yyextra.open = {depth}; let (t, l) = (yytext, {line}); yyextra.note({rule}, t, l);"
            )
        };
        if has_reader {
            rust += " reader";
        }
        if has_hook {
            c += "\n%{\n#define YY_USER_ACTION note(999, yytext, yyleng);\n%}";
            rust += &format!(" user-action=\"hook\"\n fn hook(yy: &mut Yy) {{ {} }}", note(999));
        }
        let mut twins = Self { c, rust, has_reader };
        twins.add(same("\n%s SOFT\n%x HARD\n%%\n"));
        for rule in 1..rng.usize(5..12) {
            let prefix = pick(rng, &["", "", "", "<SOFT>", "<HARD>", "<*>", "<*>", "^", "<*>^"]);
            let atoms: String = (0..rng.u8(1..3)).map(|_| pick(rng, &ATOMS)).collect();
            let tail = pick(rng, &["", "", "", "", "", "/a", "$"]);
            twins.add(same(&format!("{prefix}{atoms}{tail} ")));
            if rng.u8(..5) == 0 {
                twins.add(same(pick(rng, &["\n", "return 800;\n"])));
                continue;
            }
            twins.add([
                &format!("{{ note({rule}, yytext, yyleng); "),
                &format!("{{ {} ", note(rule)),
            ]);
            twins.add(pick(rng, CONDITIONS));
            if rejects && rng.bool() {
                twins.add(same(pick(rng, &["REJECT;", "if (yyleng % 2 == 1) { REJECT; }"])));
            }
            twins.add(pick(rng, &effects));
            twins.add(same(pick(rng, &[" }\n", " return 700; }\n"])));
        }
        twins.add(["<*>.|\\n ECHO;\n", &format!("<*>.|\\n {{ {} }}\n", note(0))]);
        twins.c += &C_END.replace("RESTARTS", &restarts.to_string());
        if has_reader {
            twins.rust += "<<EOF>> if yyextra.restarts == 0 { yyextra.restarts = 1; \
                           yyrestart(yyextra.open(\"short\")); }\n";
        }
        twins
    }

    fn add(&mut self, [c, rust]: [&str; 2]) {
        self.c += c;
        self.rust += rust;
    }
}

/// Short lines, and one so long that `REJECT` goes back over several blocks of states.
fn input(rng: &mut Rng, length: usize, long_run: usize) -> Vec<u8> {
    let mut bytes: Vec<u8> = (0..length).map(|_| pick(rng, b"aaabbc \n")).collect();
    bytes.splice(length / 2..length / 2, (0..long_run).map(|_| pick(rng, b"aab")));
    bytes
}

#[test]
fn actions_that_change_the_input_agree_with_flex() {
    if !has_flex("the comparison of actions with flex") {
        return;
    }
    let folder = Folder::new();
    let files: Vec<_> = seeds(0..24).map(|seed| (seed, Twins::new(seed))).collect();
    let mut modules = String::new();
    for (seed, twins) in &files {
        let (source, output) = (format!("s{seed}.l"), format!("s{seed}.rs"));
        let build = lexgen_core::Build::lex_file(folder.write(&source, &twins.rust).path(&source));
        build.output(folder.path(&output)).try_run().unwrap();
        modules += &format!("{} s{seed} ", if twins.has_reader { "reader" } else { "slice" });
    }
    folder.write("main.rs", format!("{RUST_MAIN}scanners!({modules});"));
    build_runtime(&folder);
    let arguments = ["--edition=2024", "-Awarnings", "-L.", "--extern=lexgen", "main.rs"];
    folder.rustc(&arguments).succeeded();

    for (seed, twins) in &files {
        let rng = &mut Rng::with_seed(*seed);
        folder.write("long", input(rng, 2000, 140)).write("short", input(rng, 12, 0));
        Run::of(&mut folder.write("c.l", &twins.c).command("flex", &["c.l"])).succeeded();
        Run::of(&mut folder.command("cc", &["-w", "lex.yy.c", "-o", "flex-scanner"])).succeeded();
        let run =
            |arguments: &[&str]| Run::of(&mut folder.command("timeout", arguments)).succeeded();
        let flex = run(&["20", "./flex-scanner"]).stdout;
        let ours = run(&["60", "./main", &format!("s{seed}")]).stdout;
        let runs: Vec<&str> = ours.split_terminator("---\n").collect();
        assert!(runs.len() == 7 && flex.lines().count() > 50, "seed {seed}");
        if let Some((index, ours)) = runs.into_iter().enumerate().find(|run| run.1 != flex) {
            let agreed = ours.lines().zip(flex.lines()).take_while(|(a, b)| a == b).count();
            let [ours, flex] = [ours, &flex]
                .map(|log| Vec::from_iter(log.lines().skip(agreed.saturating_sub(4)).take(7)));
            panic!("seed {seed}, run {index}\nours {ours:?}\nflex {flex:?}\n{}", twins.rust);
        }
    }
}
