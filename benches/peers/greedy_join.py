"""greedy_join.py IN OUT [WINDOW]: gives each S its nearest T with polars, and prints the seconds.

Rows are reused and bounds ignored, so this is less than a matching. Starting Python is not timed.
"""

import sys
import time

import polars as pl


def nearest(rows: pl.DataFrame, window: float | None) -> pl.DataFrame:
    s, t = (
        rows.filter(pl.col("side") == side)
        .select(pl.col("id").alias(name), pl.col("position").alias(f"{name}_at"))
        .sort(f"{name}_at")
        for side, name in [("S", "s"), ("T", "t")]
    )
    joined = s.join_asof(t, left_on="s_at", right_on="t_at", strategy="nearest", tolerance=window)
    distance = (pl.col("s_at") - pl.col("t_at")).abs().alias("distance")
    return joined.drop_nulls().select("s", "t", distance)


if __name__ == "__main__":
    started = time.perf_counter()
    rows = pl.read_csv(sys.argv[1], comment_prefix="#")
    nearest(rows, float(sys.argv[3]) if sys.argv[3:] else None).write_csv(sys.argv[2])
    print(time.perf_counter() - started)
