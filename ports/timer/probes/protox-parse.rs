fn lex(text: &str, mut show: impl FnMut(&dyn Debug)) {
    for item in <crate::lex::Token as logos::Logos>::lexer(text).spanned() {
        show(&item);
    }
}

fn parse(text: &str, mut show: impl FnMut(&dyn Debug)) -> bool {
    crate::parse("input.proto", text).map(|file| show(&file)).is_ok()
}
