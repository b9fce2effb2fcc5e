%option reader token-type="Token" extra-type="Range<Location>" error-type="String"
%option user-action="locate"
%{
use std::ops::Range;

use crate::{Location, Token};
%}
%%
[0-9]+       return Token::Number(yy.as_str()?.parse()?);
[-/();]      return Token::Mark(yytext[0].into());
[ \t\r\n]+
.            return Err(format!("unexpected `{}`", yytext.escape_ascii()));
%%
/// Keeps the match's place in `yyextra`, as `YY_USER_ACTION` keeps it in bison's `yylloc`.
fn locate(yy: &mut Yy) {
    let start = yyextra.end;
    let column = match yytext.iter().rposition(|&byte| byte == b'\n') {
        Some(last_break) => yyleng - last_break,
        None => start.column + yyleng,
    };
    yyextra = start..Location { line: yylineno, column };
}
