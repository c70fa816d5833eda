"""The records that the tests assert, and from which tools/map_sources.py writes its page."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd


@dataclass
class Comparison:
    """Our values beside the published ones: a number, a word, or a labeled set of either.

    A number agrees if it is within `rel` or `abs`. `misses` is {cause: {label: off}} for those that
    do not, and each must stay within `slack` of that `off`. With a `unit`, the page gives the
    differences in that unit, since a percentage of a value near zero says nothing.
    """

    what: str
    ours: object
    published: object
    rel: float = 0
    abs: float = 0
    misses: dict = field(default_factory=dict)
    slack: float = 0.005
    unit: str | None = None

    def __post_init__(self):
        index = [self.what] if np.isscalar(self.published) else None
        self.published = pd.Series(self.published, index).dropna()
        self.ours = pd.Series(self.ours, index).loc[self.published.index]

    @property
    def in_words(self):
        return isinstance(self.published.iloc[0], str)

    @property
    def difference(self):
        """Ours less published. Words differ by 1 or 0."""
        return 1.0 * (self.ours != self.published) if self.in_words else self.ours - self.published

    @property
    def off(self):
        """The difference, as a fraction if the tolerance is one."""
        return self.difference / self.published if self.rel else self.difference

    @property
    def agrees(self):
        limit = 0 if self.in_words else np.maximum(self.rel * self.published.abs(), self.abs)
        return self.difference.abs() <= limit


def scatter(ratios, printed, *, of="", misses=None, within=0.035):
    """The mean and the coefficient of variation of test over calculated."""
    ratios, labels = pd.Series(ratios).dropna(), [f"mean {of}".strip(), f"COV {of}".strip()]
    ours = pd.Series([ratios.mean(), ratios.std(ddof=0) / ratios.mean()], labels)
    misses = {
        cause: {label: off for label, off in zip(labels, offs, strict=True) if off is not None}
        for cause, offs in (misses or {}).items()
    }
    printed = pd.Series(printed, labels)
    return Comparison("statistics", ours, printed, abs=within, misses=misses, unit="")


@dataclass
class Item:
    """A figure or table of a source, or a run of them.

    `where` cites the book, as "Figure 2.4, Section 2.5". `how` is a function that yields the
    comparisons, or else "input", "redrawn" or "omitted".
    """

    name: str
    shows: str
    where: str
    how: Callable | str
    note: str = ""

    @property
    def kind(self):
        return "recomputed" if callable(self.how) else self.how

    @cached_property
    def comparisons(self):
        return list(self.how()) if callable(self.how) else []

    @property
    def places(self):
        return [place.split() for place in self.where.split(", ") if place]

    @property
    def numbers(self):
        """The figures and tables that the name covers, as "Fig. 3-6", if it has a number."""
        found = re.fullmatch(r"(Fig|Table)s?\.? (\S*?)(\d+)(?: (?:to|and) \2(\d+))?", self.name)
        if not found:
            return []
        kind, chapter, first, last = found.groups()
        kind = "Fig." if kind == "Fig" else kind
        return [f"{kind} {chapter}{n}" for n in range(int(first), int(last or first) + 1)]
