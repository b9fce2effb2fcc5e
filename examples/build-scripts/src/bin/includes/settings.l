/* Lines of `name = value`, and `include "file"`, which is relative to the file that holds it. */
%option reader include-eof
%option token-type="Token" extra-type="Places" error-type="String" user-action="locate"
%x FILE_NAME
%{
use crate::{Places, Token};
%}
%%
include[ \t]+\"       BEGIN(FILE_NAME);
<FILE_NAME>[^"\n]+\"  {
                          BEGIN(INITIAL);
                          let name = yy.as_str()?.trim_end_matches('"');
                          yy_include(yyextra.open(name)?);
                      }
<FILE_NAME>.|\n       |
<FILE_NAME><<EOF>>    return Err("expected a file's name and a closing quote");
[a-z_]+               return Token::Name(yy.as_str()?.to_owned());
[0-9]+                return Token::Value(yy.as_str()?.to_owned());
\"[^"\n]*\"           return Token::Value(yy.as_str()?.trim_matches('"').to_owned());
=                     return Token::Equals;
[ \t\r\n]+|#.*
.                     return Err(format!("unexpected `{}`", yytext.escape_ascii()));
%%
fn locate(yy: &mut Yy) {
    let (depth, text) = (yy.include_depth(), yytext);
    yyextra.pass(depth, text);
}
