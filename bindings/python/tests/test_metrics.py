"""Optima on several columns, judged by SciPy on the whole matrix of distances."""

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist
from scipy.stats import rankdata

from linematch import join, match_points, match_study

METRICS = "euclidean squared manhattan scaled-euclidean mahalanobis robust-mahalanobis great-circle"
# More than any total of distances, so that the number of pairs comes first.
FAR = 10**7


def clouds(seed, columns):
    """Correlated columns that fit longitudes and latitudes, with some ties."""
    random = np.random.default_rng(seed)
    mixing = np.eye(columns) + 0.4
    s, t = (random.normal(mean, 6, (size, columns)) @ mixing for mean, size in [(2, 30), (0, 70)])
    return s.round(1), t.round(1)


def on_sphere(places):
    east, north = np.radians(places).T
    return np.c_[np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]


def distances(s, t, metric):
    size = len(s) + len(t)
    centred = np.vstack([s - s.mean(axis=0), t - t.mean(axis=0)])
    pooled = centred.T @ centred / (size - 2)
    match metric:
        case "scaled-euclidean":
            return cdist(s, t, "seuclidean", V=pooled.diagonal())
        case "mahalanobis":
            return cdist(s, t, "mahalanobis", VI=np.linalg.inv(pooled))
        case "robust-mahalanobis":
            ranks = rankdata(np.vstack([s, t]), axis=0)
            inverse = np.linalg.inv(np.corrcoef(ranks.T) * size * (size + 1) / 12)
            return cdist(ranks[: len(s)], ranks[len(s) :], "mahalanobis", VI=inverse)
        case "great-circle":
            return np.degrees(2 * np.arcsin(cdist(on_sphere(s), on_sphere(t)) / 2))
    return cdist(s, t, {"squared": "sqeuclidean", "manhattan": "cityblock"}.get(metric, metric))


def optimum(costs, in_reach=True):
    """The most one-to-one pairs in reach, and their least total."""
    costs = np.where(in_reach, costs, FAR)
    chosen = costs[linear_sum_assignment(costs)]
    return (chosen < FAR).sum(), pytest.approx(chosen[chosen < FAR].sum(), rel=1e-8)


def study_of(library, s, t, names, **more):
    columns = dict(zip(names, np.vstack([s, t]).T, strict=True))
    return library.DataFrame({"treat": [1] * len(s) + [0] * len(t)} | columns | more)


def outcome(study):
    return (study.data["weight"] > 0).sum() / 2, study.cost


@pytest.mark.parametrize("metric", METRICS.split())
@pytest.mark.parametrize("seed", range(3))
def test_each_call_finds_the_optimum_under_each_metric(library, metric, seed):
    names = ["x", "y"] if metric == "great-circle" else ["x", "y", "z"]
    s, t = clouds(seed, len(names))
    costs = distances(s, t, metric)

    matching = match_points(s, t, ratio=1, metric=metric)
    assert (len(matching.s), matching.cost) == optimum(costs)
    assert matching.distance == pytest.approx(costs[matching.s, matching.t])

    data = study_of(library, s, t, names)
    assert outcome(match_study(data, "treat", on=names, ratio=1, metric=metric)) == optimum(costs)

    joined = join(data[: len(s)], data[len(s) :], names, metric=metric)
    assert (len(joined), joined["distance"].sum()) == optimum(costs)


@pytest.mark.filterwarnings("ignore::linematch.LinematchWarning")
@pytest.mark.parametrize("metric", METRICS.split())
def test_a_radius_keeps_the_most_pairs_in_reach(metric):
    s, t = clouds(0, 2)
    costs = distances(s, t, metric)
    radius = np.quantile(costs, 0.02) * 1.001
    matching = match_points(s, t, ratio=1, metric=metric, radius=radius)
    assert (len(matching.s), matching.cost) == optimum(costs, costs <= radius)
    assert 0 < len(matching.s) < len(s)


@pytest.mark.filterwarnings("ignore::linematch.LinematchWarning")
def test_each_column_of_an_array_has_its_own_window():
    s, t = (np.rint(side).astype(int) for side in clouds(1, 3))
    gaps = t[None, :] - s[:, None]
    in_reach = (abs(gaps[..., 0]) <= 3) & (gaps[..., 2] >= 0) & (gaps[..., 2] <= 5)
    windows = {"within": {0: 3}, "before": {2: 0}, "after": {2: 5}}
    matching = match_points(s, t, ratio=1, metric="manhattan", **windows)
    assert (len(matching.s), matching.cost) == optimum(abs(gaps).sum(axis=2), in_reach)
    assert type(matching.cost) is int


@pytest.mark.filterwarnings("ignore::linematch.LinematchWarning")
def test_mahalanobis_pairs_within_a_caliper_on_the_score(library):
    s, t = clouds(2, 3)
    score = np.vstack([s, t]).sum(axis=1)
    in_reach = abs(score[: len(s), None] - score[len(s) :]) <= 0.05 * score.std(ddof=1)
    data = study_of(library, s, t, "xyz", score=score)
    options = {"on": [*"xyz"], "metric": "mahalanobis", "ratio": 1}
    for caliper in ["0.05sd", {"score": "0.05sd"}]:
        study = match_study(data, "treat", "score", caliper=caliper, **options)
        assert outcome(study) == optimum(distances(s, t, "mahalanobis"), in_reach)
        assert [*study.balance["covariate"]] == ["score", "x", "y", "z"]


@pytest.mark.filterwarnings("ignore::linematch.LinematchWarning")
def test_a_score_with_calipers_on_itself_and_on_age(library):
    s, t = (np.rint(side) for side in clouds(3, 2))
    gaps = abs(t[None, :] - s[:, None])
    data = study_of(library, s, t, ["score", "age"])
    study = match_study(data, "treat", "score", ratio=1, within={"score": 4, "age": 2})
    assert outcome(study) == optimum(gaps[..., 0], (gaps <= [4, 2]).all(axis=2))


def test_a_category_is_its_indicator_columns(library):
    s, t = clouds(4, 2)
    site = np.random.default_rng(0).choice(["east", "north", "west"], len(s) + len(t))
    coded = np.c_[np.vstack([s, t]), site == "north", site == "west"]
    expected = optimum(distances(coded[: len(s)], coded[len(s) :], "mahalanobis"))
    data = study_of(library, s, t, "xy", site=site.tolist())
    options = {"on": ["x", "y", "site"], "metric": "mahalanobis"}
    assert outcome(match_study(data, "treat", ratio=1, **options)) == expected
    joined = join(data[: len(s)], data[len(s) :], **options)
    assert (len(joined), joined["distance"].sum()) == expected


@pytest.mark.filterwarnings("ignore::linematch.LinematchWarning")
def test_controls_are_under_observation_at_the_time_of_their_case(library):
    s, t = clouds(5, 2)
    time, start, length = np.random.default_rng(0).integers(0, 40, (3, len(s) + len(t)))
    end = np.where(length > 36, np.inf, start + length // 8)
    in_reach = (start[len(s) :] <= time[: len(s), None]) & (time[: len(s), None] <= end[len(s) :])
    times = {"time": time, "start": start, "end": [None if it == np.inf else it for it in end]}
    data = study_of(library, s, t, "xy", **times)
    joined = join(data[: len(s)], data[len(s) :], ["x", "y"], during=[*times], how="inner")
    assert (len(joined), joined["distance"].sum()) == optimum(cdist(s, t), in_reach)
