/* Each way to read or write one of lex's variables. */
%option yylineno token-type="String" extra-type="State"
%x QUIET
%{
#[derive(Debug, Default)]
pub struct State { count: usize, lengths: Vec<usize>, saved: StartCondition }

#[allow(clippy::derivable_impls)]
impl Default for StartCondition {
    fn default() -> Self { Self::INITIAL }
}

#[derive(Debug)]
struct At { yylineno: usize }

macro_rules! enter {
    ($condition:expr) => { BEGIN($condition); yyextra.count += 1; };
}
macro_rules! hush {
    () => {{ enter!(StartCondition::QUIET); yylineno += 10; format!("{yylineno}") }};
}
macro_rules! show {
    ($text:literal) => { format!($text) };
}
%}
%%
a       { two_lines(yy); return format!("{yylineno} {yyleng} {yytext:?}"); }
b       { let before = yyleng; yy.input(); return format!("{before} {} {}", yyleng, yytext.len()); }
c       { let mut seen = Vec::new(); while yylineno < 3 { seen.push(yyleng); two_lines(yy); } return format!("{seen:?} {yyleng}"); }
d       { let alias = &mut *yy; two_lines(alias); return show!("{yylineno}"); }
e       { two_lines(yy); yy.extra().lengths.push(yyleng); return format!("{:?} {:>yyleng$}", yyextra.lengths, 1); }
f       { let yyleng = 7; two_lines(yy); return format!("{yyleng} {}", At { yylineno }.yylineno); }
g       return with_length(yy, || yyleng);
h       { yytext = &yytext[1..]; return format!("{yytext:?}"); }
i       return format!("{YY_START:?} {:?} {}", yyextra.saved, format!("{yyextra:?}").starts_with("State"));
1       bump(&mut yylineno);
2       (yylineno, _) = (90, 0);
3       { _ = (0, yylineno = 40); }
4       [yyextra.count, yylineno] = [0, 50];
5       At { yylineno } = At { yylineno: 60 };
6       { let mut other = 70; std::mem::swap(&mut yylineno, &mut other); }
7       { _ = vec![{ yylineno *= 2; 0 }; 1]; }
8       write_in_helper(yy);
"?"     return format!("{yylineno}");
H       return read_in_helper(yy);
m       { enter!(QUIET); }
n       return hush!();
<QUIET>"?" { BEGIN(INITIAL); return format!("quiet {} {yylineno}", yyextra.count); }
B\n?    return format!("{}", YY_AT_BOL());
C\nx    { yyless(2); let at = YY_AT_BOL(); yy_set_bol(false); return format!("{at} {}", YY_AT_BOL()); }
%%
/// Reads through the next two line feeds.
fn two_lines(yy: &mut Yy) {
    for _ in 0..2 {
        while yyinput().is_some_and(|byte| byte != b'\n') {}
    }
}

fn with_length(yy: &mut Yy, length: impl Fn() -> usize) -> String {
    yyless(1);
    length().to_string()
}

fn bump(number: &mut usize) {
    *number += 10;
}

fn write_in_helper(yy: &mut Yy) {
    bump(&mut yylineno);
    (_, yylineno) = (0, yylineno + 1);
}

fn read_in_helper(lexer: &mut Yy) -> String {
    let state = &mut yyextra;
    state.count += 1;
    #[allow(clippy::redundant_field_names)]
    let (long, short) = (At { yylineno: yylineno }, At { yylineno });
    let yytext = yytext.to_vec();
    format!("{yylineno} {} {} {yytext:?} {}", long.yylineno, short.yylineno, yyextra.count,)
}
