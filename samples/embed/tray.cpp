// Hollows a block into a tray, and writes tray.brep.
#include <scallop/shell.h>

#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepTools.hxx>

#include <iostream>

int main() {
  BRepPrimAPI_MakeBox block(60, 40, 30);

  scallop::ShellOptions options;
  options.thickness = 2;
  options.open = {block.TopFace()};
  const scallop::SolidResult tray = scallop::shell(block.Shape(), options);
  if (tray.failure) {
    std::cerr << tray.failure->message << '\n';
    return 1;
  }

  std::cout << "tray: " << tray.volume << " mm3\n";
  return BRepTools::Write(tray.shape, "tray.brep") ? 0 : 1;
}
