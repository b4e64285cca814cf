# SPDX-License-Identifier: LGPL-2.1-or-later
"""Usage: suite_targets.py BUILD_DIR SUITE. Prints the Ninja targets that a test suite needs."""
import json
import os
import sys
from pathlib import Path

build_dir, suite = sys.argv[1:]
info = Path(build_dir, "meson-info")
needed = {
    target
    for test in json.loads((info / "intro-tests.json").read_text())
    if f"gst-fcb:{suite}" in test["suite"]
    for target in test["depends"]
}
for target in json.loads((info / "intro-targets.json").read_text()):
    if target["id"] in needed:
        print(os.path.relpath(target["filename"][0], build_dir))
