"""Renders the page at /docs: render_reference.py OPENAPI_YAML INPUT_MD TEMPLATE OUTPUT"""

import json
import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape
from pathlib import Path
from string import Template
from typing import Any

import yaml
from markdown_it import MarkdownIt

Node = dict[str, Any]

METHODS = ("get", "post", "put", "patch", "delete")
CONSTRAINTS = {"minimum": "at least", "maximum": "at most", "default": "default"}
MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")


@dataclass
class Card:
    anchor: str
    heading: str
    body: str


def description(node: Node) -> str:
    return str(MARKDOWN.render(node.get("description", "")))


def literal(value: Any) -> str:
    return f"<code>{escape(json.dumps(value, ensure_ascii=False))}</code>"


def titled(title: str, body: str) -> str:
    return f"<h4>{title}</h4>{body}" if body else ""


def table(rows: Iterable[tuple[str, str]]) -> str:
    body = "".join(f'<tr><th scope="row">{name}</th><td>{text}</td></tr>' for name, text in rows)
    return f"<table>{body}</table>" if body else ""


def type_of(schema: Node) -> str:
    """The type in words, with links to the schemas that it names."""
    if "$ref" in schema:
        name = escape(schema["$ref"].rsplit("/", 1)[1])
        return f'<a href="#schema-{name}">{name}</a>'
    if choices := schema.get("oneOf") or schema.get("anyOf"):
        return " or ".join(filter(None, map(type_of, choices)))
    if "const" in schema:
        return literal(schema["const"])
    if "enum" in schema:
        return " or ".join(map(literal, schema["enum"]))
    if "prefixItems" in schema:
        return f"[{', '.join(map(type_of, schema['prefixItems']))}]"
    kinds = schema.get("type", [])
    return " or ".join(
        f"array of {type_of(schema['items'])}" if kind == "array" and "items" in schema else kind
        for kind in ([kinds] if isinstance(kinds, str) else kinds)
    )


def facts(schema: Node) -> str:
    bounds = (f"{say} {literal(schema[key])}" for key, say in CONSTRAINTS.items() if key in schema)
    return f'<p class="note">{"; ".join(filter(None, [type_of(schema), *bounds]))}</p>'


def field_name(name: str, is_required: bool) -> str:
    mark = ' <span class="note">required</span>' if is_required else ""
    return f"<code>{escape(name)}</code>{mark}"


def examples(media: Node) -> str:
    named = media.get("examples") or (
        {"Example": {"value": media["example"]}} if "example" in media else {}
    )
    blocks: list[str] = []
    for name, example in named.items():
        value = example["value"]
        text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
        blocks.append(
            f"<details{'' if blocks else ' open'}>"
            f"<summary>{escape(example.get('summary', name))}</summary>"
            f"<pre>{escape(text)}</pre></details>"
        )
    return "".join(blocks)


def grammar(manual: str) -> list[Card]:
    """A card for each part of the section "Text" in the manual's page on input."""
    section = manual.split("\n## Text\n")[1].split("\n## ")[0]
    section = re.sub(r"\]\(#([\w-]+)\)", r"](#text-\1)", section)
    # The manual's other pages are not served, so a link to one becomes its words.
    section = re.sub(r"\[([^\]]+)\]\(\w+\.md[^)]*\)", r"\1", section)
    parts = (part.split("\n", 1) for part in f"Notation\n{section}".split("\n### "))
    return [
        Card("text-" + title.lower().replace(" ", "-"), escape(title), str(MARKDOWN.render(text)))
        for title, text in parts
    ]


