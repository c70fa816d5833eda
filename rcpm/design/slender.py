"""Slender columns, by the moment magnifier. Clause numbers are those of Taiwan's 2011 code.

End moments are values of the bending-moment diagram: alike in sign for single curvature, and
opposite for double. The edition then gives M1/M2 its own sign. `about` is "x" or "y",
and these must be principal axes: an L drawn along its legs is refused.
"""

import math
from dataclasses import dataclass

import numpy as np

from rcpm._checks import Array, concrete_strength, number, one_of, positive, share
from rcpm._geometry import overall_depth
from rcpm._layout import size
from rcpm._roots import Index, bracketed
from rcpm._section import Section
from rcpm.codes import Edition
from rcpm.design._inputs import braced_length_factor, length_factor, member_length
from rcpm.design._provisions import TAIWAN_2011, provisions
from rcpm.design._requirement import Check, check
from rcpm.units import kN

__all__ = [
    "BucklingError",
    "Cm",
    "Magnified",
    "concrete_modulus",
    "critical_load",
    "effective_length_factor",
    "ends_govern",
    "magnifier",
    "magnify",
    "method_limit",
    "minimum_moment",
    "moment_ratio",
    "nonsway_story",
    "q_method_limit",
    "radius_of_gyration",
    "second_order_limit",
    "short_column",
    "stability_index",
    "stability_limit",
    "stiffness",
    "sway_magnifier_by_Pc",
    "sway_magnifier_by_Q",
]


class BucklingError(ValueError):
    """The column or its story buckles, so no magnified moment exists."""


def concrete_modulus(fc: float, *, code: str | Edition) -> float:
    """Ec of normal-weight concrete, in MPa."""
    rules = provisions(code)
    return rules.modulus_factor * rules.root(concrete_strength(fc))


def _axis(about: str) -> int:
    """The coordinate along which bending about this axis strains the section."""
    return 1 if one_of("axis to bend about", about, ("x", "y")) == "x" else 0


def _principal(moments: Array, about: str) -> float:
    """One of the second moments [[∫x², ∫xy], [∫xy, ∫y²]], if no other axis is 1 % weaker."""
    (xx, xy), (_, yy) = moments.tolist()
    if (xx + yy) / 2 - math.hypot((xx - yy) / 2, xy) < 0.99 * min(xx, yy):
        turn = math.degrees(math.atan2(2 * xy, xx - yy)) / 2
        raise ValueError(
            "This section would buckle about a skew axis, which magnifying about x and y would "
            f"miss. Turn its coordinates and its moments by {abs(turn):.1f}° "
            f"{'clockwise' if turn > 0 else 'counterclockwise'}, onto its principal axes."
        )
    return float(moments[_axis(about), _axis(about)])


def _gross_inertia(section: Section, about: str) -> float:
    return _principal(section._shape.second_moments, about)


def _steel_moments(section: Section) -> Array:
    arms = section.bars[:, :2] - section.centroid
    return section.bars[:, 2] * arms.T @ arms


def radius_of_gyration(section: Section, *, about: str = "x") -> float:
    """r of the gross section. Clause 3.12.2."""
    return (_gross_inertia(section, about) / section.Ag) ** 0.5


def stiffness(
    section: Section,
    *,
    code: str | Edition,
    beta_d: float,
    about: str = "x",
    with_bars: bool = True,
) -> float:
    """EI near failure, with the share `beta_d` of the axial load sustained.

    (0.2 Ec Ig + Es Ise) / (1 + βd), Eq. 3-14; or without the bars, 0.4 Ec Ig / (1 + βd), Eq. 3-15.
    """
    concrete = concrete_modulus(section.fc, code=code) * section._shape.second_moments
    EI = 0.2 * concrete + section.Es * _steel_moments(section) if with_bars else 0.4 * concrete
    return _principal(EI, about) / (1 + share("beta_d", beta_d))


