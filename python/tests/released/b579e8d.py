"""A program written against the release b579e8d, which uses its whole public API. Never change it.

It passes on that release, as `python b579e8d.py`. Its expected values are closed forms.
"""

import math
import pickle
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import viscotide
from viscotide import (
    InputError,
    LoveTable,
    MapTable,
    Result,
    Rheology,
    RunFailedError,
    SweepTable,
    TorqueState,
    ViscotideWarning,
)

G, YEAR = 6.6743e-11, 365.25 * 86400
STAR, MASS, RADIUS, A, E, LOVE, LAG = 2e30, 2e27, 8e7, 6e9, 0.01, 0.5, 1.0
N = math.sqrt(G * (STAR + MASS) / A**3)
# The rate at which a small e decays, for a synchronous spin and a constant time lag (Hut 1981).
DAMPING = 21 / 2 * LOVE * LAG * N**2 * STAR / MASS * (RADIUS / A) ** 5

PLANET = {
    "name": "planet",
    "mass": f"{MASS} kg",
    "radius": f"{RADIUS} m",
    "moment_of_inertia": 0.25,
    "orbit": {"a": f"{A} m", "e": E, "elements": "mean"},
    "spin": {"ratio": 1},
    "rheology": {"model": "maxwell", "love": LOVE, "tau": f"{LAG} s"},
}
SCENARIO = {
    "run": {"engine": "secular", "duration": f"{0.2 / DAMPING} s", "samples": np.int64(4)},
    "body": [{"name": "star", "mass": f"{STAR} kg"}, PLANET],
}
COLUMNS = """t_yr a_au e inclination_deg node_deg periapsis_deg period_d spin_ratio obliquity_deg spin_period_d J2
epsilon heating_W x_m y_m z_m vx_m_s vy_m_s vz_m_s wx_rad_s wy_rad_s wz_rad_s mean_heating_W mean_J2 rms_epsilon
mean_a_au mean_e precession_deg"""


def near(value, expected, bound=3e-3):
    return np.allclose(value, expected, rtol=bound, atol=0)


def raised(kind, call, *arguments, **keywords):
    try:
        call(*arguments, **keywords)
    except kind as error:
        return error
    raise AssertionError(f"no {kind.__name__}")


def runs(folder):
    result = viscotide.run(scenario=SCENARIO, set={"planet.orbit.e": np.float64(E)}, progress=False)
    assert isinstance(result, Result)
    assert isinstance(result, Mapping)
    assert (result.status, result.reason, list(result), len(result)) == ("done", "", ["planet"], 1)
    assert result.summary.startswith(f"Viscotide {viscotide.__version__}")
    assert isinstance(result.warnings, list)
    assert {*COLUMNS.split()} <= {*result["planet"]}
    assert near(result["planet"]["e"], E * np.exp(-np.linspace(0, 0.2, 5)))
    assert {"t_yr", "body", "event", "detail"} <= {*result.events}
    assert isinstance(result.plot(), Figure)
    assert isinstance(result.plot(body="planet"), Figure)
    assert pickle.loads(pickle.dumps(result))["planet"].equals(result["planet"])
    raised(KeyError, result.__getitem__, "star")

    out = folder / "run"
    viscotide.run(SCENARIO, out=out, plots=False)
    assert isinstance(raised(InputError, viscotide.run, SCENARIO, out=str(out)), ValueError)
    stop = {"planet.spin.ratio": 3, "run.spin_ratios": [2], "run.stop_at": ["spin_ratio"]}
    stopped = viscotide.run(SCENARIO, set=stop, out=out, overwrite=True, plots=False)
    assert (stopped.status, stopped.events["event"].iloc[-1]) == ("stopped", "spin_ratio")
    assert near(viscotide.load(folder=out, progress=False)["planet"]["spin_ratio"].iloc[-1], 2)
    assert viscotide.run(out / "resolved.toml", set={"run.stop_at": "unset"}).status == "done"


def sweeps(folder):
    grid = {"sweep.planet.orbit.e": [E, 2], "sweep.planet.spin.obliquity": ["0 deg", "0.5 deg"]}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        table = viscotide.sweep(SCENARIO, set=grid, threads=1, progress=False)
    (issued,) = (item.message for item in caught if getattr(item.message, "code", "") == "incomplete")
    assert (issued.body, issued.value) == ("", 2)
    assert "incomplete" in [warning.code for warning in table.warnings]
    assert isinstance(table, SweepTable)
    assert isinstance(table, pd.DataFrame)
    assert table["member"].tolist() == [1, 2, 3, 4]
    assert table["status"].tolist() == ["done", "done", "failed", "failed"]
    assert table["planet.orbit.e"].tolist() == [E, E, 2, 2]
    assert near(table["planet.e"][:2], E * math.exp(-0.2))
    assert "2 done" in table.summary
    assert table.result(member=2)["planet"]["e"].iloc[-1] == table["planet.e"][1]
    raised(InputError, table.result, 3)

    # A swept value with a unit is text, as an override takes it.
    tilts = table["planet.spin.obliquity"]
    assert tilts.tolist() == ["0 deg", "0.5 deg"] * 2
    assert table[tilts == "0.5 deg"]["member"].tolist() == [2, 4]
    assert (2 * tilts.map(lambda text: float(text.split()[0]))).tolist() == [0, 1, 0, 1]
    assert tilts.str.removesuffix(" deg").astype(float).tolist() == [0, 0.5, 0, 0.5]
    assert ("at " + tilts)[1] == "at 0.5 deg"
    assert table.groupby("planet.spin.obliquity")["member"].sum()["0.5 deg"] == 6
    again = viscotide.run(SCENARIO, set={"planet.spin.obliquity": tilts[1]})
    assert near(again["planet"]["obliquity_deg"][0], 0.5)

    # The table draws its histories, and a selection of it has pandas's plot.
    for figure in (table.plot(), table.plot("planet"), pickle.loads(pickle.dumps(table)).plot(body="planet")):
        assert isinstance(figure, Figure)
    assert isinstance(table[["planet.e"]].plot(), Axes)
    assert isinstance(table.iloc[:2].plot("member", "planet.e"), Axes)

    for overwrite in (False, True):
        viscotide.sweep(SCENARIO, set=grid, out=folder / "sweep", overwrite=overwrite, plots=False)
    assert viscotide.load(folder / "sweep").result(1)["planet"].equals(table.result(1)["planet"])


