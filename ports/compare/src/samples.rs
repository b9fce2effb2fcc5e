//! The inputs that a package ships, and damaged copies of them.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

/// Each file with one of the extensions, and each string literal in the package's Rust files.
///
/// Most of these projects keep their samples inside their tests.
pub fn shipped(package: &Path, extensions: &[&str]) -> Vec<String> {
    let mut samples = BTreeSet::new();
    let mut paths = vec![package.to_owned()];
    while let Some(path) = paths.pop() {
        let extension = path.extension().and_then(|name| name.to_str()).unwrap_or_default();
        let read = || fs::read_to_string(&path).expect("a sample is UTF-8");
        if path.is_dir() {
            let entries = fs::read_dir(&path).expect("the package is readable");
            paths.extend(entries.map(|entry| entry.expect("the package is readable").path()));
        } else if extension == "rs" {
            add_literals(read().parse().expect("a Rust file has tokens"), &mut samples);
        } else if extensions.contains(&extension) {
            samples.insert(read());
        }
    }
    samples.into_iter().filter(|sample| !sample.is_empty()).collect()
}

fn add_literals(tokens: TokenStream, samples: &mut BTreeSet<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => add_literals(group.stream(), samples),
            TokenTree::Literal(literal) => {
                if let syn::Lit::Str(text) = syn::Lit::new(literal) {
                    samples.insert(text.value());
                }
            }
            _ => {}
        }
    }
}

/// Short pieces of the samples, joined at random so that tokens are cut and run together.
pub fn spliced(samples: &[String], count: usize) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(1);
    let samples: Vec<Vec<char>> = samples.iter().map(|sample| sample.chars().collect()).collect();
    let mut splice = || {
        let mut text = String::new();
        for _ in 0..8 {
            let sample = &samples[random.usize(..samples.len())];
            text.extend(sample[random.usize(..sample.len())..].iter().take(random.usize(1..24)));
            if random.u8(..8) == 0 {
                text.extend(random.choice(['é', '٣', '語', '😀', '\0', '\r']));
            }
        }
        text
    };
    (0..count).map(|_| splice()).collect()
}
