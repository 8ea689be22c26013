"""Match two sets of points at the least total distance, on a line or in several columns.

`match_points` takes arrays, `match_study` matches the treated rows of a data frame to its controls,
and `join` joins two frames one to one. `match_costs` takes a matrix of costs. All check a proof of
optimality before they return. `linematch.testing` tests a solver of your own.

>>> import linematch
>>> linematch.match_points([0, 9], [1, 7, 8]).cost
4
"""

from . import testing
from ._core import VERSION as __version__
from ._errors import InfeasibleError, InputError, LinematchWarning
from ._join import join
from ._points import Matching, match_costs, match_points
from ._study import Plot, Study, match_study

__all__ = [
    "InfeasibleError",
    "InputError",
    "LinematchWarning",
    "Matching",
    "Plot",
    "Study",
    "__version__",
    "join",
    "match_costs",
    "match_points",
    "match_study",
    "testing",
]
