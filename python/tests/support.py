"""A small scenario, and its closed forms."""

import io
import math
import os
import subprocess
import sys
from pathlib import Path

import pandas as pd

ROOT = Path(__file__).parents[2]
HD80606B = ROOT / "examples/hd80606b.toml"
OLD_FOLDERS = ROOT / "src/test/resources/checkpoints/format-1"

G = 6.6743e-11
YEAR = 365.25 * 86400
STAR, MASS, RADIUS, A, E, LOVE, LAG = 2e30, 2e27, 8e7, 6e9, 0.01, 0.5, 1.0
N = math.sqrt(G * (STAR + MASS) / A**3)

# The rate at which a small e decays, for a synchronous spin and a constant time lag (Hut 1981).
DAMPING = 21 / 2 * LOVE * LAG * N**2 * STAR / MASS * (RADIUS / A) ** 5


def planet(name="planet"):
    """Returns a hot Jupiter whose e falls by a fifth."""
    return {
        "run": {"engine": "secular", "duration": f"{0.2 / DAMPING} s", "samples": 10},
        "body": [
            {"name": "star", "mass": f"{STAR} kg"},
            {
                "name": name,
                "mass": f"{MASS} kg",
                "radius": f"{RADIUS} m",
                "moment_of_inertia": 0.25,
                "orbit": {"a": f"{A} m", "e": E, "elements": "mean"},
                "spin": {"ratio": 1},
                "rheology": {"model": "maxwell", "love": LOVE, "tau": f"{LAG} s"},
            },
        ],
    }


def maxwell(degree, frequency):
    return LOVE / (1 + 1j * frequency * LAG)


def read_exactly(file, **options):
    """Reads a table to the last bit, which pandas's own parser of numbers does not always keep."""
    text = file.read() if isinstance(file, io.StringIO) else file.read_text()
    table, cells = pd.read_csv(io.StringIO(text), **options), pd.read_csv(io.StringIO(text), dtype=str)
    return table.assign(**{name: [float(cell) for cell in cells[name]] for name in table.select_dtypes(float)})


def python(script, **options):
    """Runs a script in a new process, where this module can be imported, and returns what it printed."""
    environment = {**os.environ, "PYTHONPATH": str(Path(__file__).parent), **options.pop("env", {})}
    done = subprocess.run(
        [sys.executable, "-Wignore::UserWarning", "-c", script],
        env=environment,
        capture_output=True,
        text=True,
        timeout=200,
        check=False,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stderr == ""
    return done.stdout
