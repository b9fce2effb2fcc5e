use std::process::Command;

#[test]
fn each_program_prints_the_tokens_of_its_sample() {
    for program in [
        env!("CARGO_BIN_EXE_addresses"),
        env!("CARGO_BIN_EXE_computed-keywords"),
        env!("CARGO_BIN_EXE_without-macro"),
    ] {
        let output = Command::new(program).output().unwrap();
        assert!(output.status.success() && !output.stdout.is_empty(), "{program}: {output:?}");
    }
}
