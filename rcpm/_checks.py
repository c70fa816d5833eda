"""Checks on what the user types. Each error names the value, the limit and the likely cause."""

import math
from collections.abc import Iterable
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


class InputError(ValueError):
    """Keeps its `problem` apart from the advice to a programmer, so that a form can give its own.

    `options` are the keywords that would settle it.
    """

    def __init__(self, problem: str, advice: str = "", options: tuple[str, ...] = ()) -> None:
        super().__init__(f"{problem} {advice}".rstrip())
        self.problem, self.options = problem, options


class RangeError(InputError):
    """Keeps its limits, so that a form can state them in the user's units."""

    limits: tuple[float, float]


def of_kind(name: str, value: object, kind: Any, expected: str) -> None:
    if not isinstance(value, kind):
        raise ValueError(f"{name} must be {expected}, not {value!r:.60}.")


def one_of(what: str, value: Any, choices: Iterable[str]) -> str:
    if not isinstance(value, str) or value not in list(choices):
        raise ValueError(f"Unknown {what} {value!r}: choose from {', '.join(choices)}.")
    return value


def numbers(name: str, value: ArrayLike, *, allow_infinite: bool = False) -> Array:
    """`value` as a new array of floats, without NaN."""
    try:
        given = np.asarray(value)
        if given.dtype.kind not in "iufO":
            raise TypeError
        array = given.astype(float)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(
            f"{name} must be a number, or numbers in rows of equal length; got {value!r:.60}."
        ) from None
    bad = np.isnan(array) if allow_infinite else ~np.isfinite(array)
    if bad.any():
        place = f" at index {', '.join(map(str, np.argwhere(bad)[0]))}" if array.ndim else ""
        what = "NaN (a missing value)" if np.isnan(array[bad][0]) else "infinite"
        raise ValueError(f"{name} is {what}{place}; it must be a finite number.")
    return array


def number(name: str, value: Any) -> float:
    """`value` as one finite float."""
    if isinstance(value, float) and math.isfinite(value):
        return float(value)
    array = numbers(name, value)
    if array.ndim:
        raise ValueError(f"{name} must be a single number, not an array of shape {array.shape}.")
    return float(array)


def together(**arrays: Array) -> tuple[Array, ...]:
    """The arrays broadcast to one shape."""
    try:
        return tuple(np.broadcast_arrays(*arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
        raise ValueError(f"These must have matching shapes: {shapes}.") from None


def pair(name: str, value: ArrayLike, meaning: str) -> tuple[float, float]:
    """`value` as two finite floats."""
    array = numbers(name, value)
    if array.shape != (2,):
        raise ValueError(f"{name} must be {meaning}, not {value!r:.60}.")
    return float(array[0]), float(array[1])


def positive(name: str, value: Any, *, or_zero: bool = False) -> float:
    result = number(name, value)
    if result < 0 or (result == 0 and not or_zero):
        raise ValueError(f"{name} = {result:g} must be {'zero or ' if or_zero else ''}positive.")
    return result


def within(
    name: str,
    value: Any,
    low: float,
    high: float,
    unit: str = "",
    example: str = "",
    *,
    meaning: str = "",
) -> float:
    """A number in a range. Its size often shows whether it is in the right `unit`.

    For a pure number, `meaning` says what it is a measure of.
    """
    result = number(name, value)
    if low <= result <= high:
        return result
    span = f"{low:,g} to {high:,g}"
    problem = f"{unit} is outside {span} {unit}" if unit else f"must be from {span}"
    error = RangeError(
        f"{name} = {result:g} {problem}{meaning and f': it is {meaning}'}.",
        example and f"If it is in other units, multiply it by one of rcpm.units, as in {example}.",
    )
    error.limits = low, high
    raise error


def share(name: str, value: Any) -> float:
    return within(name, value, 0, 1, meaning="a fraction")


def concrete_strength(fc: Any) -> float:
    return within("fc", fc, 7, 200, "MPa", "280*kgf_cm2 or 4*ksi")


def steel_strength(fy: Any, name: str = "fy") -> float:
    return within(name, fy, 150, 1500, "MPa", "4200*kgf_cm2 or 60*ksi")


def steel_modulus(Es: Any) -> float:
    return within("Es", Es, 100_000, 300_000, "MPa", "2.04e6*kgf_cm2 or 29_000*ksi")


def aggregate_size(value: Any, *, or_zero: bool = False) -> float:
    """The largest stones. Zero stands for concrete so strong that its cracks run through them."""
    if or_zero and number("aggregate", value) == 0:
        return 0.0
    return within("aggregate", value, 5, 150, "mm", "1.9*cm or 0.75*inch")


def count(name: str, value: Any, low: int, high: int) -> int:
    """A whole number from `low` to `high`."""
    whole = isinstance(value, Integral) or (isinstance(value, Real) and float(value).is_integer())
    if not whole or not low <= int(value) <= high:
        raise ValueError(f"{name} = {value!r} must be a whole number from {low} to {high:,}.")
    return int(value)
