import numpy as np
import pytest

import viscotide

DAY = 86400.0
YEAR = 365.25 * DAY


def star(engine, **keys):
    body = {
        "name": "star",
        "mass": "1 Msun",
        "radius": "1 Rsun",
        "moment_of_inertia": 0.1,
        "spin": {"period": "2 d", "obliquity": "30 deg"},
        "rheology": {"model": "rigid"},
    }
    planet = {"name": "planet", "mass": "1 Mjup", "orbit": {"a": "1 au", "e": 0.5}}
    return {"run": {"engine": engine, "duration": "3 yr", "samples": 3}, "body": [body | keys, planet]}


@pytest.mark.parametrize("engine", ["direct", "secular"])
def test_a_drag_slows_the_spin_exponentially(engine):
    table = viscotide.run(star(engine, torque=lambda body: -body.angular_momentum / (2 * YEAR)))["star"]
    assert table["spin_period_d"].to_numpy() == pytest.approx(2 * np.exp(table["t_yr"].to_numpy() / 2), rel=2e-9)


def test_a_torque_that_reads_the_orbit_is_averaged_over_it():
    def drag(body):
        return -body.angular_momentum / (2 * YEAR) * 149597870700.0**2 / (body.position @ body.position)

    # The mean of (a / r)^2 is 1 / sqrt(1 - e^2).
    period = viscotide.run(star("secular"), set={"star.torque": drag})["star"]["spin_period_d"].iloc[-1]
    assert period == pytest.approx(2 * np.exp(1.5 / np.sqrt(0.75)), rel=1e-11)


def test_a_track_may_be_given_as_columns():
    track = {"age_yr": np.array([0, 3]), "radius_Rsun": [1, 0.5]}
    table = viscotide.run(star("direct", evolution={"track": track}))["star"]
    assert table["spin_period_d"].iloc[-1] == pytest.approx(0.5, rel=1e-12)
    assert table["radius_m"].iloc[-1] == pytest.approx(0.5 * 6.957e8)


def test_what_the_function_raises_comes_out():
    with pytest.raises(ZeroDivisionError):
        viscotide.run(star("direct", torque=lambda body: 1 / 0))
    with pytest.raises(viscotide.InputError, match="three real numbers"):
        viscotide.run(star("direct", torque=lambda body: -1e20))


def test_a_folder_cannot_hold_a_function(tmp_path):
    with pytest.raises(viscotide.InputError, match="Run it in memory"):
        viscotide.run(star("direct", torque=lambda body: (0, 0, 0)), out=tmp_path / "out")
