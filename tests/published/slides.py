"""The one calculated value in the slides of Wang, Lin and Chao (2011)."""

from published.records import Comparison

from rcpm.design import beams
from rcpm.units import cm, kgf_cm2


def crack_control():
    ours = beams.crack_spacing(20 * cm, cover=5 * cm, fy=4200 * kgf_cm2, code="tw-401-100").limit
    yield Comparison("greatest spacing", ours / cm, 25, abs=1)
