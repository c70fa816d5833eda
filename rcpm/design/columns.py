"""Rules for any column. Those that take neither a code nor a `Column` are Taiwan's of 2011."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from rcpm._bars import bar_size, diameters
from rcpm._checks import (
    aggregate_size,
    concrete_strength,
    number,
    numbers,
    positive,
    share,
    steel_strength,
    within,
)
from rcpm._column import Column
from rcpm._layout import clear_cover, size, widths
from rcpm._section import Section
from rcpm.codes import Edition
from rcpm.design._inputs import area, core_area, distance
from rcpm.design._provisions import TAIWAN_2011, provisions
from rcpm.design._requirement import Check, Checks, check
from rcpm.units import cm

__all__ = [
    "axial_cap",
    "bearing",
    "clear_spacing",
    "composite_radius",
    "composite_stiffness",
    "equivalent_diameter",
    "joint_strength",
    "reduced_area",
    "size_in_wall",
    "spiral_envelope",
    "spiral_pitch",
    "spiral_steel",
    "steel_limits",
    "strength",
    "tensile_strain",
]


def strength(
    column: Column, P: float, Mx: float = 0, My: float = 0, *, name: str = "Strength"
) -> Check:
    """One factored load against the design surface, along its ray. Clauses 3.3 and 3.4."""
    rules = provisions(column.code)
    P = number("P", P)
    M = np.hypot(number("Mx", Mx), number("My", My))
    ratio, clause = column.capacity_ratio(P, Mx, My), rules.clause("3.4.1")
    terms = {"Pu": P, "phi_Pn": P / ratio if ratio else column.axial_range[1]}
    parts = ["{Pu} / {phi_Pn}"] if P or not M else []
    if M:
        parts, terms = [*parts, "{Mu} / {phi_Mn}"], terms | {"Mu": M, "phi_Mn": M / ratio}
    result = check(name, clause, rules, " = ".join(parts) + " ≤ 1", (ratio, 1, "number"), **terms)
    return replace(result, formula=result.formula + ", with the strength on the load's ray")


def axial_cap(column: Column, Pu: float) -> Check:
    """A factored compression against the cap; `strength` checks tension too. Clause 3.4.6."""
    rules, Pu, spiral = provisions(column.code), number("Pu", Pu), column.section.spiral
    cap = column.code.cap_spiral if spiral else column.code.cap_tied
    phi = column.code.phi_spiral if spiral else column.code.phi_tied
    formula, sides = f"{{Pu}} ≤ {cap:.2f} × {{phi}} × {{P0}}", (Pu, column._cap, "force")
    return check(
        "Axial cap", rules.clause("3.4.6"), rules, formula, sides, Pu=Pu, phi=phi, P0=column.P0
    )


def tensile_strain(column: Column, *, Pu: float = 0, load_angle: float = 0) -> Check:
    """A beam, or a column under less than 0.1 f′c Ag, must fail with εt ≥ 0.004.

    Clause 3.4.5 of the 2011 code, whatever the column's edition. A tension that the section
    cannot carry has no such strain, and is an error.
    """
    rules, section, Pu = TAIWAN_2011, column.section, number("Pu", Pu)
    clause, threshold = rules.clause("3.4.5"), 0.1 * section.fc * section.Ag
    if Pu >= threshold:
        formula, terms = "0.1 × {fc} × {Ag} ≤ {Pu}", {"fc": section.fc, "Ag": section.Ag, "Pu": Pu}
        return check(
            "Exempt from a least strain", clause, rules, formula, (threshold, Pu, "force"), **terms
        )
    eps_t = column.capacity(Pu, load_angle=load_angle).eps_t
    return check(
        "Least tensile strain",
        clause,
        rules,
        "0.004 ≤ {eps_t}",
        (0.004, eps_t, "number"),
        eps_t=eps_t,
    )


def spiral_envelope(spirals: ArrayLike, *, cover: float = 0) -> float:
    """The area inside the outer edge of interlocking spirals, each (x, y, outside diameter).

    Without `cover` it is the Ach of clause 3.10.4; with it, the effective section of 3.9.1.
    """
    import shapely

    rows, cover = numbers("spirals", spirals), clear_cover(cover)
    if rows.ndim != 2 or rows.shape[1] != 3 or not 0 < len(rows) <= 100:
        raise ValueError("spirals must be 1 to 100 rows of (x, y, outside diameter).")
    radii = [size("A spiral's diameter", diameter) / 2 for diameter in rows[:, 2]]
    cores = shapely.union_all(shapely.buffer(shapely.points(rows[:, :2]), radii, quad_segs=512))
    if not isinstance(cores, shapely.Polygon):
        raise ValueError("The spirals do not interlock: each must overlap another.")
    return float(shapely.Polygon(cores.exterior).buffer(cover, quad_segs=512).area)


def size_in_wall(core: float) -> float:
    """The width that counts for a column cast in a wall, from that of its hoops. Clause 3.9.2."""
    return size("core", core) + 2 * 4 * cm


def equivalent_diameter(section: Section) -> float:
    """The diameter of the circle as which a square or octagon may be designed. Clause 3.9.3."""
    return widths(section.outline)[0]


def reduced_area(section: Section, *, needed: float) -> float:
    """The Ag that may be used for an oversized column, which `needed` would do. Clause 3.9.4.

    It is not allowed in a frame that resists earthquakes.
    """
    return min(max(area("needed", needed), section.Ag / 2), section.Ag)


def steel_limits(section: Section, *, code: str | Edition, seismic: bool = False) -> Checks:
    """The least and greatest steel, and the least number of bars. Clauses 3.10.1 and 3.10.2.

    `seismic` lowers the greatest from 8 % to 6 % (15.5.3.1). It takes neither of the code's
    allowances, for a `reduced_area` and for three bars in triangular ties.
    """
    rules, Ag, Ast, n = provisions(code), section.Ag, section.Ast, len(section.bars)
    most, clause = (0.06, rules.clause("15.5.3.1")) if seismic else (0.08, rules.clause("3.10.1"))
    fewest = 6 if section.spiral else 4
    return Checks(
        [
            check(
                "Least steel",
                clause,
                rules,
                "0.01 × {Ag} ≤ {Ast}",
                (0.01 * Ag, Ast, "area"),
                Ag=Ag,
                Ast=Ast,
            ),
            check(
                "Most steel",
                clause,
                rules,
                f"{{Ast}} ≤ {most} × {{Ag}}",
                (Ast, most * Ag, "area"),
                Ag=Ag,
                Ast=Ast,
            ),
            check(
                "Number of bars",
                rules.clause("3.10.2"),
                rules,
                f"{fewest} ≤ {{n}}",
                (fewest, n, "count"),
                n=n,
            ),
        ]
    )


def clear_spacing(section: Section, *, code: str | Edition, aggregate: float = 19) -> Check:
    """The tightest clear gap between two bars, for stones of size `aggregate`.

    Bars that touch count as a gap of zero: the rules for bundles are not included.
    """
    rules, (x, y, areas) = provisions(code), section.bars.T
    stone = aggregate_size(aggregate)
    if len(x) < 2:
        raise ValueError("A section with one bar has no spacing to check.")
    diameter = np.full(len(x), section.bar.diameter) if section.bar else diameters(areas)
    gap = np.hypot(x - x[:, None], y - y[:, None]) - (diameter + diameter[:, None]) / 2
    np.fill_diagonal(gap, np.inf)
    db, least = np.maximum(diameter, diameter[:, None]), rules.pick(4, 1.5)
    needed = np.maximum(1.5 * db, max(1.33 * stone, least * rules.length))
    worst = (gap / needed).argmin()
    formula = f"max(1.5 × {{db}}, 1.33 × {{dagg}}, {least}) ≤ {{sn}}"
    clause = rules.clause() if rules.current else "401-100, as in the lecture"
    sides = needed.flat[worst], gap.flat[worst], "length"
    terms = {"db": db.flat[worst], "dagg": stone}
    return check("Clear spacing", clause, rules, formula, sides, sn=gap.flat[worst], **terms)


def spiral_steel(
    bar: str | float,
    *,
    diameter: float,
    pitch: float,
    fyt: float,
    fc: float,
    Ag: float,
    Ach: float | None = None,
) -> Check:
    """The volume ratio ρs of a spiral of this outside `diameter`. Clause 3.10.3, Eq. 3-8.

    For interlocking spirals give the `spiral_envelope` as `Ach`, and check each spiral (3.10.4).
    No more than 7000 kgf/cm² of `fyt` counts.
    """
    rules = TAIWAN_2011
    wire = bar_size(bar, "spiral")
    D = size("diameter", diameter)
    s = distance("pitch", pitch)
    fyt, fc = min(steel_strength(fyt, "fyt"), rules.fyt_for_confinement), concrete_strength(fc)
    clause = rules.clause("3.10.3" if Ach is None else "3.10.4")
    Ach = core_area(np.pi * D**2 / 4 if Ach is None else Ach, Ag)
    formula = "0.45 × ({Ag}/{Ach} − 1) × {fc}/{fyt} ≤ 4 × {Asp} × ({D} − {db}) / ({D}² × {s})"
    provided = 4 * wire.area * (D - wire.diameter) / (D**2 * s)
    sides = 0.45 * (Ag / Ach - 1) * fc / fyt, provided, "number"
    terms = {"Ag": Ag, "Ach": Ach, "fc": fc, "fyt": fyt, "Asp": wire.area, "db": wire.diameter}
    return check("Spiral steel", clause, rules, formula, sides, D=D, s=s, **terms)


def spiral_pitch(bar: str | float, *, pitch: float) -> Checks:
    """The clear gap between a spiral's turns: 2.5 cm to let concrete in, 7.5 cm to hold it."""
    rules, db, s = TAIWAN_2011, bar_size(bar, "spiral").diameter, distance("pitch", pitch)
    rows = {
        "Least pitch": ("2.5 ≤ {s} − {db}", 2.5 * cm, s - db),
        "Greatest pitch": ("{s} − {db} ≤ 7.5", s - db, 7.5 * cm),
    }
    return Checks(
        check(name, rules.clause(), rules, text, (low, high, "length"), s=s, db=db)
        for name, (text, low, high) in rows.items()
    )


