"""The CSV files that are shipped with the package."""

from importlib.resources import files
from typing import Any

import pandas as pd


def table(name: str, **options: Any) -> pd.DataFrame:
    with files("rcpm.data").joinpath(name).open(encoding="utf-8") as file:
        return pd.read_csv(file, **options)
