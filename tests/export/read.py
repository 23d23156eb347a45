#!/usr/bin/env python3
"""read.py FILE [SEPARATOR]: read an export with Python's own parsers, and print it as JSON."""

import csv
import json
import sys
from pathlib import Path
from typing import Any
from xml.etree import ElementTree


def refuse_constant(name: str) -> None:
    raise ValueError(f"{name} is not JSON")


def read(path: Path, separator: str = ",") -> Any:
    if path.suffix == ".csv":
        with path.open(encoding="utf-8-sig", newline="") as file:
            header, *rows = csv.reader(file, delimiter=separator, strict=True)
        return [dict(zip(header, row, strict=True)) for row in rows]
    if path.suffix == ".svg":
        elements = list(ElementTree.parse(path).iter())
        return {
            "tags": " ".join(sorted({e.tag.split("}")[1] for e in elements})),
            "text": " ".join("".join(e.itertext()) for e in elements if e.tag.endswith("}text")),
        }
    collection = json.loads(path.read_text(encoding="utf-8"), parse_constant=refuse_constant)
    assert collection["type"] == "FeatureCollection"
    assert all(feature["type"] == "Feature" for feature in collection["features"])
    return [f["properties"] | f["geometry"] for f in collection["features"]]


if __name__ == "__main__":
    json.dump(read(Path(sys.argv[1]), *sys.argv[2:]), sys.stdout)
