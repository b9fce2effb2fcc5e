// A JavaScript lexer, as a spec of real size for the tests of the command.

#[derive(lexgen::Lexer)]
#[lexer(modes(Code, Template))]
#[lexer(subpattern digits = "[0-9](_?[0-9])*", subpattern name = r"[\p{ID_Start}$_][\p{ID_Continue}$]*")]
#[lexer(skip r"[ \t\x0B\x0C\xA0\u{FEFF}]+", skip r"[\r\n\u{2028}\u{2029}]+")]
#[lexer(skip r"//[^\r\n]*", skip r"/\*([^*]|\*+[^*/])*\*+/", skip r"\A#![^\r\n]*")]
enum Token<'s> {
    #[regex("(?&name)")] Name(&'s str),
    #[regex("#(?&name)")] PrivateName(&'s str),
    #[regex("(?&digits)", decimal)]
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?", float)]
    #[regex("0[xX][0-9a-fA-F](_?[0-9a-fA-F])*", |s| radix(s, 16))]
    #[regex("0[oO][0-7](_?[0-7])*", |s| radix(s, 8))]
    #[regex("0[bB][01](_?[01])*", |s| radix(s, 2))] Number(f64),
    #[regex("0[0-7]+n?")] LegacyOctal,
    #[regex("(?&digits)n", |s| digits(s))] BigInt(&'s str),
    #[regex(r#""([^"\\\r\n]|\\(?s:.))*""#, unescape)]
    #[regex(r"'([^'\\\r\n]|\\(?s:.))*'", unescape)] Text(String),
    #[token("`", push = Template)] OpenTemplate,
    #[token("`", mode = Template, pop)] CloseTemplate,
    #[token("${", mode = Template, push = Code)] OpenSubstitution,
    #[regex(r"([^`\\$]|\\(?s:.))+|\$", mode = Template)] TemplateText(&'s str),
    #[token("?.", not_followed_by = "[0-9]")] OptionalChain,
    #[token("await")] Await, #[token("break")] Break, #[token("case")] Case,
    #[token("catch")] Catch, #[token("class")] Class, #[token("const")] Const,
    #[token("continue")] Continue, #[token("debugger")] Debugger, #[token("default")] Default,
    #[token("delete")] Delete, #[token("do")] Do, #[token("else")] Else, #[token("enum")] Enum,
    #[token("export")] Export, #[token("extends")] Extends, #[token("false")] False,
    #[token("finally")] Finally, #[token("for")] For, #[token("function")] Function,
    #[token("if")] If, #[token("import")] Import, #[token("in")] In,
    #[token("instanceof")] Instanceof, #[token("let")] Let, #[token("new")] New,
    #[token("null")] Null, #[token("return")] Return, #[token("super")] Super,
    #[token("switch")] Switch, #[token("this")] This, #[token("throw")] Throw,
    #[token("true")] True, #[token("try")] Try, #[token("typeof")] Typeof, #[token("var")] Var,
    #[token("void")] Void, #[token("while")] While, #[token("with")] With, #[token("yield")] Yield,
    #[token("async")] Async, #[token("static")] Static, #[token("implements")] Implements,
    #[token("interface")] Interface, #[token("package")] Package, #[token("private")] Private,
    #[token("protected")] Protected, #[token("public")] Public,
    #[token("{")] OpenBrace, #[token("}")] CloseBrace, #[token("(")] OpenParen,
    #[token(")")] CloseParen, #[token("[")] OpenBracket, #[token("]")] CloseBracket,
    #[token(".")] Dot, #[token("...")] Spread, #[token(";")] Semicolon, #[token(",")] Comma,
    #[token("<")] Less, #[token(">")] Greater, #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual, #[token("==")] Equal, #[token("!=")] NotEqual,
    #[token("===")] Same, #[token("!==")] NotSame, #[token("+")] Plus, #[token("-")] Minus,
    #[token("*")] Times, #[token("/")] Divide, #[token("%")] Remainder, #[token("**")] Power,
    #[token("++")] Increment, #[token("--")] Decrement, #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight, #[token(">>>")] ShiftUnsigned, #[token("&")] BitAnd,
    #[token("|")] BitOr, #[token("^")] BitXor, #[token("!")] Not, #[token("~")] BitNot,
    #[token("&&")] And, #[token("||")] Or, #[token("??")] Coalesce, #[token("?")] Question,
    #[token(":")] Colon, #[token("=")] Assign, #[token("+=")] PlusAssign,
    #[token("-=")] MinusAssign, #[token("*=")] TimesAssign, #[token("/=")] DivideAssign,
    #[token("%=")] RemainderAssign, #[token("**=")] PowerAssign, #[token("<<=")] ShiftLeftAssign,
    #[token(">>=")] ShiftRightAssign, #[token(">>>=")] ShiftUnsignedAssign,
    #[token("&=")] BitAndAssign, #[token("|=")] BitOrAssign, #[token("^=")] BitXorAssign,
    #[token("&&=")] AndAssign, #[token("||=")] OrAssign, #[token("??=")] CoalesceAssign,
    #[token("=>")] Arrow,
}
