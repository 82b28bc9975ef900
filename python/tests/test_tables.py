import io
import math
import pickle

import astropy.units as u
import jpype
import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal
from support import HD80606B, LOVE, E, planet, read_exactly

import viscotide

ROUND = {"planet.orbit.e": 0.1, "planet.spin.period": "30 d"}


def command(name, *arguments):
    """Runs the command line on HD 80606 b with a rounder orbit, and returns what it printed."""
    viscotide.start_jvm()
    out, err = jpype.java.io.StringWriter(), jpype.java.io.StringWriter()
    words = [name, str(HD80606B), *(f"--set={key}={value}" for key, value in ROUND.items()), *map(str, arguments)]
    main = jpype.JClass("org.viscotide.internal.cli.Main")
    assert main.execute(jpype.java.io.PrintWriter(out), jpype.java.io.PrintWriter(err), *words) == 0, err
    return str(out)


def assert_is_file(table, file):
    stored = read_exactly(file)
    assert_frame_equal(pd.DataFrame(table).replace("", math.nan), stored, check_dtype=False, check_exact=True)


def test_rates():
    assert_is_file(viscotide.rates(HD80606B, set=ROUND), io.StringIO(command("rates", "--csv")))
    with pytest.raises(viscotide.InputError, match="Choose from: planet"):
        viscotide.rates(HD80606B, body="star")


def test_love(tmp_path):
    command("love", "--no-plot", "--out", tmp_path)
    table = viscotide.love(HD80606B, set=ROUND)
    assert_is_file(table, tmp_path / "love.csv")
    assert_is_file(table.modes, tmp_path / "love-modes.csv")
    real, loss = table.plot().axes
    assert (real.lines[0].get_ydata().max(), loss.lines[0].get_ydata().max()) == pytest.approx(
        (LOVE, LOVE / 2), rel=1e-5
    )
    with pytest.raises(viscotide.InputError, match="has no unit"):
        viscotide.love(HD80606B, periods=[3])


def test_map(tmp_path):
    command("map", "--no-plot", "--out", tmp_path, "--max-ratio=2", "--eccentricities=0,0.1", "--n-tau=0.001")
    table = viscotide.map(HD80606B, set=ROUND, max_ratio=2, eccentricities=np.array([0, 0.1]), n_tau=0.001)
    assert_is_file(table, tmp_path / "map.csv")
    for name in ("equilibria", "fixed_points", "field_lines"):
        assert_is_file(getattr(table, name), tmp_path / f"map_{name}.csv")
    top, bottom = pickle.loads(pickle.dumps(table)).plot().axes
    for axes, e in ((top, 0.1), (bottom, 0)):
        (stable,) = (line for line in axes.lines if line.get_label() == "stable fixed point")
        assert stable.get_xdata() == pytest.approx([1 + 6 * e**2], abs=1e-4)
    with pytest.raises(viscotide.InputError, match="no unit"):
        viscotide.map(HD80606B, max_ratio=3 * u.m)


def test_a_sweep_is_the_same_in_memory_and_in_a_folder(tmp_path):
    grid = {"sweep.planet.orbit.e": [E, 2], "sweep.planet.spin.obliquity": np.array([0, 0.5]) * u.deg}
    with pytest.warns(viscotide.ViscotideWarning, match="2 of 4 members failed"):
        tables = [viscotide.sweep(planet(), set=grid, out=out, plots=False) for out in (None, tmp_path)]
    for table in tables:
        assert_is_file(
            table.iloc[:2], io.StringIO("".join((tmp_path / "summary.csv").read_text().splitlines(True)[:3]))
        )
        assert table["planet.spin.obliquity"].tolist() == ["0.0 deg", "0.5 deg"] * 2
        assert table["status"].tolist() == ["done", "done", "failed", "failed"]
        assert table["planet.e"][0] == pytest.approx(E * math.exp(-0.2), rel=2e-4)
        assert table.summary == (tmp_path / "summary.txt").read_text()
        assert_is_file(table.result(2)["planet"], tmp_path / "members/2/planet.csv")
        assert [warning.code for warning in table.warnings] == ["incomplete"]
        with pytest.raises(viscotide.InputError, match="never ran"):
            table.result(3)
        with pytest.raises(viscotide.InputError, match="from 1 to 4"):
            table.result(0)


def test_a_sweep_needs_a_grid_and_a_run_ignores_it():
    with pytest.raises(viscotide.InputError, match="sweep: missing"):
        viscotide.sweep(planet())
    with pytest.warns(viscotide.ViscotideWarning, match="base case"):
        viscotide.run(planet(), set={"sweep.planet.orbit.e": [0.1]})


def test_a_plot_shows_means_where_rows_are_orbits_apart():
    changes = {"run.engine": "direct", "run.spacing": "log", "run.first_sample": "1 h", "run.duration": "100 d"}
    result = viscotide.run(planet(), set=changes)
    table = result["planet"]
    (axes,) = (axes for axes in result.plot().axes if axes.get_ylabel() == "heating (W)")
    (line,) = axes.lines
    assert (axes.get_xscale(), axes.get_xlabel()) == ("log", "time (d)")
    assert line.get_xdata()[[0, -1]] == pytest.approx([1 / 24, 100])
    # The period is 2.9 d, and the last four rows are further apart than that.
    assert line.get_ydata().tolist() == [*table["heating_W"][1:-4], *table["mean_heating_W"][-4:]]


def test_the_first_bodys_plot_shows_the_seconds_orbit():
    scenario = planet()
    star, body = scenario["body"]
    scenario["body"] = [body, star | {"orbit": body.pop("orbit")}]
    result = viscotide.run(scenario)
    (axes,) = (axes for axes in result.plot().axes if axes.get_ylabel() == "eccentricity")
    assert (axes.get_xscale(), axes.lines[0].get_ydata().tolist()) == ("linear", result["star"]["e"].tolist())
    assert len(result.plot("star").axes) == 2
