import math
import pickle
import shutil
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from pandas.testing import assert_frame_equal
from support import HD80606B, OLD_FOLDERS, ROOT, A, E, N, planet, read_exactly

import viscotide


def test_eccentricity_decays_as_the_closed_form_says():
    result = viscotide.run(planet())
    assert (result.status, list(result), result.warnings) == ("done", ["planet"], [])
    assert "Status: done" in result.summary
    assert result["planet"]["e"].to_numpy() == pytest.approx(E * np.exp(-np.linspace(0, 0.2, 11)), rel=2e-4)


def test_tables_are_those_of_the_files(tmp_path):
    changes = {"planet.spin.ratio": 3, "run.spin_ratios": [2], "run.stop_at": ["spin_ratio"]}
    result = viscotide.run(planet(), set=changes)
    written = viscotide.run(planet(), set=changes, out=tmp_path, plots=False)
    assert_frame_equal(result["planet"], read_exactly(tmp_path / "planet.csv"), check_exact=True)
    assert_frame_equal(result["planet"], written["planet"], check_exact=True)
    assert_frame_equal(result["planet"], viscotide.load(tmp_path)["planet"], check_exact=True)
    assert_frame_equal(result.events, read_exactly(tmp_path / "events.csv", dtype={"detail": str}), check_exact=True)
    assert (result.status, result.events["event"].tolist()) == ("stopped", ["spin_ratio"])
    assert written.summary == (tmp_path / "summary.txt").read_text()
    with pytest.raises(viscotide.InputError, match="overwrite"):
        viscotide.run(planet(), out=tmp_path)
    assert viscotide.run(planet(), out=tmp_path, overwrite=True, plots=False).status == "done"


@pytest.mark.parametrize("name", ["=1+1", "NA", "7", 'é, "b"'])
def test_names_stay_text(name):
    result = viscotide.run(planet(name), set={f"{name}.spin.ratio": 3, "run.spin_ratios": [2]})
    assert {*result} == {name} == {*result.events["body"]}


def test_paths_follow_the_current_folder(tmp_path, monkeypatch):
    viscotide.start_jvm()
    shutil.copy(HD80606B, tmp_path / "b.toml")
    (tmp_path / "k.csv").write_text("period_d,re_k2,im_k2\n0.01,0.3,-0.003\n1000,0.3,-0.003\n")
    monkeypatch.chdir(tmp_path)
    viscotide.run("b.toml", set={"run.duration": "1 d", "run.samples": 1}, out="out", plots=False)
    assert (tmp_path / "out/planet.csv").exists()
    tabulated = {"planet.rheology": {"model": "table", "file": "k.csv"}, "planet.spin.ratio": 2}
    constant = tabulated | {"planet.rheology": lambda *_: 0.3 - 0.003j}
    heatings = [viscotide.rates(planet(), set=changes)["heating"].item() for changes in (tabulated, constant)]
    assert heatings[0] == pytest.approx(heatings[1], rel=1e-13)


def test_an_edited_file_is_read_afresh(tmp_path):
    file = tmp_path / "b.toml"
    for e in (0.1, 0.2):
        file.write_text(HD80606B.read_text().replace("e = 0.933", f"e = {e}"))
        assert viscotide.rates(file)["e"].item() == pytest.approx(e, rel=1e-13)


@pytest.mark.parametrize(
    ("scenario", "changes", "message"),
    [
        ("absent.toml", {}, "absent.toml"),
        ("", {}, "empty"),
        (7, {}, "a path or a dict"),
        ({}, {}, "missing"),
        (HD80606B, {"planet.spin.obliqity": "3 deg"}, 'Did you mean "obliquity"'),
        (HD80606B, {"planet.orbit.a": 0.1}, "has no unit"),
        (HD80606B, {"planet.orbit.e": math.nan}, "planet.orbit.e"),
        (HD80606B, {"planet.orbit.e": None}, "cannot be a value"),
        (HD80606B, {"planet.orbit.e": 1j}, "cannot be a value"),
        (HD80606B, ["planet.orbit.e=0"], "must be a dict"),
    ],
)
def test_bad_input_is_refused(scenario, changes, message):
    with pytest.raises(viscotide.InputError, match=message):
        viscotide.run(scenario, set=changes)


