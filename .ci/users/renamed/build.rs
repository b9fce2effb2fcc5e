fn main() {
    generator::Build::lex_file("../build-script/src/words.l").runtime("::scan").run();
}
