from xml.etree import ElementTree

import pandas as pd
import pytest

from linematch import InfeasibleError, InputError, LinematchWarning, match_study

PEOPLE = {"treat": [1, 0, 0, 1, 0], "score": [0.2, 0.1, 0.3, 0.7, 0.8], "site": [*"aabbc"]}


def test_a_study_is_of_the_kind_that_came_in(library):
    data = library.DataFrame(PEOPLE)
    study = match_study(data, "treat", "score", balance="site")
    assert type(study.data) is type(study.balance) is library.DataFrame
    assert [*data.columns] == [*PEOPLE]
    assert [*study.data["weight"]] == [1, 0.75, 0.75, 1, 1.5]
    assert [*study.balance["covariate"]] == ["score", "site=a", "site=b", "site=c"]
    # The treated have mean 0.45 and variance 0.125. The controls' mean goes from 0.4 to 0.5.
    assert study.balance["smd_before"][0] == pytest.approx(0.05 / 0.125**0.5)
    assert study.balance["smd_after"][0] == pytest.approx(-0.05 / 0.125**0.5)


@pytest.mark.parametrize(
    ("treat", "options"),
    [
        ([True, False, False, True, False], {}),
        (pd.array([True, False, False, True, False], "boolean"), {}),
        ([1.0, 0.0, 0.0, 1.0, 0.0], {}),
        (pd.Categorical(["treated", "control", "control", "treated", "control"]), {}),
        (pd.Categorical([1, 0, 0, 1, 0], [7, 1, 0]), {}),
        ([*"pqqpq"], {"s_value": "p"}),
        ([2, 1, 1, 2, 1], {"s_value": 2}),
        ([False, True, True, False, True], {"s_value": False}),
    ],
)
def test_any_treatment_of_two_values_serves_under_any_index(treat, options):
    data = pd.DataFrame(PEOPLE | {"treat": treat}, index=[3, 3, 1, 1, 0])
    before = data.copy(deep=True)
    study = match_study(data, "treat", "score", **options)
    assert study.data.weight.tolist() == [1, 0.75, 0.75, 1, 1.5]
    assert study.data.index.equals(data.index)
    study.data.iloc[0, 1] = 99
    pd.testing.assert_frame_equal(data, before)


@pytest.mark.parametrize(
    ("treat", "message"),
    [
        ([1, 2, 2, 1, 2], "name the label of S with s_value"),
        ([0, 1, 2, 0, 1], "a treatment has two values"),
        ([1, None, 0, 1, 0], '"treat" in row 1 of data is missing'),
    ],
)
def test_a_treatment_is_not_guessed(library, treat, message):
    with pytest.raises(InputError, match=message):
        match_study(library.DataFrame(PEOPLE | {"treat": treat}), "treat", "score")


def test_an_infeasible_stratum_is_named_and_can_be_skipped():
    data = pd.DataFrame(PEOPLE)
    with pytest.raises(InfeasibleError, match="site=c"):
        match_study(data, "treat", "score", by="site")
    with pytest.warns(LinematchWarning, match="site=c"):
        study = match_study(data, "treat", "score", by="site", skip_infeasible=True)
    assert study.data.group.isna().tolist() == [False] * 4 + [True]
    assert study.data.weight.tolist() == [1, 1, 1, 1, 0]


def test_no_column_is_overwritten(library):
    data = library.DataFrame(PEOPLE | {"weight": [70] * 5})
    with pytest.raises(InputError, match='prefix="match_"'):
        match_study(data, "treat", "score")
    study = match_study(data, "treat", "score", prefix="match_")
    assert [*study.data["weight"]] == [70] * 5
    assert study.data["match_weight"][4] == 1.5


def test_a_notebook_gets_the_summary_and_the_plots(library, tmp_path):
    data = library.DataFrame(PEOPLE | {"name": ["<Ann>", *"bcde"]})
    study = match_study(data, "treat", "score", id="name")
    assert study.summary in repr(study)
    assert study.balance_plot().svg in study._repr_html_()
    study.plot().save(tmp_path / "pairs.svg")
    assert "<Ann>" in "".join(ElementTree.parse(tmp_path / "pairs.svg").getroot().itertext())
    assert "score" in "".join(ElementTree.fromstring(study.balance_plot()._repr_svg_()).itertext())


def test_with_replacement_there_are_sets_and_no_groups(library):
    data = library.DataFrame({"treat": [1, 1, 0, 0], "score": [0, 3, 1, 9]})
    study = match_study(data, "treat", "score", ratio=1, replace=True)
    assert [*study.data.columns] == [*study.matched.columns] == ["treat", "score", "weight"]
    found = [[*study.sets[name]] for name in ("score", "set", "role")]
    assert found == [[0, 1, 3, 1], [1, 1, 2, 2], [*"STST"]]


def test_a_later_case_is_in_the_risk_set_of_an_earlier_one(library):
    columns = {"case": [1, 1, 0], "age": [0, 1, 9], "entry": [0, 0, 0], "exit": [2, 5, 7]}
    during = ["exit", "entry", "exit"]
    study = match_study(library.DataFrame(columns), "case", "age", ratio=1, during=during)
    assert [*study.sets["age"]] == [0, 1, 1, 9]
    with pytest.raises(InputError, match="use sets"):
        _ = study.matched
