%option reader token-type="String" extra-type="usize"
%x STRING
%%
[a-z]+            return yy.as_str()?.to_owned();
S                 yy_include(&b"in\n\"open"[..]);
K                 yy_include(&b"M"[..]);
Q                 yy_include(&b"Z"[..]);
M                 yymore();
Z                 yyextra = 1;
\"                BEGIN(STRING);
<STRING>[^"]+     return format!("<{}>", yy.as_str()?);
<STRING>\"        BEGIN(INITIAL);
<STRING><<EOF>>   { BEGIN(INITIAL); return "unclosed".to_owned(); }
L                 yylineno += 10;
<<EOF>>           {
                      if yy.include_depth() > 0 && yyextra == 0 { return format!("end{yyleng}"); }
                      yyterminate();
                  }
