fn main() {
    lexgen_core::Build::lex_file("src/wc.l").run();
}
