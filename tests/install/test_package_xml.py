import datetime
from xml.etree import ElementTree

import satlayout
from tests.support.gui.process import FreeCADProcess
from tests.support.shared import ROOT

NAMES = {"": "https://wiki.freecad.org/Package_Metadata"}


def test_package_xml_agrees_with_the_tree():
    package = ElementTree.parse(ROOT / "package.xml").getroot()
    assert package.findtext("version", namespaces=NAMES) == satlayout.__version__
    assert datetime.date.fromisoformat(package.findtext("date", namespaces=NAMES)).year >= 2026
    assert all((ROOT / icon.text).is_file() for icon in package.iterfind(".//icon", NAMES))
    assert "Version 2.1" in (ROOT / package.find("license", NAMES).get("file")).read_text("utf-8")


def test_freecad_reads_package_xml_and_finds_the_workbench_that_it_names(tmp_path):
    with FreeCADProcess(tmp_path) as freecad:
        facts = freecad.run(
            f"import FreeCAD, FreeCADGui; it = FreeCAD.Metadata({str(ROOT / 'package.xml')!r})\n"
            "found = it.Content['workbench'][0].Classname in FreeCADGui.listWorkbenches()\n"
            "result = it.Name, it.License[0]['name'], it.supportsCurrentFreeCAD(), found"
        )
    assert facts == ("SatLayout", "LGPL-2.1-or-later", True, True)
