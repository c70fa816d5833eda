"""Columns of frames that resist earthquakes. Clause numbers are those of Taiwan's 2011 code.

The rules for hoops take a `Section.rectangle` that was given its hoop, bent about x.
"""

import math

import numpy as np

from rcpm._bars import bar_size
from rcpm._cage import cage
from rcpm._checks import (
    Array,
    concrete_strength,
    count,
    number,
    pair,
    positive,
    steel_strength,
)
from rcpm._column import Column
from rcpm._hoops import Hoops
from rcpm._layout import size, widths
from rcpm._probable import STEEL_OVERSTRENGTH, probable_moment
from rcpm._section import Section
from rcpm.codes import Edition
from rcpm.design._inputs import area, core_area, distance, member_length
from rcpm.design._provisions import Provisions, provisions
from rcpm.design._requirement import Check, Checks, check
from rcpm.units import cm, kgf_cm2, ksi

__all__ = [
    "anchorage",
    "balanced_probable_moment",
    "bar_sizes",
    "concrete_counts",
    "concrete_shear",
    "confinement",
    "confinement_per_spacing",
    "end_zone",
    "greatest_probable_moment",
    "hook",
    "hook_length",
    "hoop_layout",
    "hoop_positions",
    "hoop_spacing",
    "hx",
    "proportions",
    "seismic_shear",
    "shear",
    "so",
    "strong_column",
]

_PHI_SHEAR = 0.75


def proportions(section: Section, *, code: str | Edition) -> Checks:
    """The least width, and its ratio to the greatest. Clauses 15.5.1.1 and 15.5.1.2."""
    rules, (b, h) = provisions(code), widths(section.outline)
    least, terms = rules.pick(30, 12), {"bmin": b, "bmax": h}
    return Checks(
        [
            check(
                "Least width",
                rules.clause("15.5.1.1"),
                rules,
                f"{least} ≤ {{bmin}}",
                (least * rules.length, b, "length"),
                **terms,
            ),
            check(
                "Proportions",
                rules.clause("15.5.1.2"),
                rules,
                "0.4 × {bmax} ≤ {bmin}",
                (0.4 * h, b, "length"),
                **terms,
            ),
        ]
    )


def strong_column(*, sum_Mnc: float, sum_Mnb: float, code: str | Edition) -> Check:
    """The nominal moments of the columns at a joint, against those of its beams. Clause 15.5.2.2.

    Take each column at the axial load, of those with the earthquake, that makes it weakest.
    """
    rules = provisions(code)
    Mnc = positive("sum_Mnc", sum_Mnc, or_zero=True)
    Mnb = positive("sum_Mnb", sum_Mnb)
    formula, sides = "6/5 × {Mnb} ≤ {Mnc}", (1.2 * Mnb, Mnc, "moment")
    return check("Strong column", rules.clause("15.5.2.2"), rules, formula, sides, Mnb=Mnb, Mnc=Mnc)


def greatest_probable_moment(column: Column, loads: tuple[float, float], *, method: str) -> float:
    """The greatest `rcpm.probable_moment` about x at any axial load between the two `loads`.

    An earthquake bends a column both ways, so this is the greater of the two senses.
    """
    ends = pair("loads", loads, "a pair of axial loads")
    senses = (0,) if column.section._grid else (0, 180)  # a Section.rectangle is symmetric
    return max(_greatest(column, *ends, method, load_angle) for load_angle in senses)


def _greatest(column: Column, low: float, high: float, method: str, load_angle: float) -> float:
    for _ in range(3):  # close in on the peak, which is usually a corner
        P = np.linspace(low, high, 41)
        M = probable_moment(column, P, method=method, load_angle=load_angle)
        low, high = P[max(M.argmax() - 1, 0)], P[min(M.argmax() + 1, 40)]
    return float(M.max())


