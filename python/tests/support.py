"""The sample data as Python holds it, and the installed command."""

import subprocess
import sys
import textwrap
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "samples"
COMMAND = Path(sys.executable).with_name("preford")

# It only ends a test that has failed.
PATIENCE = 120


def read_trec(text, column):
    values = {}
    for fields in map(str.split, text.splitlines()):
        values.setdefault(fields[0], {})[fields[2]] = float(fields[column])
    return values


RUNS = {path.stem: read_trec(path.read_text(), 4) for path in sorted((SAMPLES / "data/runs").iterdir())}
QRELS = read_trec((SAMPLES / "data/qrels.txt").read_text(), 3)


def rankings(query):
    return {ranker: run[query] for ranker, run in RUNS.items()}


def grade(query, item):
    return QRELS[str(query)].get(item.id, 0)


def tool(*words):
    return subprocess.run([COMMAND, *map(str, words)], capture_output=True, text=True, timeout=PATIENCE, check=False)


def python(code, **options):
    """Starts a script that can import this module."""
    script = f"import sys; sys.path.insert(0, {str(Path(__file__).parent)!r})\n{textwrap.dedent(code)}"
    return subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True, **options)


def output_of(process):
    try:
        printed, _ = process.communicate(timeout=PATIENCE)
    finally:
        process.kill()
    assert process.returncode == 0
    return printed
