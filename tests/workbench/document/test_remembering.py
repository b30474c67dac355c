"""A reading is used again only while nothing has changed."""

import pytest

from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.exchange.problem_reading import read_document
from SatLayoutWorkbench.document.storage.transactions import transaction
from tests.support.models import box, container, placed, small_satellite

CHANGES = {
    "size": lambda doc: setattr(doc.getObjectsByLabel("Inner")[0], "Length", 30),
    "container": lambda doc: setattr(doc.getObjectsByLabel("Assembly")[0], "Placement", placed((5, 0, 0))),
    "label": lambda doc: setattr(doc.getObjectsByLabel("Radio")[0], "Label", "Modem"),
    "deletion": lambda doc: doc.removeObject(doc.getObjectsByLabel("Radio")[0].Name),
    "property": lambda doc: doc.getObjectsByLabel("Radio")[0].removeProperty("Satlayout_Hot"),
}


def meaning(doc):
    reading = read_document(doc)
    return reading.problem, reading.seats


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_is_seen_and_so_is_taking_it_back(doc, change):
    api.edit_components(small_satellite(doc), hot=True)
    assembly = container(doc, [box(doc, "Inner")])
    api.add_components([assembly], 1)
    before = meaning(doc)
    assert read_document(doc) is read_document(doc)
    with pytest.raises(InterruptedError), transaction(doc, "Change"):
        CHANGES[change](doc)
        assert meaning(doc) != before
        raise InterruptedError
    assert meaning(doc) == before
    with transaction(doc, "Change"):
        CHANGES[change](doc)
    after = meaning(doc)
    doc.undo()
    assert meaning(doc) == before
    doc.redo()
    assert meaning(doc) == after
