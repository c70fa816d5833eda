import io
import json
import re

import matplotlib
import numpy as np
import pytest
import shapes
from matplotlib.figure import Figure
from pytest import approx

from rcpm import Column, plot
from rcpm.plot._explore import _pieces, _svg
from rcpm.units import kip, kip_ft, tf_m


@pytest.mark.parametrize("angle", ["axis_angle", "load_angle"])
def test_a_curve_is_drawn_with_the_moment_along_its_own_direction(angle):
    curve = Column(shapes.ell(), "new-rc").curve(**{angle: 200})
    ax = Figure().subplots()
    plot.curve(ax, curve, units="US")
    M, P = ax.lines[-1].get_data()
    assert M == approx(curve.moment_along(load_angle=200) / kip_ft, abs=1e-6)
    assert P == approx(curve.P / kip)
    assert "kip·ft" in ax.get_xlabel()


def test_a_contour_is_closed_with_My_to_the_right():
    contour = Column(shapes.narrow(), "new-rc").contour(1e6)
    ax = Figure().subplots()
    plot.contour(ax, contour, units="kgf-cm")
    x, y = ax.lines[-1].get_data()
    assert (x[0], y[0]) == (x[-1], y[-1])
    assert (x.max(), y.max()) == approx((contour.My.max() / tf_m, contour.Mx.max() / tf_m))


@pytest.mark.parametrize("make", shapes.ALL)
def test_the_four_views_of_a_strain_state_share_one_depth_scale(make):
    column, fig = Column(make(), "new-rc"), Figure(figsize=(8, 3), layout="constrained")
    plot.strain_state(fig, column, 250, axis_angle=20)
    fig.draw_without_rendering()
    heights = [ax.get_position().height for ax in fig.axes]
    assert heights == approx([heights[0]] * 4, rel=0.01)
    one_mm = np.diff(fig.axes[0].transData.transform([(0, 0), (1, 1)]), axis=0)[0]
    assert one_mm[0] == approx(-one_mm[1])
    arrows = [line.get_xdata()[1] for line in fig.axes[3].lines if line.get_marker() in "<>"]
    assert sum(arrows) == approx(column.nominal.at_depth(250, axis_angle=20).P / 1000)


def test_loads_on_a_surface_are_three_numbers_or_arrays():
    column, ax = Column(shapes.narrow(), "new-rc"), Figure().add_subplot(projection="3d")
    plot.surface(ax, column, load=([1e6, 2e6], 3e8, 0))
    assert np.ravel(ax.lines[0].get_data_3d()) == approx([0, 300, 2000])
    with pytest.raises(ValueError, match=r"must be \(P, Mx, My\)"):
        plot.surface(ax, column, load=[(1e6, 3e8, 0), (2e6, 3e8, 0)])


def line(fig, slope, label="a"):
    """A "straight" line."""
    if slope == 13:
        raise ValueError("<unlucky>")
    fig.subplots().plot([0, 1], [0, slope])


def test_in_jupyter_a_slider_redraws_and_a_fault_is_shown(monkeypatch):
    monkeypatch.delenv("RCPM_STATIC_SITE", raising=False)
    explorer = plot.explore(line, slope=plot.Slider("Slope", [1, 2, 13], start=2))
    slider, picture = explorer.widget.children
    bundle, _ = explorer._repr_mimebundle_()
    assert {"image/png", "application/vnd.jupyter.widget-view+json"} < set(bundle)
    assert bundle["text/plain"] == "Explorer with sliders for Slope"
    before = picture.value
    slider.index = 0
    assert picture.value != before
    slider.index = 2
    assert picture.value == "ValueError: &lt;unlucky&gt;"
    slider.index = 1
    assert picture.value == before


def test_on_the_site_every_frame_is_stored_and_text_stays_text(monkeypatch):
    monkeypatch.setenv("RCPM_STATIC_SITE", "1")
    hostile = '</script><!--<b>"'
    explorer = plot.explore(line, slope=[1, 2, 3], label=plot.Slider(hostile, [hostile, "b"]))
    html = explorer._repr_mimebundle_()[0]["text/html"]
    assert html.count("</script>") == 2
    assert "<!--" not in html
    assert 'alt="A &quot;straight&quot; line."' in html
    stored = json.loads(re.search(r'json">(.*?)</script>', html)[1])
    assert stored["texts"] == [["1", "2", "3"], [hostile, "b"]]
    frames = stored["frames"]
    assert frames[0] == frames[1] != frames[2]
    assert len(stored["pieces"]) < sum(map(len, frames)) / 2


def test_a_frame_is_what_matplotlib_would_save():
    def figure():
        fig, column = Figure(figsize=(7, 6), layout="constrained"), Column(shapes.ell(), "new-rc")
        upper, lower = fig.subfigures(2)
        plot.strain_state(upper, column, 250)
        plot.surface(lower.add_subplot(projection="3d"), column)
        return fig

    file = io.StringIO()
    with matplotlib.rc_context({"svg.hashsalt": "rcpm"}):
        figure().savefig(file, format="svg")
    assert _pieces(_svg(figure())) == _pieces(file.getvalue())


def test_bad_explorers(monkeypatch):
    monkeypatch.setenv("RCPM_STATIC_SITE", "1")
    with pytest.raises(ValueError, match="400 frames"):
        plot.explore(line, slope=range(20), label=range(20))
    with pytest.raises(ValueError, match="no values"):
        plot.explore(line, slope=[])
    with pytest.raises(ValueError, match="start = 5"):
        plot.Slider("Slope", [1, 2], start=5)
