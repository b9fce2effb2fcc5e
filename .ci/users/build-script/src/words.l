%option token-type="Token"
%{
#[derive(Debug)]
pub enum Token {
    Name,
    Let,
    Int(#[allow(dead_code)] u64),
}
%}

%%

let     return Token::Let;
[a-z]+  return Token::Name;
[0-9]+  return Token::Int(yy.as_str()?.parse()?);
" "
