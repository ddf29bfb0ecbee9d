"""Values that are one number or one number a draw, and columns of them. Internal.

Draws run along the last axis. A table's column has the shape (rows, 1), so it broadcasts against them.
"""

from collections.abc import Sequence
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Ints: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]
Real: TypeAlias = float | Floats
Mask: TypeAlias = bool | np.bool_ | Flags

# Relative slack that keeps a rounding error from tipping a comparison or buying one more pack.
SLACK = 1e-9
# No real amount is near this, and sums of amounts under it cannot overflow.
LARGEST = 1e200
# From this many draws on, a loop over the rows is several times faster than numpy's own way down them.
MANY_DRAWS = 200

_Array = TypeVar("_Array", Floats, Ints)


def round_up(value: Real) -> Floats:
    """The next whole number, where 3.0000000000000004 counts as 3.

    >>> float(round_up(0.1 * 3 * 10)), float(round_up(3.01))
    (3.0, 4.0)
    """
    return np.ceil(value - SLACK * np.minimum(np.abs(value), 1e3)) + 0.0


def first(value: Real, draw: int = 0) -> float:
    """The value itself, or that of one draw."""
    return float(np.asarray(value).flat[draw if np.size(value) > 1 else 0])


def narrowed(values: Floats) -> Real:
    """One value a draw, as a plain number if there are no draws."""
    return float(values[0]) if values.shape == (1,) else values


def gathered(values: Floats, rows: Ints) -> Floats:
    """From values shaped (rows, 1 or draws), the row that `rows` (..., 1 or draws) names for each draw."""
    if values.shape[1] == 1:
        return values[:, 0].take(rows)
    if rows.shape[-1] == 1:
        return values[rows[..., 0]]
    return np.asarray(values[rows, np.arange(values.shape[1])])


def picked(values: Sequence[Any] | NDArray[Any], places: Ints, missing: object) -> NDArray[Any]:
    """`values[place]` for each of the places, where -1 stands for none and gives `missing`.

    >>> picked([5, 7], np.array([1, -1, 0]), 0).tolist()
    [7, 0, 5]
    """
    with_missing_last = np.append(values, np.array(missing)) if len(values) else np.array([missing])
    return np.asarray(with_missing_last[places])


def pooled(keys: Ints, amounts: Floats) -> Floats:
    """For each row, the sum of the amounts of all rows with its key. Both are shaped (rows, 1 or draws).

    >>> pooled(np.array([[7], [2], [7]]), np.array([[1.0], [2.0], [4.0]])).tolist()
    [[5.0], [2.0], [5.0]]
    """
    used, places = distinct(keys)
    if len(used) == len(keys) and keys.shape[1] == 1:
        return amounts
    places, amounts = np.broadcast_arrays(places, amounts)
    bins = places * amounts.shape[1] + np.arange(amounts.shape[1])
    return np.asarray(np.bincount(bins.ravel(), amounts.ravel())[bins], float)


def distinct(numbers: Ints) -> tuple[Ints, Ints]:
    """As `np.unique` with its inverse, but with no sorting, for whole numbers from -1 up."""
    from_zero = numbers + 1
    present = np.zeros(numbers.max(initial=0) + 2, bool)
    present[from_zero] = True
    return np.flatnonzero(present) - 1, (np.cumsum(present) - 1).take(from_zero)


def or_zero(values: Real) -> Floats:
    """With zero for NaN. `np.nan_to_num` takes several times as long."""
    return np.where(np.isnan(values), 0.0, values)


def ratio(above: Real, below: Real) -> Floats:
    """The quotient, or zero where there is nothing to divide by."""
    return np.where(below == 0, 0.0, above / np.where(below == 0, 1.0, below))


def accumulate(operation: np.ufunc, series: Floats) -> Floats:
    """The running sum, minimum or maximum down the rows."""
    if series.shape[1] < MANY_DRAWS:
        return operation.accumulate(series, axis=0)
    running = np.empty(series.shape)
    running[0] = series[0]
    for row in range(1, len(series)):
        operation(running[row - 1], series[row], out=running[row])
    return running


def factorised(texts: Sequence[str]) -> tuple[list[str], Ints]:
    """The distinct texts, and each row's place among them.

    >>> distinct, places = factorised(["m", "", "m"])
    >>> distinct, places.tolist()
    (['m', ''], [0, 1, 0])
    """
    first_rows: dict[str, int] = {}
    firsts = np.fromiter(map(first_rows.setdefault, texts, range(len(texts))), np.intp, len(texts))
    return list(first_rows), distinct(firsts)[1]


def grouped(texts: Sequence[str]) -> dict[str, Ints]:
    """The places of each text, blanks apart.

    >>> {text: places.tolist() for text, places in grouped(["a", "", "b", "a"]).items()}
    {'a': [0, 3], 'b': [2]}
    """
    distinct, places = factorised(texts)
    runs = np.split(np.argsort(places, kind="stable"), np.cumsum(np.bincount(places))[:-1])
    return {text: run for text, run in zip(distinct, runs, strict=False) if text}


def non_blank(texts: Sequence[str]) -> Flags:
    return np.fromiter(map(bool, texts), bool, len(texts))


def stacked(values: Sequence[Real]) -> Floats:
    """A row for each value, shaped (values, 1 or draws)."""
    return np.array(np.broadcast_arrays(*map(np.atleast_1d, values)), float)


def looked_up(values: Sequence[Real], places: Ints) -> Floats:
    """`values[place]` for each of `places` (rows, 1 or draws), where a value may itself be one a draw."""
    if all(np.ndim(value) == 0 for value in values):
        return np.array(values, float)[places]
    return gathered(stacked(values), places)


def assign_rows(values: _Array, rows: Ints, new: Real | Ints) -> _Array:
    """`values` (rows, 1 or draws) with some rows replaced: in place, unless it has to widen for draws."""
    if np.ndim(new) and np.shape(new)[-1] > values.shape[1]:
        values = np.repeat(values, np.shape(new)[-1], axis=1)
    values[rows] = new
    return values
