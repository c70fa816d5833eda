"""Ranges for the quantities that clauses take, wide enough for any member but not for any unit."""

from typing import Any

from rcpm._checks import within


def member_length(name: str, value: Any) -> float:
    return within(name, value, 500, 200_000, "mm", "3*m or 10*ft")


def distance(name: str, value: Any) -> float:
    """A spacing, or another dimension within a section."""
    return within(name, value, 20, 50_000, "mm", "10*cm or 4*inch")


def area(name: str, value: Any) -> float:
    """An area of concrete."""
    return within(name, value, 2500, 2.5e9, "mm²", "1225*cm**2 or 200*inch**2")


def core_area(Ach: Any, Ag: Any) -> float:
    core, gross = area("Ach", Ach), area("Ag", Ag)
    if core > gross:
        raise ValueError(f"The core, {core:,.0f} mm², is larger than Ag = {gross:,.0f} mm².")
    return core


def length_factor(k: Any) -> float:
    return within("k", k, 0.5, 100)


def braced_length_factor(k: Any) -> float:
    """Above 1 the column sways, and the rules for a braced column would be unsafe."""
    return within("k, in a column whose ends are held,", k, 0.5, 1)
