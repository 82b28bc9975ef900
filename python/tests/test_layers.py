import astropy.units as u
import numpy as np
import pandas as pd
import pytest
from support import ROOT

import viscotide

REFERENCE = ROOT / "src/test/resources/reference/layers"
IO = ROOT / "examples/io-balance.toml"


def test_love_gives_each_layers_share():
    reference = pd.read_csv(REFERENCE / "europa.csv")
    periods = reference["period_s"].unique() * u.s
    table = viscotide.love(
        REFERENCE / "europa.toml", periods=periods, set={"europa.rheology.layers.ice.density": 0.92 * u.g / u.cm**3}
    )
    np.testing.assert_allclose(table[["re_k", "im_k"]], reference[["re_k", "im_k"]], rtol=1e-13)
    shares = reference["heat_shares"].str.split(expand=True).astype(float)
    np.testing.assert_allclose(table.filter(like="heat_share_"), shares, atol=5e-5)  # The reference has four decimals.
    assert len(table.plot().axes) == 3


def test_a_run_and_a_sweep_have_a_column_for_each_layer():
    scenario, short = ROOT / "examples/europa-layers.toml", {"run.samples": 2, "run.duration": "1 Myr"}
    result = viscotide.run(scenario, set=short)
    layers = ["heating_mantle_W", "heating_warm_ice_W", "heating_cold_ice_W"]
    np.testing.assert_allclose(result["europa"][layers].sum(axis=1), result["europa"]["heating_W"], rtol=1e-14)
    assert "heating of warm ice (W)" in [axes.get_ylabel() for axes in result.plot().axes]

    grid = {"sweep.europa.rheology.layers.warm ice.viscosity": ["1e14 Pa s", "1e16 Pa s"]}
    sweep = viscotide.sweep(scenario, set=short | grid)
    assert sweep["europa.heating_warm_ice_W"].iloc[0] == pytest.approx(result["europa"][layers[1]].iloc[-1], rel=1e-13)


@pytest.mark.filterwarnings("ignore::viscotide.ViscotideWarning")
def test_radioactivity_warms_an_insulated_body():
    heat = {
        "temperature": 500 * u.K,
        "reference_temperature": 1000 * u.K,
        "top_temperature": 500 * u.K,
        "activation_energy": 300 * u.kJ / u.mol,
        "specific_heat": 1 * u.J / u.g / u.K,
        "conductivity": 1e-9 * u.W / u.m / u.K,
        "expansivity": 0 / u.K,
        "radioactivity": [{"power": 1e-11 * u.W / u.kg, "half_life": 1e16 * u.s}],
    }
    result = viscotide.run(IO, set={"io.rheology.heat": heat, "io.orbit.e": 0, "run.duration": 1e16 * u.s})
    assert result["io"]["temperature_interior_K"].iloc[-1] == pytest.approx(500 + 100 * 0.5 / np.log(2), rel=1e-11)
    assert "temperature of interior (K)" in [axes.get_ylabel() for axes in result.plot().axes]