def joint_strength(fc_column: float, *, fc_slab: float, enclosed: bool) -> float:
    """The f′c at which a column passes through a floor of other concrete. Clause 3.15.2.

    `enclosed` means that slab or beams of about equal depth support all four sides.
    """
    column, slab = concrete_strength(fc_column), concrete_strength(fc_slab)
    if column <= 1.4 * slab * (1 + 1e-12):
        return column
    return 0.75 * min(column, 2.5 * slab) + 0.35 * slab if enclosed else slab


def _modulus(name: str, value: float) -> float:
    return within(name, value, 5000, 300_000, "MPa", "2.04e6*kgf_cm2")


def composite_radius(
    *, Ec: float, Ig: float, Ag: float, Es: float, Isx: float, Asx: float
) -> float:
    """The greatest radius of gyration of concrete with a steel shape or tube. Eq. 3-23."""
    stiffness = composite_stiffness(Ec=Ec, Ig=Ig, Es=Es, Isx=Isx, beta_d=0)
    return (stiffness / (0.2 * Ec * area("Ag", Ag) + Es * positive("Asx", Asx))) ** 0.5


def composite_stiffness(*, Ec: float, Ig: float, Es: float, Isx: float, beta_d: float) -> float:
    """EI of such a column, whose concrete creeps under the sustained share `beta_d`. Eq. 3-24."""
    concrete = 0.2 * _modulus("Ec", Ec) * positive("Ig", Ig) / (1 + share("beta_d", beta_d))
    return concrete + _modulus("Es", Es) * positive("Isx", Isx)


def bearing(Pu: float, *, fc: float, A1: float, A2: float | None = None) -> Check:
    """A load on the area `A1`. Clause 3.17.1; its φ of 0.65 is recalled.

    `A2` is the base of the largest frustum, with sides sloping 1 down in 2 across, that fits
    in the support under the loaded area.
    """
    Pu, fc, A1 = positive("Pu", Pu, or_zero=True), concrete_strength(fc), area("A1", A1)
    A2 = A1 if A2 is None else within("A2", A2, A1, 2.5e9, "mm²", "1225*cm**2")
    formula = "{Pu} ≤ 0.65 × 0.85 × {fc} × {A1} × min(√({A2}/{A1}), 2)"
    sides, rules = (Pu, 0.65 * 0.85 * fc * A1 * min((A2 / A1) ** 0.5, 2), "force"), TAIWAN_2011
    return check(
        "Bearing", rules.clause("3.17.1"), rules, formula, sides, Pu=Pu, fc=fc, A1=A1, A2=A2
    )