def critical_load(EI: float, *, lu: float, k: float = 1) -> float:
    """Euler's load Pc. Eq. 3-13."""
    return math.pi**2 * positive("EI", EI) / (length_factor(k) * member_length("lu", lu)) ** 2


def effective_length_factor(psi_a: float, psi_b: float, *, sway: bool) -> float:
    """k from the equations behind the alignment charts.

    Each ψ is Σ(EI/l) of the columns at one end over that of the beams: 0 for a fixed end, and
    infinity for a hinge.
    """
    # With ψ = free/held, both limits are ordinary numbers.
    (fa, ha), (fb, hb) = (
        (1, 0) if psi == math.inf else np.array([positive("psi", psi, or_zero=True), 1]) / (1 + psi)
        for psi in (psi_a, psi_b)
    )
    free, mixed, held = fa * fb, fa * hb + fb * ha, ha * hb
    if free == 1 and sway:
        raise BucklingError("A column hinged at both ends buckles sideways under any load.")
    if free == 1 or held == 1:
        return 0.5 if held == 1 and not sway else 1.0

    def equation(x: Array, _: Index | None = None) -> Array:
        """Zero at x = π/k, with the tangents multiplied out so that it has no poles."""
        sin, cos = np.sin(x), np.cos(x)
        if sway:
            return np.array([(free * x**2 - 36 * held) * sin / x - 6 * mixed * cos]) / (
                held + mixed
            )
        ends = free * x**2 / 4 * sin + mixed / 2 * (sin - x * cos)
        return np.array([ends + held * (2 * (1 - cos) / x - sin)])

    ends = np.array([[1e-9], [np.pi]] if sway else [[np.pi], [2 * np.pi]])
    low, high = (np.concatenate([x[None], equation(x)]) for x in ends)
    return float(np.pi / bracketed(equation, low, high)[0, 0])


def moment_ratio(M_bottom: float, M_top: float, *, code: str | Edition) -> float:
    """M1/M2 with the edition's sign: positive for single curvature in 2011, negative since.

    With no moment at either end it is that of equal moments in single curvature, the worst case.
    """
    M1, M2 = sorted([number("M_bottom", M_bottom), number("M_top", M_top)], key=abs)
    single = M1 / M2 if M2 else 1.0
    return (-single if provisions(code).current else single) + 0.0


def Cm(M_bottom: float, M_top: float, *, code: str | Edition) -> float:
    """The factor that turns unequal end moments into an equivalent uniform one. Eq. 3-16.

    It does not apply if a load acts between the ends: Cm is then 1.
    """
    ratio = moment_ratio(M_bottom, M_top, code=code)
    return 0.6 - 0.4 * ratio if provisions(code).current else max(0.6 + 0.4 * ratio, 0.4)


def minimum_moment(Pu: float, *, h: float, code: str | Edition) -> float:
    """The least M2 for a slender column of depth `h`. Eq. 3-17."""
    rules = provisions(code)
    return max(number("Pu", Pu), 0) * (rules.pick(1.5, 0.6) * rules.length + 0.03 * size("h", h))


def magnifier(Pu: float, *, Pc: float, Cm: float = 1) -> float:
    """δns = Cm / (1 − Pu / 0.75 Pc), at least 1. Eq. 3-12."""
    Pu, limit = number("Pu", Pu), 0.75 * positive("Pc", Pc)
    if Pu >= limit:
        raise BucklingError(
            f"The column buckles: Pu = {Pu / kN:,.0f} kN is not below "
            f"0.75 Pc = {limit / kN:,.0f} kN."
        )
    return max(share("Cm", Cm) / (1 - Pu / limit), 1.0)