def balanced_probable_moment(column: Column, *, eps_y: float) -> float:
    """A hand estimate of Mpr about x: the balanced state, with 1.25 fy in the deepest bars.

    Its stresses do not follow from its strains. `eps_y` places the neutral axis.
    """
    state = column.nominal.at_strain(positive("eps_y", eps_y))
    forces, section = column.forces(state.c), column.section
    deepest = forces.depth > forces.depth.max() - 1e-6
    _, y, areas = section.bars[deepest].T
    extra = -STEEL_OVERSTRENGTH * section.fy * areas - forces.force[deepest]
    return float(state.Mx + extra @ (y - section.centroid[1]))


def seismic_shear(M_bottom: float, M_top: float, *, clear_height: float) -> float:
    """Ve, the shear that goes with end moments of these sizes in double curvature."""
    return (abs(number("M_bottom", M_bottom)) + abs(number("M_top", M_top))) / member_length(
        "clear_height", clear_height
    )


def _root_for_shear(rules: Provisions, fc: float) -> float:
    return min(rules.root(concrete_strength(fc)), rules.pick(26.5, 100) * rules.stress)


def concrete_shear(
    Nu: float, *, b: float, d: float, Ag: float, fc: float, code: str | Edition
) -> float:
    """Vc under the axial load `Nu`, in a member with at least the minimum hoops.

    √f′c counts only up to 26.5 kgf/cm², or 100 psi.
    """
    rules, stress = provisions(code), number("Nu", Nu) / area("Ag", Ag)
    root = _root_for_shear(rules, fc)
    if rules.current:
        v = min(rules.pick(0.53, 2) * root + min(stress / 6, 0.05 * fc), rules.pick(1.33, 5) * root)
    else:
        v = 0.53 * (1 + stress / ((140 if stress > 0 else 35) * kgf_cm2)) * root
    return max(v, 0) * size("b", b) * size("d", d)


def concrete_counts(section: Section, *, Pu: float, Ve: float, Vu: float) -> bool:
    """Whether Vc may be counted in the end zones. Clause 15.5.5.2, alike in all editions.

    It may not if the earthquake's shear `Ve` is half or more of the design shear `Vu`, and the
    *least* axial load with the earthquake, `Pu`, is below 0.05 f′c Ag.
    """
    lightly_loaded = number("Pu", Pu) < 0.05 * section.fc * section.Ag
    return not (
        lightly_loaded and positive("Ve", Ve, or_zero=True) >= positive("Vu", Vu, or_zero=True) / 2
    )


def shear(section: Section, hoops: Hoops, *, Vu: float, Vc: float, code: str | Edition) -> Checks:
    """The shear strength, the most that hoops can give, their spacing, and their least area.

    The spacing is d/2 and 60 cm (24 in.) at most, or half of those if the hoops must give over
    half of that most. A leg that has no bar to hook is not counted.
    """
    rules, (top, _, _, d) = provisions(code), cage(section, hoops)
    Vu, Vc = abs(number("Vu", Vu)), positive("Vc", Vc, or_zero=True)
    b, s, Av = top.width, hoops.spacing, len(top.held) * hoops.bar.area
    fyt, root, clause = min(hoops.fy, rules.fyt_for_shear), rules.root(section.fc), rules.clause()
    most, factor, floor = rules.pick(2.12, 8), rules.pick(0.2, 0.75), rules.pick(3.5, 50)
    terms = {"Vu": Vu, "Vc": Vc, "Av": Av, "fyt": fyt, "b": b, "d": d, "s": s, "fc": section.fc}
    # Under a high shear, every possible crack must cross at least two hoops.
    parts = 4 if Vu / _PHI_SHEAR - Vc > most / 2 * root * b * d else 2
    widest = rules.pick(120, 48) / parts
    spacing = f"{{d}}/{parts}", d / parts
    if spacing[1] > widest * rules.length:
        spacing = f"min({spacing[0]}, {widest:g})", widest * rules.length
    rows = {
        "Shear": (
            "{Vu} ≤ 0.75 × ({Vc} + {Av} × {fyt} × {d} / {s})",
            (Vu, _PHI_SHEAR * (Vc + Av * fyt * d / s), "force"),
        ),
        "Web crushing": (
            f"{{Vu}} / 0.75 − {{Vc}} ≤ {most} × √{{fc}} × {{b}} × {{d}}",
            (Vu / _PHI_SHEAR - Vc, most * root * b * d, "force"),
        ),
        "Spacing for shear": ("{s} ≤ " + spacing[0], (s, spacing[1], "length")),
        "Least hoop area": (
            f"max({factor} × √{{fc}}, {floor}) × {{b}} × {{s}} / {{fyt}} ≤ {{Av}}",
            (max(factor * root, floor * rules.stress) * b * s / fyt, Av, "area"),
        ),
    }
    return Checks(
        check(name, clause, rules, text, sides, **terms) for name, (text, sides) in rows.items()
    )


