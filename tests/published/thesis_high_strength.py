"""Comparisons with Chapter 5 of Li (2013). Its inputs are partly inferred, so 5 % is allowed."""

import warnings
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
from published.records import Comparison, scatter
from published.thesis import tabulate

from rcpm import Column, Hoops, data, shear
from rcpm.units import kN

TESTS = data.high_strength_short_columns()
COLUMNS = pd.Series({name: data.short_specimen(name) for name in TESTS.index})
MARUTA, SAKAGUCHI, SPIRAL = TESTS.index[:23], TESTS.index[23:], TESTS.index[11:23]
MODELS = {
    "sst_420": "at 420 MPa",
    "sst_550": "at 550 MPa",
    "sst_785": "at 785 MPa",
    "aij": "by AIJ",
    "jice": "by JICE",
}
SWITCH = "this column lies just where 420 MPa becomes enough"
GUESSED = "the spiral and the axial load are inferred"
SENSITIVE = "the formula is sensitive to the axial load, which is inferred"
ONE_REGION = "the thesis seems to keep the bending term of one region"
TWO_REGIONS = {"H-0.6-0.15": -0.11, "H-0.6-0.3": -0.11, "H-1.2-0.6": -0.12}
TWO_REGIONS |= {"H-1.8-0.6": -0.11, "H-1.2-0.3": -0.12, "H-1.8-0.3": -0.12}


@cache
def with_nominal_hoops():
    return {name: data.short_specimen(name, nominal_hoops=True) for name in TESTS.index}


@cache
def predict(model):
    if model == "dd":
        return tabulate(shear.overlapping, COLUMNS, tie_area="uniform")
    if model.startswith("sst"):
        limit = int(model[4:])
        return tabulate(shear.simplified, COLUMNS, tie_area="uniform", max_hoop_stress=limit)
    if model == "aij":
        return tabulate(shear.aij_1990, with_nominal_hoops())
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*artifact of the formula")
        return tabulate(
            lambda column: shear.jice_1993(column, jt=354 if column.h == 400 else None),
            with_nominal_hoops(),
        )


def ratio(model):
    return TESTS.V_max_kN / predict(model).V


def moved(model):
    return TESTS.disp_at_V_max_mm / predict(model).delta_u


def strengths(model, names, misses=None):
    what, rel = f"strengths {MODELS.get(model, '')}".strip(), 0.01 if model == "aij" else 0.05
    printed = TESTS[f"pub_test/{model}"][names]
    return Comparison(what, ratio(model), printed, rel=rel, misses=misses or {})


def lengths(names, misses=None):
    ours, printed = predict("dd").L_d, TESTS.pub_Ld_mm[names]
    return Comparison("lengths", ours, printed, rel=0.05, misses=misses or {})


def table_5_3():
    yield Comparison("displacements", moved("sst_550"), TESTS["pub_disp_test/single_d"], rel=0.05)
    yield scatter(moved("sst_550"), (2.18, 0.51))


def table_5_4():
    ours = 100 * predict("sst_420").spiral_effectiveness
    yield Comparison("percentages", ours, TESTS.pub_spiral_effectiveness_pct, abs=7, unit=" points")
    plain = COLUMNS[SPIRAL].map(
        lambda column: replace(column, hoops=Hoops.from_ratio(column.hoop_ratio, column.hoops.fy))
    )
    V = tabulate(shear.simplified, plain, tie_area="uniform", max_hoop_stress=420).V
    printed = TESTS["pub_test/sst_420_spiral_uncorrected"]
    yield strengths("sst_420", SPIRAL)
    yield Comparison("uncorrected ratios", TESTS.V_max_kN / V, printed, rel=0.05)
    yield scatter(TESTS.V_max_kN / V, (1.57, 0.09))


