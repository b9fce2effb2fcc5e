fn lex(text: &str, mut show: impl FnMut(&dyn Debug)) {
    for item in <crate::Token as logos::Logos>::lexer(text).spanned() {
        show(&item);
    }
}

fn parse(text: &str, mut show: impl FnMut(&dyn Debug)) -> bool {
    crate::entry::Table::load_from_str(text).map(|table| show(&SortedLines(table))).is_ok()
}
