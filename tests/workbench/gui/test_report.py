import base64
import re

import FreeCADGui
import pytest

from SatLayoutWorkbench import api
from SatLayoutWorkbench.gui.qt import QtGui
from tests.support.gui import steps
from tests.support.pages import Page


def test_the_report_names_the_document_and_shows_its_3d_view(gui, tmp_path):
    doc = steps.small_satellite(laid_out=True)
    doc.Label = "-Demo <b>sat"
    view = FreeCADGui.ActiveDocument.ActiveView
    view.viewTop()
    view.getCameraNode().height = 5
    gui.choose_file(tmp_path / "review.html")
    gui.answer("Close")
    gui.command("Report")
    page = Page((tmp_path / "review.html").read_text("utf-8"))
    assert re.search(r"\d{4}-\d\d-\d\d · from the document “-Demo <b>sat”", page.text)
    picture = QtGui.QImage.fromData(base64.b64decode(page.all("img")[0]["src"].partition(",")[2]))
    middle_row = {picture.pixelColor(x, picture.height() // 2).name() for x in range(picture.width())}
    assert "#ffffff" in middle_row and len(middle_row) > 3
    assert (*view.getViewDirection(), view.getCameraNode().height.getValue()) == pytest.approx((0, 0, -1, 5))


def test_the_report_compares_with_a_kept_layout(gui, tmp_path):
    doc = steps.small_satellite(laid_out=True)
    api.keep_layout(doc, "Review 1/2")
    steps.move(steps.part(doc, "Wheel"), x=30)
    gui.choose_file(tmp_path / "review.html")
    gui.answer("Close")
    gui.command("Layouts")
    kept = gui.find("keptLayouts")
    gui.click_item(kept, kept.model().index(0, 0))
    gui.press("Report the changes…")
    text = Page((tmp_path / "review.html").read_text("utf-8")).text
    assert "Compared with Review 1/2" in text and "Moved: 1 of 4 components 3 Wheel: 30.0 mm" in text
