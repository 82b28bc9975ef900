"""A sweep in each call, and the tables that hold its members."""

import math
import pickle

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from support import DAMPING, LOVE, MASS, RADIUS, E, maxwell, planet

import viscotide

PERIOD = "planet.orbit.period"
PERIODS = ["2.5 d", "10 d", "70 h", "3 d"]
ASCENDING = ["2.5 d", "70 h", "3 d", "10 d"]


@pytest.fixture(scope="module")
def table():
    return viscotide.sweep(planet(), set={f"sweep.{PERIOD}": PERIODS, "run.samples": 2})


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")


def test_rates_has_a_row_for_each_member():
    grid = {"sweep.planet.orbit.e": [E, E / 2], "sweep.planet.rheology.tau": ["10 s", "2 s"]}
    rates = viscotide.rates(planet(), set=grid)
    assert rates.columns[:4].tolist() == ["member", "planet.orbit.e", "planet.rheology.tau", "body"]
    assert rates["member"].tolist() == [1, 2, 3, 4]
    assert rates["de_dt"].tolist() == pytest.approx(-DAMPING * E * np.array([10, 2, 5, 1]), rel=2e-3, abs=0)
    assert rates.sort_values(["planet.rheology.tau", "planet.orbit.e"])["member"].tolist() == [4, 2, 3, 1]


def test_love_has_rows_for_each_member_and_says_which_were_refused():
    with pytest.warns(viscotide.ViscotideWarning, match="1 of 3 members were refused"):
        love = viscotide.love(
            planet(), set={"sweep.planet.rheology.tau": ["-1 s", "1 s", "3 s"]}, periods=[f"{2 * math.pi} s"]
        )
    assert love["im_k"].tolist() == pytest.approx([math.nan, -LOVE / 2, -0.3 * LOVE], rel=1e-14, nan_ok=True)
    assert ["tau" in message for message in love["message"]] == [True, False, False]
    assert love.modes.query("weight > 0")[["member", "tau_s"]].to_numpy().tolist() == [[2, 1], [3, 3]]
    for figure, loss in ((love.plot(), LOVE / 2), (love.plot(member=3), 0.3 * LOVE)):
        assert figure.axes[1].lines[0].get_ydata().tolist() == pytest.approx([loss], rel=1e-14)
    with pytest.raises(viscotide.InputError, match="no Love numbers of member 1"):
        love.plot(1)


def test_members_with_other_layers_keep_their_own_columns():
    plain = {"model": "maxwell", "love": LOVE, "tau": "1 s"}
    mantle = {"name": "mantle", "radius": f"{RADIUS} m", "density": f"{MASS / (4 / 3 * math.pi * RADIUS**3)} kg/m3"}
    layered = {
        "model": "layers",
        "layers": [mantle | {"model": "maxwell", "rigidity": "50 GPa", "viscosity": "1e18 Pa s"}],
    }
    love = viscotide.love(planet(), set={"sweep.planet.rheology": [plain, layered]}, periods=["3 d"])
    shares = love.query("degree == 2")["heat_share_mantle"]
    assert shares.tolist() == pytest.approx([math.nan, 1], nan_ok=True)


def test_a_grid_is_never_dropped_in_silence():
    with pytest.warns(viscotide.ViscotideWarning, match="base case"):
        viscotide.map(planet(), set={"sweep.planet.orbit.e": [0.1]}, max_ratio=0.4)
    with pytest.raises(viscotide.InputError, match="a sweep for each"):
        viscotide.rates(planet(), set={"sweep.planet.rheology": [maxwell, maxwell]})


def test_swept_quantities_are_ordered_by_size(table):
    for same in (table, table.copy(), pickle.loads(pickle.dumps(table))):
        assert same[PERIOD].tolist() == PERIODS
        assert same.sort_values(PERIOD)[PERIOD].tolist() == ASCENDING
        assert same.sort_values(["status", PERIOD])[PERIOD].tolist() == ASCENDING
        assert same.groupby(PERIOD)["member"].sum().tolist() == [1, 3, 4, 2]
        assert same.pivot_table(index=PERIOD, columns="status", values="member").index.tolist() == ASCENDING
        assert (same[PERIOD].min(), same[PERIOD].max()) == ("2.5 d", "10 d")
        assert same[same[PERIOD] >= "72 h"]["member"].tolist() == [2, 4]


def test_swept_quantities_can_be_had_as_numbers(table):
    assert viscotide.in_unit(table[PERIOD], "h").tolist() == [60, 240, 70, 72]
    with pytest.raises(viscotide.InputError, match="cannot be given in 'au'"):
        viscotide.in_unit(table[PERIOD], "au")


def test_the_table_has_pandas_own_plots(table):
    for axes in (table.plot(x="member", y="planet.e"), table.plot("member", "planet.e")):
        assert axes.lines[0].get_ydata().tolist() == table["planet.e"].tolist()
    assert table.plot.scatter("member", "planet.e").collections[0].get_offsets()[:, 0].tolist() == [1, 2, 3, 4]
    assert isinstance(viscotide.love(planet()).plot(x="frequency_rad_s", y="re_k"), Axes)
    assert isinstance(pickle.loads(pickle.dumps(table[["planet.e"]])).plot(), Axes)


def test_copies_and_selections_keep_the_runs(table):
    for part in (table.copy(), table.sort_values(PERIOD), table[table["member"] > 2], table.assign(x=1).head(3)):
        assert part.result(3) is table.result(3)
        assert (part.summary, part.warnings) == (table.summary, table.warnings)
    figure = table[table["member"] > 2].plot(body="planet")
    assert isinstance(figure, Figure)
    assert len(figure.axes[0].lines) == 2
    with pytest.raises(viscotide.InputError, match="holds no runs"):
        pd.concat([table, table]).result(1)