def short_column(
    section: Section,
    M_bottom: float,
    M_top: float,
    *,
    lu: float,
    code: str | Edition,
    k: float = 1,
    sway: bool = False,
    about: str = "x",
) -> Check:
    """Passes if slenderness may be ignored. Clauses 3.13.2 and 3.14.2."""
    rules, ratio = provisions(code), moment_ratio(M_bottom, M_top, code=code)
    k_lu, r = length_factor(k) * member_length("lu", lu), radius_of_gyration(section, about=about)
    if sway:
        if k < 1:
            raise ValueError(f"k = {k:g}, but a column that sways has k of at least 1.")
        limit, formula, clause = 22.0, "22", rules.clause("3.14.2", in_aci="6.2.5.1")
    else:
        braced_length_factor(k)
        sign, symbol = (1, "+") if rules.current else (-1, "−")
        limit, formula = min(34 + sign * 12 * ratio, 40), f"min(34 {symbol} 12 × {{M1_M2}}, 40)"
        clause = rules.clause("3.13.2", in_aci="6.2.5.1")
    sides, terms = (k_lu / r, limit, "number"), {"k_lu": k_lu, "r": r, "M1_M2": ratio}
    return check("Short column", clause, rules, "{k_lu} / {r} ≤ " + formula, sides, **terms)


@dataclass(frozen=True, kw_only=True)
class Magnified:
    """The steps from a column's end moments to its design moment, in N and mm."""

    short: Check
    """Whether slenderness may be ignored. If so, `delta` is 1 and `Mc` the greater end moment."""
    EI: float
    """The stiffness."""
    Pc: float
    """The critical load."""
    M2_min: float
    """The minimum moment."""
    M2: float
    """The size of the greater end moment, raised to the minimum in a slender column."""
    Cm: float
    """The moment factor; 1 where the minimum moment governs."""
    delta: float
    """The magnifier."""
    Mc: float
    """The design moment, δ M2."""


def magnify(
    section: Section,
    Pu: float,
    M_bottom: float,
    M_top: float,
    *,
    lu: float,
    code: str | Edition,
    beta_d: float,
    k: float = 1,
    about: str = "x",
    minimum: bool = True,
) -> Magnified:
    """Magnify the moment between a column's ends, about one axis. Clause 3.13.3.

    In a story that sways, first magnify the end moments, then call this with the non-sway `k`.
    If a load acts between its ends, give the greatest first-order moment at both, so that Cm = 1.
    In biaxial bending the `minimum` moment need act about only one axis at a time.
    """
    short = short_column(section, M_bottom, M_top, lu=lu, k=k, code=code, about=about)
    EI = stiffness(section, code=code, beta_d=beta_d, about=about)
    Pc, M2 = critical_load(EI, lu=lu, k=k), float(max(abs(M_bottom), abs(M_top)))
    depth = overall_depth(section._shape, np.eye(2)[:, [_axis(about)]])[0]
    M2_min = minimum_moment(Pu, h=depth, code=code)
    factor = Cm(M_bottom, M_top, code=code)
    if minimum and not short.ok and M2_min > M2:
        M2, factor = M2_min, 1.0
    delta = magnifier(Pu, Pc=Pc, Cm=factor)  # even if short, to refuse a load that buckles it
    delta = 1.0 if short.ok else delta
    return Magnified(
        short=short, EI=EI, Pc=Pc, M2_min=M2_min, M2=M2, Cm=factor, delta=delta, Mc=delta * M2
    )


def stability_index(sum_Pu: float, *, drift: float, shear: float, height: float) -> float:
    """Q of a story that moves by `drift`, a length, under `shear` at first order. Clause 3.12.4."""
    load = positive("sum_Pu", sum_Pu, or_zero=True) * positive("drift", drift, or_zero=True)
    return load / (positive("shear", shear) * member_length("height", height))


def _at_most(
    name: str, clause: str, code: str | Edition, symbol: str, value: float, limit: float
) -> Check:
    value, formula = positive(symbol, value, or_zero=True), f"{{{symbol}}} ≤ {limit}"
    return check(
        name, clause, provisions(code), formula, (value, limit, "number"), **{symbol: value}
    )


def nonsway_story(Q: float, *, code: str | Edition) -> Check:
    """Passes if a story may be taken as non-sway. Clause 3.12.4.2."""
    return _at_most("Non-sway story", provisions(code).clause("3.12.4.2"), code, "Q", Q, 0.05)


