"""Multipliers to the library's N, mm and MPa: multiply going in, divide coming out."""

from typing import NamedTuple

from rcpm._checks import one_of

__all__ = [
    "MPa", "N", "cm", "ft", "inch", "kN", "kN_m", "kgf", "kgf_cm2",
    "kip", "kip_ft", "ksi", "m", "mm", "psi", "tf", "tf_m",
]  # fmt: skip

mm = 1.0
cm = 10.0
m = 1000.0
inch = 25.4
ft = 12 * inch

N = 1.0
kN = 1000.0
kgf = 9.80665
tf = 1000 * kgf
kip = 4448.2216152605

MPa = 1.0
kgf_cm2 = kgf / cm**2
ksi = kip / inch**2
psi = ksi / 1000

kN_m = kN * m
tf_m = tf * m
kip_ft = kip * ft


class _Unit(NamedTuple):
    size: float
    label: str


class _System(NamedTuple):
    length: _Unit
    force: _Unit
    moment: _Unit
    stress: _Unit


_SYSTEMS = {
    "SI": _System(_Unit(mm, "mm"), _Unit(kN, "kN"), _Unit(kN_m, "kN·m"), _Unit(MPa, "MPa")),
    "kgf-cm": _System(
        _Unit(cm, "cm"), _Unit(tf, "tf"), _Unit(tf_m, "tf·m"), _Unit(kgf_cm2, "kgf/cm²")
    ),
    "US": _System(_Unit(inch, "in"), _Unit(kip, "kip"), _Unit(kip_ft, "kip·ft"), _Unit(ksi, "ksi")),
}


def _system(name: str) -> _System:
    """The units in which a table or a plot is shown."""
    return _SYSTEMS[one_of("unit system", name, _SYSTEMS)]
