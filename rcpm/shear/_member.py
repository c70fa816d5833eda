"""A short column: its section, height, load and hoops, and the range that tests cover."""

from __future__ import annotations

import warnings
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from rcpm._cage import rectangle
from rcpm._checks import count, number, of_kind, within
from rcpm._column import Column
from rcpm._hoops import Hoops
from rcpm._section import Section
from rcpm.units import kN

if TYPE_CHECKING:
    from rcpm.shear._backbone import Backbone


@dataclass(frozen=True, eq=False)
class ShortColumn:
    """A rectangular column held against turning at both ends, and bent about x.

    `height` is the clear height in mm, `P` the axial compression in N, and `hoops` may be None.
    A column outside the range of the 45 tests gets a warning. Tension, a load that the section
    cannot carry and a height below half the depth are errors.

    Run both the least and the greatest `P` under gravity and earthquake: the least usually gives
    the lower strength, and the greatest gives the collapse. Lap splices are not checked.

    The column has height / spacing sets of hoops, not rounded, unless you give `hoop_sets`, the
    number counted within the clear height. That changes the tie area, and not `hoop_ratio`.
    """

    section: Section
    _: KW_ONLY
    height: float
    P: float
    hoops: Hoops | None
    hoop_sets: int | None = None
    V_flexure: float = field(init=False, repr=False)
    """The shear in N at which both ends reach their nominal moment, with the "new-rc" block."""

    def __post_init__(self) -> None:
        _check_rectangle(self.section)
        of_kind("hoops", self.hoops, Hoops | None, "Hoops or None")
        height = within("height", self.height, self.h / 2, 20 * self.h, "mm", "1.2*m")
        vars(self).update(height=height, P=number("P", self.P))
        if self.P < 0:
            raise ValueError(
                f"P = {self.P / kN:,.4g} kN is tension, which the shear models do not cover. "
                "Compression is positive."
            )
        if self.hoops and 2 * (self.hoops.spiral_radius or 0) >= min(self.b, self.h):
            raise ValueError(
                f"A spiral of radius {self.hoops.spiral_radius:g} mm does not fit in a section "
                f"{min(self.b, self.h):g} mm across. Is that its diameter?"
            )
        if self.hoop_sets is not None:
            vars(self)["hoop_sets"] = _check_sets(self.hoop_sets, self.hoops, height)
        # The two ends bend in opposite senses, which matters if the bars are unsymmetric.
        nominal = Column(self.section, "new-rc").nominal
        moments = (nominal.capacity(self.P, load_angle=angle).M for angle in (0, 180))
        vars(self)["V_flexure"] = sum(moments) / height
        for message in self._untested():
            warnings.warn(message, stacklevel=3)

    @property
    def b(self) -> float:
        """Width, along x."""
        return float(np.ptp(self.section.outline[:, 0]))

    @property
    def h(self) -> float:
        """Depth, along y, which is the direction of the shear."""
        return float(np.ptp(self.section.outline[:, 1]))

    @property
    def d(self) -> float:
        """Depth of the farthest bars; the lesser of the two, if the faces differ."""
        y = self._bar_y
        return self.h / 2 + float(min(y.max(), -y.min()))

    @property
    def axial_ratio(self) -> float:
        """P / (f′c Ag)."""
        return self.P / (self.section.fc * self.section.Ag)

    @property
    def hoop_ratio(self) -> float:
        """The area of one set's legs parallel to y, over the width times the spacing."""
        return self.hoops._ratio_across(self.b) if self.hoops else 0.0

    def backbone(self) -> Backbone:
        """The thesis's curve of shear against displacement: cracking, strength and collapse.

        Its strength is `shear.simplified` with the defaults, or `V_flexure` if that is less.
        Then it warns, for the displacements are those of a column that fails in shear. It also
        warns outside the much narrower range of the columns that were tested to collapse.
        For the collapse, `P` must be the greatest load under gravity and earthquake.
        """
        from rcpm.shear._backbone import backbone  # here, because the models import this module

        return backbone(self)

    @property
    def _bar_y(self) -> np.ndarray:
        return self.section.bars[:, 1] - self.section.centroid[1]

    def _untested(self) -> list[str]:
        ranges = [
            ("height / depth", self.height / self.h, 1, 2),
            ("P / (fc Ag)", self.axial_ratio, 0, 0.82),
            ("fc (MPa)", self.section.fc, 23, 130),
            ("the hoop ratio (%)", 100 * self.hoop_ratio, 0, 1.9),
        ]
        if self.hoops and self.hoops._sets:
            ranges.append(("hoop spacing / height", self.hoops.spacing / self.height, 0, 0.4))
        messages = [f"{text}." for text in outside(*ranges)]
        if 0 < self.axial_ratio < 0.002:
            messages.append(f"P = {self.P:g} N is almost nothing. Was it given in kN or tf?")
        return messages


def outside(*ranges: tuple[str, float, float, float]) -> list[str]:
    """A clause for each (name, value, low, high) whose value is not within its limits."""
    return [
        f"{name} = {round(value, 2):g} is outside the tested range, {low:g} to {high:g}"
        for name, value, low, high in ranges
        if not low <= round(value, 2) <= high
    ]


def _check_sets(sets: int, hoops: Hoops | None, height: float) -> int:
    if not (hoops and hoops._sets):
        raise ValueError("hoop_sets needs hoops with a spacing. For others, set hoop_sets=None.")
    sets = count("hoop_sets", sets, 1, 10_000)
    if abs(sets - height / hoops.spacing) > 1:
        raise ValueError(
            f"hoop_sets = {sets} must be within 1 of height / spacing, which is "
            f"{height / hoops.spacing:.3g}. If either has changed, set hoop_sets=None."
        )
    return sets


def _check_rectangle(section: Section) -> None:
    of_kind("section", section, Section, "a Section")
    rectangle(section, "A short column")
    y = section.bars[:, 1] - section.centroid[1]
    if not y.min() < 0 < y.max():
        raise ValueError("A short column bends both ways, so it needs bars toward both +y and -y.")


def checked(column: ShortColumn) -> ShortColumn:
    of_kind("The column of a shear model", column, ShortColumn, "a ShortColumn")
    return column
