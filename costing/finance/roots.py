"""All roots between 0 and 1 of many polynomials at once: a column each, constant term first.

Library solvers take one polynomial at a time, and either find whichever root lies near a guess or, by
eigenvalues, take minutes at degree 5,000. Here each root is first bracketed, then refined.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from costing.arrays import Flags, Floats, Ints, accumulate
from costing.finance.series import period_numbers

# A value smaller than this share of its terms cannot be told from zero.
NOISE = 1e-13
_TAYLOR_TERMS = 8
# Halley's method triples the correct digits, so a step this small against the curvature leaves none to gain.
_LAST_STEP = 1e-4


class _Brackets(NamedTuple):
    """Intervals that hold one root each. One of no width is the root itself."""

    column: Ints
    low: Floats
    high: Floats
    rising: Flags


def roots_below_one(coefficients: Floats) -> tuple[Ints, Floats]:
    """The column and the value of each root in (0, 1), for polynomials that have none at 1."""
    coefficients = _without_leading_zeros(coefficients)
    most = _most_roots(coefficients)
    single, doubtful = np.flatnonzero(most == 1), np.flatnonzero(most > 1)
    simple = _columns(coefficients, single)
    whole = _Brackets(single, np.zeros(len(single)), np.ones(len(single)), simple[0] < 0)
    roots = _refine(simple, whole, _first_guess(simple))
    if not len(doubtful):
        return single, roots
    column, others = _search(_columns(coefficients, doubtful))
    return np.concatenate([single, doubtful[column]]), np.concatenate([roots, others])


def _most_roots(coefficients: Floats) -> Ints:
    """Laguerre's bound on the roots in (0, 1). They number this, or fewer by an even number."""
    totals = accumulate(np.add, coefficients)
    most = _sign_changes(totals > 0)
    doubtful = np.flatnonzero(most > 1)
    if len(doubtful):
        # Totalling again smooths away brief dips. Continued, it would end with the sign of the overall sum.
        totals = _columns(totals, doubtful)
        most[doubtful] = _sign_changes(np.vstack([accumulate(np.add, totals) > 0, totals[-1] > 0]))
    return most


def _sign_changes(positive: Flags) -> Ints:
    changes: Ints = (positive[1:] != positive[:-1]).sum(axis=0, dtype=np.int32)
    return changes


def _columns(coefficients: Floats, chosen: Ints) -> Floats:
    """The chosen columns, given in rising order without repeats."""
    return coefficients if len(chosen) == coefficients.shape[1] else coefficients.take(chosen, axis=1)


def _without_leading_zeros(coefficients: Floats) -> Floats:
    """Each polynomial divided by x until it has no root at 0."""
    if coefficients[0].all():
        return coefficients
    coefficients = coefficients[coefficients.any(axis=1).argmax() :]
    if coefficients[0].all():
        return coefficients
    rows = np.arange(len(coefficients))[:, None] + (coefficients != 0).argmax(axis=0)
    return np.take_along_axis(coefficients, rows % len(coefficients), axis=0)


def _terms(coefficients: Floats, x: Floats) -> Floats:
    """Each coefficient times its power of x. Doubling the rows of powers is far faster than raising them."""
    terms = np.empty(coefficients.shape)
    terms[0] = 1.0
    done = 1
    while done < len(terms):
        more = min(done, len(terms) - done)
        np.multiply(terms[:more], terms[done - 1] * x, out=terms[done : done + more])
        done += more
    terms *= coefficients
    return terms


def _moments(terms: Floats) -> Floats:
    """The sum of the terms, and its first two derivatives with respect to log x."""
    degree = np.arange(len(terms), dtype=float)
    moments: Floats = np.array([np.ones(len(terms)), degree, degree * degree]) @ terms
    return moments


def _first_guess(coefficients: Floats) -> Floats:
    """One step of Halley's method from 1 on log(positive terms / negative terms), nearly a line in log x."""
    gains = _moments(np.maximum(coefficients, 0.0))
    losses = gains - _moments(coefficients)
    with np.errstate(all="ignore"):
        (gain_mean, gain_square), (loss_mean, loss_square) = gains[1:] / gains[0], losses[1:] / losses[0]
        slope = gain_mean - loss_mean
        curvature = gain_square - gain_mean**2 - loss_square + loss_mean**2
        guess = _halley_factor(np.log(gains[0] / losses[0]) / slope, curvature / slope)
    return np.where((guess > 0) & (guess < 1), guess, 0.5)


def _halley_factor(newton: Floats, bend: Floats) -> Floats:
    """What a step multiplies x by, given value / slope and curvature / slope with respect to log x."""
    factor: Floats = np.exp(newton / np.minimum(newton * bend / 2 - 1, -0.25))
    return factor