def sway_magnifier_by_Q(Q: float) -> float:
    """δs = 1 / (1 − Q), Eq. 3-20, which `q_method_limit` restricts."""
    if positive("Q", Q, or_zero=True) >= 1:
        raise BucklingError(f"The story is unstable and its columns buckle sideways: Q = {Q:.3g}.")
    return 1 / (1 - Q)


def sway_magnifier_by_Pc(sum_Pu: float, *, sum_Pc: float) -> float:
    """δs = 1 / (1 − ΣPu / 0.75 ΣPc), at least 1. Eq. 3-21."""
    return magnifier(sum_Pu, Pc=sum_Pc)


def q_method_limit(Q: float, *, code: str | Edition) -> Check:
    """Passes if the sway magnifier may be found from Q. Clause 3.14.4.2."""
    clause, delta_s = provisions(code).clause("3.14.4.2"), sway_magnifier_by_Q(Q)
    return _at_most("Sway magnifier by Q", clause, code, "delta_s", delta_s, 1.5)


def _only_in_2011(code: str | Edition, clause: str) -> str:
    return TAIWAN_2011.clause(clause) + (", since dropped" if provisions(code).current else "")


def ends_govern(
    section: Section, Pu: float, *, lu: float, code: str | Edition, about: str = "x"
) -> Check:
    """Passes if a column that sways need not be magnified between its ends too. Clause 3.14.5.

    Later editions dropped this shortcut, and always magnify.
    """
    lu = member_length("lu", lu)
    r = radius_of_gyration(section, about=about)
    Pu = max(number("Pu", Pu), 0)
    formula = "{lu} / {r} × √({Pu} / ({fc} × {Ag})) ≤ 35"
    sides = lu / r * (Pu / (section.fc * section.Ag)) ** 0.5, 35, "number"
    terms = {"lu": lu, "r": r, "Pu": Pu, "fc": section.fc, "Ag": section.Ag}
    return check(
        "Ends govern", _only_in_2011(code, "3.14.5"), provisions(code), formula, sides, **terms
    )


def method_limit(
    section: Section, *, lu: float, code: str | Edition, k: float = 1, about: str = "x"
) -> Check:
    """Passes if the magnifier may be used at all: klu/r ≤ 100. Clause 3.12.5."""
    k_lu, r = length_factor(k) * member_length("lu", lu), radius_of_gyration(section, about=about)
    formula = "{k_lu} / {r} ≤ 100"
    sides = k_lu / r, 100, "number"
    clause = _only_in_2011(code, "3.12.5")
    return check("Range of the magnifier", clause, provisions(code), formula, sides, k_lu=k_lu, r=r)


def stability_limit(value: float, *, method: str, code: str | Edition) -> Check:
    """The stability of the whole story under factored gravity load. Clause 3.14.6.

    `value` depends on the `method` by which the sway was magnified: the second-order over the
    first-order drift for "second-order", Q for "Q", and δs for "Pc".
    """
    limits = {"second-order": ("ratio", 2.5), "Q": ("Q", 0.6), "Pc": ("delta_s", 2.5)}
    symbol, limit = limits[one_of("method", method, limits)]
    if number("value", value) < 0:
        raise BucklingError("A negative magnifier means that the story is unstable, and buckles.")
    return _at_most("Story stability", _only_in_2011(code, "3.14.6"), code, symbol, value, limit)


def second_order_limit(Mc: float, *, first_order: float, code: str | Edition) -> Check:
    """The later editions' one limit on slenderness: at most 1.4 times the first-order moment."""
    rules, Mc, M2 = provisions(code), abs(number("Mc", Mc)), abs(number("first_order", first_order))
    clause = rules.clause(in_112=True) if rules.current else "later editions only"
    sides = Mc, 1.4 * M2, "moment"
    return check("Second-order moment", clause, rules, "{Mc} ≤ 1.4 × {M2}", sides, Mc=Mc, M2=M2)
