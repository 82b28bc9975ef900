import math

import numpy as np
import pytest
from support import DAMPING, HD80606B, LOVE, E, N, maxwell, planet

import viscotide

OWN = {"planet.rheology": maxwell}
DIRECT = {"run.engine": "direct", "run.duration": "20 d", "planet.spin.ratio": 2}


def test_rates_are_the_closed_forms():
    assert viscotide.rates(planet(), set=OWN)["de_dt"].item() == pytest.approx(-DAMPING * E, rel=2e-3, abs=0)


def test_a_secular_run_is_that_of_the_built_in_model():
    own, built_in = viscotide.run(planet(), set=OWN), viscotide.run(planet())
    assert own["planet"]["e"].to_numpy() == pytest.approx(built_in["planet"]["e"].to_numpy(), rel=1e-12, abs=0)


def test_a_direct_run_has_the_heat_of_the_built_in_model():
    own, built_in = viscotide.run(planet(), set=OWN | DIRECT), viscotide.run(planet(), set=DIRECT)
    assert own["planet"]["mean_heating_W"].mean() == pytest.approx(
        built_in["planet"]["mean_heating_W"].mean(), rel=1e-3
    )


def test_the_function_gets_few_calls_and_no_negative_frequency():
    asked = []

    def slow(degree, frequency):
        asked.append((degree, frequency))
        return 0.5 / (1 + 1j * frequency * 315576)

    changes = {"run.engine": "secular", "run.duration": "1 kyr", "run.samples": 2}
    own = viscotide.run(HD80606B, set=changes | {"planet.rheology": slow})["planet"]
    built_in = viscotide.run(HD80606B, set=changes)["planet"]
    assert own["obliquity_deg"].tolist() == pytest.approx(built_in["obliquity_deg"].tolist(), rel=1e-12)
    assert len(asked) < 2000
    assert {(type(degree), type(frequency)) for degree, frequency in asked} == {(int, float)}
    assert min(frequency for _, frequency in asked) == 0


@pytest.mark.parametrize(
    "lag",
    [
        lambda nu: 1e-2 * nu**0.3 / (1 + nu**0.6),
        lambda nu: 1e-3 if nu > 3e-5 else 1e-5,
        lambda nu: 1e-3 if nu > 2**-15 * (1 - 1e-7) else 1e-5,
        lambda nu: np.interp(nu, [1e-5, 2e-5, 3e-5, 1e-4], [1e-4, 3e-3, 2e-3, 5e-3]),
        lambda nu: 1e-6 + 1e-2 / (1 + ((nu - 3e-5) / 1e-11) ** 2),
    ],
    ids=["power", "jump", "jump beside an octave", "kinks", "narrow peak"],
)
def test_rough_functions_keep_their_values(lag):
    beside = np.outer([3e-5, 2**-15], 1 + np.outer([-1, 1], np.logspace(-9, -1, 9)).ravel()).ravel()
    periods = [f"{2 * math.pi / nu} s" for nu in [*beside, *np.logspace(-7, -3, 50)]]
    table = viscotide.love(planet(), set={"planet.rheology": lambda _, nu: 0.5 - 1j * lag(nu)}, periods=periods)
    assert table["im_k"].tolist() == pytest.approx([-lag(nu) for nu in table["frequency_rad_s"]], rel=1e-13, abs=0)


def test_the_highest_degree_can_be_given():
    rheology = viscotide.Rheology(lambda degree, nu: maxwell(degree, nu) / (degree - 1), max_degree=4)
    table = viscotide.love(planet(), set={"planet.rheology": rheology}, periods=["1 d"])
    assert table["degree"].tolist() == [2, 3, 4]
    assert table["re_k"].tolist() == pytest.approx([LOVE, LOVE / 2, LOVE / 3], rel=1e-8)


def test_a_map_and_a_sweep_take_a_function():
    fixed = viscotide.map(planet(), set=OWN, max_ratio=2).fixed_points.query("stability == 'stable'")
    assert fixed["spin_ratio"].tolist() == pytest.approx([1 + 6 * E**2], abs=1e-8)
    sweep = viscotide.sweep(planet(), set=OWN | {"sweep.planet.orbit.e": [E, E / 2]})
    assert sweep["planet.e"].tolist() == pytest.approx(np.array([E, E / 2]) * math.exp(-0.2), rel=2e-4)


class OutOfRangeError(Exception):
    pass


@pytest.mark.parametrize(
    ("command", "changes"),
    [
        (viscotide.run, {}),
        (viscotide.run, DIRECT),
        (viscotide.rates, {}),
        (viscotide.map, {}),
        (viscotide.love, {}),
        (viscotide.sweep, {"sweep.planet.orbit.e": [0.1, 0.2, 0.3]}),
    ],
)
def test_an_exception_comes_back_as_itself(command, changes):
    error = OutOfRangeError()

    def partial(degree, frequency):
        if N < frequency < 3 * N:
            raise error
        return maxwell(degree, frequency)

    with pytest.raises(OutOfRangeError) as caught:
        command(planet(), set=changes | {"planet.rheology": partial})
    assert caught.value is error


@pytest.mark.parametrize(
    ("rheology", "message"),
    [
        (lambda *_: 0.5 + 0.01j, "a lag is a negative imaginary part"),
        (lambda *_: math.nan, "must be finite"),
        (viscotide.Rheology(maxwell, 21), "from 2 to 20"),
    ],
)
def test_slips_are_refused(rheology, message):
    with pytest.raises(viscotide.InputError, match=message):
        viscotide.run(planet(), set={"planet.rheology": rheology})


def test_what_no_file_can_hold_is_refused(tmp_path):
    with pytest.raises(viscotide.InputError, match="in memory"):
        viscotide.run(planet(), set=OWN, out=tmp_path / "out")
    assert list(tmp_path.iterdir()) == []
    with pytest.raises(viscotide.InputError, match="a sweep for each"):
        viscotide.sweep(planet(), set={"sweep.planet.rheology": [maxwell, maxwell]})
