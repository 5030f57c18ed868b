// Draw itself, for systems that have its libraries but not its program, as Debian 13 does.
#include <Draw.hxx>
#include <Draw_Main.hxx>
#include <OSD_Environment.hxx>

namespace {

void setIfUnset(const char* name, const char* value) {
  if (OSD_Environment(name).Value().IsEmpty()) OSD_Environment(name, value).Build();
}

}  // namespace

int main(int argc, char** argv) {
  setIfUnset("CSF_OCCTResourcePath", SCALLOP_OCCT_RESOURCE_DIR);
  setIfUnset("DRAWHOME", SCALLOP_OCCT_RESOURCE_DIR "/DrawResources");
  setIfUnset("DRAWDEFAULT", SCALLOP_OCCT_RESOURCE_DIR "/DrawResources/DrawDefault");
  setIfUnset("CSF_DrawPluginDefaults", SCALLOP_OCCT_RESOURCE_DIR "/DrawResources");
  return Draw_Main(argc, argv, Draw::Commands);
}
