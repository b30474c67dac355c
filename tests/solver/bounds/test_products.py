import numpy as np
import pytest

from satlayout.bounds.products import product


@pytest.mark.parametrize("sizes", [(3, 4, 5), (2001, 24, 24), (24, 2001, 24), (24, 24, 2001), (5, 0, 5)])
def test_a_product_in_pieces_is_the_product(sizes):
    random = np.random.default_rng(0)
    left, right = random.random(sizes[:2]), random.random(sizes[1:])
    assert np.allclose(product(left, right), left @ right)
