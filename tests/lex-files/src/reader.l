%option reader token-type="String" error-type="String" extra-type="Vec<&'static [u8]>"
%%
[a-z]+     return yy.as_str()?.to_owned();
[ \n]+
"/*"       { while yyinput().is_some() && !yytext.ends_with(b"*/") {} return yy.as_str()?.to_owned(); }
"/-"       { let mut texts = Vec::new(); while yyinput().is_some() { texts.push(yytext); } }
M          { for &byte in b"two words\n".iter().rev() { unput(byte); } return yy.as_str()?.to_owned(); }
L          unput(b'L');
G+         for _ in 0..2 * yyleng { unput(b'G'); }
F          loop { unput(b'F'); }
I          yy_include(&b"in\nside"[..]);
S          yy_include(&b"SS"[..]);
K          yymore();
J          yy_include(&b"K"[..]);
P          { yyless(0); yy_include(std::io::empty()); }
E          yyextra = vec![b""; 200_000];
<<EOF>>    if !yyextra.is_empty() { yyrestart(yyextra.pop().unwrap_or_default()); }