def test_a_bound_state_may_give_the_mean_orbit():
    state = {"planet.orbit.position": [f"{A * 0.9} m", "0 m", "0 m"]}
    state["planet.orbit.velocity"] = ["0 m/s", f"{N * A * math.sqrt(1.1 / 0.9)} m/s", "0 m/s"]
    rates = viscotide.rates(planet(), set=state | {"planet.orbit.elements": "mean"})
    assert (rates["a"].item(), rates["e"].item()) == pytest.approx((A, 0.1), rel=1e-13)
    direct = {"planet.orbit.elements": "mean", "run.engine": "direct", "run.duration": "1 d", "run.samples": 1}
    first = viscotide.run(planet(), set=state | direct)["planet"].iloc[0]
    assert (first["mean_a_au"] * 149597870700, first["mean_e"]) == pytest.approx((A, 0.1), rel=1e-9)
    for velocity, cause in ((["0 m/s", "1000 km/s", "0 m/s"], "not bound"), (["1 km/s", "0 m/s", "0 m/s"], "radial")):
        with pytest.raises(viscotide.InputError, match=f"this orbit is {cause}"):
            viscotide.run(planet(), set=state | direct | {"planet.orbit.velocity": velocity})


def test_a_failed_run_keeps_its_rows():
    torn = {"planet.spin.period": "1 h", "planet.inertia": "deformed"}
    with pytest.raises(viscotide.RunFailedError, match="beyond break-up") as failure:
        viscotide.run(ROOT / "src/test/resources/reference/direct/tilted.toml", set=torn)
    result = pickle.loads(pickle.dumps(failure.value)).result
    assert (result.status, len(result["planet"])) == ("failed", 1)


def test_warnings_carry_their_code_and_come_from_the_users_line():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = viscotide.run(planet(), set={"planet.moment_of_inertia": "unset", "planet.rheology.love": 0.01})
    (issued,) = caught
    assert issued.filename == __file__
    darwin_radau = 2 / 3 * (1 - 2 / 5 * math.sqrt((4 - 0.01) / (1 + 0.01)))
    for warning in (issued.message, *result.warnings):
        assert (warning.code, warning.body, warning.value) == ("default_inertia", "planet", pytest.approx(darwin_radau))


def test_folders_of_the_first_release_load():
    with pytest.warns(viscotide.ViscotideWarning, match="unfinished"):
        result = viscotide.load(OLD_FOLDERS / "direct")
    stored = read_exactly(OLD_FOLDERS / "direct/planet.csv")
    assert_frame_equal(result["planet"], stored, check_exact=True)
    assert len(result.plot().axes) == 7
    with pytest.warns(viscotide.ViscotideWarning, match="2 of 3 members"):
        sweep = viscotide.load(OLD_FOLDERS / "sweep")
    assert sweep["status"].tolist() == ["done", "unfinished", "unfinished"]
    assert sweep.result(1)["planet"]["a_au"].iloc[-1] == sweep["planet.a_au"][0] == 0.06467286904887028
    assert len(sweep.plot().axes[0].lines) == 2


def test_plots_shade_direct_stretches_and_show_inclinations():
    companion = {"name": "companion", "mass": "1 Mjup", "orbit": {"a": "1 au", "inclination": "30 deg"}}
    scenario = planet()
    scenario["body"].append(companion)
    result = viscotide.run(scenario, set={"run.engine": "auto", "run.duration": "10 d"})
    assert result.events["detail"].tolist() == ["direct: a run of under 500 orbits"]
    panels = {axes.get_ylabel(): axes for axes in result.plot("companion").axes}
    assert panels["inclination (deg)"].lines[0].get_ydata()[0] == pytest.approx(30)
    band = panels["periapsis distance (au)"].collections[0].get_paths()[0].vertices[:, 0]
    assert (band.min(), band.max()) == pytest.approx((0, 10))


def test_a_backward_run_is_plotted_in_the_past():
    changes = {"run.duration": "-1 kyr", "run.spacing": "log", "planet.spin.ratio": 1.0006}
    times = viscotide.run(planet(), set=changes).plot().axes[0].lines[0].get_xdata()
    assert (times[0], times[-1]) == pytest.approx((-0.001, -1000))


def test_threads_give_the_same_numbers():
    def final(e):
        return viscotide.run(planet(), set={"planet.orbit.e": e})["planet"]["e"].iloc[-1]

    values = np.linspace(0.01, 0.1, 12)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(final, values)) == [final(e) for e in values]
