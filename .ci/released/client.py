"""Writes a program that uses all of a crate's interface, one use a line."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress

from rustdoc import Node, Private, angled, declared, variant
from uses import Uses, block, heading, names_of

HEADER = """\
//! A client of every public item of `{crate}` as released. It is type-checked and never run.
//! `.ci/check-released --record` wrote it. Never edit it: make the library compile with it.
#![allow(warnings)]

fn is<T>(_: T) {{}}
"""


def is_exhaustive(item: Node) -> bool:
    return "non_exhaustive" not in item["attrs"]


class Client(Uses):
    def source(self) -> str:
        lines = []
        for key, paths in sorted(self.crate.paths.items(), key=lambda entry: entry[1]):
            if key in self.crate.items and (uses := list(self.uses(key))):
                lines += ["", f"// {paths[0]}", *block("const _: () =", uses, "};")]
        return "\n".join(
            [HEADER.format(crate=self.crate.name), *self.paths(), *lines, ""]
        )

    def paths(self) -> Iterator[str]:
        short = set(self.imports.values())
        every = {path for paths in self.crate.paths.values() for path in paths}
        modules = defaultdict(list)
        for path in sorted(every | short):
            module, _, name = path.rpartition("::")
            modules[module].append(name if path in short else f"{name} as _")
        for module, names in sorted(modules.items()):
            yield f"use {module}::{{{', '.join(names)}}};"

    def uses(self, key: int) -> Iterator[str]:
        item, path = self.crate.items[key], self.crate.paths[key][0]
        kind, inner = variant(item["inner"])
        self.taken, self.self_type, self.self_trait = set(), "Self", ""
        if kind == "function":
            yield self.call(item, path, [], [])
        elif kind == "constant":
            yield f"const _: {self.type(inner['type'])} = {path};"
        elif kind == "trait":
            yield from self.trait(item, inner)
        elif kind in ("struct", "enum", "type_alias"):
            generics = inner["generics"]
            if kind == "type_alias":
                generics = self.with_bounds_of(inner["type"], generics)
            whole = self.name(key) + angled(names_of(generics))
            yield from self.defaults(self.name(key), generics)
            if kind == "type_alias":
                signature = f"(it: {whole}) -> {self.type(inner['type'])}"
                yield self.function("alias", signature, generics) + " { it }"
                return
            body = self.fields(item) if kind == "struct" else self.variants(item)
            if body:
                yield from block(
                    self.function("parts", f"(it: {whole})", generics), body
                )
            yield from self.impls(inner["impls"])
        elif kind != "module":
            raise NotImplementedError(f"the {kind} {path}")

    def with_bounds_of(self, aliased: Node, generics: Node) -> Node:
        """An alias leaves out the bounds of its type, on the parameters that it passes on."""
        target = self.crate.items.get(aliased["resolved_path"]["id"])
        if target is None:
            return generics
        inner = variant(target["inner"])[1]["generics"]
        kinds = {one["name"]: variant(one["kind"])[1] for one in inner["params"]}
        parameters = []
        for one in generics["params"]:
            kind = one["kind"]["type"] | {"bounds": kinds[one["name"]]["bounds"]}
            parameters.append(one | {"kind": {"type": kind}})
        return {"params": parameters, "where_predicates": inner["where_predicates"]}

    def defaults(self, name: str, generics: Node) -> Iterator[str]:
        """The type is the same with its default arguments left out and written out."""
        given, filled = [], []
        for parameter in declared(generics):
            default = variant(parameter["kind"])[1].get("default")
            given += [] if default else [parameter]
            filled.append(self.type(default) if default else parameter["name"])
        if len(given) < len(filled):
            # The `where` clauses may speak of the parameters that are left out.
            self.renamed = dict(zip(names_of(generics), filled))
            rest = generics | {"params": given}
            signature = (
                f"(it: {name}{angled(names_of(rest))}) -> {name}{angled(filled)}"
            )
            yield self.function("defaults", signature, rest) + " { it }"
            self.renamed = {}

    def members(self, shape: Node | str) -> tuple[list[tuple[str, str]], bool]:
        """The public fields of a struct or variant with their types, and whether that is all."""
        kind, inner = variant(shape)
        keys = inner if kind == "tuple" else inner["fields"] if inner else []
        fields = [self.crate.items[key] for key in keys if key is not None]
        typed = [(f["name"], self.type(f["inner"]["struct_field"])) for f in fields]
        is_stripped = kind != "tuple" and inner and inner["has_stripped_fields"]
        return typed, len(fields) == len(keys) and not is_stripped

    def fields(self, item: Node) -> list[str]:
        shape = item["inner"]["struct"]["kind"]
        fields, is_whole = self.members(shape)
        lines = [f"is::<{kind}>(it.{name});" for name, kind in fields]
        if is_whole and is_exhaustive(item):
            name = self.name(item["id"])
            literal = ", ".join(f"{field}: it.{field}" for field, _ in fields)
            values = ", ".join(f"it.{field}" for field, _ in fields)
            forms = {"unit": name, "tuple": f"{name}({values})"}
            built = forms.get(variant(shape)[0], f"{name} {{ {literal} }}")
            lines.insert(0, f"let it = {built};")
        return lines

    def variants(self, item: Node) -> list[str]:
        inner, arms = item["inner"]["enum"], []
        for one in map(self.crate.items.__getitem__, inner["variants"]):
            shape = one["inner"]["variant"]["kind"]
            fields, is_whole = self.members(shape)
            names = [f"_{name}" if name.isdigit() else name for name, _ in fields]
            bound = ", ".join(names + [".."] * (not (is_whole and is_exhaustive(one))))
            forms = {"plain": "", "tuple": f"({bound})", "struct": f" {{ {bound} }}"}
            checks = [
                f" is::<{kind}>({name});" for name, (_, kind) in zip(names, fields)
            ]
            pattern = (
                f"{self.name(item['id'])}::{one['name']}{forms[variant(shape)[0]]}"
            )
            arms.append(f"{pattern} => {{{''.join(checks)}{' ' * bool(checks)}}}")
        if inner["has_stripped_variants"] or not is_exhaustive(item):
            arms.append("_ => {}")
        return block("match it", arms)

    def trait(self, item: Node, inner: Node) -> Iterator[str]:
        trait = self.name(item["id"]) + angled(names_of(inner["generics"]))
        members = [self.crate.items[key] for key in inner["items"]]
        self.self_type, self.self_trait = "Any", trait
        self.self_members = {member["name"] for member in members}
        parameters, clauses = self.generics(inner["generics"])
        parameters.append(f"Any: ?Sized + {trait}")

        supertraits = []
        for bound in inner["bounds"]:
            with suppress(Private):
                supertraits.append(self.bound(bound))
        implied = {"Any": supertraits}
        associated = {}
        for member in members:
            if kind := member["inner"].get("assoc_type"):
                associated[member["name"]] = list(map(self.bound, kind["bounds"]))
                implied[f"Any::{member['name']}"] = associated[member["name"]]
            else:
                with suppress(Private):
                    path = f"<Any as {trait}>::{member['name']}"
                    yield self.call(member, path, parameters, clauses)
        for subject, bounds in implied.items():
            if set(bounds) - {"?Sized"}:
                yield self.implements(subject, bounds, parameters, clauses)

        # Each associated type becomes a parameter with no more than its released bounds.
        parameters[-1:] = [
            f"Own{name}: {' + '.join(bounds)}".removesuffix(": ")
            for name, bounds in associated.items()
        ]
        if inner["is_dyn_compatible"] and len(supertraits) == len(inner["bounds"]):
            bindings = [f"{name} = Own{name}" for name in associated]
            whole = self.name(item["id"]) + angled(
                names_of(inner["generics"]) + bindings
            )
            yield (
                heading("fn object", parameters, f"(_: &dyn {whole})", clauses) + " {}"
            )
        is_sealed = len(supertraits) < len(inner["bounds"])
        if members and not is_sealed:
            clauses += [f"Self: {' + '.join(supertraits)}"] * bool(supertraits)
            yield from self.implementations(trait, members, parameters, clauses)
        yield from self.impls(list(filter(self.is_foreign, inner["implementations"])))

    def implementations(
        self, trait: str, members: list[Node], parameters: list[str], clauses: list[str]
    ) -> Iterator[str]:
        """One that gives only what is required, and one that overrides the rest too."""
        self.self_type, self.self_trait = "Self", ""
        required: list[str] = []
        provided: list[str] = []
        markers = []
        for member in members:
            name, function = member["name"], member["inner"].get("function")
            if function is None:
                required.append(f"type {name} = Own{name};")
                markers.append(f"Own{name}")
                continue
            with suppress(Private):
                generics, conditions = self.generics(function["generics"])
                signature = self.signature(function, "self")[0]
                line = heading(f"fn {name}", generics, signature, conditions)
                # `todo!()` alone has no type that could stand for an `impl Borrow<T>`.
                lent = re.search(r"-> impl Borrow<(.*)>$", signature)
                body = f"let it: Box<{lent[1]}> = todo!(); it" if lent else "todo!()"
                lines = provided if function["has_body"] else required
                lines.append(f"{line} {{ {body} }}")
        for name, lines in [
            ("Least", required),
            ("Most", provided and required + provided),
        ]:
            if lines:
                unsized = angled([f"{marker}: ?Sized" for marker in markers])
                yield f"struct {name}{unsized}({', '.join(f'fn(&{m})' for m in markers)});"
                rest = f" {trait} for {name}{angled(markers)}"
                yield from block(heading("impl", parameters, rest, clauses), lines)

    def is_foreign(self, impl: int) -> bool:
        """Whether it is for a type that has no block of its own."""
        subject = self.crate.items[impl]["inner"]["impl"]["for"]
        return subject.get("resolved_path", {}).get("id") not in self.crate.items
