"""Rustdoc's JSON, written back as Rust that another crate can compile."""

import re
from collections import deque
from typing import Any

# Rustdoc's format has dozens of node types, and is read only when a release is recorded.
Node = dict[str, Any]
FORMAT_VERSION = 57
# Where a client finds what another crate defines in a private module or a helper crate.
FACADES = {"rand_core": "rand", "serde_core": "serde"}
PRELUDE = {
    *["AsRef", "Box", "Clone", "Copy", "Default", "DoubleEndedIterator", "Eq"],
    *["ExactSizeIterator", "Extend", "Fn", "FnMut", "FnOnce", "From", "FromIterator"],
    *["Into", "IntoIterator", "Iterator", "Option", "Ord", "PartialEq", "PartialOrd"],
    *["Send", "Sized", "String", "Sync", "TryFrom", "Unpin", "Vec"],
}


class Private(Exception):
    """The item has no public path, so no client can name it."""


def variant(node: Node | str) -> tuple[str, Any]:
    """The name and the contents of one of rustdoc's enums."""
    return (node, None) if isinstance(node, str) else next(iter(node.items()))


def angled(parts: list[str]) -> str:
    return f"<{', '.join(parts)}>" if parts else ""


class Crate:
    """A crate's items, and the paths that lead to each, the shortest first."""

    def __init__(self, document: Node) -> None:
        if document["format_version"] != FORMAT_VERSION:
            raise ValueError(
                f"rustdoc wrote format {document['format_version']}, and {__file__} "
                f"reads {FORMAT_VERSION}: bring it up to date"
            )
        self.items = {int(key): item for key, item in document["index"].items()}
        self.definitions = {
            int(key): summary["path"] for key, summary in document["paths"].items()
        }
        self.name: str = self.items[document["root"]]["name"]
        self.paths: dict[int, list[str]] = {}
        modules = deque([(document["root"], self.name)])
        while modules:
            module, prefix = modules.popleft()
            for child in self.items[module]["inner"]["module"]["items"]:
                target, name = child, self.items[child]["name"]
                if use := self.items[child]["inner"].get("use"):
                    if use["is_glob"]:
                        modules.append((use["id"], prefix))
                        continue
                    target, name = use["id"], use["name"]
                self.paths.setdefault(target, []).append(f"{prefix}::{name}")
                if target in self.items and "module" in self.items[target]["inner"]:
                    modules.append((target, f"{prefix}::{name}"))


