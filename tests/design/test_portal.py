"""A frame quite unlike the lecture's, against finite elements and plain arithmetic."""

import math
from dataclasses import replace

import numpy as np
import oracle
import pytest
from matplotlib.figure import Figure
from pytest import approx

from rcpm import Column, Section, data, plot
from rcpm.design import portal
from rcpm.units import ft, inch, kip, kip_ft, ksi, m, psi


def finite_elements(span, height, EI_column, EI_beam, w, shear, axial=(0, 0), n=16):
    """Moments A to D and the drift, from cubic elements with a geometric stiffness."""

    def element(EI, L, P=0):
        bending = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
        geometric = [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]
        scale = np.outer([1, L, 1, L], [1, L, 1, L])
        return scale * (EI / L**3 * np.array(bending) - P / (30 * L) * np.array(geometric))

    # Each column has a sideways movement and a slope at n + 1 nodes. Their tops move together.
    dofs = np.arange(4 * (n + 1)).reshape(2, -1)
    dofs[1, -2] = dofs[0, -2]
    K, F = np.zeros((dofs.size, dofs.size)), np.zeros(dofs.size)
    parts = [element(EI_column, height / n, P) for P in axial]
    for column, part in zip(dofs, parts, strict=True):
        for k in range(n):
            K[np.ix_(column[2 * k : 2 * k + 4], column[2 * k : 2 * k + 4])] += part
    joints = dofs[:, -1]
    K[np.ix_(joints, joints)] += element(EI_beam, span)[1::2, 1::2]
    F[joints], F[dofs[0, -2]] = [w * span**2 / 12, -w * span**2 / 12], shear
    free, u = np.unique(dofs[:, 2:]), np.zeros(dofs.size)
    u[free] = np.linalg.solve(K[np.ix_(free, free)], F[free])
    (A, B), (D, C) = (
        ((part @ u[column[:4]])[1], -(part @ u[column[-4:]])[3])
        for column, part in zip(dofs, parts, strict=True)
    )
    return A, B, -C, -D, u[dofs[0, -2]]


FRAME = {"span": 9000, "height": 6000, "EI_column": 4e13, "EI_beam": 1.1e14, "w": 30, "shear": 8e4}


@pytest.mark.parametrize("axial", [(0, 0), (1e3, 9e3), (2e6, 6e6), (-4e6, 5e6)])
def test_second_order_solution(axial):
    found = portal.solve(**FRAME, axial=axial)
    expected = finite_elements(**FRAME, axial=axial)
    assert (found.A, found.B, found.C, found.D, found.drift) == approx(expected, rel=1e-5)


def test_the_frame_buckles_at_its_sway_load():
    # With a rigid beam, each column buckles at π²EI/H².
    rigid, Pc = FRAME | {"EI_beam": 1e22}, math.pi**2 * 4e13 / 6000**2
    assert portal.solve(**rigid, axial=(0.999 * Pc,) * 2).drift > 500 * portal.solve(**rigid).drift
    for P in (1.001 * Pc, 4.5 * Pc, 9 * Pc):
        with pytest.raises(ValueError, match="buckle"):
            portal.solve(**rigid, axial=(P, P))


# A tall, heavily loaded US frame that sways, with a rectangular column and a strong beam.
SECTION = Section.rectangle(
    20 * inch, 26 * inch, fc=6 * ksi, fy=60 * ksi, Es=29_000 * ksi,
    bar="#9", nx=4, ny=5, cover=1.5 * inch, hoop="#5",
)  # fmt: skip
COLUMN = Column(SECTION, "aci-318-19")
TALL = portal.Portal(
    span=36 * ft,
    height=22 * ft,
    beam=portal.Beam(b=18 * inch, h=30 * inch, Mn=760 * kip_ft, Mpr=1500 * kip_ft),
    dead=2.4 * kip / ft,
    live=0.9 * kip / ft,
    earthquake=50 * kip,
    extra_dead=(300 * kip, 620 * kip),
    extra_live=(80 * kip, 170 * kip),
)


def moment_at(P, fy):
    """The nominal moment, by bisection on the plain calculation."""
    low, high, section = 1, 2000, SECTION.with_materials(fy=fy)
    for _ in range(50):
        c = (low + high) / 2
        load, moment, _, _ = oracle.nominal(section, 0.85, 0.75, c, 0)
        low, high = (c, high) if load < P else (low, c)
    return moment


