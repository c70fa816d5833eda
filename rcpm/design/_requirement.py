"""A code check as a value, with its working."""

from __future__ import annotations

import math
from dataclasses import dataclass
from html import escape

import numpy as np

from rcpm.design._provisions import Provisions
from rcpm.units import _system

# Each symbol that a formula may use, under the kind of quantity that it is.
_KINDS = {
    "length": "b bc bmin bmax cc d db dh dagg D h hx k_lu la lu r s sb sn so",
    "area": "A1 A2 Ach Ag As Asp Asreq Ash Ast Av",
    "force": "P0 Pu phi_Pn Vc Vu",
    "moment": "M2 Mc Mnb Mnc Mu Mn phi_Mn",
    "stress": "fc fs fy fyt",
    "number": "eps_t phi ratio n kf kn M1_M2 Q delta_s",
}
_KIND_OF = {symbol: kind for kind, symbols in _KINDS.items() for symbol in symbols.split()}
_PRINTED = {
    "fc": "f′c",
    "k_lu": "klu",
    "phi_Pn": "φPn",
    "phi_Mn": "φMn",
    "Mc": "Mmag",
    "Mnb": "ΣMnb",
    "Mnc": "ΣMnc",
    "eps_t": "εt",
    "phi": "φ",
    "M1_M2": "M1/M2",
    "delta_s": "δs",
}


@dataclass(frozen=True, kw_only=True, repr=False)
class Check:
    """One requirement, always written as demand ≤ limit. Failing it is a result, not an error."""

    name: str
    """What is checked."""
    clause: str
    """Where the rule is written, or how it is known."""
    formula: str
    """The requirement in symbols."""
    substituted: str
    """The same with numbers, in the edition's own units."""
    demand: float
    """The left side, in N, mm and MPa."""
    limit: float
    """The right side."""
    working_units: str
    """The units of the numbers in `substituted`."""
    _quantity: str  # one of _KINDS, or the whole-step kinds "count" and "bar size"

    @property
    def ok(self) -> bool:
        """Whether it passes. A demand that equals the limit does, in spite of rounding."""
        return self.demand <= self.limit + 1e-9 * abs(self.limit)

    @property
    def ratio(self) -> float:
        """Demand over limit."""
        if self.limit > 0:
            return self.demand / self.limit
        return 0.0 if self.ok else math.inf

    @property
    def _telling(self) -> bool:
        """A count or a bar size is often just at its limit, which says nothing unless it fails."""
        return self._quantity not in ("count", "bar size") or not self.ok

    def __repr__(self) -> str:
        return repr(Checks([self]))

    def _repr_html_(self) -> str:
        return Checks([self])._repr_html_()


class Checks(list[Check]):
    """A list of checks that shows as a table."""

    @property
    def ok(self) -> bool:
        """Whether all pass."""
        return all(check.ok for check in self)

    @property
    def governing(self) -> Check:
        """The check with the greatest ratio. A count or a bar size governs only by failing."""
        return max(self, key=lambda check: (check._telling, check.ratio))

    def named(self, name: str) -> Check:
        """The check with this name."""
        for check in self:
            if check.name == name:
                return check
        raise ValueError(f"No check is named {name!r}: choose from {[c.name for c in self]}.")

    def table(self, units: str = "SI", *, working: bool = True) -> _Table:
        """The checks in "SI", "kgf-cm" or "US" units, with or without formulas and numbers."""
        return _Table(self, units, working)

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


class _Table:
    def __init__(self, checks: Checks, units: str, working: bool) -> None:
        system = _system(units)
        sizes = {kind: tuple(unit) for kind, unit in system._asdict().items()}
        sizes |= {
            "area": (system.length.size**2, system.length.label + "²"),
            "number": (1, ""),
            "count": (1, ""),
        }
        sizes["bar size"] = sizes["length"]
        self._rows = []
        for check in checks:
            size, label = sizes[check._quantity]
            values = [
                f"{_figures(side / size)} {label}".strip() for side in (check.demand, check.limit)
            ]
            notes = [check.formula, f"{check.substituted}  [{check.working_units}]"] * working
            cells = [*values, f"{check.ratio:z.2f}", "OK" if check.ok else "FAILS"]
            self._rows.append((check, notes, cells))

    def __repr__(self) -> str:
        return "\n".join(
            "\n    ".join(
                [f"{check.name} ({check.clause})", *notes, "{} ≤ {}, ratio {}: {}".format(*cells)]
            )
            for check, notes, cells in self._rows
        )

    def _repr_html_(self) -> str:
        left, rows = 'style="text-align:left"', ""
        for check, notes, cells in self._rows:
            what = f"<b>{escape(check.name)}</b> <small>({escape(check.clause)})</small>"
            what += "".join(f"<br>{escape(note)}" for note in notes)
            shown = [escape(cell).replace(" ", "&nbsp;") for cell in cells]
            shown[-1] = shown[-1] if check.ok else f"<b>{shown[-1]}</b>"
            rows += f"<tr><td {left}>{what}</td><td>{'</td><td>'.join(shown)}</td></tr>"
        head = f"<th {left}>Check</th><th>Demand</th><th>Limit</th><th>Ratio</th><th>Verdict</th>"
        return (
            f'<table class="dataframe"><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>'
        )


def _figures(value: float) -> str:
    """Four significant figures, without an exponent."""
    if abs(value) >= 1000:
        return f"{value:.0f}"
    return np.format_float_positional(round(value, 9) + 0.0, 4, fractional=False, trim="-")


def check(
    name: str,
    clause: str,
    rules: Provisions,
    formula: str,
    sides: tuple[float, float, str],
    **terms: float,
) -> Check:
    """A check from a formula with its `terms` in braces, and its (demand, limit, quantity)."""
    length, force = rules.length, rules.force
    sizes = {"length": length, "area": length**2, "force": force, "moment": force * length}
    sizes |= {"stress": rules.stress, "number": 1}
    symbols = {symbol: _PRINTED.get(symbol, symbol) for symbol in terms}
    numbers = {symbol: _figures(value / sizes[_KIND_OF[symbol]]) for symbol, value in terms.items()}
    numbers = {symbol: f"({text})" if text[0] == "-" else text for symbol, text in numbers.items()}
    demand, limit, quantity = sides
    plain = formula.replace(" × {", " {").format(**symbols)
    return Check(
        name=name,
        clause=clause,
        formula=plain,
        substituted=formula.format(**numbers),
        demand=float(demand),
        limit=float(limit),
        working_units="lb, in" if rules.us else "kgf, cm",
        _quantity=quantity,
    )
