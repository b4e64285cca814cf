# SPDX-License-Identifier: LGPL-2.1-or-later
"""Usage: count_results.py BUILD_DIR STATUS_OF_MESON_TEST

Sums up the last `meson test`. GoogleTest programs count by their cases, other tests as one each.
"""
import json
import re
import sys
from collections import Counter
from pathlib import Path
from typing import Iterator
from xml.etree import ElementTree

OUTCOMES = {"OK": "passed", "EXPECTEDFAIL": "passed", "SKIP": "skipped"}


def read_cases(report: Path) -> Iterator[tuple[str, str]]:
    try:
        cases = ElementTree.parse(report).iter("testcase")
    except (OSError, ElementTree.ParseError):
        return
    for case in cases:
        name = f"{case.get('classname')}.{case.get('name')}"
        if case.find("failure") is not None:
            yield "failed", name
        else:
            yield "passed" if case.get("result") == "completed" else "skipped", name


def read_results(build_dir: Path) -> Iterator[tuple[str, str]]:
    tests = json.loads((build_dir / "meson-info" / "intro-tests.json").read_text())
    googletests = {test["name"] for test in tests if test["protocol"] == "gtest"}
    # With a wrapper, the log has the wrapper's name in its own.
    logs = build_dir.glob("meson-logs/testlog*.json")
    for line in (line for log in logs for line in log.read_text().splitlines()):
        test = json.loads(line)
        outcome = OUTCOMES.get(test["result"], "failed")
        name = re.split("[ :]", test["name"])[-1]  # Without its project and suite.
        if name not in googletests:
            yield outcome, name
            continue
        cases = list(read_cases(build_dir / f"{name}.xml"))
        yield from cases
        # A crash, a time-out or a sanitizer's report at exit shows in no case.
        if not cases or (outcome == "failed" and "failed" not in dict(cases)):
            yield "failed", f"{name} ({test['result']}, {len(cases)} cases reported)"


def main() -> int:
    results = list(read_results(Path(sys.argv[1])))
    if not results or (sys.argv[2] != "0" and "failed" not in dict(results)):
        results.append(("failed", "meson test itself"))
    for outcome, name in sorted(results, reverse=True):
        if outcome != "passed":
            print(f"{outcome}: {name}")
    count = Counter(outcome for outcome, _ in results)
    print(f"{count['passed']} passed, {count['failed']} failed, {count['skipped']} skipped")
    return 1 if count["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