def end_zone(section: Section, *, clear_height: float, code: str | Edition) -> float:
    """lo, the length at each end that must be confined. Clause 15.5.4.4."""
    rules, ln = provisions(code), member_length("clear_height", clear_height)
    return max(widths(section.outline)[1], ln / 6, rules.pick(45, 18) * rules.length)


def _demanding(rules: Provisions, fc: float, Pu: float, Ag: float) -> bool:
    """Whether the later editions' stricter confinement applies."""
    return rules.strict_hoops and (
        Pu > 0.3 * Ag * fc or fc > rules.pick(700, 10_000) * rules.stress * (1 + 1e-9)
    )


def _confinement(
    rules: Provisions, Ag: float, Ach: float, fc: float, fyt: float, Pu: float, held_bars: int
) -> tuple[float, str, dict[str, float]]:
    """Ash / (s bc), its formula, and the terms of that."""
    fyt = min(fyt, rules.fyt_for_confinement)
    ratios = [0.3 * (Ag / Ach - 1) * fc / fyt, 0.09 * fc / fyt]
    formula = "0.3 × ({Ag}/{Ach} − 1) × {fc}/{fyt}, 0.09 × {fc}/{fyt}"
    terms = {"Ag": Ag, "Ach": Ach, "fc": fc, "fyt": fyt}
    if _demanding(rules, fc, Pu, Ag):
        kf = max(fc / (rules.pick(1750, 25_000) * rules.stress) + 0.6, 1)
        kn = held_bars / (held_bars - 2)
        ratios.append(0.2 * kf * kn * Pu / (fyt * Ach))
        formula += ", 0.2 × {kf} × {kn} × {Pu}/({fyt} × {Ach})"
        terms |= {"kf": kf, "kn": kn, "Pu": Pu}
    return max(ratios), f"max({formula})", terms


def confinement_per_spacing(
    bc: float,
    *,
    Ag: float,
    Ach: float,
    fc: float,
    fyt: float,
    Pu: float,
    held_bars: int,
    code: str | Edition,
) -> float:
    """Ash/s, in mm, for the legs that cross a core of width `bc`. Clause 15.5.4.1.

    `Pu` is the greatest axial load, and `held_bars` the number of bars in a corner or a hook.
    """
    Ach = core_area(Ach, Ag)
    inputs = (
        concrete_strength(fc),
        steel_strength(fyt, "fyt"),
        number("Pu", Pu),
        count("held_bars", held_bars, 4, 2000),
    )
    return size("bc", bc) * _confinement(provisions(code), Ag, Ach, *inputs)[0]


def confinement(section: Section, hoops: Hoops, *, Pu: float, code: str | Edition) -> Checks:
    """Ash in both directions, with the core measured to the outside of the hoop. Clause 15.5.4.1.

    `Pu` is the greatest axial load. A leg that has no bar to hook is not counted.
    """
    rules, (top, side, _, _) = provisions(code), cage(section, hoops)
    held = 2 * (len(top.held) + len(side.held)) - 4
    inputs = section.Ag, top.core * side.core, section.fc, hoops.fy, number("Pu", Pu), held
    ratio, formula, terms = _confinement(rules, *inputs)
    clause, checks = rules.hoop_clause("15.5.4.1", in_aci="Table 18.7.5.4"), Checks()
    for axis, face in (("y", top), ("x", side)):
        s, Ash = hoops.spacing, len(face.held) * hoops.bar.area
        text, sides = f"{formula} × {{s}} × {{bc}} ≤ {{Ash}}", (ratio * s * face.core, Ash, "area")
        terms |= {"s": s, "bc": face.core, "Ash": Ash}
        checks.append(check(f"Confinement, legs along {axis}", clause, rules, text, sides, **terms))
    return checks


