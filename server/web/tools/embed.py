"""Writes the definition of web::assets(): embed.py OUTPUT URL_PATH=FILE..."""

import sys
from pathlib import Path

CONTENT_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".html": "text/html; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".svg": "image/svg+xml",
    ".yaml": "application/yaml",
}

SOURCE = """\
#include "web/assets.hpp"

std::span<const truncres::web::Asset> truncres::web::assets() {{
  using namespace std::string_view_literals;
  static constexpr Asset table[] = {{
{rows}
  }};
  return table;
}}
"""


def row(url_path: str, file: Path) -> str:
    body = "".join(f"\\{byte:03o}" for byte in file.read_bytes())
    return f'    {{"{url_path}", "{CONTENT_TYPES[file.suffix]}", "{body}"sv}},'


def main(output: str, *routes: str) -> None:
    pairs = (route.split("=", 1) for route in routes)
    rows = "\n".join(row(url_path, Path(file)) for url_path, file in pairs)
    Path(output).write_text(SOURCE.format(rows=rows), encoding="ascii")


if __name__ == "__main__":
    main(*sys.argv[1:])
