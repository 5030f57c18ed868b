<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Scallop</name>
  <description>Parametric shells and offsets that work where Thickness and 3D Offset fail.</description>
  <version>0.1.0</version>
  <maintainer email="">The Scallop maintainers</maintainer>
  <license file="LICENSE">MIT</license>
  <icon>freecad/scallop/icons/shell.svg</icon>
  <freecadmin>0.20.0</freecadmin>
  <depend type="python">scallop-cad</depend>
  <content>
    <workbench>
      <classname>ScallopWorkbench</classname>
      <subdirectory>./</subdirectory>
    </workbench>
  </content>
</package>
