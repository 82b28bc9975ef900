import math
from fractions import Fraction

import astropy.units as u
import numpy as np
import pandas as pd
import pytest
from astropy.constants import au
from astropy.table import Column, MaskedColumn
from astropy.utils.masked import Masked
from support import N, planet

import viscotide


def rates(**changes):
    return viscotide.rates(planet(), set={"planet." + key.replace("_", "."): value for key, value in changes.items()})


@pytest.mark.parametrize(
    "a", [au / 20, 0.05 * u.au, (0.05 * u.au).to(u.lyr), (0.05 * u.au).to(u.Mm), u.Dex(0.05 * u.au), "0.05 au"]
)
def test_any_unit_of_the_right_kind_is_taken(a):
    assert rates(orbit_a=a)["a"].item() == pytest.approx(7479893535, rel=1e-13)


@pytest.mark.parametrize("e", [np.float32(0.25), np.array(0.25), 25 * u.percent, 250 * u.m / u.km, Fraction(1, 4)])
def test_plain_numbers(e):
    assert rates(orbit_e=e)["e"].item() == pytest.approx(0.25, rel=1e-14)


@pytest.mark.parametrize(
    "vector",
    [
        [0, 0, 2e-4 * math.pi] * u.rad / u.s,
        [0, 0, 0.1] * u.mHz,
        [0, 0, 0.36] * u.cycle / u.h,
        Column([0, 0, 0.036], unit="deg / s"),
        (0 * u.Hz, "0 rad/s", 1e-4 * u.Hz),
    ],
)
def test_a_hertz_is_a_turn_a_second(vector):
    assert rates(spin_vector=vector)["spin_ratio"].item() == pytest.approx(2e-4 * math.pi / N, rel=1e-13)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"spin_vector": [0, 0, 1e-4] / u.s}, "rad/s"),
        ({"orbit_a": 3 * u.kg}, "a length is needed"),
        ({"mass": 1 * u.MJ}, "unknown unit"),  # not Jupiter's mass
        ({"spin_period": 10 * u.H}, "unknown unit"),  # not hours
        ({"orbit_e": np.ma.masked}, "masked"),
        ({"orbit_a": Masked(0.05 * u.au, mask=True)}, "masked"),
        ({"rheology_love": MaskedColumn([0.5], mask=[True])}, "masked"),
        ({"orbit_a": 1j * u.au}, "complex"),
        ({"spin_period": np.timedelta64(1, "h")}, "cannot be a value"),
    ],
)
def test_what_could_be_misread_is_refused(changes, message):
    with pytest.raises(viscotide.InputError, match=message):
        rates(**changes)


def test_a_dict_takes_quantities_and_arrays():
    scenario = planet()
    scenario["run"] |= {"samples": np.int64(3), "duration": 2 * u.wk, "relativity": np.False_}
    scenario["body"][1]["rheology"] = {"model": np.str_("maxwell"), "love": pd.Series([0.5, 0.2]), "tau": [1, 2] * u.ks}
    assert viscotide.love(scenario, periods=2 * np.pi * u.ks)["im_k"].tolist() == pytest.approx([-0.25, -0.08])
    scenario["body"][1]["rheology"] = {"model": "maxwell", "rigidity": 1e6 * u.bar, "viscosity": 1e22 * u.poise}
    typed = {"planet.rheology": {"model": "maxwell", "rigidity": "100 GPa", "viscosity": "1e21 Pa s"}}
    assert viscotide.love(scenario).modes.equals(viscotide.love(scenario, set=typed).modes)
    assert viscotide.run(scenario)["planet"]["t_yr"].tolist() == pytest.approx(np.linspace(0, 14 / 365.25, 4))
