/* Counts the lines, words and bytes of standard input. It needs no Cargo:
   lexgen generate wc.l --output wc.rs && rustc -O wc.rs */
%option main extra-type="usize"
%%
[^[:space:]]+    yyextra += 1;
[[:space:]]+
<<EOF>>          println!("{} {} {}", yylineno - 1, yyextra, yy.span().end);
