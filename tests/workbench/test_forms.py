"""The workbench's forms, driven through their widgets without a browser."""

import datetime
import itertools
from dataclasses import replace

import ipywidgets as widgets
import numpy as np
import pytest
from checkout import ROOT

from rcpm import workbench
from rcpm.units import kN, kN_m, tf, tf_m
from rcpm.workbench._files import to_json
from rcpm.workbench._section_form import PRESETS

SI, METRIC, US = "SI (kN, mm)", "tf, cm", "US (kip, in.)"


class User:
    def __init__(self, project=None):
        self.bench = workbench.Workbench(project)

    def widgets(self):
        waiting = [self.bench._widget]
        while waiting:
            yield (each := waiting.pop())
            waiting += getattr(each, "children", ())

    def __getitem__(self, label):
        return next(each for each in self.widgets() if getattr(each, "description", "") == label)

    def __setitem__(self, label, value):
        self[label].value = value

    def upload(self, label, content):
        file = {"name": "a", "type": "", "size": len(content), "content": memoryview(content)}
        self[label] = [file | {"last_modified": datetime.datetime(2020, 1, 1)}]

    def sees(self):
        return " ".join(each.value for each in self.widgets() if isinstance(each, widgets.HTML))


@pytest.fixture
def user():
    return User()


def test_switching_units_changes_no_value(user):
    user["Shape"] = "Polygon"
    before = user.bench.project
    for units in itertools.islice(itertools.cycle([US, SI, METRIC]), 7):
        user["Units"] = units
    for label in ("Outline", "Bars", "Loads"):  # an edit that reads every number again
        user[label] = user[label].value + "\n"
    assert to_json(user.bench.project) == to_json(replace(before, units="US"))


def test_a_bad_entry_removes_the_results_and_keeps_the_rest(user):
    before = to_json(user.bench.project)
    for text, message in [("1,000", "is not a number"), ("", "is not a number"), ("2", "from 7.5")]:
        user["Width b (cm)"] = text
        assert message in user.sees() and "0.915" not in user.sees()
        with pytest.raises(ValueError, match="bad entry"):
            _ = user.bench.results
    user["Width b (cm)"] = "１００"
    assert to_json(user.bench.project) == before and 'role="alert"' not in user.sees()


def test_a_bad_entry_keeps_its_units_until_it_is_corrected(user):
    user["Width b (cm)"] = "9O"
    user["Units"] = SI
    user["Width b (cm)"] = "90"
    assert user["Width b (mm)"].value == "900" and user.bench.project.shape.b == 900


def test_entries_that_are_wrong_only_together(user):
    user["Bars along x"] = "60"
    assert "No results" in user.sees() and "overlap" in user.sees()
    user["Width b (cm)"] = "400"
    assert user.bench.project.shape.nx == 60 and 'role="alert"' not in user.sees()


@pytest.mark.parametrize("name", PRESETS)
def test_a_preset_passes_the_detailing_checks(user, name):
    user["Shape"] = "Polygon"
    user[name].click()
    assert user.bench.project.shape == PRESETS[name]
    assert all(each.ok for each in user.bench.results.checks if each.name != "Strength")


def test_typed_and_pasted_loads(user):
    user["Loads"] = user["Loads"].value + '\n"風, 東", 12.5, −3, 0\npasted\t100\t2,5\t0'
    assert "No results" in user.sees()  # decimal points and decimal commas
    user["Loads"] = user["Loads"].value.replace("2,5", "2.5")
    loads = user.bench.project.loads
    assert loads.names[2:] == ("風, 東", "pasted")
    assert [*loads.P[2:], *loads.Mx[2:]] == pytest.approx(
        [12.5 * tf, 100 * tf, -3 * tf_m, 2.5 * tf_m]
    )

    user["Loads"] = "Case\tMy (kN-m)\tP (kN)\tMx (kN-m)\nA\t5\t1200.5\t80"
    user["Units"] = US
    loads = user.bench.project.loads
    assert [*loads.P, *loads.Mx, *loads.My] == pytest.approx([1200.5 * kN, 80 * kN_m, 5 * kN_m])


@pytest.mark.parametrize(
    "line", ["A, 1,500, 600", "A, 1500, 600", "A, 1500, 600, 0, 7", "A, x, 1, 1"]
)
def test_a_typed_row_that_is_unclear_is_refused(user, line):
    user["Loads"] = user["Loads"].value + "\n" + line
    assert "No results until you correct: Loads" in user.sees()


def test_missing_units_can_be_supplied(user):
    user.upload("Upload a table", b"Name,P,Mx,My\nA,900,50,0\n")
    assert "No results" in user.sees()
    user["Force unit"], user["Moment unit"] = "kN", user["Moment unit"].options[1]
    assert list(user.bench.project.loads.P) == [900 * kN]


MEMBERS = b"Story,Column,Load,P (kN),Mx (kN-m),My (kN-m)\n1F,C1,A,900,5,0\n1F,C2,A,700,5,0\n"


