#!/usr/bin/env python3
"""Checks the conventions of CONTRIBUTING.md that no linter knows.

check-structure.py [FOLDER...] reports on the C files in the folders, or on all.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

Sources = dict[Path, str]
Complaints = Iterator[tuple[Path, str]]

TYPE = re.compile(r"^\} (Bm\w+);|^struct _(Bm\w+)\s*\{|^typedef [^;{]*\(\*(Bm\w+)\)", re.M)
DEFINITION = re.compile(r"^(?!static)\w[^\n(]*\n(bm_\w+) \(", re.M)
RETURNS_POINTER = re.compile(
    r"^(?!const|static|typedef)(?:\w+ \*+|GStrv\s|gpointer\s)\s*(bm_\w+) \(", re.M)
NAME_TELLS_OWNER = re.compile(r"_(new|ref|copy|dup)(_|$)")
NOT_CODE = re.compile(r'/\*.*?\*/|"(?:\\.|[^"\\\n])*"', re.S)


def in_src(path: Path) -> bool:
    return path.parts[0] == "src"


def get_module(path: Path) -> Path:
    """A source file and its headers are one module."""
    return path.with_name(path.stem.removesuffix("-private") + ".c")


def check_openings(sources: Sources) -> Complaints:
    for path, text in sources.items():
        if (path.suffix == ".c" or get_module(path) not in sources) and not text.startswith("/*"):
            yield path, "does not open with a comment on its job"


def check_type_names(sources: Sources) -> Complaints:
    homes: dict[str, list[Path]] = defaultdict(list)
    for path in filter(in_src, sources):
        for match in TYPE.finditer(sources[path]):
            homes[next(name for name in match.groups() if name)].append(path)
    for name, paths in homes.items():
        for path in paths if len(paths) > 1 else []:
            yield path, f"{name} is defined in {' and '.join(map(str, paths))}"


def check_ownership(sources: Sources) -> Complaints:
    for path, text in sources.items():
        for match in RETURNS_POINTER.finditer(text) if in_src(path) and path.suffix == ".h" else []:
            # One comment may serve the declarations that follow it without a blank line.
            paragraph = text[:match.start()].rsplit("\n\n", 1)[-1]
            comment = paragraph[paragraph.rfind("/*"):]
            if not NAME_TELLS_OWNER.search(match[1]) and not re.search(r"\(transfer\s", comment):
                yield path, f"{match[1]} does not say who owns its result"


def find_uses(sources: Sources) -> dict[Path, dict[Path, str]]:
    """For each module, the modules that it calls, each with one of the functions."""
    homes = {name: path for path in filter(in_src, sources)
             for name in DEFINITION.findall(sources[path])}
    uses: dict[Path, dict[Path, str]] = defaultdict(dict)
    for path in filter(in_src, sources):
        if path.suffix == ".c":
            for name in sorted(set(re.findall(r"\bbm_\w+", NOT_CODE.sub("", sources[path])))):
                if homes.get(name, path) != path:
                    uses[path].setdefault(homes[name], name)
    return uses


def check_circles(sources: Sources) -> Complaints:
    uses = find_uses(sources)
    for start in list(uses):
        routes, seen = [(start, "")], {start}
        for path, route in routes:
            if start in uses[path]:
                yield start, f"is in a circle:{route} {uses[path][start]}"
                break
            for other in uses[path].keys() - seen:
                seen.add(other)
                routes.append((other, f"{route} {uses[path][other]} in {other.name} ->"))


def main() -> int:
    root = Path(__file__).resolve().parent.parent
    sources = {path.relative_to(root): path.read_text(encoding="utf-8")
               for folder in ("src", "tests", "bench")
               for path in sorted((root / folder).rglob("*.[ch]"))}
    complaints = [f"{path}: {complaint}"
                  for check in (check_openings, check_type_names, check_ownership, check_circles)
                  for path, complaint in check(sources)
                  if any(path.is_relative_to(folder) for folder in sys.argv[1:] or ["."])]
    for complaint in complaints:
        print(complaint)
    return 1 if complaints else 0


if __name__ == "__main__":
    sys.exit(main())
