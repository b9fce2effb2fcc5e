"""Reads rustdoc's JSON as facts that a user's program may rely on, such as `fn lexgen::skip(…) -> …`.

Items go by their public paths, so moving one between modules or crates changes no fact.
"""

import re
from typing import NamedTuple

from notation import PRIVATE, Notation, variant_of

# Stable programs cannot name these.
UNSTABLE_TRAITS = ("Freeze", "UnsafeUnpin", "StructuralPartialEq", "TrivialClone")


def is_hidden(item):
    return {"other": "#[doc(hidden)]"} in item["attrs"]


class Fact(NamedTuple):
    claim: str
    conditions: frozenset = frozenset()

    def implies(self, other):
        # `?Sized` widens what is accepted, so it may be added but not dropped.
        added, dropped = self.conditions - other.conditions, other.conditions - self.conditions
        is_wider = all(": ?" in bound for bound in added) and not any(": ?" in bound for bound in dropped)
        return self.claim == other.claim and is_wider

    def with_lifetimes_numbered(self):
        """The same fact, whatever its lifetimes are called. A `'_` is a lifetime of its own."""
        numbers = {}

        def number(lifetime):
            key = object() if lifetime[0] == "'_" else lifetime[0]
            return f"'{numbers.setdefault(key, len(numbers))}"

        # In what a function returns, `'_` is the lifetime of an argument.
        head, arrow, output = self.claim.partition(" -> ")
        claim = re.sub(r"'(?!static\b)\w+", number, head) + arrow
        named = re.compile(r"'(?!static\b|_\b)\w+")
        claim += named.sub(number, output)
        return Fact(claim, frozenset(named.sub(number, it) for it in sorted(self.conditions)))

    def __str__(self):
        return self.claim + (" where " + ", ".join(sorted(self.conditions)) if self.conditions else "")


