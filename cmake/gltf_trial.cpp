// Exits with 0 if this Open CASCADE can write glTF to the file that is named.
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <Message_ProgressRange.hxx>
#include <RWGltf_CafWriter.hxx>
#include <TDocStd_Document.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  const TopoDS_Shape cube = BRepPrimAPI_MakeBox(1, 1, 1).Shape();
  const BRepMesh_IncrementalMesh mesher(cube, 1);
  const Handle(TDocStd_Document) document = new TDocStd_Document("BinXCAF");
  XCAFDoc_DocumentTool::ShapeTool(document->Main())->AddShape(cube);
  return RWGltf_CafWriter(argv[1], /*theIsBinary=*/true).Perform(document, {}, Message_ProgressRange()) ? 0 : 1;
}
