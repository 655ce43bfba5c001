"""The ticks of the logarithmic scales."""

import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from certifier.report.plots import growth_figure, map_figure
from certifier.report.ticks import log_ticks
from certifier.volumes.prove import Request, prove_problem

LABEL = re.compile(r"\$(?:(?P<factor>[0-9.]+)(?: \\times )?)??(?:10\^\{(?P<power>-?[0-9]+)\})?\$")


@given(st.floats(-5, 6000), st.floats(0.2, 4) | st.floats(4, 6000))
def test_every_scale_has_a_few_ticks_that_say_where_they_stand(low, span):
    positions, labels = log_ticks(low, low + span)
    assert 3 <= len(positions) <= 9
    for position, label in zip(positions, labels, strict=True):
        number = LABEL.fullmatch(label)
        stated = math.log10(float(number["factor"] or 1)) + int(number["power"] or 0)
        assert stated == pytest.approx(position, abs=1e-6)
        assert low - 1e-6 <= position <= low + span + 1e-6


@pytest.mark.parametrize("figure", [growth_figure, map_figure])
def test_a_small_range_gets_round_values(figure):
    axes = figure(map(prove_problem, Request(range(3, 9), [2]))).axes
    scale = axes[0] if figure is growth_figure else axes[-1]
    assert [x.get_text() for x in scale.get_yticklabels()] == ["$0.5$", "$1$", "$2$", "$5$"]