def test_a_member_can_be_picked(user):
    user.upload("Upload a table", MEMBERS)
    assert len(user.bench.project.loads) == 2 and "loads are from a" in user.sees()
    for option, expected in [(1, [900]), (2, [700]), (0, [900, 700])]:
        user["Member"].index = option
        assert pytest.approx(expected) == user.bench.project.loads.P / kN
        assert ("is checked, of 2 loads" in user.sees()) == bool(option)


@pytest.mark.parametrize(("option", "expected"), [(0, [950, 700]), (1, [950]), (2, [700])])
def test_an_edit_keeps_the_member_and_the_other_rows(user, option, expected):
    user["Units"] = SI
    user.upload("Upload a table", MEMBERS)
    user["Member"].index = option
    user["Loads"] = user["Loads"].value.replace("900", "950")
    user["Units"] = US
    assert pytest.approx(expected) == user.bench.project.loads.P / kN
    user["Member"].index = 0
    assert len(user.bench.project.loads) == 2


def test_an_override_does_not_pass_to_the_next_table(user):
    table = "Name\tP (kN)\tMx (kN-m)\tMy (kN-m)\nA\t900\t50\t0"
    user["Loads"] = table
    user["Compression is"] = "negative"
    user["Loads"] = user["Loads"].value + "\nB, 1, 0, 0"
    assert list(user.bench.project.loads.P) == [-900 * kN, tf]
    user["Loads"] = table
    assert list(user.bench.project.loads.P) == [900 * kN]


def test_a_table_too_long_to_edit_can_be_cleared(user):
    user.upload("Upload a table", b"Name,P (kN),Mx (kN-m),My (kN-m)\n" + b"A,900,500,0\n" * 2001)
    assert user["Loads"].disabled and len(user.bench.project.loads) == 2001
    user["Clear"].click()
    assert not user["Loads"].disabled and "No loads" in user.sees()


@pytest.mark.parametrize(
    ("table", "advice"),
    [
        (b"Name,P,Mx,My\nA,900,50,0\n", "has no unit. Set “Force unit” below."),
        (b"Name,N (kN)\nA,900\n", "Set “Compression is” below."),
        (b"Name,Q (kN)\nA,900\n", "Set “P from” below."),
        (b"Name,P (kN),Pu (kN)\nA,900,800\n", "could both be P. Set “P from” below."),
        (b"Name,P (kN),Mu (kN-m)\nA,900,5\n", "Set “Mx from” and “My from” below."),
        (b"Name;P (kN)\nA;1,234\n", "Set “Decimal mark” below."),
        (b"Name,P (kN)\n\xe1\xe2\xe3\xe4,9\n", "Set “Encoding” below."),
        (b'Name,P (kN)\nA,Give decimal="\n', "Give decimal=&quot;”, which is not a number."),
    ],
)
def test_a_doubt_about_a_table_names_the_box_that_settles_it(user, table, advice):
    user.upload("Upload a table", table)
    assert advice in user.sees()


def test_a_doubt_about_a_pasted_row_does_not_name_a_hidden_box(user):
    user["Loads"] = user["Loads"].value + "\nA\t1,234\t0\t0"
    assert "Use decimal points" in user.sees() and "below." not in user.sees()


def test_opening_a_tab_ends_the_typing(user, monkeypatch):
    ended = []
    for label in ("Loads", "Width b (cm)", "Cut at P (tf)"):
        monkeypatch.setattr(user[label], "blur", lambda label=label: ended.append(label))
    for tabs in [each for each in user.widgets() if isinstance(each, widgets.Tab)]:
        tabs.selected_index = 1
    assert sorted(ended) == sorted(["Loads", "Width b (cm)", "Cut at P (tf)"] * 2)


def test_messages_about_bars_speak_of_the_form(user):
    user["Shape"] = "Polygon"
    bars = user["Bars"].value
    for line, message in [("600, 10, D25", "Bar 13 lies"), ("0, 40, D26", "no bar D26")]:
        user["Bars"] = f"{bars}\n{line}"
        assert message in user.sees()


@pytest.mark.parametrize("kind", ["rectangle", "circle", "polygon"])
def test_the_forms_hold_all_of_a_saved_project(user, kind):
    path = ROOT / "tests/workbench/version-1" / f"{kind}.json"
    user.upload("Open a project", path.read_bytes())
    assert to_json(user.bench.project) == to_json(workbench.open_project(path))
    assert np.isfinite(user.bench.results.ratio).all()


def test_a_damaged_project_changes_nothing(user):
    before = to_json(user.bench.project)
    user.upload("Open a project", before[:-40])
    assert "Nothing was changed" in user.sees() and to_json(user.bench.project) == before


def test_an_edit_withdraws_old_offers_and_downloads(user):
    user["Width b (cm)"] = user["Depth h (cm)"] = "120"
    user["Find the lightest bars"].click()
    user["Report"].click()
    assert "% steel" in user.sees() and "Download" in user.sees()
    user["Width b (cm)"] = "110"
    assert "% steel" not in user.sees() and "Download" not in user.sees()