class Reference:
    def __init__(self, document: Node, manual: str) -> None:
        self.document = document
        self.manual = manual

    def resolve(self, node: Node) -> Node:
        """The target of a $ref, overlaid with the keys that stand beside it."""
        if "$ref" not in node:
            return node
        target = self.document
        for key in node["$ref"].split("/")[1:]:
            target = target[key]
        return self.resolve(target) | {key: node[key] for key in node if key != "$ref"}

    def parts(self, schema: Node) -> list[Node]:
        """All that a schema extends through allOf, then itself."""
        bases = map(self.resolve, schema.get("allOf", []))
        return [part for base in bases for part in self.parts(base)] + [schema]

    def schema(self, schema: Node) -> str:
        """Its text, its type and a table of its fields, the inherited ones included."""
        parts = self.parts(schema)
        required = [name for part in parts for name in part.get("required", [])]
        fields = {name: f for part in parts for name, f in part.get("properties", {}).items()}
        rows = ((field_name(name, name in required), self.schema(fields[name])) for name in fields)
        return description(schema) + facts(schema) + table(rows)

    def message(self, message: Node) -> str:
        """A request body or a response."""
        message = self.resolve(message)
        contents = (
            f'<p class="note">{escape(media_type)}: {type_of(media.get("schema", {}))}</p>'
            + examples(media)
            for media_type, media in message.get("content", {}).items()
        )
        headers = table(
            (field_name(name, False), description(self.resolve(header)))
            for name, header in message.get("headers", {}).items()
        )
        return description(message) + "".join(contents) + headers

    def route(self, method: str, path: str, item: Node) -> Card:
        operation = item[method]
        listed = item.get("parameters", []) + operation.get("parameters", [])
        parameters = table(
            (
                field_name(parameter["name"], parameter.get("required", False)),
                description(parameter) + f'<p class="note">{parameter["in"]}</p>',
            )
            for parameter in map(self.resolve, listed)
        )
        responses = [(str(status), self.message(r)) for status, r in operation["responses"].items()]
        failures = [row for row in responses if row[0] >= "400"]
        body = (
            f"<p><strong>{escape(operation['summary'])}</strong></p>{description(operation)}"
            + titled("Parameters", parameters)
            + titled("Request", self.message(operation.get("requestBody", {})))
            + titled("Replies", table(row for row in responses if row not in failures))
        )
        if failures:
            statuses = ", ".join(status for status, _ in failures)
            body += f"<details><summary>Errors: {statuses}</summary>{table(failures)}</details>"
        heading = f'<span class="method {method}">{method.upper()}</span> {escape(path)}'
        return Card(operation["operationId"], heading, body)

    def chapters(self) -> list[tuple[Node, list[Card]]]:
        """Each tag with its routes, then the grammar of text and the schemas."""
        tags = {tag["name"]: tag for tag in self.document["tags"]}
        routes: dict[str, list[Card]] = {name: [] for name in tags}
        for path, item in self.document["paths"].items():
            for method in filter(item.__contains__, METHODS):
                routes[item[method]["tags"][0]].append(self.route(method, path, item))
        schemas = [
            Card(f"schema-{name}", escape(name), self.schema(schema))
            for name, schema in self.document["components"]["schemas"].items()
        ]
        return [(tags[name], routes[name]) for name in tags] + [
            ({"name": "Polynomials as text"}, grammar(self.manual)),
            ({"name": "Schemas"}, schemas),
        ]

    def page(self, template: Template) -> str:
        info = self.document["info"]
        contents, sections = [], [description(info)]
        for tag, cards in self.chapters():
            name = escape(tag["name"])
            contents.append(f"<strong>{name}</strong>")
            sections.append(f"<h2>{name}</h2>{description(tag)}")
            for card in cards:
                anchor = escape(card.anchor)
                contents.append(f'<a href="#{anchor}">{card.heading}</a>')
                sections.append(
                    f'<section class="card" id="{anchor}">'
                    f"<h3>{card.heading}</h3>{card.body}</section>"
                )
        return template.substitute(
            version=escape(info["version"]),
            contents="\n".join(contents),
            sections="\n".join(sections),
        )


def main(openapi: str, manual: str, template: str, output: str) -> None:
    document = yaml.safe_load(Path(openapi).read_bytes())
    reference = Reference(document, Path(manual).read_text(encoding="utf-8"))
    page = reference.page(Template(Path(template).read_text(encoding="utf-8")))
    Path(output).write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
