"""scripts/write-options writes this file from src/request/options.rs."""

from collections.abc import Mapping
from typing import Any, Literal, TypedDict

from ._texts import Distance, PerColumn


class Options(TypedDict, total=False):
    type: Mapping[Any, Literal["number", "category", "time"]] | None
    skip_missing: bool
    decimals: int | None
    exact_floats: bool
    metric: Literal[
        "euclidean",
        "squared",
        "manhattan",
        "scaled-euclidean",
        "mahalanobis",
        "robust-mahalanobis",
        "great-circle",
    ]
    radius: Distance | None
    maximize: bool
    within: PerColumn | None
    caliper: PerColumn | None
    before: PerColumn | None
    after: PerColumn | None
    offset: Distance | None
    partial: bool
    require_all: bool
    penalty: Distance | None
    ratio: int | None
    replace: bool
    pairs: int | None
    mean_ratio: float | None
    logit: bool
    seed: int | None
    ties: Literal["random", "first", "last"]
    skip_infeasible: bool
    algorithm: Literal["sweep", "block-dp", "uncapacitated", "separated", "hungarian", "network"]
    certify: bool
    threads: int | None


class FrameOptions(Options, total=False):
    demand_s: int | None
    demand_t: int | None
    capacity_s: int | float | None
    capacity_t: int | float | None


class StudyOptions(FrameOptions, total=False):
    s_value: object
    estimand: Literal["ATT", "att", "ATC", "atc", "ATE", "ate"]
    unscaled_weights: bool
    prefix: object


HELP = """
        type: Read the column as a number, a category or a time. A category is compared as it is
            spelled. It may be repeated.
        skip_missing: Leave rows with a missing side, stratum or value to match on unmatched.
        decimals (N): Round the positions and the distances to N exact decimal places.
        exact_floats: Judge a window's edge on the floats' binary values, and not as they are
            printed.
        metric: How the columns of `on`, or else of `fit`, or else the position, make a distance.
            The default is euclidean, for columns that spread alike. A great circle takes the
            longitude and the latitude, in degrees. The names are euclidean, squared, manhattan,
            scaled-euclidean, mahalanobis, robust-mahalanobis, great-circle.
        radius (D): No pair's distance is above D. For great circles D is in degrees, arcsec,
            arcmin, m or km, and the distances then have its unit.
        maximize: The costs that are given are scores. Demands are soft and a missing partner scores
            0, unless `partial` or `require_all` is given.
        within, caliper (D): The positions of a pair, or its values in the column, differ by at most
            D. Each column may have a window.
        before (D): T lies at most D before its S. If D is negative, T lies at least that much
            later.
        after (D): T lies at most D after its S. If D is negative, T lies at least that much
            earlier.
        offset (D): Take D from every T first.
        partial: Serve as many points as possible, then as much demand as possible, at the least
            distance. A window, a radius or a ratio lets demands go unmet without this, but where
            pairs are limited to a distance L, a first missing partner then costs 2L and others L.
        require_all: Meet every demand or fail, in spite of a window, a condition or a ratio.
        penalty (D): Let each partner that a point lacks cost D. The reported cost stays the
            distance.
        ratio (K): Give each S up to K of T, and use each T at most once. Under the ATC the roles
            are swapped.
        replace: With `ratio`, let a T serve any number of S, so that each S takes its K nearest.
        pairs (N): Make exactly N pairs in each stratum.
        mean_ratio (M): In each stratum, make M times as many pairs as it has points of S, rounded
            half up.
        logit: Match probabilities on their logits. Every distance is then in logits.
        seed (N): The seed for the random choice among equally good matchings. The default is 0.
        ties: The choice among equally good matchings: random, or among identical points the first
            or the last rows. The default is random, but first in a join that names no seed. The
            names are random, first, last.
        skip_infeasible: Leave the points of strata that have no matching unmatched.
        algorithm: How to solve. All ways are exact, and the default is sweep. The names are sweep,
            block-dp, uncapacitated, separated, hungarian, network.
        certify: Check a proof that the result is optimal. This is on by default.
        threads (N): Use at most N threads.
"""

STUDY_HELP = """
        s_value: The label of side S, if it is not S, 1, true, yes, treated or the like.
        estimand: Whose effect the weights estimate: that of S (att, the default), T (atc) or all
            (ate).
        unscaled_weights: Do not scale each side's weights to mean 1.
        prefix: Put this before the name of every column that is added, such as weight.
"""
