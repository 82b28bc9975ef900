"""Tidal evolution of spins and orbits.

>>> result = viscotide.run("hd80606b.toml", set={"run.engine": "secular", "run.duration": "3 Myr"})
>>> result["planet"]
"""

from importlib.metadata import version

from ._api import load, love, map, rates, run, sweep
from ._errors import InputError, RunFailedError, ViscotideWarning
from ._jvm import java_info, start_jvm
from ._results import LoveTable, MapTable, Result, SweepTable
from ._swept import in_unit
from ._torque import TorqueState
from ._values import Rheology

__version__ = version("viscotide")

__all__ = [
    "InputError",
    "LoveTable",
    "MapTable",
    "Result",
    "Rheology",
    "RunFailedError",
    "SweepTable",
    "TorqueState",
    "ViscotideWarning",
    "in_unit",
    "java_info",
    "load",
    "love",
    "map",
    "rates",
    "run",
    "start_jvm",
    "sweep",
]
