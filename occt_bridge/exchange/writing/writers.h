// From a document in millimetres to the bytes of a file. Each returns false if the format cannot hold the document.
#pragma once

#include <iosfwd>

#include "occt_bridge/document/document.h"

namespace scallop::exchange {

// Of the document's file, as the translators spell it. A unit that they do not know becomes millimetres.
const char* unitNameOf(const document::Document& document);

// AP214, in the document's file unit.
bool writeStep(const document::Document& document, std::ostream& stream);

// B-Rep solids, in the document's file unit. Each instance is a copy.
bool writeIges(const document::Document& document, std::ostream& stream);

bool writeXbf(const document::Document& document, std::ostream& stream);

// Binary glTF: the faces as meshes, in metres and with Y up, as the format requires.
bool writeGltf(const document::Document& document, std::ostream& stream);

}  // namespace scallop::exchange