def tables():
    rates = viscotide.rates(SCENARIO, set={}, body="planet", progress=False)
    assert near(rates["de_dt"].item(), -DAMPING * E)
    assert (rates["body"].item(), rates.columns[0]) == ("planet", "body")

    love = viscotide.love(SCENARIO, set={}, periods=[f"{2 * math.pi * LAG} s"], progress=False)
    assert isinstance(love, LoveTable)
    assert near([love["re_k"].item(), love["im_k"].item()], [LOVE / 2, -LOVE / 2], 1e-12)
    assert near(love.modes["weight"].sum(), LOVE, 1e-12)
    assert isinstance(love.warnings, list)
    assert isinstance(love.plot(), Figure)

    portrait = viscotide.map(
        SCENARIO, set={}, body="planet", max_ratio=2, eccentricities=[E], n_tau=(1e-3,), progress=False
    )
    assert isinstance(portrait, MapTable)
    assert near(portrait.fixed_points.query("stability == 'stable'")["spin_ratio"].item(), 1 + 6 * E**2, 1e-5)
    assert all(len(part) > 0 for part in (portrait, portrait.equilibria, portrait.field_lines))
    assert isinstance(portrait.warnings, list)
    path = viscotide.run(SCENARIO)["planet"]
    for figure in (portrait.plot(), portrait.plot(path), portrait.plot(overlay=[path])):
        assert isinstance(figure, Figure)


def functions():
    def maxwell(degree, frequency):
        return LOVE / (1 + 1j * frequency * LAG) / (degree - 1)

    assert near(viscotide.rates(SCENARIO, set={"planet.rheology": maxwell})["de_dt"].item(), -DAMPING * E)
    rheology = Rheology(function=maxwell, max_degree=3)
    assert (rheology.function, rheology.max_degree, Rheology(maxwell).max_degree) == (maxwell, 3, 2)
    love = viscotide.love(SCENARIO, set={"planet.rheology": rheology}, periods="1 d")
    assert near(love["re_k"], [LOVE, LOVE / 2])

    def drag(body):
        assert isinstance(body, TorqueState)
        assert near([body.mass, body.radius, body.mean_inertia], [MASS, RADIUS, 0.25 * MASS * RADIUS**2])
        assert body.time >= 0
        assert math.isnan(body.temperature)
        assert near(np.linalg.norm(body.position), A, 0.02)
        assert near(np.linalg.norm(body.velocity), N * A, 0.02)
        assert near(body.angular_momentum[2], body.mean_inertia * body.spin[2])
        return -body.angular_momentum / YEAR

    braked = {"planet.torque": drag, "planet.rheology": {"model": "rigid"}, "run.duration": "1 yr"}
    periods = viscotide.run(SCENARIO, set=braked)["planet"]["spin_period_d"]
    assert near(periods.iloc[-1] / periods.iloc[0], math.e)


def errors():
    failure = pickle.loads(pickle.dumps(RunFailedError("why", result=None)))
    assert (isinstance(failure, RuntimeError), str(failure), failure.result) == (True, "why", None)
    warning = ViscotideWarning("what", code="fast_spin", body="planet", value=0.5)
    assert (isinstance(warning, UserWarning), warning.code, warning.body, warning.value) == (
        True,
        "fast_spin",
        "planet",
        0.5,
    )
    with warnings.catch_warnings():
        warnings.simplefilter("error", ViscotideWarning)
        raised(ViscotideWarning, viscotide.run, SCENARIO, set={"sweep.planet.orbit.e": [E]})
    # A pickle of that release gives a class by this name.
    for name in ("Result", "SweepTable", "MapTable", "LoveTable", "ViscotideWarning", "RunFailedError", "Rheology"):
        assert pickle.loads(f"cviscotide\n{name}\n.".encode()) is getattr(viscotide, name)


def java():
    viscotide.start_jvm()
    from org.viscotide.rheology import Maxwell

    assert near(Maxwell(LOVE, LAG).loveNumber(2, 1 / LAG).getReal(), LOVE / 2, 1e-12)
    command = [Path(sys.executable).with_name("viscotide"), "--version"]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert printed.split() == ["Viscotide", viscotide.__version__]


def main():
    mpl.use("agg")
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore", ViscotideWarning)
        runs(Path(folder))
        sweeps(Path(folder))
        tables()
        functions()
        errors()
        java()
    print("done")


if __name__ == "__main__":
    main()
