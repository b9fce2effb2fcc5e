fn lex(text: &str, mut show: impl FnMut(&dyn Debug)) {
    for item in <crate::lex::Token as logos::Logos>::lexer(text).spanned() {
        show(&item);
    }
}

fn parse(text: &str, mut show: impl FnMut(&dyn Debug)) -> bool {
    crate::untyped::UntypedFuncCall::parse(text).map(|call| show(&call.params_node())).is_ok()
}
