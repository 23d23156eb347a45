"""Simplifies lines and writes .shapes files, for the converters."""

import math
from collections.abc import Iterable
from pathlib import Path

Point = tuple[float, float]
Line = list[Point]
Shape = tuple[str, Line]

UNITS_PER_DEGREE = 1000


def simplify(line: Line, tolerance: float) -> Line:
    """Douglas and Peucker's algorithm."""
    if len(line) < 3:
        return line
    (ax, ay), (bx, by) = line[0], line[-1]
    length = math.hypot(bx - ax, by - ay)
    offsets = [
        abs((x - ax) * (by - ay) - (y - ay) * (bx - ax)) / length if length else math.hypot(x - ax, y - ay)
        for x, y in line[1:-1]
    ]
    if max(offsets) <= tolerance:
        return [line[0], line[-1]]
    split = offsets.index(max(offsets)) + 1
    return simplify(line[: split + 1], tolerance)[:-1] + simplify(line[split:], tolerance)


def area(ring: Line) -> float:
    return abs(sum(ax * by - bx * ay for (ax, ay), (bx, by) in zip(ring, ring[1:]))) / 2


def varint(value: int) -> bytes:
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + varint(value >> 7)


def write(name: str, shapes: Iterable[Shape]) -> None:
    data = bytearray()
    for tag, line in shapes:
        data += tag.encode() + b"\0" + varint(len(line))
        last = [0, 0]
        for point in line:
            for axis in (0, 1):
                delta = round(point[axis] * UNITS_PER_DEGREE) - last[axis]
                last[axis] += delta
                data += varint(2 * delta if delta >= 0 else -2 * delta - 1)
    (Path(__file__).parent / f"{name}.shapes").write_bytes(data)
