# Spellings that logos itself dropped in 0.13: the error variant, items that are not `Result`s,
# and a `FilterResult` without an error type.
s/#\[error\]/#[lexer(error)]/
s/self\.lexer\.next()/&.map(|kind| kind.unwrap_or(TokenKind::Error))/
s/FilterResult<()>/FilterResult<(), ()>/
s/FilterResult::Error/&(())/
