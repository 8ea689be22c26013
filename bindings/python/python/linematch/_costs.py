"""A caller's matrix of costs, as the library takes it."""

from typing import Any

import narwhals.stable.v2 as nw
import numpy as np

from . import _core
from ._columns import Array
from ._errors import InputError

# The shape, the cells, whether those run down the columns, the row and the column of each if they
# are listed, and the row of the data for each row and each column.
Costs = tuple[
    tuple[int, ...], Array, bool, tuple[Array, Array] | None, tuple[Array | None, Array | None]
]
_IN_ORDER = (None, None)


def of_matrix(matrix: Any) -> Costs:
    """An array of floats is not copied, whichever of its axes comes first in memory."""
    if type(matrix) is not np.ndarray:
        if hasattr(matrix, "tocoo"):
            return _of_sparse(matrix)
        matrix = _as_array(matrix)
    _require_matrix(matrix.shape, None)
    is_by_columns = matrix.flags.f_contiguous and not matrix.flags.c_contiguous
    cells = _as_numbers(matrix.ravel("F" if is_by_columns else "C"))
    return matrix.shape, cells, is_by_columns, None, _IN_ORDER


def of_study(matrix: Any, ids: Any) -> Costs:
    """The labels of a pandas frame are among the `ids`, unless they only count from 0."""
    costs = of_matrix(matrix)
    if not nw.dependencies.is_pandas_dataframe(matrix):
        return costs
    pandas = nw.dependencies.get_pandas()

    def rows_of(labels: Any) -> Array | None:
        if labels.equals(pandas.RangeIndex(len(labels))) and isinstance(labels, pandas.RangeIndex):
            return None
        if ids is None or not (index := pandas.Index(ids)).is_unique:
            raise InputError("the costs have labels, so id must name a column of distinct ids")
        return np.asarray(index.get_indexer(labels), np.int64)

    return (*costs[:4], (rows_of(matrix.index), rows_of(matrix.columns)))


def _require_matrix(shape: tuple[int, ...], listed: int | None) -> None:
    if len(shape) != 2:
        raise InputError(f"the costs must have two dimensions, not {len(shape)}")
    _core.require_within_limits(shape, listed)


def _of_sparse(matrix: Any) -> Costs:
    _require_matrix(matrix.shape, matrix.nnz)
    listed = matrix.tocoo()
    rows, columns = (np.ascontiguousarray(it, np.int64) for it in (listed.row, listed.col))
    return listed.shape, _as_numbers(listed.data), False, (rows, columns), _IN_ORDER


def _as_array(matrix: Any) -> Array:
    if nw.dependencies.is_into_dataframe(matrix):
        frame = nw.from_native(matrix, eager_only=True)
        for name, dtype in frame.schema.items():
            if not (dtype.is_numeric() or dtype == nw.Boolean):
                raise InputError(f"the column {name!r} of the costs does not hold numbers")
        return frame.to_numpy() if frame.columns else np.empty(frame.shape)
    if isinstance(matrix, np.ma.MaskedArray):
        return np.asarray(np.where(np.ma.getmaskarray(matrix), np.inf, matrix.data))
    if isinstance(matrix, (list, tuple)):
        widths = [np.size(row) for row in matrix]
        for row, width in enumerate(widths):
            if width != widths[0]:
                cause = f"row {row} of the costs has {width} cells, and row 0 has {widths[0]}"
                raise InputError(cause, row)
        return np.asarray(matrix) if matrix else np.empty((0, 0))
    return np.asarray(matrix)


def _as_numbers(cells: Array) -> Array:
    kind = cells.dtype.kind
    if kind in "bi" or (kind == "u" and cells.max(initial=0) < 2**63):
        return np.ascontiguousarray(cells, np.int64)
    if kind not in "fuO":
        raise InputError(f"the costs must be real numbers, not of type {cells.dtype}")
    try:
        floats = np.ascontiguousarray(cells, np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"the costs must be real numbers: {error}") from None
    return floats if floats.flags.aligned else floats.copy()
