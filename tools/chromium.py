"""Find Chromium, for the PDF and for the browser tests."""

import os
import shutil

NAMES = "chromium", "chromium-browser", "google-chrome"


def find_chromium() -> str:
    """The path in RCPM_CHROMIUM if that is set, and otherwise a Chromium on PATH."""
    chosen = os.environ.get("RCPM_CHROMIUM")
    for path in filter(None, map(shutil.which, [chosen] if chosen else NAMES)):
        return path
    if chosen:
        raise FileNotFoundError(f"RCPM_CHROMIUM is {chosen!r}, which is not a program.")
    raise FileNotFoundError("Chromium was not found: put it on PATH, or its path in RCPM_CHROMIUM.")
