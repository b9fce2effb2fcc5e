%option nodefault allow="unmatched_input" token-type="usize" extra-type="String"
%%
abcd       |
abc        { yyextra += yy.as_str()?; yyextra.push(' '); REJECT; }
[a-b]{2}   { yyextra += "word:ab "; REJECT; }
ab|cd      { yyextra += yy.as_str()?; yyextra.push(' '); return 1; }
!+         REJECT;
x(yyy)*    { yyextra.push('.'); if yyleng > 1 { REJECT; } return yyextra.len(); }
"?"        return yylineno;
#          { yylineno = 100; return format!("{yylineno}").parse()?; }
"+"        skip_ten(yy);
\n
%%
fn skip_ten(yy: &mut Yy) {
    yylineno += 10;
}
