# The renames of docs/from-logos.md. Every port gets them; its edits.sed holds all else.
/derive(.*\bLogos\b/{
    s/\blogos::/lexgen::/
    s/\bLogos\b/Lexer/
    n
    /logos(error/!i #[lexer(error = ())]
}
s/\bLexer\b/Scanner/g
s/\bLogos\b/Lexer/g
s/#\[logos(/#[lexer(/
s/\blogos::/lexgen::/g
