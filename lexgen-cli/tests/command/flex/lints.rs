//! What rustc's lints make of the code for a `.l` file.

use super::build_runtime;
use crate::support::Folder;

/// Those that are off by default, and that crates often turn on.
const OPTIONAL_LINTS: &str = "absolute_paths_not_starting_with_crate, elided_lifetimes_in_paths, \
    explicit_outlives_requirements, let_underscore_drop, missing_debug_implementations, \
    missing_docs, redundant_lifetimes, trivial_casts, trivial_numeric_casts, unreachable_pub, \
    unsafe_code, unused_import_braces, unused_lifetimes, unused_results";

/// Every word of lex, in code that sets off no lint itself.
const TIDY: &str = r#"%option token-type="Token<'s>" extra-type="State" error-type="String" echo
%x Comment STRING
%{
/// Tokens.
#[derive(Debug)]
pub enum Token<'s> { /** A. */ Plus, /** B. */ Text(&'s [u8]) }
/// State.
#[derive(Default, Debug)]
pub struct State(usize);
%}
%%
    yyextra.0 += 1;
"+"        return Token::Plus;
a          return Token::Text(yytext);
b          { yyless(0); BEGIN(Comment); }
c          { let byte = yyinput(); if byte.is_none() { yyterminate(); } }
d          { let mut count = yyleng; count += yylineno; yyextra.0 = count; ECHO; }
e+/f+      { yymore(); yy_push_state(STRING); }
g$
k          { let clear = |state: &mut State| state.0 = 0; clear(&mut yyextra); }
l          { fn show(size: usize) { let size = size + 1; println!("{size}"); } show(yyleng); }
j          { yylineno = 1; yy_set_bol(true); REJECT; }
h          if YY_START == Comment { return Err("no") } else { return; }
<*>i       { yy_pop_state(); if let Token::Text(text) = Token::Text(yytext) { yyless(text.len()) } }
<STRING><<EOF>> return yyterminate();
<<EOF>>
"#;

/// The same for the words and options of a reader.
const TIDY_READER: &str = r#"%option main user-action="count" extra-type="usize" token-type="u8"
%%
a+    { for &byte in yytext { unput(byte); } }
b     { yy_include(std::io::empty()); yylineno += 1; }
c/d   { if yyinput().is_some() { REJECT; } return yytext[0]; }
e     return 1;
<<EOF>> yyrestart(std::io::stdin());
%%
fn count(yy: &mut Yy<'_, '_>) { yyextra += yyleng; yylineno = 1; }
"#;

/// It has private types, and code after calls that never return.
const PRIVATE: &str = r#"%option token-type="Token" extra-type="State" main
%{
use std::process::exit as quit;
enum Token { Plus }
struct State;
impl State { fn fail(&self) -> ! { panic!() } }
fn die() -> ! { panic!() }
fn main() {}
mod inner { pub use super::{Scanner, Yy}; }
fn make(_: Option<inner::Yy>) -> inner::Scanner<'static> { Scanner::with_extra("", State) }
%}
%%
a   { die(); return Token::Plus; }
b   { yyextra.fail(); return Token::Plus; }
c   { quit(1); yyterminate(); }
d   return die();
e   { _ = (make(None), main()); println!("{yylineno}", yylineno = 1); }
"#;

/// C's habits, which have never been warnings in an action.
const UNTIDY: &str = r#"%option token-type="usize" extra-type="State"
%x in_string
    pub(crate) struct State;
    macro_rules! one { () => {{ let mut one = 1; one }} }
%%
a   return (1);
b   { if (yyleng > 1) { return { 2 }; } }
c   { let unused = 1; let mut fixed = 2; let mut twice = 3; twice = 4; return fixed + twice; }
d   { return 1; yyterminate(); }
e   { if yyleng > 1 { panic!() } else { yyterminate() } BEGIN(in_string); }
f   { fn inner(unused: u8, mut fixed: usize) -> usize { fixed } return inner(0, (1)); }
g   { for mut byte in yytext { } };
h   return todo!();
i   { let size: (usize) = 1; return size; }
j   { _ = yytext.iter().map(|byte| 1).map(|byte| 2); }
k   { let set = |mut last: u8| last = 1; set(0); }
l   { _ = [one!()]; }
m   { fn add(mut sum: u8) { sum += 1; } add(0); }
n   { fn late() { let only; only = 1; } late(); }
o   { fn size(len: u8) -> usize { "len".len() } return size(0); }
p   { fn hide(byte: u8) -> u8 { let byte = 1; byte } hide(0); }
q   { let size = 1; (|| { let size = size + 1; })(); }
r   { fn outer(byte: u8) -> u8 { (|byte| byte)(1) } outer(0); }
s   { fn first(mut pair: (u8, u8)) { pair.0 = 1; } first((0, 0)); }
"#;

fn compile(folder: &Folder, attribute: &str, specs: &[&str]) {
    let mut library = format!("//! Scanners.\n#![{attribute}]\n");
    for (index, spec) in specs.iter().enumerate() {
        let (source, output) = (format!("t{index}.l"), format!("t{index}.rs"));
        let build = lexgen_core::Build::lex_file(folder.write(&source, spec).path(&source));
        build.output(folder.path(&output)).try_run().unwrap();
        library += &format!("/// A scanner.\npub mod public{index} {{ include!({output:?}); }}\n");
        // There, `pub` items are unreachable, and the generator cannot know that.
        if !attribute.contains("unreachable_pub") {
            library += &format!("mod unused{index} {{ include!({output:?}); }}\n");
        }
    }
    let arguments = ["--edition=2021", "--crate-type=lib", "--emit=metadata", "lib.rs"];
    let arguments = [&arguments[..], &["-L.", "--extern=lexgen"]].concat();
    assert_eq!(folder.write("lib.rs", library).rustc(&arguments).succeeded().stderr, "");
}

#[test]
fn any_lint_can_be_forbidden_and_habits_from_c_are_no_warnings() {
    let folder = Folder::new();
    build_runtime(&folder);
    let help = folder.rustc(&["-W", "help"]).succeeded().stdout;
    let warns = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [name, "warn", ..] if name != "warnings" => Some(name.replace('-', "_")),
        _ => None,
    };
    // Lints of unstable features are listed too, and naming one sets off `unknown_lints`.
    let known = |name: &String| name != "unknown_lints";
    let usual: Vec<String> = help.lines().filter_map(warns).filter(known).collect();
    assert!(usual.iter().any(|name| name == "dead_code"), "{help}");
    let tidy = [
        TIDY,
        "%%",
        TIDY_READER,
        "%option reader\n%%",
        "%option nodefault token-type=\"u8\"\n%%\na return 1;",
    ];
    compile(&folder, &format!("allow(unknown_lints)]\n#![forbid({})", usual.join(", ")), &tidy);
    compile(&folder, &format!("forbid({OPTIONAL_LINTS})"), &tidy);
    compile(&folder, "deny(warnings, unused)", &[UNTIDY, PRIVATE]);
}
