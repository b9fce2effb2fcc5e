%option token-type="String" extra-type="usize"
%x BLOCKS STRING CHAIN PING PONG
%%
b                  { yyextra += 1; BEGIN(BLOCKS); }
<BLOCKS>b          yyextra += 1;
<BLOCKS><<EOF>>    {
                       if yyextra == 0 { yyterminate(); }
                       yyextra -= 1;
                       return "close".to_owned();
                   }
\"                 { BEGIN(STRING); yymore(); }
<STRING>.          yymore();
<STRING><<EOF>>    return format!("open {}", yy.as_str()?);
<*>"("             yy_push_state(CHAIN);
<CHAIN><<EOF>>     { yy_pop_state(); return "pop".to_owned(); }
p                  BEGIN(PING);
<PING><<EOF>>      BEGIN(PONG);
<PONG><<EOF>>      BEGIN(PING);
q                  yyterminate();
<<EOF>>            return format!("end {yyleng}");
