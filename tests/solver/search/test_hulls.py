import numba
import numpy as np

from satlayout.search.kernels.plan import hulls


@numba.njit
def touching(table, first, end, hull):
    return hulls.touching(table, first, end, hull)


def test_a_query_finds_what_plain_arithmetic_finds():
    random, table = np.random.default_rng(0), hulls.new_table(40)
    table[:] = random.uniform(0, 1, table.shape) * [[8], [8], [1], [1], [1], [0], [0], [0]]
    table[hulls.GROUP] = random.integers(2, size=table.shape[1])
    gaps = np.maximum(np.abs(table[:2] - [[4], [3]]) - table[2:4] - [[1], [0.5]], 0)
    expected = np.flatnonzero((np.hypot(*gaps) <= table[hulls.ROUNDING] + 0.7) & (table[hulls.GROUP] == 1))
    queries = {first: touching(table, first, 40, (4.0, 3.0, 1.0, 0.5, 0.7, 1)) for first in range(0, 40, hulls.LANES)}
    found = [first + lane for first, bits in queries.items() for lane in range(64) if bits >> lane & 1]
    assert found
    assert found == [column for column in expected if column < 40]
