%option noyylineno token-type="usize" extra-type="usize"
%x ODD EVEN
%%
\n        { yylineno += 1; }
x         return yylineno;
"#"\n*    { yyinput(); return yylineno; }
e         BEGIN(ODD);
<ODD,EVEN><<EOF>> { yyextra += 1; BEGIN(if YY_START == ODD { EVEN } else { ODD }); }
