from satlayout import check
from satlayout.model.layout import Layout, Placement
from satlayout.search import make_valid
from tests.support.small_problems import TWO_SIDED_DECK, mixed_problem


def test_a_heap_is_made_valid_with_no_change_of_layer():
    problem = mixed_problem(plates=TWO_SIDED_DECK)
    layers = ["L1", "L1", "L1", "L1", "L1", "L2"]
    heap = [Placement(part.name, layer, 0, 0) for part, layer in zip(problem.components, layers, strict=True)]
    layout = make_valid(problem, heap, iterations=2000)
    assert not check(problem, Layout(tuple(heap))).valid
    assert layout.valid
    assert [at.layer for at in layout.placements] == layers
