"""Comparisons with Ou and Tsai (2016).

A point read from a printed curve is compared along its ray: its capacity ratio should be 1.
"""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
from published.records import Comparison
from shapes import example

from rcpm import Column, Section, codes, data, probable_moment
from rcpm.units import cm, inch, kgf_cm2, kip, kip_ft, kN, kN_m, ksi, tf, tf_m

COLUMN = Column(example(), "new-rc")
UNREDUCED = replace(codes.edition("new-rc"), alpha1=lambda fc: 0.85)
TESTS = data.newrc_columns()
RATIOS = ["L_exp/L_n", "L_exp/L_0.85", "M_exp/M_pr1", "M_exp/M_pr2", "M_exp/Omega_M_n"]
BUNDLED = "we space its bars evenly, and some were probably bundled"


def on_the_curve(what, ratios, **tolerance):
    ours = pd.Series(np.asarray(ratios), [f"no. {n + 1}" for n in range(len(ratios))])
    return Comparison(what, ours, pd.Series(1.0, ours.index), **tolerance)


def verdict(*load):
    return "inside" if COLUMN.capacity_ratio(*load) < 1 else "outside"


def fig_4():
    points = data.newrc_figure("4")
    yield on_the_curve("points", COLUMN.capacity_ratio(points.y * tf, points.x * tf_m), rel=0.01)
    yield Comparison("verdict on the load", verdict(1500 * tf, 600 * tf_m), "inside")
    tip = "pure tension"
    misses = {"the drawing overshoots what the bars can carry": {tip: 104}}
    yield Comparison(tip, COLUMN.axial_range[0] / tf, -1666, abs=17, misses=misses, slack=0.5)


def fig_5():
    yield Comparison("verdict on the load", verdict(1500 * tf, 600 * tf_m, 600 * tf_m), "outside")


def fig_6():
    points = data.newrc_figure("6")
    ours = COLUMN.capacity(1500 * tf, load_angle=np.degrees(np.arctan2(points.x, points.y)))
    cause = "perhaps a slip of scale, for the drawing disagrees with Fig. 4 too"
    misses = {cause: {f"no. {n + 1}": 0.04 for n in points.index}}
    ratios = np.hypot(points.x, points.y) * tf_m / ours.M
    yield on_the_curve("points", ratios, rel=0.01, misses=misses)


def fig_7():
    section = Section.rectangle(
        50 * cm, 50 * cm, fc=280 * kgf_cm2, fy=4200 * kgf_cm2, bar="D25", nx=5, ny=5, cover=4 * cm
    )
    points = data.newrc_figure("7a")
    ratios = Column(section, "new-rc").capacity_ratio(points.y * kN, points.x * kN_m)
    cause = "spColumn may have been given slightly larger bars"
    misses = {cause: {"no. 9": 0.0066, "no. 10": 0.0062}}
    yield on_the_curve("points of the first curve", ratios, rel=0.006, misses=misses, slack=0.0001)

    materials = {"fc": 5 * ksi, "fy": 60 * ksi, "Es": 2.04e6 * kgf_cm2}
    section = Section.rectangle(
        20 * inch, 20 * inch, bar="D25", nx=5, ny=5, cover=2 * inch, **materials
    )
    points = data.newrc_figure("7b")
    M = points.x * kip_ft / 2**0.5
    ratios = Column(section, "new-rc").capacity_ratio(points.y * kip, M, M)
    yield on_the_curve("points of the second curve", ratios, rel=0.0015)


def nominal_curve(figure, fc, fy, **misses):
    points = data.newrc_figure(figure)
    points = points[points.series == f"alpha1 fc={fc} fy={fy}"]
    assert len(points) == 9
    column = Column(example(fc, fy), "new-rc").nominal
    ratios = column.capacity_ratio(points.y * tf, points.x * tf_m)
    what = f"points at {fc if figure == '8' else fy} kgf/cm²"
    return on_the_curve(what, ratios, rel=0.015, **misses)


@cache
def least_ratio(fc):
    curve = Column(example(fc), "new-rc").nominal.curve(n=300)
    return Column(example(fc), UNREDUCED).nominal.capacity_ratio(curve.P, curve.Mx).min()


def fig_8():
    for fc, least in [(560, 1), (700, 0.97), (1000, 0.90)]:
        yield nominal_curve("8", fc, 6850)
        yield Comparison(f"least ratio at {fc} kgf/cm²", least_ratio(fc), least, abs=0.01)
    yield Comparison("α1", codes.edition("new-rc").alpha1(1000 * kgf_cm2), 0.76, abs=0.005)


def fig_9():
    misses = {"the drawing bulges toward its tension tip": {"no. 9": 0.016}}
    yield nominal_curve("9", 700, 4200, misses=misses, slack=0.0005)
    yield nominal_curve("9", 700, 6120)
    yield nominal_curve("9", 700, 6850)


def table_row(name, measured, specified):
    P, M = TESTS.P_exp_tf[name] * tf, TESTS.M_exp_tf_m[name] * tf_m
    real, design = Column(measured, "new-rc").nominal, Column(specified, "new-rc").nominal
    at_P = design.capacity(P)
    return {
        "L_exp/L_n": real.capacity_ratio(P, M),
        "L_exp/L_0.85": Column(measured, UNREDUCED).nominal.capacity_ratio(P, M),
        "M_exp/M_pr1": M / probable_moment(design, P, method="building-code"),
        "M_exp/M_pr2": M / probable_moment(design, P, method="bridge-code"),
        "M_exp/Omega_M_n": M / probable_moment(design, P, method="new-rc"),
        "M_exp/M_n": M / at_P.M,
        "P/Pb": P / real.balanced().P,
        "eps_t": at_P.eps_t,
        "eps_y": specified.fy / specified.Es,
    }


def both_strengths(name):
    return [data.newrc_specimen(name, measured=measured) for measured in (True, False)]


@cache
def table():
    return pd.DataFrame({name: table_row(name, *both_strengths(name)) for name in TESTS.index}).T


def fig_10():
    points = data.newrc_figure("10").set_index("series")
    assert len(points) == 18
    ours = pd.concat([table()["P/Pb"].add_suffix(" across"), table()["M_exp/M_n"]])
    printed = pd.concat([points.x.add_suffix(" across"), points.y])
    misses = {BUNDLED: {"E5": 0.05}}
    yield Comparison("coordinates", ours, printed, abs=0.04, misses=misses, unit="")


def table_1():
    ours = table()
    for key in RATIOS:
        misses = {BUNDLED: {"E5": 0.045}}
        yield Comparison(
            "ratios", ours[key], TESTS[f"pub_{key}"], abs=0.015, misses=misses, slack=0.01
        )
    yield Comparison("strains", ours.eps_t, 1e-4 * TESTS["pub_eps_t_1e-4"], abs=1e-4, unit="")
    modes = np.select(
        [ours.eps_t <= ours.eps_y, ours.eps_t < 0.005], ["compression", "transition"], "tension"
    )
    yield Comparison("failure modes", pd.Series(modes, ours.index), TESTS.pub_mode)


def table_2():
    printed = data.newrc_statistics()
    ours = table()[printed.index]
    deviation = pd.Series({key: ours[key].std(ddof=int(key.startswith("L"))) for key in ours})
    yield Comparison("means", ours.mean(), printed.pub_mean, abs=0.01)
    yield Comparison("deviations", deviation, printed.pub_standard_deviation, abs=0.002)
    yield Comparison("COVs", deviation / ours.mean(), printed.pub_cov, abs=0.002)
