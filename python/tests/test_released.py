"""The release: its version, and programs written against earlier ones."""

import re
import runpy
from pathlib import Path

import matplotlib.pyplot as plt
import pytest
from support import ROOT, planet

import viscotide


@pytest.mark.parametrize("program", sorted(Path(__file__).with_name("released").glob("*.py")), ids=lambda p: p.stem)
def test_a_program_of_an_earlier_release_still_works(program, capsys):
    plt.close("all")
    runpy.run_path(str(program), run_name="__main__")
    plt.close("all")
    assert capsys.readouterr().out == "done\n"


def test_the_wheel_and_its_jar_have_the_version_of_the_pom():
    version = re.search(r"<version>(.*?)</version>", (ROOT / "pom.xml").read_text())[1]
    assert viscotide.__version__ == version
    assert viscotide.run(planet()).summary.startswith(f"Viscotide {version}\n")
