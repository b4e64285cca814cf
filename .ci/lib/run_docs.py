# SPDX-License-Identifier: LGPL-2.1-or-later
"""Usage: run_docs.py PAGE...

Runs the `sh` blocks of each page, in order, in an empty folder that has a link to pipelines/.
A block is left out if the line above it is `<!-- not run: REASON -->`.
"""
import contextlib
import os
import re
import signal
import subprocess
import sys
import tempfile
import textwrap
from collections import Counter
from pathlib import Path
from typing import Iterator

PIPELINES = Path(__file__).resolve().parents[2] / "pipelines"
PATIENCE_SECONDS = 300
BLOCK = re.compile(
    r"^(?: *<!-- not run: (?P<reason>[^\n]+) -->\n)? *```(?:sh|bash)\n(?P<script>.*?)^ *```$",
    re.MULTILINE | re.DOTALL)


def run_script(script: str, folder: str) -> bool:
    with tempfile.TemporaryFile("w+", errors="replace") as output:
        process = subprocess.Popen(["bash", "-e", "-o", "pipefail", "-x", "-c", script], cwd=folder,
                                   stdin=subprocess.DEVNULL, stdout=output, stderr=output,
                                   start_new_session=True)
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(PATIENCE_SECONDS)
        # Ends what the block left in the background, too.
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        if process.wait() != 0:
            output.seek(0)
            print(output.read()[-5000:])
    return process.returncode == 0


def run_page(page: Path) -> Iterator[str]:
    text = page.read_text()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "pipelines").symlink_to(PIPELINES)
        for block in BLOCK.finditer(text):
            if block["reason"]:
                outcome = "skipped"
            else:
                succeeded = run_script(textwrap.dedent(block["script"]), folder)
                outcome = "passed" if succeeded else "failed"
            line = text.count("\n", 0, block.start("script"))
            print(f"{outcome}: {page}:{line}", block["reason"] or "", flush=True)
            yield outcome


def main() -> int:
    count = Counter(outcome for page in sys.argv[1:] for outcome in run_page(Path(page)))
    print(f"{count['passed']} passed, {count['failed']} failed, {count['skipped']} skipped")
    return 0 if count["passed"] and not count["failed"] else 1


if __name__ == "__main__":
    sys.exit(main())
