// ScallopFormats, which the `scallop` program loads on first meeting IGES, XBF or glTF.
#include "occt_bridge/exchange/other_formats.h"

extern "C" const scallop::exchange::OtherFormats* scallopOtherFormats() { return &scallop::exchange::otherFormats(); }
