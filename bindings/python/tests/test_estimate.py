"""From raw columns to an estimate: the fitted score, the matched rows and the pairs."""

from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import polars as pl
import pytest
import statsmodels.formula.api as smf

from linematch import InputError, LinematchWarning, match_study

COHORT = pd.read_csv(Path(__file__).parents[3] / "examples/cohort.csv", comment="#")
RAW = COHORT.drop(columns="score")


def test_the_score_is_that_of_statsmodels(library):
    data = library.DataFrame(RAW.to_dict("list"))
    study = match_study(data, "treat", fit=["age", "smoker", "site"], caliper={"score": "0.2sd"})
    expected = smf.logit("treat ~ age + smoker + site", RAW).fit(disp=False).fittedvalues
    np.testing.assert_allclose(study.data["score"].to_numpy(), expected, atol=1e-8)
    assert [*study.balance["covariate"]][:4] == ["score", "age", "smoker", "site=east"]
    assert max(study.pairs["distance"]) <= 0.2 * expected.std()


def test_a_category_of_numbers_is_a_factor():
    data = RAW.assign(band=pd.Categorical(RAW.age % 5))
    expected = smf.logit("treat ~ C(band)", data).fit(disp=False).fittedvalues
    study = match_study(data, "treat", fit="band")
    np.testing.assert_allclose(study.data.score, expected, atol=1e-8)


def test_a_score_of_the_users_own_keeps_its_name():
    with pytest.warns(LinematchWarning, match="named match_score"):
        match_study(COHORT, "treat", fit="age")
    options = {"fit": "age", "caliper": {"score": 0.01}, "ratio": 1}
    with pytest.raises(InputError, match='prefix="match_"'):
        match_study(COHORT, "treat", **options)
    study = match_study(COHORT, "treat", prefix="match_", **options)
    assert study.data.score.equals(COHORT.score) and "match_score" in study.matched
    own = COHORT.score.to_numpy()
    assert abs(own[study.pairs.s] - own[study.pairs.t]).max() <= 0.01
    with pytest.raises(InputError, match="fit makes the score, so give no other"):
        match_study(COHORT, "treat", "score", fit="age")
    with pytest.raises(InputError, match="fit cannot be used with decimals"):
        match_study(RAW, "treat", fit="age", decimals=2, logit=False)


def test_a_skipped_row_has_no_score():
    data = pl.DataFrame({"treat": [1, 1, 1, 0, 0], "age": [None, 30, 50, 40, 20]})
    with pytest.warns(
        LinematchWarning, match="1 of 3 in S, 0 of 2 in T; the estimand is no longer"
    ):
        study = match_study(data, "treat", fit="age", skip_missing=True)
    assert study.data["score"].is_null().to_list() == [True, False, False, False, False]


def test_the_matched_rows_and_the_pairs_are_frames(library):
    data = library.DataFrame({"treat": [0, 1, 0, 1, 0], "score": [90, 10, 13, 50, 9]})
    if library is pd:
        data.index = [7, 7, 5, 5, 3]
    study = match_study(data, "treat", "score", within=5)
    assert type(study.matched) is type(study.pairs) is library.DataFrame
    assert {name: [*study.pairs[name]] for name in study.pairs.columns} == {
        "s": [1, 1],
        "t": [4, 2],
        "distance": [1, 3],
    }
    assert study.matched.to_numpy().tolist() == [[1, 10, 1, 1], [0, 13, 1, 1], [0, 9, 1, 1]]
    assert study.matched["group"].to_numpy().dtype == np.int64
    assert library is pl or [*study.matched.index] == [7, 5, 3]
    assert match_study(data, "treat", "score", within=0).matched.shape == (0, 4)


def test_only_a_study_with_a_score_has_an_overlap_plot():
    svg = match_study(RAW, "treat", fit="age").overlap_plot().svg
    assert len(ElementTree.fromstring(svg).findall("{*}path")) == 4
    with pytest.raises(InputError, match="no score to plot"):
        match_study(RAW, "treat", on=["age", "smoker"], metric="mahalanobis").overlap_plot()