def test_a_second_frame_from_loads_to_hoops():
    Ec = 57_000 * 6000**0.5 * psi
    Ic, Ib = 20 * 26**3 / 12 * inch**4, 18 * 30**3 / 12 * inch**4
    flexibility = finite_elements(36 * ft, 22 * ft, 0.7 * Ec * Ic, 0.35 * Ec * Ib, 0, 1)[4]
    cases, by_hand = TALL.cases(COLUMN, "CD"), {}
    for name, (D, L, E) in {"U2": (1.2, 1.6, 0), "U3": (1.2, 1, 1), "U6": (0.9, 0, -1)}.items():
        w = (2.4 * D + 0.9 * L) * kip / ft
        Q = (w * 36 * ft + (920 * D + 250 * L) * kip) * flexibility / (22 * ft)
        assert Q > 0.05
        _, B, C, foot, _ = finite_elements(
            36 * ft, 22 * ft, Ec * Ic, Ec * Ib, w, E * 50 * kip / (1 - Q)
        )
        P = w * 18 * ft + (B - C) / (36 * ft) + (620 * D + 170 * L) * kip
        case = cases[int(name[1]) - 1]
        assert (case.P, case.M_bottom, case.M_top, case.Q) == approx((P, foot, C, Q), rel=1e-6)
        by_hand[name] = P

    design = TALL.design(COLUMN, "CD", legs=(5, 4), fyt=60 * ksi)
    # Across the frame it is so slender that even the minimum moment grows too much.
    assert [row.name for row in design.checks if not row.ok] == ["Second-order moment"]
    Ise = 10 * 7.311**2 + 4 * (7.311 / 3) ** 2
    EI = (0.2 * Ec / ksi * 26 * 20**3 / 12 + 29_000 * Ise) * kip * inch**2
    worst = max(case.P * (1 + case.sustained) for case in cases)
    delta = 1 / (1 - worst * (19.5 * ft) ** 2 / (0.75 * math.pi**2 * EI))
    assert design.checks.named("Second-order moment").ratio == approx(delta / 1.4)

    check, least, most = design.checks.named, by_hand["U6"], by_hand["U3"]
    weakest = min(moment_at(P, 60 * ksi) for P in (least, most))
    assert (check("Strong column").demand, check("Strong column").limit) == approx(
        (912 * kip_ft, weakest), rel=1e-3
    )
    Mpr = max(moment_at(P, 75 * ksi) for P in np.linspace(least, most, 30))
    assert design.Mpr == approx(Mpr, rel=2e-3)
    # The beam is the stronger, so both hinges are in the column.
    assert design.Ve == approx(2 * Mpr / (19.5 * ft), rel=2e-3)

    d = 26 - 1.5 - 0.625 - 0.564
    v = min(2 * 6000**0.5 + least / psi / inch**2 / (6 * 520), 5 * 6000**0.5)
    assert design.Vc == approx((v * 20 * d * kip / 1000,) * 2)
    assert design.end_zone == approx(39 * inch)

    # The load passes 0.3 f'c Ag, so the third formula applies, with all 14 bars hooked.
    Pu = by_hand["U2"] / kip
    ratio = max(0.3 * (520 / (17 * 23) - 1) * 0.1, 0.2 * 14 / 12 * Pu / (60 * 17 * 23))
    allowed = min(4 * 0.31 / (ratio * 17), 5 * 0.31 / (ratio * 23), 20 / 4) * inch
    assert Pu > 0.3 * 6 * 520
    assert [hoops.spacing for hoops in design.hoops] == [10 * (allowed // 10), 150]
    assert check("Confinement, legs along x").demand == approx(
        ratio * design.hoops[0].spacing * 23 * inch
    )
    assert check("Anchorage").demand == approx(60_000 * 1.128 / (65 * 6000**0.5) * inch)


def test_what_a_plane_first_order_check_would_miss():
    frame, column = data.lecture_frame(), Column(data.lecture_section(), "tw-401-100")
    inputs = {"legs": (2, 3), "fyt": 420}
    thin = Section.rectangle(310, 700, fc=28, fy=420, bar="D25", nx=3, ny=5, cover=40, hoop="D13")
    with pytest.raises(ValueError, match="buckles"):
        replace(frame, height=9 * m, extra_dead=(8e5, 0)).design(
            Column(thin, "aci-318-19"), "AB", **inputs
        )

    swaying = replace(frame, height=6 * m, extra_dead=(6e5, 6e5))
    with pytest.raises(ValueError, match="sways"):
        swaying.design(
            column, "AB", cases=[portal.Case("U4", 7e5, 1e8, -1e8, seismic=True)], **inputs
        )
    U1, stability = (
        swaying.cases(column, "AB")[0],
        swaying.design(column, "AB", **inputs).checks.named("Story stability"),
    )
    assert stability.demand == approx(U1.Q * (1 + U1.sustained))

    new_rc = Column(column.section.with_materials(fc=70, fy=685), "new-rc")
    default, omega, building = (
        frame.design(new_rc, "CD", Mpr=way, **inputs).Mpr
        for way in (None, "new-rc", "building-code")
    )
    assert default == omega > building


def test_a_failing_design_is_a_result_and_an_unstable_one_an_error():
    frame, column = data.lecture_frame(), Column(data.lecture_section(), "tw-401-100")
    for extreme in ({"extra_dead": (3.6e6, 0)}, {"earthquake": 8e6}):
        design = replace(frame, **extreme).design(column, "AB", legs=(2, 3), fyt=420)
        assert not design.checks.ok
        assert any(row.name.startswith("Strength") and not row.ok for row in design.checks)
    with pytest.raises(ValueError, match="buckle"):
        replace(frame, height=20 * m, extra_dead=(1e6, 1e6)).design(column, "AB", legs=2, fyt=420)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: replace(TALL, span=36), "span = 36 mm"),
        (lambda: replace(TALL, dead=-1), "dead"),
        (lambda: replace(TALL, extra_live=5), "pair"),
        (lambda: replace(TALL.beam, Mn=760), "Mn = 760"),
        (lambda: replace(TALL.beam, Mpr=1e8), "below its Mn"),
        (lambda: TALL.cases(COLUMN, "BC"), "side"),
        (lambda: TALL.design(COLUMN, "AB", legs=4, fyt=420, cases=[]), "earthquake"),
        (lambda: portal.Case("U1", math.nan, 0, 0, seismic=True), "NaN"),
    ],
)
def test_bad_frames(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_the_drawing_shows_the_design():
    design, fig = TALL.design(COLUMN, "CD", legs=(5, 4), fyt=60 * ksi), Figure()
    plot.detail(fig, design, units="US")
    section, elevation = fig.axes
    assert section.get_title() == "14-#9, cover 1.5 in\n#5 hoops: 4 legs along y, 5 along x"
    heights = [line[0, 1] for line in elevation.collections[0].get_segments()]
    assert heights == approx(design.positions / inch)
    runs = [
        int(text.get_text().split()[0]) for text in elevation.texts if "spaces" in text.get_text()
    ]
    assert sum(runs) == len(heights) - 1
