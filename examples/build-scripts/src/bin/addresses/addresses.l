/* Picks street addresses out of running text. The default rule drops the rest. */

%option token-type="Address<'s>"
%{
#[derive(Debug, PartialEq)]
pub struct Address<'s> {
    pub text: &'s str,
    /// Where the address ends.
    pub line: usize,
}
%}

GAP        [ \t]+|[ \t]*\r?\n[ \t]*
NUMBER     [0-9]{1,5}[A-Z]?
DIRECTION  [NS][EW]?\.?|[EW]\.?
WORD       [A-Z][a-z'-]+|[0-9]+(st|nd|rd|th)
KIND       Street|St|Avenue|Ave|Road|Rd|Boulevard|Blvd|Lane|Ln|Drive|Dr|Way|Place|Square
UNIT       ,?{GAP}((Apt\.?|Suite|Unit){GAP}|#)[0-9]+[A-Z]?
ADDRESS    {NUMBER}({GAP}{DIRECTION})?({GAP}{WORD}){1,3}{GAP}{KIND}(\.?{UNIT})?

%%

    /* An address, but not the start of "12 Angry Drivers". */
{ADDRESS}/[^[:alnum:]]  |
{ADDRESS}               return Address { text: yy.as_str()?, line: yylineno };
{ADDRESS}[a-z]

    /* Whole words go at once, so that no address starts inside one. */
[[:alnum:]]+