class Interface:
    """What the first of `crates` makes public. The others are those that it may re-export from."""

    def __init__(self, crates, named_as=None):
        self.crates = {crate["index"][str(crate["root"])]["name"]: crate for crate in crates}
        self.definitions = {
            (tuple(entry["path"]), entry["kind"]): (name, id)
            for name, crate in self.crates.items()
            for id, entry in crate["paths"].items()
            if entry["crate_id"] == 0 and id in crate["index"]
        }
        root = next(iter(self.crates))
        self.public = sorted(self.members(root, (root, str(crates[0]["root"]))))
        # An item that gains a second path keeps the name that it had.
        known = {path for path, _ in named_as.public} if named_as else set()
        self.names = {}
        for path, key in sorted(self.public, key=lambda entry: entry[0] not in known):
            self.names.setdefault(key, path)

    def item(self, crate, id):
        return self.crates[crate]["index"][str(id)]

    def visible(self, crate, ids):
        items = (self.item(crate, id) for id in ids if id is not None)
        return [item for item in items if not is_hidden(item)]

    def resolve(self, crate, id):
        """The crate that defines an item and its id there, or None if it is not ours."""
        entry = self.crates[crate]["paths"].get(str(id))
        if entry and entry["crate_id"] != 0:
            return self.definitions.get((tuple(entry["path"]), entry["kind"]))
        return (crate, str(id)) if str(id) in self.crates[crate]["index"] else None

    def members(self, path, module):
        """Each public path below a module, with the item that it leads to."""
        crate = module[0]
        for item in self.visible(crate, self.item(*module)["inner"]["module"]["items"]):
            use = item["inner"].get("use")
            key = self.resolve(crate, (use or item)["id"])
            if key is None or is_hidden(self.item(*key)):
                continue
            if use and use["is_glob"]:
                yield from self.members(path, key)
                continue
            inner_path, key = f"{path}::{(use or item)['name']}", self.past_alias(key)
            yield inner_path, key
            if "module" in self.item(*key)["inner"]:
                yield from self.members(inner_path, key)

    def past_alias(self, key):
        """An alias of one of our structs is one more path to it."""
        aliased = self.item(*key)["inner"].get("type_alias", {}).get("type", {}).get("resolved_path")
        target = aliased and self.resolve(key[0], aliased["id"])
        return target if target and "struct" in self.item(*target)["inner"] else key

    def argument_count(self, crate, id):
        """How many of a struct's arguments a program can write: not one that defaults to a private type."""
        key = self.resolve(crate, id)
        struct = key and self.item(*key)["inner"].get("struct")
        if not struct:
            return None
        defaults = [it["kind"].get("type", {}).get("default") for it in struct["generics"]["params"]]
        return sum(not default or self.notation(key[0]).type(default) != PRIVATE for default in defaults)

    def name(self, crate, id):
        entry = self.crates[crate]["paths"].get(str(id))
        if entry and entry["path"][0] not in self.crates:
            return "::".join(entry["path"])
        return self.names.get(self.resolve(crate, id), PRIVATE)

    def facts(self):
        for path, (crate, id) in self.public:
            yield from self.facts_of(path, crate, self.item(crate, id), frozenset())

    def notation(self, crate):
        return Notation(lambda id: self.name(crate, id), lambda id: self.argument_count(crate, id))

    def facts_of(self, path, crate, item, conditions):
        kind, inner = variant_of(item["inner"])
        write = self.notation(crate)
        if not item["deprecation"]:
            yield Fact(f"{path} is not deprecated")
        if kind == "struct_field":
            yield Fact(f"field {path}: {write.type(inner)}")
            return
        generics = inner.get("generics", {"params": [], "where_predicates": []})
        conditions |= write.conditions(generics)
        head = path + write.parameters(generics)
        match kind:
            case "function":
                yield Fact(write.function(head, inner), conditions)
                if inner["header"]["is_const"]:
                    yield Fact(f"{path} is const")
            case "constant" | "static" | "assoc_const" | "type_alias":
                yield Fact(f"{kind} {head}: {write.type(inner['type'])}", conditions)
            case "assoc_type":
                yield Fact(f"type {head}" + (f" = {write.type(inner['type'])}" if inner["type"] else ""), conditions)
                yield from (Fact(f"{path}: {bound}") for bound in write.bounds(inner["bounds"]))
            case "struct" | "enum" | "variant":
                yield Fact(f"{kind} {head}", conditions)
                yield from self.facts_of_shape(path, crate, item)
                # A type that has several paths has its impls under each.
                usual = re.compile(re.escape(self.names.get((crate, str(item["id"])), path)) + r"\b")
                for impl in self.visible(crate, inner.get("impls", [])):
                    for fact in self.facts_of_impl(crate, impl["inner"]["impl"]):
                        yield fact._replace(claim=usual.sub(path, fact.claim))
            case "trait":
                yield Fact(f"trait {head}: {' + '.join(write.bounds(inner['bounds']))}", conditions)
                if inner["is_dyn_compatible"]:
                    yield Fact(f"{path} is dyn compatible")
                for member in self.visible(crate, inner["items"]):
                    yield from self.facts_of(f"{path}::{member['name']}", crate, member, frozenset())
                for impl in self.visible(crate, inner["implementations"]):
                    yield from self.facts_of_impl(crate, impl["inner"]["impl"])
            case "module" | "macro":
                yield Fact(f"{kind} {path}")
            case _:
                raise NotImplementedError(f"{path} is a {kind}")

    def facts_of_shape(self, path, crate, item):
        """The fields or variants, and whether a pattern or a literal can list them all."""
        kind, inner = variant_of(item["inner"])
        if kind == "enum":
            form, ids, has_private = "enum", inner["variants"], inner["has_stripped_variants"]
        else:
            form, fields = variant_of(inner["kind"])
            if isinstance(fields, dict):
                ids, has_private = fields["fields"], fields["has_stripped_fields"]
            else:
                ids, has_private = fields or [], False
        members = self.visible(crate, ids)
        for member in members:
            yield from self.facts_of(f"{path}::{member['name']}", crate, member, frozenset())
        if not has_private and len(members) == len(ids) and "non_exhaustive" not in item["attrs"]:
            yield Fact(f"{path} is exactly {form} {{{', '.join(sorted(member['name'] for member in members))}}}")

    def facts_of_impl(self, crate, impl):
        write = self.notation(crate)
        if impl["blanket_impl"] or impl["is_negative"]:
            return
        subject, conditions = write.type(impl["for"]), write.conditions(impl["generics"])
        members = self.visible(crate, impl["items"])
        if impl["trait"]:
            trait = write.path(impl["trait"])
            if PRIVATE in trait or PRIVATE in subject or trait.endswith(UNSTABLE_TRAITS):
                return
            yield Fact(f"impl {trait} for {subject}", conditions)
            subject = f"<{subject} as {trait}>"
            members = [member for member in members if "assoc_type" in member["inner"]]
        for member in members:
            yield from self.facts_of(f"{subject}::{member['name']}", crate, member, conditions)
