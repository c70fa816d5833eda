"""The clauses of the design codes, one function each, and a portal frame designed by them."""

from rcpm.design import beams, charts, columns, portal, seismic, slender
from rcpm.design._requirement import Check, Checks

__all__ = ["Check", "Checks", "beams", "charts", "columns", "portal", "seismic", "slender"]
