%top{
use std::collections::HashMap;
}
%option token-type="Token<'_>" extra-type="State" echo="State::echo"
%s soft
%x type in-quotes
%{
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Token<'s> {
    Start,
    Plus,
    /// With `use Token::*`, this hides a name of the prelude.
    From,
    Text(&'s str),
    Number(usize),
}

#[derive(Clone, Default)]
pub(crate) struct State {
    pub(crate) starts: bool,
    pub(crate) echoed: Vec<u8>,
    pub(crate) seen: HashMap<Vec<u8>, usize>,
}
%}
    use Token::*;
%%
    if std::mem::take(&mut yyextra.starts) {
        return Start;
    }
"+"          |
plus         return Plus;
line\n*      return Number(yylineno);
less\n[a-z]+ { yyless(4); return Number(yyleng * 10 + yylineno) }
more         yymore();
from         if yylineno > 1 { return Err("too late") } else { return From }
keep         { yymore(); return Text(yy.as_str()?); }
echo         ECHO;
stop         yyterminate();
@            { let byte = yyinput(); return Number(usize::from(byte.unwrap_or(0)) + 1000 * yyleng); }
#[a-z]       *yyextra.seen.entry(yytext[1..].to_vec()).or_default() += yyleng;
[0-9]+       {
                 // A closure's `return` is its own, and so is a string's layout: }
                 let double = |n: usize| { return 2 * n; };
                 if yytext == b"0" { return; }
                 if yytext == b"1" { return Text("two
  lines"); }
                 return Ok(Number(double(yy.as_str()?.parse()?)));
             }
soft         BEGIN soft;
<soft>x      { BEGIN(0); return Text("soft x"); }
<*>"("       yy_push_state(r#type);
<*>")"       yy_pop_state();
<type>"?"    return Number(usize::from(yy_top_state() == Some(INITIAL)));
'            open(yy);
<in-quotes>{
    [^']+    return Text(yy.as_str()?);
    '        if YY_START != INITIAL { BEGIN(INITIAL) }
}
again        yyless(0);
[ \n]
%%
/// Functions can do what actions do.
fn open(yy: &mut Yy) {
    yy.begin(StartCondition::in_quotes);
}

impl State {
    fn echo(&mut self, text: &[u8]) {
        self.echoed.extend(text);
    }
}
