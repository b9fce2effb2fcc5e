fn lex(text: &str, mut show: impl FnMut(&dyn Debug)) {
    for item in <crate::lexer::Token as logos::Logos>::lexer(text).spanned() {
        show(&item);
    }
}

fn parse(text: &str, mut show: impl FnMut(&dyn Debug)) -> bool {
    crate::from_str::<crate::Value>(text).map(|value| show(&value)).is_ok()
}
