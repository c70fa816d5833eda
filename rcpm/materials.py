"""Stress-strain laws, with compression positive."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rcpm._checks import Array, concrete_strength, numbers

__all__ = ["EPS_CU", "collins_stress", "steel_stress"]

EPS_CU = 0.003
"""The strain of the extreme compression fiber at nominal strength."""


def steel_stress(strain: ArrayLike, *, fy: float, Es: float = 200_000) -> Array:
    """Stress in elastic, perfectly plastic steel, alike in tension and compression. MPa."""
    return np.multiply(Es, strain).clip(-fy, fy)


def collins_stress(strain: ArrayLike, *, fc: float) -> Array:
    """Stress in unconfined concrete that carries no tension. MPa.

    Popovics's curve with Thorenfeldt's steeper descent, as calibrated by Collins. It is an
    empirical fit to cylinder tests.
    """
    return _collins(concrete_strength(fc)).stress(numbers("strain", strain))


class _Popovics(NamedTuple):
    """A curve of Popovics's family. Each constant is a float, or an array with one per fiber."""

    peak: Any
    peak_strain: Any
    n: Any
    k: Any  # steepens the descent

    @property
    def modulus(self) -> Any:
        return self.peak / self.peak_strain * self.n / (self.n - 1)

    def secant(self, strain: Array) -> tuple[Array, Array]:
        """Stress over strain (in tension, the initial modulus), and the exponent in force."""
        # The floor is there because a power of exactly zero is slow.
        r = np.maximum(strain * (1 / self.peak_strain), 1e-30)
        power = np.where(r > 1, self.n * self.k, self.n)
        return self.peak / self.peak_strain * self.n / (self.n - 1 + r**power), power

    def stress(self, strain: Array) -> Array:
        return self.secant(strain)[0] * np.maximum(strain, 0)


def _collins(fc: float) -> _Popovics:
    n = 0.8 + fc / 17
    Ec = 3320 * fc**0.5 + 6900
    return _Popovics(fc, fc / Ec * n / (n - 1), n, max(1, 0.67 + fc / 62))