class Syntax:
    """Writes the types of one crate. A name that means one thing is imported, and kept short."""

    def __init__(self, crate: Crate, workspace: list[Crate]) -> None:
        self.crate = crate
        self.public = {
            tuple(one.definitions[item]): paths[0]
            for one in workspace
            for item, paths in one.paths.items()
            if item in one.items and item in one.definitions
        }
        self.own_crates = {one.name for one in workspace}
        names = [paths[0].rpartition("::")[2] for paths in crate.paths.values()]
        self.own_names = set(names)
        self.ambiguous = {name for name in names if names.count(name) > 1} | {"Result"}
        self.imports: dict[str, str] = {}
        # What `Self`, a parameter and an elided lifetime stand for, in the item being written.
        self.self_type = "Self"
        self.self_trait = ""
        self.self_members: set[str] = set()
        self.renamed: dict[str, str] = {}
        self.elided = "'_"

    def name(self, item: int) -> str:
        definition = self.crate.definitions.get(item)
        if definition is None:
            raise Private
        home, module, name = definition[0], definition[1], definition[-1]
        if home in self.own_crates:
            if tuple(definition) not in self.public:
                raise Private
            path = self.public[tuple(definition)]
        elif home in ("std", "core", "alloc"):
            if name in PRELUDE or module == "result":
                return str(name)
            module += "::atomic" * (definition[2] == "atomic")
            path = f"std::{module}::{name}"
        elif module in ("de", "rngs") and name != "Deserialize":
            path = f"{FACADES.get(home, home)}::{module}::{name}"
        elif name == "Allocator":
            path = "nalgebra::allocator::Allocator"
        else:
            path = f"{FACADES.get(home, home)}::{name}"
        name = path.rpartition("::")[2]
        is_shadowed = home != self.crate.name and name in self.own_names
        if name in self.ambiguous or is_shadowed:
            return path
        return name if self.imports.setdefault(name, path) == path else path

    def path(self, path: Node) -> str:
        text = self.name(path["id"]) + self.arguments(path["args"])
        # Rustdoc expands the private alias `Matrix<R, C = R>` and leaves its default unfilled.
        return re.sub(r"(OMatrix<f64, (\w+)), R>$", r"\1, \2>", text)

    def arguments(self, arguments: Node | None) -> str:
        if arguments is None:
            return ""
        kind, inner = variant(arguments)
        if kind == "parenthesized":
            return self.callable(inner["inputs"], inner["output"])
        parts = [self.term(argument) for argument in inner["args"]]
        for constraint in inner["constraints"]:
            kind, value = variant(constraint["binding"])
            is_equality = kind == "equality"
            rest = (
                f" = {self.term(value)}" if is_equality else f": {self.bounds(value)}"
            )
            parts.append(constraint["name"] + rest)
        return angled(parts)

    def callable(self, inputs: list[Node], output: Node | None) -> str:
        """What follows `Fn` or `fn`. It has elided lifetimes of its own."""
        elided, self.elided = self.elided, "'_"
        text = f"({self.types(inputs)}){self.returns(output)}"
        self.elided = elided
        return text

    def term(self, term: Node) -> str:
        kind, inner = variant(term)
        if kind == "lifetime":
            return self.elided if inner == "'_" else str(inner)
        return self.type(inner) if kind == "type" else str(inner["expr"])

    def types(self, types: list[Node]) -> str:
        return ", ".join(map(self.type, types))

    def returns(self, output: Node | None) -> str:
        return f" -> {self.type(output)}" if output else ""

    def type(self, node: Node) -> str:
        match variant(node):
            case "generic", "Self":
                return self.self_type
            case "generic" | "primitive", name:
                return self.renamed.get(name, str(name))
            case "resolved_path", path:
                return self.path(path)
            case "tuple", items:
                return f"({self.types(items)}{',' * (len(items) == 1)})"
            case "slice", item:
                return f"[{self.type(item)}]"
            case "array", array:
                return f"[{self.type(array['type'])}; {array['len']}]"
            case "function_pointer", inner:
                inputs = [kind for _, kind in inner["sig"]["inputs"]]
                return f"{self.binder(inner)}fn{self.callable(inputs, inner['sig']['output'])}"
            case "impl_trait", bounds:
                return f"impl {self.bounds(bounds)}"
            case "dyn_trait", inner:
                parts = [self.path(one["trait"]) for one in inner["traits"]]
                return "dyn " + " + ".join(filter(None, [*parts, inner["lifetime"]]))
            case "borrowed_ref", inner:
                lifetime = inner["lifetime"] or self.elided
                target = self.type(inner["type"])
                if target.startswith(("impl ", "dyn ")) and " + " in target:
                    target = f"({target})"
                lifetime = "" if lifetime == "'_" else f"{lifetime} "
                return f"&{lifetime}{'mut ' * inner['is_mutable']}{target}"
            case "qualified_path", inner:
                owner, trait = self.type(inner["self_type"]), inner["trait"]
                is_own = self.self_trait and inner["name"] in self.self_members
                if trait and trait["path"]:
                    owner = f"<{owner} as {self.path(trait)}>"
                # One that a supertrait declares is not found through this trait.
                elif is_own and inner["self_type"] == {"generic": "Self"}:
                    owner = f"<{owner} as {self.self_trait}>"
                return f"{owner}::{inner['name']}{self.arguments(inner['args'])}"
        raise NotImplementedError(f"the type {node}")

    def bound(self, bound: Node) -> str:
        kind, inner = variant(bound)
        if kind == "outlives":
            return str(inner)
        if kind == "use":
            return f"use<{', '.join(variant(one)[1] for one in inner)}>"
        maybe = "?" * (inner["modifier"] == "maybe")
        return f"{self.binder(inner)}{maybe}{self.path(inner['trait'])}"

    def bounds(self, bounds: list[Node]) -> str:
        return " + ".join(map(self.bound, bounds))

    def binder(self, node: Node) -> str:
        names = [parameter["name"] for parameter in node["generic_params"]]
        return f"for{angled(names)} " if names else ""

    def generics(self, generics: Node) -> tuple[list[str], list[str]]:
        """The parameters with their bounds, and the `where` clauses."""
        parameters, clauses = [], []
        for parameter in declared(generics):
            name, (kind, inner) = parameter["name"], variant(parameter["kind"])
            if kind == "const":
                parameters.append(f"const {name}: {self.type(inner['type'])}")
                continue
            outlives = " + ".join(inner.get("outlives", []))
            bounds = outlives or self.bounds(inner.get("bounds", []))
            parameters.append(f"{name}: {bounds}" if bounds else name)
        for predicate in generics["where_predicates"]:
            inner = predicate["bound_predicate"]
            subject = self.binder(inner) + self.type(inner["type"])
            clauses.append(f"{subject}: {self.bounds(inner['bounds'])}")
        return parameters, clauses


def declared(generics: Node) -> list[Node]:
    """The parameters, less those that stand for an argument's `impl Trait`."""
    return [
        parameter
        for parameter in generics["params"]
        if not variant(parameter["kind"])[1].get("is_synthetic")
    ]
