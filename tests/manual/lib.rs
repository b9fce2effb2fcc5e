//! Runs the code in the README and in `docs` as tests.

#![cfg(doctest)]

macro_rules! pages {
    ($($name:ident = $path:literal,)*) => {
        $(
            #[doc = include_str!(concat!("../../", $path))]
            mod $name {}
        )*
    };
}

pages! {
    readme = "README.md",
    scanner = "docs/scanner.md",
    attributes = "docs/attributes.md",
    build_scripts = "docs/build-scripts.md",
    command = "docs/command.md",
    dynamic = "docs/dynamic.md",
    lex_files = "docs/lex-files.md",
    from_logos = "docs/from-logos.md",
    indentation = "docs/indentation.md",
    limits = "docs/limits.md",
    matching = "docs/matching.md",
    recipes = "docs/recipes.md",
    tokens = "docs/tokens.md",
    tutorial = "docs/tutorial.md",
}
