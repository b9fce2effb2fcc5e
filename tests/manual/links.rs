//! The links in the Markdown files work on a repository's web page. `.ci/docs` checks rustdoc's.

use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn pages_in(folder: &str) -> Vec<PathBuf> {
    let files = root().join(folder).read_dir().unwrap().map(|entry| entry.unwrap().path());
    files.filter(|file| file.extension().is_some_and(|it| it == "md")).collect()
}

fn targets(markdown: &str) -> Vec<String> {
    let target = |event| match event {
        Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
            Some(dest_url.into_string())
        }
        _ => None,
    };
    Parser::new_ext(markdown, Options::ENABLE_TABLES).filter_map(target).collect()
}

/// The anchors that GitHub gives the headings.
fn anchors(markdown: &str) -> Vec<String> {
    let (mut anchors, mut title) = (Vec::new(), String::new());
    for event in Parser::new(markdown) {
        match event {
            Event::Start(Tag::Heading { .. }) => title.clear(),
            Event::Text(text) | Event::Code(text) => title += &text,
            Event::End(TagEnd::Heading(_)) => {
                title.retain(|it| it.is_alphanumeric() || " -_".contains(it));
                anchors.push(title.to_lowercase().replace(' ', "-"));
            }
            _ => {}
        }
    }
    anchors
}

fn exists(page: &Path, target: &str) -> bool {
    let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
    let file = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
    let has_anchor = |text: String| anchors(&text).iter().any(|it| it == anchor);
    file.exists() && (anchor.is_empty() || fs::read_to_string(file).is_ok_and(has_anchor))
}

#[test]
fn each_link_leads_to_a_file_and_a_heading() {
    let (mut checked, mut broken) = (0, Vec::new());
    for page in [".", "docs", "examples", "bench"].into_iter().flat_map(pages_in) {
        for target in targets(&fs::read_to_string(&page).unwrap()) {
            if !target.contains("://") && !exists(&page, &target) {
                broken.push(format!("{}: {target}", page.display()));
            }
            checked += 1;
        }
    }
    assert!(checked > 100, "only {checked} links were found");
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn a_missing_file_or_heading_is_noticed() {
    let page = root().join("docs/tutorial.md");
    assert!(exists(&page, "#tokens") && exists(&page, "toolkit.md#lexgen-check"));
    for target in ["#nowhere", "toolkit.md#tokens", "nowhere.md", "../examples#tokens"] {
        assert!(!exists(&page, target), "{target}");
    }
}

#[test]
fn each_page_is_in_rustdoc_and_its_code_is_run() {
    let in_rustdoc = include_str!("../../src/manual.rs");
    let doctests = [include_str!("lib.rs"), include_str!("../../lexgen-core/src/regular.rs")];
    for page in pages_in("docs") {
        let name = page.file_stem().unwrap().to_str().unwrap();
        let is_module = in_rustdoc.lines().any(|line| line.trim() == name.replace('-', "_"));
        assert!(is_module || name == "attributes", "add {name} to src/manual.rs");
        let has_code = fs::read_to_string(&page).unwrap().contains("```rust");
        let is_run = doctests.iter().any(|source| source.contains(&format!("docs/{name}.md")));
        assert!(is_run || !has_code, "add {name} to tests/manual/lib.rs");
    }
}
