fn main() {
    lexgen_core::Build::lex_file("src/settings.l").run();
}
