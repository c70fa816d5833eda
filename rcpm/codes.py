"""Code editions: the stress block, the strength reduction factor and the axial cap."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from rcpm._checks import concrete_strength, number, one_of
from rcpm.units import kgf_cm2, ksi

__all__ = ["Edition", "edition"]


@dataclass(frozen=True, kw_only=True, eq=False)
class Edition:
    """The rules by which a code turns a section into a design strength.

    Get one from `edition`, and vary it with `dataclasses.replace`.
    """

    name: str
    """What the edition is called."""
    basis: str
    """The built-in edition whose other clauses, on slenderness, shear and hoops, go with it."""
    alpha1: Callable[[float], float]
    """The block's stress over f′c, given f′c in MPa."""
    beta1: Callable[[float], float]
    """The block's depth over c, given f′c in MPa."""
    tension_limit: Callable[[float], float]
    """The strain at which a section becomes tension-controlled, given the yield strain."""
    phi_tied: float = 0.65
    """φ of a compression-controlled section with ties."""
    phi_spiral: float = 0.75
    """φ of a compression-controlled section with a spiral."""
    phi_tension: float = 0.90
    """φ of a tension-controlled section."""
    cap_tied: float = 0.80
    """The greatest nominal axial load over P0, with ties; infinity for no cap."""
    cap_spiral: float = 0.85
    """The same with a spiral."""
    fy_max_in_P0: float = math.inf
    """The most steel stress that P0 may count on, in MPa."""

    def __post_init__(self) -> None:
        for name in ("alpha1", "beta1", "tension_limit"):
            if not callable(getattr(self, name)):
                raise ValueError(f"{name} must be a function; for a constant, write lambda _: 0.85")
        for name in ("phi_tied", "phi_spiral", "phi_tension"):
            if not 0 < number(name, getattr(self, name)) <= 1:
                raise ValueError(f"{name} = {getattr(self, name)} must be above 0 and at most 1.")
        for name in ("cap_tied", "cap_spiral", "fy_max_in_P0"):
            if not getattr(self, name) > 0:
                raise ValueError(f"{name} = {getattr(self, name)} must be above 0.")


def _clamp(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


def _alpha1_constant(fc: float) -> float:
    concrete_strength(fc)
    return 0.85


def _alpha1_new_rc(fc: float) -> float:
    """Reduced for high-strength concrete: Ou and Tsai (2016), Eq. 1, after ACI ITG-4.3R-07."""
    return _clamp(0.85 - 0.000213 * (concrete_strength(fc) / kgf_cm2 - 560), 0.70, 0.85)


def _beta1_new_rc(fc: float) -> float:
    """Ou and Tsai (2016), Eq. 2."""
    return _clamp(0.85 - 0.000711 * (concrete_strength(fc) / kgf_cm2 - 280), 0.65, 0.85)


def _beta1_taiwan(fc: float) -> float:
    """Clause 3.3.6 of the 2011 code."""
    return _clamp(0.85 - 0.05 * (concrete_strength(fc) / kgf_cm2 - 280) / 70, 0.65, 0.85)


def _beta1_aci(fc: float) -> float:
    return _clamp(0.85 - 0.05 * (concrete_strength(fc) / ksi - 4), 0.65, 0.85)


def _tension_limit_past_yield(eps_y: float) -> float:
    return eps_y + 0.003


def _tension_limit_2011(eps_y: float) -> float:
    """0.005. The rule did not foresee steel that yields beyond it: that takes the later rule."""
    return 0.005 if eps_y < 0.005 else _tension_limit_past_yield(eps_y)


_TAIWAN_2011 = Edition(
    name="tw-401-100",
    basis="tw-401-100",
    alpha1=_alpha1_constant,
    beta1=_beta1_taiwan,
    tension_limit=_tension_limit_2011,
    phi_spiral=0.70,
)
_EDITIONS = {
    rules.name: rules
    for rules in (
        replace(
            _TAIWAN_2011,
            name="new-rc",
            basis="new-rc",
            alpha1=_alpha1_new_rc,
            beta1=_beta1_new_rc,
            fy_max_in_P0=6120 * kgf_cm2,
        ),
        _TAIWAN_2011,
        Edition(
            name="tw-401-112",
            basis="tw-401-112",
            alpha1=_alpha1_constant,
            beta1=_beta1_taiwan,
            tension_limit=_tension_limit_past_yield,
            fy_max_in_P0=5600 * kgf_cm2,
        ),
        Edition(
            name="aci-318-19",
            basis="aci-318-19",
            alpha1=_alpha1_constant,
            beta1=_beta1_aci,
            tension_limit=_tension_limit_past_yield,
            fy_max_in_P0=80 * ksi,
        ),
    )
}


def edition(code: str | Edition) -> Edition:
    """The edition named "new-rc", "tw-401-100", "tw-401-112" or "aci-318-19"."""
    if isinstance(code, Edition):
        return code
    return _EDITIONS[one_of("code edition", code, _EDITIONS)]
