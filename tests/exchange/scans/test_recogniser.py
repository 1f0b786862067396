"""The recogniser's arithmetic, against numpy's and scipy's."""

import numpy as np
import pytest
from scipy.signal import correlate

from qbank.exchange.scans.recogniser import _convolved, _percentile


@pytest.mark.parametrize("count", [1, 2, 6, 7, 8, 9, 150])
def test_the_percentile_is_that_of_numpy(count):
    levels = np.random.default_rng(count).random(count, np.float32)
    assert _percentile(levels, 80) == pytest.approx(np.percentile(levels, 80), rel=1e-6)


@pytest.mark.parametrize(("size", "stride"), [(3, 1), (5, 2)])
def test_a_convolution_is_that_of_scipy(size, stride):
    chance = np.random.default_rng(0)
    maps = chance.random((2, 8, 8, 3), np.float32)
    kernel = chance.random((size, size, 3, 4), np.float32)
    expected = sum(correlate(maps[1, ..., n], kernel[..., n, 2], "same") for n in range(3))
    found = _convolved(maps, kernel, stride)[1, ..., 2]
    assert found == pytest.approx(expected[::stride, ::stride], rel=1e-5)
