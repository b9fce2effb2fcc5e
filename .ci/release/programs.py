"""Turns an unpacked release into a workspace of its programs, which depend on this checkout's crates.

Usage: programs.py FOLDER RELEASE

The programs are the examples, the code in the manual, and the tests that use the public interface.
A warning in any of them is an error, as it is for a user with `#![deny(warnings)]`.
"""

import re
import shutil
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
MEMBERS = ["examples/*", "tests/lex-files", "tests/hygiene"]
# Modules of the derive's tests that look inside the compiler, or at the wording of messages.
PRIVATE_MODULES = ["automata", "limits", "messages"]
# The other modules of the command's tests read reports that are meant for people, and may be reworded.
COMMAND_MODULES = ["flex", "generate", "support", "tokenize"]
PRIVATE_NAMES = re.compile(r"\b(lexgen_core|lexgen_oracle|trybuild|expand|errors_of|expect_error)\b")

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
autotests = false

[lib]
path = "manual.rs"
test = false

[dev-dependencies]
allocation-counter = "0.8.1"
fastrand = "2.3.0"
lexgen-core = {{ path = '{checkout}/lexgen-core', features = ["toolkit"] }}
lexgen-rs.path = '{checkout}'
regex = "1.12.2"
serde_json = "1"
tempfile = "3"

[lints]
workspace = true

[[test]]
name = "derive"
path = "tests/derive/main.rs"

[[test]]
name = "regular"
path = "lexgen-core/tests/regular/main.rs"

[[test]]
name = "command"
path = "lexgen-cli/tests/command/main.rs"

[[test]]
name = "auto-traits"
path = '{checkout}/.ci/release/auto_traits.rs'
"""


def write_manifest(root, release):
    shared = re.search(r"^\[workspace\.package\]\n((?:.+\n)+)", (root / "Cargo.toml").read_text(), re.M)
    manifest = MANIFEST.format(members=MEMBERS, shared=shared[1], release=release, checkout=CHECKOUT)
    for example in sorted(root.glob("examples/*.rs")):
        manifest += f'\n[[example]]\nname = "{example.stem}"\ntest = true\n'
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


def keep_public_tests(file):
    """Leaves the choice of strategy to the scanner, and drops each item that uses a private name."""
    text = file.read_text()
    text = re.sub(r"^use (lexgen::__private|proc_macro2)\b.*\n|^.*\.force\(.*\);\n", "", text, flags=re.M)
    text = text.replace("Strategy::ALL", "[()]")
    text = re.sub(r"^use crate::support::.*", "use crate::support::*;", text, flags=re.M)
    text = re.sub(rf"^mod ({'|'.join(PRIVATE_MODULES)});\n", "", text, flags=re.M)
    # In formatted code, an item starts at the margin after an empty line.
    items = re.split(r"(?<=[;}]\n\n)(?=\S)", text)
    text = "".join(item for item in items if not PRIVATE_NAMES.search(item))
    file.write_text("#![allow(unused)]\n" + text)


def main(folder, release):
    root = Path(folder)
    write_manifest(root, release)
    for member in MEMBERS:
        for manifest in root.glob(f"{member}/Cargo.toml"):
            redirect(manifest, release)
    write_manual(root)
    for file in root.glob("tests/derive/*.rs"):
        keep_public_tests(file)
    command = root / "lexgen-cli/tests/command"
    (command / "main.rs").write_text("".join(f"#[allow(unused)]\nmod {name};\n" for name in COMMAND_MODULES))
    # One test there compiles the release's own runtime.
    keep_public_tests(command / "flex/mod.rs")
    # The release's own crates must not be found by mistake.
    for source in [root / "src", *root.glob("lexgen-*/src")]:
        shutil.rmtree(source)


if __name__ == "__main__":
    main(*sys.argv[1:])
