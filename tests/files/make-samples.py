"""Writes sample.xls and the Parquet files. It needs xlwt and pyarrow."""

import datetime
from decimal import Decimal
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import xlwt

HERE = Path(__file__).parent
DAYS = [datetime.date(2024, 2, 28), datetime.date(2024, 3, 1)]

book = xlwt.Workbook()
sheet = book.add_sheet("Points")
for row, cells in enumerate([("side", "position"), ("S", DAYS[0]), ("T", DAYS[1])]):
    for column, cell in enumerate(cells):
        sheet.write(row, column, cell, xlwt.easyxf(num_format_str="dd/mm/yyyy"))
book.save(HERE / "sample.xls")

columns = {
    "side": pa.array([True, False, None]),
    "day": pa.array([*DAYS, None]),
    "instant": pa.array([-1, 2, None], pa.timestamp("ns", "UTC")),
    "local": pa.array([0, 86_400_000, None], pa.timestamp("ms")),
    "clock": pa.array([1, 1_000_000, None], pa.time64("us")),
    "narrow": pa.array([Decimal("-1.125"), Decimal("2"), None], pa.decimal128(9, 3)),
    "wide": pa.array([Decimal("-0.1"), Decimal("123456789.12345678"), None], pa.decimal128(38, 18)),
    "single": pa.array([0.1, 0.3, float("nan")], pa.float32()),
    "unsigned": pa.array([2**32 - 1, 1, None], pa.uint32()),
    "land": pa.array(["NA", "NA", None]).dictionary_encode(),
}
codecs = dict(zip(columns, ["snappy", "zstd", "gzip", "lz4", "none"] * 2, strict=True))
pq.write_table(pa.table(columns), HERE / "types.parquet", compression=codecs, row_group_size=2)
nested = {"side": ["S", "T"], "tags": [[1], []], "position": [1, 3]}
pq.write_table(pa.table(nested), HERE / "nested.parquet")
