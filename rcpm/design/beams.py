"""Rules for members in bending. Those without a `code` argument are Taiwan's of 2011."""

from rcpm._checks import concrete_strength, positive, steel_strength, within
from rcpm._layout import clear_cover, size
from rcpm.codes import Edition
from rcpm.design._inputs import distance, member_length
from rcpm.design._provisions import TAIWAN_2011 as _RULES
from rcpm.design._provisions import provisions
from rcpm.design._requirement import Check, check
from rcpm.units import cm, kgf_cm2

__all__ = [
    "crack_spacing",
    "flange_steel_width",
    "is_deep",
    "lateral_bracing",
    "minimum_steel",
    "skin_depth",
    "slab_spacing",
]


def lateral_bracing(spacing: float, *, b: float) -> Check:
    """Lateral supports against the least width `b` of the compression face. Clause 3.5.1."""
    spacing, b = member_length("spacing", spacing), size("b", b)
    sides = spacing, 50 * b, "length"
    clause = _RULES.clause("3.5.1")
    return check("Lateral bracing", clause, _RULES, "{sb} ≤ 50 × {b}", sides, sb=spacing, b=b)


def minimum_steel(
    As: float,
    *,
    bw: float,
    d: float,
    fc: float,
    fy: float,
    tension_flange: float | None = None,
    required: float | None = None,
) -> Check:
    """Tension steel `As` against the minimum. Clauses 3.6.1 to 3.6.3.

    `tension_flange` is the width of a statically determinate beam's flange, if it is in tension.
    A third more than the area `required` by analysis, at every section, also passes.
    """
    As, width, d = positive("As", As), size("bw", bw), size("d", d)
    fc, fy, clause = concrete_strength(fc), steel_strength(fy), "3.6.1"
    if tension_flange is not None:
        flange = within("tension_flange", tension_flange, width, 50_000, "mm", "90*cm")
        width, clause = min(2 * width, flange), "3.6.2"
    least = max(0.8 * _RULES.root(fc), 14 * kgf_cm2) * width * d / fy
    formula, terms = "max(0.8 × √{fc}, 14) × {b} × {d} / {fy}", {}
    if required is not None:
        least, clause = min(least, 4 / 3 * positive("required", required)), "3.6.3"
        formula, terms = f"min({formula}, 4/3 × {{Asreq}})", {"Asreq": required}
    terms |= {"fc": fc, "fy": fy, "b": width, "d": d, "As": As}
    name, sides = "Least flexural steel", (least, As, "area")
    return check(name, _RULES.clause(clause), _RULES, formula + " ≤ {As}", sides, **terms)


def slab_spacing(spacing: float, *, h: float) -> Check:
    """The spacing of the main bars in a slab or footing of thickness `h`. Clause 3.6.4."""
    s, h = distance("spacing", spacing), size("h", h)
    formula, sides = "{s} ≤ min(3 × {h}, 45)", (s, min(3 * h, 45 * cm), "length")
    return check("Bar spacing in a slab", _RULES.clause("3.6.4"), _RULES, formula, sides, s=s, h=h)


def crack_spacing(spacing: float, *, cover: float, fy: float, code: str | Edition) -> Check:
    """The spacing of the bars nearest a tension face, or of skin bars. Clause 3.7.2.

    `cover` is clear to those bars, not to the hoops. Their stress in service is taken as
    2/3 `fy`. For a single bar, `spacing` is the width of the face.
    """
    rules = provisions(code)
    s = distance("spacing", spacing)
    cc = clear_cover(cover)
    fy = steel_strength(fy)
    fs = 2 / 3 * fy
    first, second, stress = rules.pick(38, 15), rules.pick(30, 12), rules.pick(2800, 40_000)
    scale = stress * rules.stress / fs * rules.length
    formula = f"{{s}} ≤ min({first} × {stress}/{{fs}} − 2.5 × {{cc}}, {second} × {stress}/{{fs}})"
    sides = s, min(first * scale - 2.5 * cc, second * scale), "length"
    return check("Crack control", rules.clause("3.7.2"), rules, formula, sides, s=s, fs=fs, cc=cc)


def flange_steel_width(effective_width: float, *, span: float) -> float:
    """The width of a tension flange over which some main bars must be spread. Clause 3.7.4."""
    return min(size("effective_width", effective_width), member_length("span", span) / 10)


def skin_depth(h: float) -> float:
    """How far from the tension face a beam of depth `h` needs skin bars; 0 if it needs none.

    Clause 3.7.5. Their spacing is checked by `crack_spacing`, with the side cover.
    """
    return h / 2 if size("h", h) > 90 * cm else 0.0


def is_deep(clear_span: float, *, h: float, load_distance: float | None = None) -> bool:
    """Whether a beam loaded on top and supported below is a deep beam. Clause 3.8.1.

    `load_distance` is from the face of a support to the nearest concentrated load.
    """
    short = member_length("clear_span", clear_span) <= 4 * size("h", h)
    return short or (load_distance is not None and distance("load_distance", load_distance) < 2 * h)
