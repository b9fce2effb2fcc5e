%option nodefault allow="unmatched_input" token-type="u8" error-type="Fault"
%{
#[derive(Debug, PartialEq)]
pub enum Fault {
    Scanner(renamed::ErrorKind),
    Number,
    Forbidden,
}

impl From<renamed::Error> for Fault {
    fn from(error: renamed::Error) -> Self {
        Self::Scanner(error.kind())
    }
}

impl From<std::num::ParseIntError> for Fault {
    fn from(_: std::num::ParseIntError) -> Self {
        Self::Number
    }
}
%}
%%
[0-9]+   return yy.as_str()?.parse()?;
!        return Err(Fault::Forbidden);
")"      yy_pop_state();
abc      return b'a';
m        yymore();
" "
