%option token-type="Token" error-type="String"
%s Comment xb xh
%{
/* As in C, this ends here: src/*.c */
#[derive(Debug, PartialEq)]
pub enum Token { Comment, Text(&'static str), Number(usize) }
use Token::*;
%}
%%
c          BEGIN(Comment); /* see src/*.c */
[bh]       BEGIN(if yytext == b"b" { xb } else { xh });
[BH]       yy_push_state(match yytext { b"B" => xb, _ => { xh } });
l          { let xb = yyleng == 1; BEGIN(if xb { INITIAL } else { xh }); }
=          if YY_START == Comment { return Comment; } else if xb != YY_START { return Text("not xb"); }
"?"        return Text(match YY_START { xb | xh => "x", Comment => "c", _ => "other" });
m          return Number(usize::from(matches!(YY_START, xb | Comment)));
t          return Number(usize::from(yy_top_state() == Some(xb)));
"("[a-z]*  return Number(open(yy)?);
")"        Closer.close(yy, b"");
f          { let step: fn(&mut Yy) = enter; apply(yy, step); apply(yy, enter); apply(yy, |yy| enter(yy)); }
g          return Text(include_str!("greeting.txt"));
[0-9]+     return Number(yy.as_str()?.parse::<u8>()?.into());
!          return Err("plain");
"#"        return Err("converted".into());
%%
fn open(lexer: &mut Yy) -> Result<usize, renamed::Error> {
    yy_push_state(xh)?;
    if YY_START == xh {
        yyless(yyleng.min(2));
    }
    Ok(yytext.len())
}

fn enter(yy: &mut Yy) {
    BEGIN(Comment);
}

/// `Yy` is general in its lifetimes here.
fn apply(yy: &mut Yy, step: impl Fn(&mut Yy)) {
    step(yy);
}

struct Closer;

impl Closer {
    fn close(&self, yy: &mut Yy<'_, '_>, yytext: &[u8]) {
        if yytext.is_empty() && yy_pop_state().is_err() {
            BEGIN xb;
        }
    }
}
