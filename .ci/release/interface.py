"""Checks that today's crates offer all that a release's did.

Usage: interface.py RELEASED_SOURCE ITS_TARGET_FOLDER TODAYS_SOURCE ITS_TARGET_FOLDER

An interface is a set of facts (see facts.py), taken from rustdoc's JSON for each set of features.
Each released fact must still hold, under the same conditions or fewer. cargo-semver-checks does
not serve, since it does not follow an item that is re-exported from another crate.
"""

import difflib
import json
import os
import subprocess
import sys
from pathlib import Path

from facts import Fact, Interface

# Each set of features is documented alone, so that an item cannot move behind another unnoticed.
FEATURES = {
    "lexgen-rs": ["", "alloc", "std", "std,forbid-unsafe", "std,forbid-unsafe,next-borrowed"],
    "lexgen-core": ["build", "toolkit"],
    "lexgen-logos": ["", "std"],
}


class Checkout:
    def __init__(self, source, target):
        self.source, self.target = source, Path(target)
        packages = json.loads(self.cargo("metadata", "--no-deps", "--format-version=1"))["packages"]
        self.packages = {package["name"]: package for package in packages}

    def cargo(self, *arguments):
        settings = {
            "CARGO_TARGET_DIR": str(self.target),
            "RUSTC_BOOTSTRAP": "1",
            # Without hidden items, the JSON lacks what is re-exported from a hidden module.
            "RUSTDOCFLAGS": "-Zunstable-options --output-format=json --document-hidden-items --cap-lints=allow",
        }
        command = ["cargo", *arguments, "--quiet", "--locked"]
        done = subprocess.run(command, cwd=self.source, env=os.environ | settings, stdout=subprocess.PIPE)
        if done.returncode:
            sys.exit(f"interface: `{' '.join(command)}` failed in {self.source}")
        return done.stdout

    def feature_facts(self, package):
        features = self.packages[package]["features"]
        public = [name for name in features if not name.startswith("__")]
        for name in public:
            yield Fact(f"feature {name}")
            yield from (Fact(f"feature {name} enables {other}") for other in features[name] if other in public)

    def has(self, package, features=""):
        return package in self.packages and set(features.split(",")) <= {"", *self.packages[package]["features"]}

    def own_dependencies(self, package):
        """The package, and then those in this workspace that it may re-export from."""
        yield package
        for dependency in self.packages[package]["dependencies"]:
            if dependency["name"] in self.packages and not dependency["kind"] and not dependency["optional"]:
                yield from self.own_dependencies(dependency["name"])

    def document(self, package, feature):
        packages = list(dict.fromkeys(self.own_dependencies(package)))
        options = [f"--package={name}" for name in packages]
        options += [f"--features={package}/{name}" for name in feature.split(",") if name]
        self.cargo("doc", "--lib", "--no-deps", "--no-default-features", *options)
        targets = [target for name in packages for target in self.packages[name]["targets"]]
        libraries = [target["name"] for target in targets if target["kind"] == ["lib"]]
        return [json.loads((self.target / f"doc/{name}.json").read_text()) for name in libraries]


def compatible_changes():
    lines = (Path(__file__).parent / "compatible.txt").read_text().splitlines()
    return {(old[2:], new[2:]) for old, new in zip(lines, lines[1:]) if old[:2] + new[:2] == "- + "}


def report_losses(title, released, today):
    """Prints each released fact that no longer holds beside the closest new one, and counts them."""
    released, today = set(released), set(today)
    added = [str(fact) for fact in today - released]
    excused = {old for old, new in compatible_changes() if new in added}
    numbered = [fact.with_lifetimes_numbered() for fact in today]
    missing = {old: old.with_lifetimes_numbered() for old in released - today}
    changed = [old for old, wanted in missing.items() if not any(new.implies(wanted) for new in numbered)]
    lost = sorted({str(fact) for fact in changed} - excused)
    print(f"{title}: {len(released) - len(lost)} of {len(released)} facts hold")
    for fact in lost:
        print(f"- {fact}")
        for closest in difflib.get_close_matches(fact, added, n=1):
            print(f"+ {closest}")
    return len(lost)


def main(released_source, released_target, source, target):
    released, today = Checkout(released_source, released_target), Checkout(source, target)
    losses = 0
    for package, features in FEATURES.items():
        if not released.has(package):
            continue
        losses += report_losses(f"{package}'s features", released.feature_facts(package), today.feature_facts(package))
        for feature in filter(lambda it: released.has(package, it), features):
            old = Interface(released.document(package, feature))
            new = Interface(today.document(package, feature), named_as=old)
            losses += report_losses(f"{package} with {feature or 'no feature'}", old.facts(), new.facts())
    if losses:
        sys.exit("interface: restore each `-` line, or say in .ci/release/compatible.txt why no program can tell")


if __name__ == "__main__":
    main(*sys.argv[1:])
