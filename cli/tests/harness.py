"""What the tests of the command share. UCYCLE names the program under test."""
import csv
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
UCYCLE = os.environ.get("UCYCLE", str(ROOT / "build" / "ucycle"))


def words(*parts):
    """Strings are split at blanks; paths and the items of lists stay whole."""
    result = []
    for part in parts:
        if isinstance(part, str):
            result += part.split()
        else:
            result += map(str, part) if isinstance(part, list) else [str(part)]
    return result


def read_table(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


class CommandTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def ucycle(self, *parts, code=0, stdin=b"", **options):
        """Runs the command, requires its exit code, and adds .out and .err as text."""
        data = stdin.encode() if isinstance(stdin, str) else stdin
        result = subprocess.run([UCYCLE, *words(*parts)], input=data, capture_output=True,
                                timeout=300, **options)
        result.out = result.stdout.decode(errors="replace")
        result.err = result.stderr.decode(errors="replace")
        self.assertEqual(result.returncode, code, f"{parts}\n{result.out[:2000]}{result.err}")
        return result
