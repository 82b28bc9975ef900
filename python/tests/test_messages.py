"""What the package tells its users: errors, warnings and help."""

import inspect
import pydoc
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import planet

import viscotide


def rough(love):
    """Runs a scenario whose one warning, of the default inertia, has a figure that depends on the Love number."""
    return viscotide.run(planet(), set={"planet.moment_of_inertia": "unset", "planet.rheology.love": love})


LOVES = [0.01 + 0.001 * i for i in range(20)]


@pytest.mark.parametrize(("action", "shown"), [("default", 1), ("once", 1), ("module", 1), ("always", 20)])
def test_a_loop_shows_a_warning_once_and_each_result_keeps_its_own(action, shown):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter(action)
        results = [rough(love) for love in LOVES]
    assert [item.message.code for item in caught] == ["default_inertia"] * shown
    assert len({warning.value for result in results for warning in result.warnings}) == 20


def test_threads_show_a_warning_once():
    with warnings.catch_warnings(record=True) as caught, ThreadPoolExecutor(2) as pool:
        warnings.simplefilter("default")
        list(pool.map(rough, LOVES))
    assert len(caught) == 1


def test_a_warning_that_was_shown_is_still_raised_and_recorded():
    for _ in range(2):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("default")
            rough(0.01)
            warnings.simplefilter("error")
            with pytest.raises(viscotide.ViscotideWarning):
                rough(0.01)
        assert len(caught) == 1


def test_another_body_or_matter_is_another_warning():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        for name, grid in [("b", {}), ("c", {}), ("b", {"sweep.b.orbit.e": [0.1]})] * 2:
            viscotide.run(
                planet(name), set={f"{name}.moment_of_inertia": "unset", f"{name}.rheology.love": 0.01} | grid
            )
    kinds = [(item.message.code, item.message.body) for item in caught]
    assert kinds == [("default_inertia", "b"), ("default_inertia", "c"), ("output", "")]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: viscotide.love(planet(), periods=[3.5]), r"^periods 3\.5"),
        (lambda: viscotide.map(planet(), max_ratio=-1), "^max_ratio must"),
        (lambda: viscotide.map(planet(), eccentricities=[2]), "^eccentricities must"),
        (lambda: viscotide.map(planet(), n_tau=[-1]), "^n_tau must"),
        (lambda: viscotide.run(planet(), set={"planet.rheology.Q": 10}), 'set={KEY: "unset"}'),
        (lambda: viscotide.run(planet(), set={"planet.moment_of_inertia": None}), 'None .* "unset"'),
        (lambda: viscotide.run(planet(), set={"planet.spin": "unset"}), r'Add body\["spin"\]'),
        (lambda: viscotide.run(planet() | {"body": {"star": {}}}), "a list with a dict for each body"),
        (lambda: viscotide.sweep(planet()), "fixed by set="),
    ],
)
def test_errors_name_pythons_arguments(call, message):
    with pytest.raises(viscotide.InputError, match=message) as error:
        call()
    assert "--" not in str(error.value)
    assert "[body" not in str(error.value)


def test_the_users_own_text_is_not_reworded(tmp_path):
    out = tmp_path / "a --out b"
    viscotide.run(planet(), out=out, plots=False)
    with pytest.raises(viscotide.InputError, match=r"with out=, or replace them with overwrite=True\.") as error:
        viscotide.run(planet(), out=out)
    assert str(error.value).startswith(str(out))


def test_help_can_be_read_and_source_found():
    text = pydoc.render_doc(viscotide, renderer=pydoc.plaintext)
    assert len(text.splitlines()) < 700
    assert all(name in text for name in [*viscotide.__all__, "result(self, member"])
    for name in viscotide.__all__:
        assert name in inspect.getsource(getattr(viscotide, name))
    assert {"sort_values", "plot"} <= {*dir(viscotide.love(planet()))}
