"""Writes the types and signatures in rustdoc's JSON much as Rust does."""

# Stands for a type or trait that has no public path, and so may be renamed.
PRIVATE = "<private>"


def variant_of(value):
    """The tag and the content of a serialised Rust enum."""
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


def bracketed(parts):
    return f"<{', '.join(parts)}>" if parts else ""


class Notation:
    def __init__(self, name_of_id, argument_count):
        self.name_of_id, self.argument_count = name_of_id, argument_count

    def type(self, value):
        kind, inner = variant_of(value)
        match kind:
            case "primitive" | "generic":
                return inner
            case "resolved_path":
                return self.path(inner)
            case "borrowed_ref":
                lifetime = f"{inner['lifetime']} " if inner["lifetime"] else ""
                return f"&{lifetime}{'mut ' * inner['is_mutable']}{self.type(inner['type'])}"
            case "raw_pointer":
                return f"*{'mut' if inner['is_mutable'] else 'const'} {self.type(inner['type'])}"
            case "tuple":
                return self.types(inner)
            case "slice":
                return f"[{self.type(inner)}]"
            case "array":
                return f"[{self.type(inner['type'])}; {inner['len']}]"
            case "impl_trait":
                return "impl " + " + ".join(self.bounds(inner))
            case "dyn_trait":
                traits = [self.path(bound["trait"]) for bound in inner["traits"]]
                return "dyn " + " + ".join(traits + [inner["lifetime"]] * bool(inner["lifetime"]))
            case "function_pointer":
                return self.function("", inner)
            case "qualified_path":
                is_private = inner["trait"] and self.name_of_id(inner["trait"]["id"]) == PRIVATE
                return f"{self.type(inner['self_type'])}::{PRIVATE if is_private else inner['name']}"
        raise NotImplementedError(f"the type {value}")

    def types(self, values):
        return f"({', '.join(map(self.type, values))})"

    def output(self, value):
        return f" -> {self.type(value)}" if value else ""

    def path(self, path):
        name = self.name_of_id(path["id"])
        if name == PRIVATE or not path["args"]:
            return name
        kind, inner = variant_of(path["args"])
        if kind == "parenthesized":
            return name + self.types(inner["inputs"]) + self.output(inner["output"])
        arguments = inner["args"][: self.argument_count(path["id"])]
        return name + bracketed([*map(self.argument, arguments), *map(self.constraint, inner["constraints"])])

    def argument(self, argument):
        kind, inner = variant_of(argument)
        return self.type(inner) if kind == "type" else inner if kind == "lifetime" else inner["expr"]

    def constraint(self, constraint):
        kind, inner = variant_of(constraint["binding"])
        value = f" = {self.argument(inner)}" if kind == "equality" else ": " + " + ".join(self.bounds(inner))
        return constraint["name"] + value

    def bounds(self, bounds):
        """Those that name something public, in a fixed order."""

        def write(kind, inner):
            if kind == "trait_bound":
                return "?" * (inner["modifier"] == "maybe") + self.path(inner["trait"])
            return inner if kind == "outlives" else "use" + bracketed([variant_of(name)[1] for name in inner])

        return sorted({write(*variant_of(bound)) for bound in bounds} - {PRIVATE})

    def function(self, head, function):
        inputs = function["sig"]["inputs"]
        receiver = "method " if inputs and inputs[0][0] == "self" else ""
        qualifiers = "unsafe " * function["header"]["is_unsafe"] + "async " * function["header"]["is_async"]
        signature = self.types(type for _, type in inputs) + self.output(function["sig"]["output"])
        return f"{qualifiers}{receiver or 'fn '}{head}{signature}"

    def parameters(self, generics):
        """Those that a caller can write. One with a default can be added without harm."""
        kinds = [(parameter["name"], variant_of(parameter["kind"])[1]) for parameter in generics["params"]]
        return bracketed([name for name, kind in kinds if not kind.get("is_synthetic") and not kind.get("default")])

    def conditions(self, generics):
        """The bounds, one by one, whether they stand on the parameters or after `where`."""
        pairs = []
        for parameter in generics["params"]:
            inner = variant_of(parameter["kind"])[1]
            pairs.append((parameter["name"], inner.get("outlives") or self.bounds(inner.get("bounds", []))))
        for predicate in generics["where_predicates"]:
            kind, inner = variant_of(predicate)
            if kind == "lifetime_predicate":
                pairs.append((inner["lifetime"], inner["outlives"]))
            else:
                pairs.append((self.type(inner["type"]), self.bounds(inner["bounds"])))
        return frozenset(f"{subject}: {bound}" for subject, bounds in pairs if PRIVATE not in subject for bound in bounds)
