fn main() {
    lexgen_core::Build::lex_file("src/words.l").run();
}
