"""Tables of loads, from CSV, text and xlsx files or pasted from a spreadsheet."""

from rcpm.loads._loads import Loads
from rcpm.loads._read import read_loads
from rcpm.loads._reading import LoadsError, Reading

__all__ = ["Loads", "LoadsError", "Reading", "read_loads"]
