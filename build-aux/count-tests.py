#!/usr/bin/env python3
"""Print 'N passed, N failed' for the test cases in Meson's JSON logs."""

import json
import sys
from collections import Counter
from pathlib import Path


def count(log: Path) -> Counter[str]:
    if not log.exists():
        return Counter(failed=1)
    total: Counter[str] = Counter()
    for line in log.read_text().splitlines():
        program = json.loads(line)
        cases: Counter[str] = Counter()
        for output in program.get("stdout", "").splitlines():
            if output.startswith("ok "):
                cases["skipped" if "# SKIP" in output else "passed"] += 1
            elif output.startswith("not ok "):
                cases["failed"] += 1
        if program["result"] not in ("OK", "SKIP"):
            # A crash or a leak fails the program without failing a case.
            cases["failed"] = max(cases["failed"], 1)
        elif not cases:
            cases["passed" if program["result"] == "OK" else "skipped"] = 1
        total += cases
    return total


def main(failed_stages: int, logs: list[str]) -> int:
    total = sum((count(Path(log)) for log in logs), Counter[str]())
    failed = max(total["failed"], failed_stages)
    print(f"{total['skipped']} skipped")
    print(f"{total['passed']} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]), sys.argv[2:]))
