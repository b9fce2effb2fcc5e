fn main() {
    lexgen_core::Build::rust_file("src/tokens.rs").run();
}
