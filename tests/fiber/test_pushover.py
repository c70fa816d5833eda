"""The vector-form pushover: against closed forms, OpenSees and the section's own strength."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rcpm
from rcpm import data, fiber
from rcpm.fiber import _pushover
from rcpm.fiber._frame import Frame

COLUMN = rcpm.Section.rectangle(
    500, 500, fc=35, fy=420, bar="D25", nx=4, ny=4, cover=40, hoop="D13"
)
CONFINED = fiber.Materials(hoops=rcpm.Hoops("D13", 4, 100, 420), hardening=0.01)
PLAIN, FOOT, TOP = fiber.Materials(), (0, 0), (0, 2000)
# Most of these tests use a few long elements, to be quick.
pytestmark = pytest.mark.filterwarnings("ignore:The mesh is too coarse")


def push(steps, section=COLUMN, P=1750e3, elements=4, materials=PLAIN, **options):
    member = fiber.Member(FOOT, TOP, section, elements=elements, materials=materials)
    usual = {"at": TOP, "fixed": [FOOT], "weights": {TOP: P}, "progress": False}
    return fiber.pushover([member], steps, **usual | options)


@pytest.mark.parametrize("case", ["plain", "confined", "heavy"])
def test_within_3_percent_of_opensees(case):
    theirs = data.opensees("cantilever").query("case == @case")
    ours = push(theirs.x, COLUMN, theirs.P.iloc[0], 8, PLAIN if case == "plain" else CONFINED)
    end = theirs.y.argmax() + 1
    assert ours.V[:end] == pytest.approx(theirs.y.to_numpy()[:end], rel=0.03, abs=10)


def test_it_converges_on_the_elastica():
    # At V L²/EI = 10 the elliptic integrals put the tip 0.81061 L across and 0.55500 L down.
    rod, steps = fiber.Elastic(2.5e10, 1e12), np.linspace(0, 0.81061 * 2000, 9)
    runs = [push(steps, rod, 0, n) for n in (4, 8, 16)]
    errors = [abs(run.V[-1] * 2000**2 / 1e13 - 1) for run in runs]
    assert errors[0] > errors[1] > errors[2] and errors[2] < 0.005
    assert runs[-1].shapes[0][-1, -1, 1] / 2000 == pytest.approx(1 - 0.555, abs=0.002)


def test_axial_load_softens_an_elastic_column_as_theory_says():
    u = 2000 * (3e5 / 1e12) ** 0.5
    result = push([1], fiber.Elastic(1e10, 1e12), 3e5, 12, tolerance=1e-6)
    assert result.V[0] == pytest.approx(3e5 / 2000 / (np.tan(u) / u - 1), rel=0.003)


def test_the_base_moment_converges_on_the_section_strength():
    strength = rcpm.moment_curvature(COLUMN, 1750e3, np.linspace(0, 3e-5, 301)).peak.M
    runs = [push(np.r_[0:12:2, 12:19:0.25], elements=n) for n in (2, 4, 12)]
    excess = [run.reactions[:, 0, 2].max() / strength - 1 for run in runs]
    assert excess[0] > excess[1] > excess[2] > 0 and excess[2] < excess[0] / 3


def section_peak(P, section=COLUMN, way=1):
    return abs(rcpm.moment_curvature(section, P, way * np.linspace(0, 1e-4, 1001)).peak.M)


@pytest.mark.parametrize(("elements", "ratio"), [(1, 1.38), (2, 1.18), (4, 1.09), (8, 1.05)])
def test_a_moment_that_the_section_cannot_carry_is_measured_and_warned_of(elements, ratio):
    with pytest.warns(UserWarning, match=f"too coarse: an end moment is {ratio - 1:.0%} more"):
        result = push(np.linspace(0, 30, 31), elements=elements)
    base = result.reactions[:, 0, 2].max()
    assert result.moment_ratio == pytest.approx(base / section_peak(1750e3), abs=0.004)
    assert "too coarse" in repr(result) and f"{ratio:.2f}" in result._repr_html_()


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("upward", [1, -1])
def test_the_moment_ratio_takes_the_right_side_and_end_of_a_member(way, upward):
    outline = [(-200, -200), (200, -200), (200, 200), (-200, 200)]
    section = rcpm.Section(outline, [(0, -150, 1500), (0, 150, 600)], fc=35, fy=420)
    member = fiber.Member(*[FOOT, TOP][::upward], section, elements=3)
    steps = way * np.linspace(0, 30, 16)
    result = fiber.pushover([member], steps, at=TOP, fixed=[FOOT], progress=False)
    expected = abs(result.reactions[:, 0, 2]).max() / section_peak(0, section, way * upward)
    assert result.moment_ratio == pytest.approx(expected, abs=0.01)


def test_the_moment_ratio_follows_each_column_s_own_axial_force():
    members = [fiber.Member((x, 0), (x, 3500), COLUMN) for x in (0, 2500)]
    members.append(fiber.Member((0, 3500), (2500, 3500), fiber.Elastic(1e10, 3e15), elements=1))
    weights = {(0, 3500): 1e6, (2500, 3500): 1e6}
    where = {"at": (0, 3500), "fixed": [FOOT, (2500, 0)], "progress": False}
    result = fiber.pushover(members, np.linspace(0, 36, 13), weights=weights, **where)
    feet = [M / section_peak(P) for _, P, M in result.reactions.reshape(-1, 3)]
    assert result.moment_ratio == pytest.approx(max(feet), abs=0.01) and max(feet) > 1.1


def test_hardening_that_was_never_reached_does_not_hide_a_coarse_mesh():
    result = push(np.linspace(0, 24, 13), P=1e6, materials=CONFINED)
    curve = rcpm.moment_curvature(COLUMN, 1e6, np.linspace(0, 4e-4, 401), materials=CONFINED)
    assert result.moment_ratio > result.reactions[:, 0, 2].max() / curve.peak.M + 0.04


@pytest.mark.filterwarnings("error")
def test_short_elements_at_the_foot_remove_the_excess():
    pieces = [(0, 100, 2), (100, 400, 2), (400, 2000, 3)]
    members = [fiber.Member((0, a), (0, b), COLUMN, elements=n) for a, b, n in pieces]
    where = {"at": TOP, "fixed": [FOOT], "weights": {TOP: 1750e3}, "progress": False}
    result = fiber.pushover(members, np.r_[0:11:2, 11:15:0.2], **where)
    assert result.reactions[:, 0, 2].max() == pytest.approx(section_peak(1750e3), rel=0.015)
    assert push([1], fiber.Elastic(1e10, 1e14)).moment_ratio is None


@pytest.mark.parametrize("way", [1, -1])
def test_a_column_past_buckling_is_warned_of(way):
    top, steps = (0, 12000), way * np.linspace(0, 40, 3)
    column, where = [fiber.Member(FOOT, top, COLUMN)], {"at": top, "fixed": [FOOT]}
    with pytest.warns(UserWarning, match="buckles under the weights alone"):
        result = fiber.pushover(column, steps, weights={top: 4e6}, **where)
    assert "buckles" in repr(result)
    assert "buckles" not in repr(fiber.pushover(column, steps, weights={top: 1e6}, **where))


def test_every_flexure_test_can_be_confined():
    tests = data.peer_columns(every_flexure=True).query("failure == 'flexure'")
    assert len(tests) == 145 and tests.index.is_unique and (tests.M_test_kN_m > 0).all()
    for name in tests.index:
        section, hoops = data.peer_specimen(name)
        assert fiber.Materials(hoops=hoops).core(section).fcc >= section.fc


def test_the_result_depends_on_neither_kind_of_step_nor_on_the_direction():
    steps = np.linspace(0, 40, 21)
    usual = push(steps, materials=CONFINED).V
    for time_step in (0.4, 1):
        assert push(steps, materials=CONFINED, time_step=time_step).V == pytest.approx(
            usual, abs=300
        )
    assert push(np.linspace(0, 40, 81), materials=CONFINED).V[::4] == pytest.approx(usual, abs=2000)
    assert -push(-steps, materials=CONFINED).V == pytest.approx(usual, abs=300)


def test_pushing_to_the_right_compresses_the_plus_y_side():
    outline = [(-200, -200), (200, -200), (200, 200), (-200, 200)]
    section = rcpm.Section(outline, [(0, -150, 1500), (0, 150, 300)], fc=35, fy=420)
    right, left = (push(way * np.linspace(0, 20, 11), section, 0) for way in (1, -1))
    assert right.V[-1] > -3 * left.V[-1] > 0


def test_a_portal_frame_is_in_equilibrium_in_its_moved_shape():
    members = [fiber.Member((x, 0), (x, 3000), COLUMN, elements=4) for x in (0, 4000)]
    members.append(fiber.Member((0, 3000), (4000, 3000), COLUMN, elements=4))
    result = fiber.pushover(
        members,
        np.linspace(0, 20, 6),
        at=(0, 3000),
        fixed=[(0, 0), (4000, 0)],
        weights={(0, 3000): 1e6, (4000, 3000): 1e6},
        progress=False,
    )
    (across, up, moments), V = result.reactions[-1].T, result.V[-1]
    (x1, y1), (x2, _) = result.shapes[2][-1, [0, -1]]
    assert (across.sum(), up.sum()) == pytest.approx((-V, 2e6), rel=1e-3)
    assert moments.sum() + 4000 * up[1] == pytest.approx(V * y1 + 1e6 * (x1 + x2), rel=1e-3)


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.floats(0, 6.3), st.floats(2, 6), st.integers(1, 6))
def test_no_frequency_exceeds_2_and_rigid_motion_makes_no_force(turn, log_ratio, elements):
    end, section = (
        (900 * np.cos(turn), 900 * np.sin(turn)),
        fiber.Elastic(1e9, 10 ** (9 + log_ratio)),
    )
    frame = Frame([fiber.Member(FOOT, end, section, elements=elements)], 40)
    stiffness = np.array([frame.forces(1e-6 * unit)[0] for unit in np.eye(frame.size)]) / 1e-6
    assert 1 < abs(np.linalg.eigvals(stiffness / frame.masses())).max() <= 4
    moved = frame.places * (np.exp(1.2j) - 1) + 70
    rigid = np.column_stack([moved.real, moved.imag, np.full(len(moved), 1.2)])
    assert abs(frame.forces(rigid.ravel())[0]).max() < 1e-10 * stiffness.max()


def test_failures_end_the_curve_with_a_reason():
    collapsed = push(np.linspace(0, 40, 21), P=6e6)
    assert "collapsed" in collapsed.stopped and "collapsed" in repr(collapsed)
    assert 1 < len(collapsed.V) < 21 and np.isfinite(collapsed.V).all()
    assert "hoop" in push(np.linspace(0, 150, 31), P=5e6, materials=CONFINED).stopped


def test_a_collapse_is_located_within_a_long_step():
    coarse, fine = push([0, 2, 20], P=7.5e6), push(np.linspace(0, 20, 81), P=7.5e6)
    assert coarse.displacement[-1] == pytest.approx(fine.displacement[-1], abs=18 / 2**5)


def test_a_frame_that_has_not_come_to_rest_gives_no_number(monkeypatch):
    monkeypatch.setattr(_pushover, "_MAX_TIME_STEPS", 20)
    result = push([0, 5], P=0)
    assert len(result.V) == 1 and "did not come to rest" in result.stopped


def test_progress_is_shown_on_request(capsys):
    push([0, 1], progress=True)
    assert "step 2 of 2" in capsys.readouterr().err


L_SHAPE = [(0, 0), (600, 0), (600, 250), (250, 250), (250, 700), (0, 700)]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"time_step": 1.01}, "stable step"),
        ({"P": 2e7}, "weights alone"),
        ({"steps": [0, 5, 2]}, "turns back"),
        ({"steps": 5}, "list of steps"),
        ({"at": (0, 1234)}, "not an end"),
        ({"at": FOOT}, "is fixed"),
        ({"fixed": []}, "joined"),
        ({"fixed": FOOT}, "must be a point"),
        ({"elements": 0}, "elements"),
        ({"section": rcpm.Section(L_SHAPE, [(60, 60, 500)], fc=35, fy=420)}, "not symmetric"),
    ],
)
def test_bad_input(change, message):
    with pytest.raises(ValueError, match=message):
        push(**{"steps": [0, 1]} | change)


@pytest.mark.filterwarnings("ignore:The mesh is too coarse")
def test_hardening_past_any_real_bar_gets_a_warning():
    section = rcpm.Section.rectangle(400, 400, fc=35, fy=280, bar="D16", nx=2, ny=2, cover=40)
    foot, top = (0, 0), (0, 1500)
    member = fiber.Member(foot, top, section, elements=4, materials=fiber.Materials(hardening=0.1))
    with pytest.warns(UserWarning, match="Hardening takes a bar"):
        fiber.pushover([member], np.linspace(0, 40, 9), at=top, fixed=[foot], progress=False)
