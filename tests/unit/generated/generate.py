"""Writes structs and classes from a seed, and tests that compare what a file sets with the same in C++.

usage: generate.py SEED OUTPUT

Each type of the list comes once before any comes twice, so one file has them all.
"""

import json
import random
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from field_types import TYPES, Type

# Their default constructors are explicit, so braces cannot leave them out unless the field has a default.
NEEDS_DEFAULT = {"Name", "boost::circular_buffer<int>"}


@dataclass
class Field:
    name: str
    type: Type
    default: str = ""
    is_const: bool = False

    def declaration(self) -> str:
        return f"{self.type.name}{' const' * self.is_const} {self.name}{self.type.suffix}{self.default};"


def literal(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.types = self.random.sample(TYPES, len(TYPES))

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def fields(self) -> list[Field]:
        count = self.random.randint(2, 9)
        types, self.types = self.types[:count], self.types[count:]
        return [Field(f"field_{index}", type, type.default if type.name in NEEDS_DEFAULT or self.chance(0.6) else "")
                for index, type in enumerate(types)]

    def some(self, fields: list[Field]) -> list[Field]:
        return [field for field in fields if field.type.written and self.chance(0.6)]

    @staticmethod
    def compare(name: str, text: str, expected: str, fields: list[Field], read: str = "{}") -> Iterator[str]:
        yield f"  {{\n    SCOPED_TRACE({literal(text)});"
        yield f'    const auto found = load(registry, {literal(text)}).get<{name}>("x");'
        yield f"    [[maybe_unused]] {expected}"
        for field in fields:
            if field.type.written:
                member = read.format(field.name)
                yield f"    EXPECT_TRUE(same(found->{member}, expected.{member}));"
        yield "  }"

    def aggregate(self, name: str) -> Iterator[str]:
        """A struct is given by `with`, by `construct` in order and by name, and as a map."""
        fields = [field for field in self.fields() if "volatile" not in field.type.name]  # GCC could name none
        if all(field.type.is_data for field in fields) or self.chance(0.5):
            # A default sees a field that is given after one that is left out only if that is plain data.
            at = next((index for index, field in enumerate(fields) if not field.type.is_data), len(fields))
            at = at if all(field.type.is_movable for field in fields) else 0
            fields[at:at] = [Field("base", TYPES[0], " = 1"), Field("derived", TYPES[0], " = base * 100")]
        if all(field.type.is_data and field.type.is_copyable for field in fields):
            self.random.choice(fields).is_const = True
        yield f"struct {name} {{"
        yield from (f"  {field.declaration()}" for field in fields)
        yield f"}};\nstruct {name}Holder {{ std::shared_ptr<{name}> held; }};\n"
        yield f"TEST(SUITE, {name}) {{\n  bootstrap::Registry registry = classes();"
        yield f"  registry.add<{name}>();\n  registry.add<{name}Holder>();"

        def initialized(given: list[Field]) -> str:
            return f"const {name} expected{{{', '.join(f'.{field.name} = {field.type.value}' for field in given)}}};"

        assigned = [field for field in fields if field.type.written and not field.is_const]
        items = " ".join(f"with {field.name} {field.type.written}" for field in assigned)
        statements = " ".join(f"expected.{field.name} = {self.typed(field)};" for field in assigned)
        yield from self.compare(name, f"configure {name} x {items} end", f"{name} expected{{}}; {statements}", fields)

        first = fields[: next((index for index, field in enumerate(fields) if not field.type.written), len(fields))]
        first = first[: self.random.randint(0, len(first))]
        items = " ".join(f"construct {field.type.written}" for field in first)
        yield from self.compare(name, f"configure {name} x {items} end", initialized(first), fields)

        given = self.some(fields)
        items = " ".join(f"construct {field.name}: {field.type.written}" for field in reversed(given))
        yield from self.compare(name, f"configure {name} x {items} end", initialized(given), fields)

        given = self.some(fields)
        items = ", ".join(f"{field.name}: {field.type.written}" for field in given)
        text = f"configure {name}Holder h with held {{ {items} }} end let x reference h.held"
        yield from self.compare(name, text, initialized(given), fields)
        yield "}\n"

    @staticmethod
    def typed(field: Field) -> str:
        value = field.type.value
        return field.type.name + value if value.startswith("{") else value

    def parameter(self, type: Type) -> tuple[str, str]:
        """A parameter's type, and the expression that takes its value."""
        if not type.is_movable:
            return type.name.removeprefix("volatile ").removeprefix("std::atomic<").removesuffix(">"), "value"
        forms = [(type.name, "std::move(value)"), (f"{type.name}&&", "std::move(value)")]
        return self.random.choice(forms + [(f"{type.name} const&", "value")] * (2 * type.is_copyable))

    def ordinary_class(self, name: str) -> Iterator[str]:
        """A class has private fields with setters and getters, public ones, and a constructor for the first."""
        fields = self.fields()
        settable = [field for field in fields if field.type.written]
        constructed, rest = settable[:1], settable[1:]
        yield f"class {name}{self.random.choice(['', ' final'])} {{\n public:"
        parameters = [self.parameter(field.type) for field in constructed]
        if constructed:
            yield f"  explicit {name}({parameters[0][0]} value) : {constructed[0].name}_({parameters[0][1]}) {{}}"
        members, statements = [], []
        for field in rest:
            parameter, value = self.parameter(field.type)
            setter = self.random.choice([f"set_{field.name}", f"setField{field.name[6:]}"])
            result, end = self.random.choice([("void", ""), (f"{name}&", "return *this; "), ("bool", "return true; ")])
            qualifier = self.random.choice(["", " &", " noexcept"])
            yield f"  {result} {setter}({parameter} value){qualifier} {{ {field.name}_ = {value}; {end}}}"
            members.append(setter)
            statements.append(f"expected.{setter}({self.typed(field)});")
        for field in fields:
            if field.type.written or self.chance(0.5):
                yield f"  const auto& {field.name}() const {{ return {field.name}_; }}"
                members.append(field.name)
            else:
                members.append(f"{field.name}_")
        for field in fields:
            access = "public" if f"{field.name}_" in members else self.random.choice(["private", "protected"])
            yield f" {access}:\n  {Field(field.name + '_', field.type, field.default or '{}').declaration()}"
        yield f"}};\n\nTEST(SUITE, {name}) {{\n  bootstrap::Registry registry = classes();"
        constructor = f".constructor<{parameters[0][0]}>()" if constructed else ""
        listed = ", ".join(f"&{name}::{member}" for member in members)
        yield f"  registry.add<{name}>(bootstrap::no_fields){constructor}.members<{listed}>();"
        items = [f"construct {field.type.written}" for field in constructed]
        items += [f"with {field.name} {field.type.written}" for field in rest]
        made = f"{name} expected{{{''.join(map(self.typed, constructed))}}};"
        yield from self.compare(name, f"configure {name} x {' '.join(items)} end", " ".join([made, *statements]), fields,
                                "{}()")
        yield "}\n"


def main() -> None:
    seed = int(sys.argv[1])
    lines = ['#include "prelude.hpp"\n', f"#define SUITE Seed{seed}\n", f"namespace seed_{seed} {{",
             "using namespace prelude;\nusing prelude::service;\n"]
    for prefix, write in (("Struct", Generator.aggregate), ("Class", Generator.ordinary_class)):
        generator = Generator(2 * seed + len(prefix))
        while generator.types:
            lines += write(generator, f"{prefix}{len(generator.types)}")
    Path(sys.argv[2]).write_text("\n".join([*lines, "}\n"]), encoding="utf-8")


if __name__ == "__main__":
    main()
