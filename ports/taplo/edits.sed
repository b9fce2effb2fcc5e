# Spellings that logos itself dropped in 0.13: the error variant, and items that are not `Result`s.
s/#\[error\]/#[lexer(error)]/
s/Some(t) = lexer\.next()/Some(Ok(t)) = lexer.next()/

# A tie. Unicode's `\d` keeps DATE from being narrower than IDENT, which is listed first.
s/-02-29)"#)\]$/-02-29)"#, priority = 3)]/