def hx(section: Section, hoops: Hoops, *, code: str | Edition) -> tuple[float, float]:
    """The greatest spacing of the legs along the faces of width b, and along the sides.

    In 2011 it is between the legs' centers, taken on the far sides of the bars that they hook;
    since, between those bars' centers.
    """
    top, side, db, _ = cage(section, hoops)
    extra = 0 if provisions(code).current else db + hoops.bar.diameter
    return top.gap * top.pitch + extra, side.gap * side.pitch + extra


def hoop_layout(section: Section, hoops: Hoops, *, Pu: float, code: str | Edition) -> Checks:
    """How far apart the legs may be (clause 15.5.4.3), and how many bars they may pass over."""
    rules, (top, side, db, _) = provisions(code), cage(section, hoops)
    demanding = _demanding(rules, section.fc, number("Pu", Pu), section.Ag)
    widest = max(hx(section, hoops, code=code))
    most = rules.pick(20, 8) if demanding else rules.pick(35, 14)
    skipped, allowed = max(top.gap, side.gap) - 1, 0 if demanding else 1
    reach, farthest = rules.pick(15, 6), max((f.gap // 2) * f.pitch - db for f in (top, side))
    clause = rules.hoop_clause("15.5.4.3")
    checks = Checks(
        [
            check(
                "Spacing of legs",
                clause,
                rules,
                f"{{hx}} ≤ {most}",
                (widest, most * rules.length, "length"),
                hx=widest,
            ),
            check(
                "Bars between legs",
                rules.clause(),
                rules,
                f"{{n}} ≤ {allowed}",
                (skipped, allowed, "count"),
                n=skipped,
            ),
        ]
    )
    if skipped:
        sides = farthest, reach * rules.length, "length"
        checks.append(
            check(
                "Gap to a held bar", rules.clause(), rules, f"{{sn}} ≤ {reach}", sides, sn=farthest
            )
        )
    return checks


def so(hx: float, *, code: str | Edition) -> float:
    """The hoop spacing that closely spaced legs earn: 10 to 15 cm, or 4 to 6 in."""
    rules = provisions(code)
    least, most, reference = (
        rules.pick(*pair) * rules.length for pair in [(10, 4), (15, 6), (35, 14)]
    )
    return min(max(least + (reference - distance("hx", hx)) / 3, least), most)


def _diameters(rules: Provisions, fy: float) -> float:
    """The hoop spacing, in bar diameters, that keeps a bar from buckling."""
    grade = fy / 1.03  # so that 420 MPa counts as 4200 kgf/cm² and as 60 ksi
    if not rules.strict_hoops or grade <= rules.pick(4200 * kgf_cm2, 60 * ksi):
        return 6
    return 5.5 if not rules.us and grade <= 5000 * kgf_cm2 else 5


def hoop_spacing(
    section: Section, hoops: Hoops, *, in_end_zone: bool, code: str | Edition
) -> Check:
    """The spacing of the hoops, within the end zones or between them. Clause 15.5.4.6."""
    rules, (top, side, db, _) = provisions(code), cage(section, hoops)
    n, s, most = _diameters(rules, section.fy), hoops.spacing, rules.pick(15, 6)
    b, earned = min(top.width, side.width), so(max(hx(section, hoops, code=code)), code=code)
    if in_end_zone:
        formula, limit = f"{{bmin}}/4, {n} × {{db}}, {{so}}", min(b / 4, n * db, earned)
        clause = rules.hoop_clause("") if rules.strict_hoops else "401-100, as in the lecture"
    else:
        formula, limit = f"{n} × {{db}}, {most}", min(n * db, most * rules.length)
        clause = rules.clause() if rules.current else rules.hoop_clause("15.5.4.6")
    terms = {"s": s, "db": db, "bmin": b, "so": earned}
    return check(
        "Hoop spacing", clause, rules, f"{{s}} ≤ min({formula})", (s, limit, "length"), **terms
    )


def bar_sizes(section: Section, hoops: Hoops, *, code: str | Edition) -> Checks:
    """Hoops of D10 (#3), or D13 (#4) around bars over D32 (#10); and no hooks over D36 (#11)."""
    rules, db, dh = provisions(code), cage(section, hoops).db, hoops.bar.diameter
    least = bar_size("#3" if db <= bar_size("#10").diameter else "#4").diameter
    largest = bar_size("#11").diameter
    return Checks(
        [
            check(
                "Size of hoops",
                rules.clause(),
                rules,
                f"{least / rules.length:.4g} ≤ {{dh}}",
                (least, dh, "bar size"),
                dh=dh,
            ),
            check(
                "Size of hooked bars",
                rules.clause(),
                rules,
                f"{{db}} ≤ {largest / rules.length:.4g}",
                (db, largest, "bar size"),
                db=db,
            ),
        ]
    )


def hoop_positions(clear_height: float, *, end_zone: float, spacings: tuple[float, float]) -> Array:
    """The height of each hoop above the floor, for `spacings` in the end zones and between them.

    The first hoop is 5 cm from each end, or one spacing if that is less.
    """
    ln, lo = member_length("clear_height", clear_height), distance("end_zone", end_zone)
    close, wide = (distance("spacing", s) for s in pair("spacings", spacings, "a pair of spacings"))

    def spaces(length: float, spacing: float) -> int:
        return math.ceil(length / spacing - 1e-9)

    first = min(5 * cm, close)
    end = first + close * np.arange(spaces(lo - first, close) + 1)
    if ln - 2 * end[-1] < close:
        return np.linspace(first, ln - first, spaces(ln - 2 * first, close) + 1)
    middle = np.linspace(end[-1], ln - end[-1], spaces(ln - 2 * end[-1], wide) + 1)
    return np.concatenate([end, middle[1:-1], ln - end[::-1]])


def hook_length(bar: str | float, *, fc: float, fy: float, code: str | Edition) -> float:
    """ldh, the embedment that a bar with a 90° hook needs in a joint. Clause 15.6.4.1."""
    rules, db = provisions(code), bar_size(bar).diameter
    bond = rules.pick(0.06, 1 / 65) * steel_strength(fy) * db / _root_for_shear(rules, fc)
    return max(bond, 8 * db, rules.pick(15, 6) * rules.length)


def anchorage(
    bar: str | float, *, available: float, fc: float, fy: float, code: str | Edition
) -> Check:
    """`hook_length` against the depth `available` in the joint, to the back of the hook."""
    rules, db, la = provisions(code), bar_size(bar).diameter, distance("available", available)
    sides = hook_length(bar, fc=fc, fy=fy, code=code), la, "length"
    bond = "{fy} × {db}/(65 × √{fc})" if rules.us else "0.06 × {fy} × {db}/√{fc}"
    formula = f"max({bond}, 8 × {{db}}, {rules.pick(15, 6)}) ≤ {{la}}"
    terms = {"fy": fy, "db": db, "fc": _root_for_shear(rules, fc) ** 2 / rules.stress, "la": la}
    return check("Anchorage", rules.clause("15.6.4.1"), rules, formula, sides, **terms)


def hook(bar: str | float) -> tuple[float, float]:
    """The inside radius and the straight tail of a standard 90° hook.

    The radius is 3 db up to D25; that it is 4 db up to D36 and 5 db beyond is recalled.
    """
    db = bar_size(bar).diameter
    return (3 if db < 26 else 4 if db < 36 else 5) * db, 12 * db
