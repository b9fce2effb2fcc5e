//! Every sample of every example's grammar scans back as its rule.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use lexgen_automata::ids::Id;
use lexgen_automata::spec::{ModeChange, Product, RuleId};
use lexgen_cli::layout::Layout;
use lexgen_cli::sample::{Sampler, Samples, sequence};
use lexgen_cli::tokenizer::Tokenizer;
use lexgen_core::Build;
use lexgen_core::driver::{Front, LoadedSpec};

use crate::flex::build_runtime;
use crate::support::{Folder, Run};

fn examples() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples")
}

/// The files in `folder` and below that hold rules.
fn specs(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let derives = |line: &str| line.starts_with("#[derive(") && line.contains("Lexer");
        match path.extension().and_then(|extension| extension.to_str()) {
            None if path.is_dir() && !path.ends_with("target") => found.extend(specs(&path)),
            Some("rs") if !fs::read_to_string(&path).unwrap().lines().any(derives) => {}
            Some("rs" | "l") => found.push(path),
            _ => {}
        }
    }
    found
}

fn grammars(path: &Path) -> Vec<LoadedSpec> {
    LoadedSpec::load_each(path, Vec::new()).unwrap().map(|(_, loaded)| loaded.unwrap()).collect()
}

fn samples(loaded: &LoadedSpec) -> Vec<(RuleId, Samples)> {
    let mut sampler = Sampler::new(loaded, 0);
    let written = loaded.spec.rules.ids().filter(|&rule| loaded.origins[rule].line.is_some());
    let sample = |rule| {
        let (written, found) = (&loaded.spec.rules[rule], sampler.samples(rule, 8));
        let needs_context =
            written.followed_by.is_some() || loaded.origins[rule].trailing.is_some();
        assert!(
            found.is_ok() || needs_context || loaded.has_guards(),
            "{}: {found:?}",
            written.label
        );
        Some((rule, found.ok()?))
    };
    written.filter_map(sample).collect()
}

#[test]
fn the_command_scans_them_back() {
    let specs = specs(&examples());
    assert!(specs.len() >= 15, "{specs:?}");
    for loaded in specs.iter().flat_map(|path| grammars(path)) {
        let (tokenizer, name) = (Tokenizer::new(&loaded), &loaded.file.name);
        for (rule, Samples { mode, texts }) in samples(&loaded) {
            for text in &texts {
                let mut tokens = tokenizer.tokens(text, mode.index()).unwrap();
                let search = tokens.next_with_search().unwrap().1.unwrap();
                let context = text.escape_ascii();
                assert_eq!(
                    (search.winner, search.span),
                    (Some(rule), 0..text.len()),
                    "{name}: {context}"
                );
            }
        }
        // Some lexers take one token from their whole input.
        let Some(text) = sequence(&loaded, 200, 0).text else {
            assert!(sequence(&loaded, 1, 0).text.is_some(), "{name}");
            continue;
        };
        let tokenizer = tokenizer.with_layout();
        let mut tokens = Vec::from_iter(tokenizer.tokens(&text, 0).unwrap());
        tokens.retain(|token| !token.is_skip);
        tokens.truncate(tokens.len() - usize::from(loaded.end_kind.is_some()));
        let is_sound = tokens.iter().all(|token| token.error.is_none());
        assert!(is_sound && tokens.len() == 200, "{name}: {}", text.escape_ascii());
    }
}

/// The examples that need no other crate, as the files with their rules.
const PROGRAMS: [&str; 9] = [
    "build-scripts/src/bin/without-macro/tokens.rs",
    "repl/main.rs",
    "c.rs",
    "calculator.rs",
    "json.rs",
    "javascript/lexer/mod.rs",
    "python/lexer.rs",
    "rust/lexer.rs",
    "highlighter/src/lexer.rs",
];

/// Statements that scan the samples of `loaded` with its compiled lexer, and add their number to `count`.
fn checks(loaded: &LoadedSpec) -> String {
    let Front::Enum(interface) = &loaded.front else { unreachable!("it is a Rust file") };
    let (token, mut code) = (&interface.token.name, String::new());
    for (id, Samples { mode, texts }) in samples(loaded) {
        let rule = &loaded.spec.rules[id];
        // Code may change or refuse a token, a field may not parse, and a lone newline is dropped.
        let is_newline = Layout::of(loaded).is_some() && texts[0].ends_with(b"\n");
        let has_code = rule.has_callback || rule.guard.is_some() || rule.groups.is_some();
        if has_code || is_newline || matches!(rule.product, Product::Skip | Product::More) {
            continue;
        }
        let enter = match (rule.mode_change, &loaded.spec.modes[mode]) {
            (Some(ModeChange::Pop), name) => format!("s.push_mode({token}Mode::{name}).unwrap();"),
            (_, name) if loaded.spec.modes.len() > 1 => {
                format!("s.switch_mode({token}Mode::{name});")
            }
            _ => String::new(),
        };
        let texts = Vec::from_iter(texts.iter().map(|text| String::from_utf8_lossy(text)));
        let kind = &loaded.origins[id].kind;
        _ = writeln!(
            code,
            "for text in {texts:?} {{
                let mut s = <{token} as lexgen::Lexer>::lexer(text.as_ref()); {enter}
                assert!(matches!(s.next(), Some(Ok({token}::{kind} {{ .. }}))), \"{kind} {{text:?}}\");
                assert_eq!(s.span(), 0..text.len());
                count += 1;
            }}"
        );
    }
    code
}

#[test]
fn the_compiled_lexers_scan_them_back() {
    let (folder, mut main) = (Folder::new(), String::from("#![allow(warnings)]\n"));
    build_runtime(&folder);
    let mut calls = Vec::new();
    for (index, file) in PROGRAMS.into_iter().enumerate() {
        let (path, module) = (examples().join(file), format!("example{index}"));
        fs::create_dir(folder.path(&module)).unwrap();
        for sibling in fs::read_dir(path.parent().unwrap()).unwrap().map(|it| it.unwrap()) {
            if file.ends_with("mod.rs") {
                fs::copy(sibling.path(), folder.path(&module).join(sibling.file_name())).unwrap();
            }
        }
        let name = format!("{module}/mod.rs");
        Build::rust_file(&path).output(folder.path(&name)).try_run().unwrap();
        let checks = String::from_iter(grammars(&path).iter().map(checks));
        let function = format!("pub fn check() -> usize {{ let mut count = 0; {checks} count }}");
        folder.write(&name, folder.read(&name) + &function);
        main += &format!("mod {module};\n");
        calls.push(format!("{module}::check()"));
    }
    main += &format!(
        "fn main() {{ for count in [{}] {{ println!(\"{{count}}\"); }} }}",
        calls.join(", ")
    );
    folder
        .write("main.rs", main)
        .rustc(&["--edition=2024", "-L.", "--extern=lexgen", "main.rs"])
        .succeeded();
    let run = Run::of(&mut folder.command(folder.path("main"), &[])).succeeded();
    let counts = Vec::from_iter(run.stdout.lines().map(|line| line.parse::<usize>().unwrap()));
    assert!(counts.len() == PROGRAMS.len() && counts.iter().all(|&count| count >= 5), "{counts:?}");
}
