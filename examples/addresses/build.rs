fn main() {
    lexgen_core::Build::lex_file("src/addresses.l").run();
}
