fn main() -> Result<(), Box<dyn std::error::Error>> {
    lexgen_core::Build::lex_file("src/bin/lex-and-lalrpop/tokens.l").run();
    lalrpop::Configuration::new().use_cargo_dir_conventions().emit_rerun_directives(true).process()
}
