use crate::ast::Parse;
use crate::ast::definition::DefinitionDocument;

fn lex(text: &str, mut show: impl FnMut(&dyn Debug)) {
    for item in crate::lexer::LogosLexer::new(text) {
        show(&item);
    }
}

fn parse(text: &str, mut show: impl FnMut(&dyn Debug)) -> bool {
    <DefinitionDocument>::parse(text).result.map(|document| show(&SortedLines(document))).is_ok()
}
