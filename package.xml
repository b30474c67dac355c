<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>SatLayout</name>
  <description>Lay out a satellite's equipment: no collisions, balanced, least inertia. On first use it offers to download its solver's packages into a private folder.</description>
  <version>0.1.0</version>
  <date>2026-12-20</date>
  <maintainer email="maintainers@users.noreply.satlayout.example">Satlayout maintainers</maintainer>
  <license file="LICENSE">LGPL-2.1-or-later</license>
  <icon>resources/icons/SatLayout.svg</icon>
  <freecadmin>0.20.0</freecadmin>
  <pythonmin>3.10</pythonmin>
  <tag>satellite</tag>
  <tag>layout</tag>
  <tag>optimization</tag>
  <content>
    <workbench>
      <name>SatLayout</name>
      <classname>SatLayoutWorkbench</classname>
      <subdirectory>./</subdirectory>
      <icon>resources/icons/SatLayout.svg</icon>
    </workbench>
  </content>
</package>