def table_5_5():
    misses = {
        "sst_550": {SWITCH: {"H-1.8-0.6": 0.056}, GUESSED: {"U-0.4-0.6": 0.056}},
        "sst_785": {
            SWITCH: {"H-1.8-0.6": 0.056},
            GUESSED: {"U-0.4-0.6": 0.068, "CK-0.6-0.6": 0.05},
        },
        "jice": {
            SENSITIVE: {"H-1.2-0.6": 0.11, "H-1.8-0.6": 0.26, "HS-1.2-0.6": 0.18, "U-0.7-0.6": 0.09}
            | {"CK-1.2-0.3": 0.055, "CK-1.8-0.3": 0.087, "CK-0.6-0.6": -0.097}
        },
    }
    for model in MODELS:
        yield strengths(model, MARUTA, misses.get(model))


def table_5_6():
    for model in MODELS:
        yield strengths(model, SAKAGUCHI)


def table_5_7():
    groups = {"Maruta's hoops": MARUTA[:11], "spirals": SPIRAL, "Sakaguchi": SAKAGUCHI}
    groups["all"] = TESTS.index
    printed = {
        "sst_420": [(1.76, 0.11), (1.66, 0.10), (1.74, 0.14), (1.72, 0.12)],
        "sst_550": [(1.73, 0.11), (1.63, 0.10), (1.70, 0.14), (1.68, 0.12)],
        "sst_785": [(1.70, 0.12), (1.56, 0.11), (1.66, 0.15), (1.64, 0.13)],
        "aij": [(1.25, 0.12), (1.06, 0.15), (1.11, 0.34), (1.14, 0.22)],
        "jice": [(1.22, 0.10), (1.12, 0.11), (1.11, 0.04), (1.15, 0.10)],
    }
    misses = {("jice", "Maruta's hoops"): {SENSITIVE: (0.045, 0.07)}}
    for model, row in printed.items():
        for (group, names), pair in zip(groups.items(), row, strict=True):
            of = f"of {group} {MODELS[model]}"
            yield scatter(ratio(model)[names], pair, of=of, misses=misses.get((model, group)))


def table_5_8():
    yield lengths(MARUTA, {GUESSED: {"U-0.4-0.6": 0.147, "U-0.7-0.6": 0.058, "CK-0.6-0.15": 0.058}})
    misses = {
        GUESSED: {"HS-1.2-0.6": -0.066, "U-0.4-0.6": 0.056},
        "this column lies just where one region becomes two": {"CK-0.6-0.6": 0.577},
    }
    yield strengths("dd", MARUTA, misses)


def table_5_9():
    yield lengths(SAKAGUCHI)
    cause = "the printed ratios disagree with the printed lengths"
    yield strengths("dd", SAKAGUCHI, {cause: {"C3": 0.088, "C8": 0.05, "C9": 0.056, "C10": 0.053}})


def table_5_10():
    """The rows repeat Tables 5-8 and 5-9. As in the chapter, we average our own set."""
    two = predict("dd").L_d < TESTS.H_mm
    yield scatter(ratio("sst_550")[two], (1.73, 0.13), of="of one region")
    yield scatter(ratio("dd")[two], (1.23, 0.16), of="of two")


def table_5_11():
    printed, misses = TESTS["pub_disp_test/dd"], {ONE_REGION: TWO_REGIONS}
    yield Comparison("displacements", moved("dd"), printed, rel=0.05, misses=misses)
    yield scatter(moved("dd"), (1.78, 0.38), misses={ONE_REGION: (-0.15, -0.045)})


def fig_5_18():
    yield scatter(ratio("dd"), (1.38, 0.19))


def fig_5_22():
    """The statistics of Section 5.5, with the unreduced stress block (inferred)."""
    M = COLUMNS.map(lambda c: float(Column(c.section, "tw-401-100").nominal.capacity(c.P).M))
    flexure = 2 * M / TESTS.H_mm / kN
    for model, printed in [("dd", (1.42, 0.18)), ("aij", (1.20, 0.23)), ("jice", (1.20, 0.15))]:
        yield scatter(TESTS.V_max_kN / np.minimum(predict(model).V, flexure), printed, of=model)