def _refine(coefficients: Floats, brackets: _Brackets, x: Floats) -> Floats:
    """The root in each bracket by Halley's method, bisecting where that strays or slows."""
    _, low, high, rising = brackets
    roots = np.empty(len(x))
    left = np.arange(len(x))
    last_move: Floats = high - low
    earlier_move = last_move
    while len(left):
        value, slope, curvature = _moments(_terms(coefficients, x))
        beyond = (value > 0) == rising
        low, high = np.where(beyond, low, x), np.where(beyond, x, high)
        with np.errstate(all="ignore"):
            newton, bend = value / slope, curvature / slope
            halley = x * _halley_factor(newton, bend)
            close = np.abs(newton) * (len(coefficients) + np.abs(bend)) < _LAST_STEP
        sound = (low < halley) & (halley < high) & (np.abs(halley - x) < earlier_move / 2)
        following = np.where(close | sound, np.clip(halley, low, high), (low + high) / 2)
        x, last_move, earlier_move = following, np.abs(following - x), last_move
        roots[left] = x
        going = np.flatnonzero(~close & (high - low > 4 * np.spacing(high)))
        if len(going) < len(left):
            coefficients = coefficients.take(going, axis=1)
            left, rising = left[going], rising[going]
            x, low, high, last_move, earlier_move = (
                v[going] for v in (x, low, high, last_move, earlier_move)
            )
    return roots


def _search(coefficients: Floats) -> tuple[Ints, Floats]:
    """The roots of polynomials that may have any number."""
    found = list(_isolate(coefficients))
    if not found:
        return np.empty(0, dtype=np.intp), np.empty(0)
    brackets = _Brackets(*(np.concatenate(field) for field in zip(*found, strict=True)))
    roots = _refine(coefficients.take(brackets.column, axis=1), brackets, (brackets.low + brackets.high) / 2)
    return _merge(coefficients, brackets.column, roots)


def _isolate(coefficients: Floats) -> Iterator[_Brackets]:
    """Halve (0, 1) until, in each piece, a polynomial provably has no root, is monotonic, or is all noise."""
    pieces = [(0.0, 1.0, np.arange(coefficients.shape[1]))]
    sizes = np.abs(coefficients)
    order = np.arange(1.0, _TAYLOR_TERMS)
    while pieces:
        low, high, columns = pieces.pop()
        middle = (low + high) / 2
        signed, unsigned = _weights(low, high, len(coefficients))
        values = signed @ _columns(coefficients, columns)
        at_low, at_high, taylor = values[0], values[1], np.abs(values[2:])
        noise_low, noise_high, remainder = unsigned @ _columns(sizes, columns)
        swing = taylor[1:].sum(axis=0) + remainder
        possible = taylor[0] <= swing + noise_high
        monotonic = 2 * taylor[1] > order @ taylor[1:] + _TAYLOR_TERMS * remainder
        flat = (swing <= noise_high / 4) | (not low < middle < high)
        settled = possible & (monotonic | flat)
        if settled.any():
            crosses = (at_low > 0) != (at_high > 0)
            for start, end, holds in (
                (low, high, crosses),
                (low, low, np.abs(at_low) < noise_low),
                (high, high, np.abs(at_high) < noise_high),
            ):
                chosen = np.flatnonzero(settled & holds)
                ends = np.full(len(chosen), start), np.full(len(chosen), end)
                yield _Brackets(columns[chosen], *ends, at_high[chosen] > 0)
        unsettled = columns[possible & ~settled]
        if len(unsettled):
            pieces += [(low, middle, unsettled), (middle, high, unsettled)]


def _weights(low: float, high: float, count: int) -> tuple[Floats, Floats]:
    """Two matrices that describe a polynomial on an interval.

    The first turns its coefficients into its values at both ends and its Taylor terms about the middle. The
    second turns their sizes into the noise at both ends and Lagrange's bound on the rest of that series.
    """
    middle, radius = (low + high) / 2, (high - low) / 2
    degree = period_numbers(count).T
    order = period_numbers(_TAYLOR_TERMS)
    at_low, at_high, at_middle = np.array([[low], [high], [middle]]) ** degree
    # Row k is C(degree, k + 1) (radius / middle)^(k + 1).
    binomials = np.cumprod(np.maximum(degree - order, 0) / (order + 1) * (radius / middle), axis=0)
    remainder = binomials[-1] * at_high * (middle / high) ** _TAYLOR_TERMS
    signed = np.vstack([at_low, at_high, at_middle, binomials[:-1] * at_middle])
    return signed, np.vstack([NOISE * at_low, NOISE * at_high, remainder])


def _merge(coefficients: Floats, column: Ints, roots: Floats) -> tuple[Ints, Floats]:
    """Count neighbours with only noise between them as one root: a repeated root, or one found twice."""
    order = np.lexsort((roots, column))
    column, roots = column[order], roots[order]
    pairs = np.flatnonzero(column[1:] == column[:-1])
    between = (roots[pairs] + roots[pairs + 1]) / 2
    terms = _terms(coefficients.take(column[pairs], axis=1), between)
    joined = pairs[np.abs(terms.sum(axis=0)) < 2 * NOISE * np.abs(terms).sum(axis=0)]
    return np.delete(column, joined), (np.delete(roots, joined + 1) + np.delete(roots, joined)) / 2
