"""Turns an unpacked release into a workspace of its programs, which depend on this checkout's crates.

Usage: programs.py FOLDER RELEASE [NEXT_RELEASE]

The programs are the examples, the code in the manual, and the tests that use the public interface.
A warning in any of them is an error, as it is for a user with `#![deny(warnings)]`.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
PACKAGES = ["examples/*", "tests/lex-files", "tests/hygiene"]
TESTS = ["tests/derive", "lexgen-core/tests/regular", "lexgen-cli/tests/command", "lexgen-logos/tests/logos"]
# Modules of tests that look inside the compiler, or at the wording of messages.
PRIVATE_MODULES = ["automata", "limits", "lints", "messages", "warnings"]
# The other modules of the command's tests read reports that are meant for people, and may be reworded.
COMMAND_MODULES = ["flex", "generate", "support", "tokenize"]
# Patterns for what is not public. The last two compile the release's own runtime.
PRIVATE_NAMES = [r"lexgen_core::(driver|expand_\w+)", r"__is_\w+", "lexgen_oracle", "trybuild"]
PRIVATE_NAMES += ["expand", "errors_of", "expect_error", "build_runtime", "compiled_scanners_agree_with_flex"]

MANIFEST = """
[workspace]
members = {members}
resolver = "3"

[workspace.package]
{shared}
[workspace.lints.rust]
warnings = "deny"

[package]
name = "release-{release}"
edition.workspace = true
autoexamples = false
autotests = false

[lib]
path = "manual.rs"
test = false

[dev-dependencies]
allocation-counter = "0.8.1"
fastrand = "2.3.0"
lexgen-core = {{ path = '{checkout}/lexgen-core', features = ["toolkit"] }}
lexgen-logos.path = '{checkout}/lexgen-logos'
lexgen-rs.path = '{checkout}'
regex = "1.12.2"
serde_json = "1"
tempfile = "3"

[lints]
workspace = true

[[test]]
name = "auto-traits"
path = '{checkout}/.ci/release/auto_traits.rs'
"""


def programs(root, patterns, release, next_release):
    """The paths that match, except those that are checked with the next release, being unchanged there."""
    paths = sorted(str(path.relative_to(root)) for pattern in patterns for path in root.glob(pattern))
    if not next_release:
        return paths
    is_same = ["git", "-C", CHECKOUT, "diff", "--quiet", release, next_release, "--"]
    return [path for path in paths if subprocess.call([*is_same, path])]


def write_manifest(root, release, members, examples, tests):
    shared = re.search(r"^\[workspace\.package\]\n((?:.+\n)+)", (root / "Cargo.toml").read_text(), re.M)
    manifest = MANIFEST.format(members=members, shared=shared[1], release=release, checkout=CHECKOUT)
    for example in examples:
        manifest += f'\n[[example]]\nname = "{Path(example).stem}"\ntest = true\n'
    for test in tests:
        manifest += f'\n[[test]]\nname = "{Path(test).name}"\npath = "{test}/main.rs"\n'
    (root / "Cargo.toml").write_text(manifest)
    # With today's versions of other crates, what the checkout has built already is used again.
    shutil.copy(CHECKOUT / "Cargo.lock", root)


def redirect(manifest, release):
    text = re.sub(r'path = "\.\./\.\.([^"]*)"', lambda path: f"path = '{CHECKOUT}{path[1]}'", manifest.read_text())
    # Cargo would take this package for the checkout's own, if name, version and folder all agreed.
    text = text.replace("[package]\n", f'[package]\nversion = "0.0.0-release-{release}"\n')
    if "[lints]" not in text:
        text += "\n[lints]\nworkspace = true\n"
    manifest.write_text(text)


def write_manual(root):
    source = "#![cfg(doctest)]\n#![doc(test(attr(deny(warnings), allow(unused))))]\n"
    for page in [root / "README.md", *sorted(root.glob("docs/*.md"))]:
        if "```rust" in page.read_text():
            name = page.stem.lower().replace("-", "_")
            source += f'#[doc = include_str!("{page.relative_to(root)}")]\nmod {name} {{}}\n'
    (root / "manual.rs").write_text(source)


def without_raw_strings(code):
    """Blanks out the strings in which tests hold whole programs, and keeps all offsets."""
    return re.sub(r'\br(#+)".*?"\1', lambda string: " " * len(string[0]), code, flags=re.S)


def keep_public_tests(file):
    """Leaves the choice of strategy to the scanner, and drops each item that uses a private name."""
    text = file.read_text()
    text = re.sub(r"^use (lexgen::__private|proc_macro2)\b.*\n|^.*\.force\(.*\);\n", "", text, flags=re.M)
    text = text.replace("Strategy::ALL", "[()]")
    text = re.sub(r"^use (crate::support|super)::(\{.*|\w+);", r"use \1::*;", text, flags=re.M)
    text = re.sub(rf"^mod ({'|'.join(PRIVATE_MODULES)});\n", "", text, flags=re.M)
    # In formatted code, an item starts at the margin after an empty line.
    starts = [0, *(it.end() for it in re.finditer(r"[;}]\n\n(?=\S)", without_raw_strings(text)))]
    items = [text[start:end] for start, end in zip(starts, [*starts[1:], None])]
    private = list(PRIVATE_NAMES)
    while dropped := [item for item in items if re.search(rf"\b({'|'.join(private)})\b", item)]:
        items = [item for item in items if item not in dropped]
        private += re.findall(r"^(?:pub )?(?:fn|const) (\w+)", without_raw_strings("".join(dropped)), flags=re.M)
    file.write_text("#![allow(unused)]\n" + "".join(items))


def main(folder, release, next_release=None):
    root = Path(folder)
    packages, examples, tests = (programs(root, it, release, next_release) for it in (PACKAGES, ["examples/*.rs"], TESTS))
    members = [package for package in packages if (root / package).is_dir()]
    write_manifest(root, release, members, examples, tests)
    for member in members:
        redirect(root / member / "Cargo.toml", release)
    write_manual(root)
    command = root / "lexgen-cli/tests/command"
    (command / "main.rs").write_text("".join(f"#[allow(unused)]\nmod {name};\n" for name in COMMAND_MODULES))
    for file in [*root.glob("tests/derive/*.rs"), *command.glob("flex/*.rs"), command / "generate.rs"]:
        keep_public_tests(file)
    # The derive's tests look for these in the folder of their package.
    (root / "patterns").symlink_to("tests/derive/patterns")
    # The release's own crates must not be found by mistake.
    for source in [root / "src", *root.glob("lexgen-*/src")]:
        shutil.rmtree(source)


if __name__ == "__main__":
    main(*sys.argv[1:])
