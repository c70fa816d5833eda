"""Strength of reinforced-concrete columns, in N, mm and MPa, with compression positive."""

from rcpm import codes, design, fiber, loads, materials, shear, units
from rcpm._bars import Bar
from rcpm._column import Column
from rcpm._hoops import Hoops
from rcpm._probable import overstrength, probable_moment
from rcpm._results import Forces, Strength
from rcpm._section import Section
from rcpm.fiber._curvature import moment_curvature
from rcpm.loads import read_loads
from rcpm.shear._member import ShortColumn

__all__ = [
    "Bar",
    "Column",
    "Forces",
    "Hoops",
    "Section",
    "ShortColumn",
    "Strength",
    "codes",
    "design",
    "fiber",
    "loads",
    "materials",
    "moment_curvature",
    "overstrength",
    "probable_moment",
    "read_loads",
    "shear",
    "units",
]
