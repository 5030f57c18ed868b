// What a translated STEP model states, and OCCT's reader does not put into the document.
#pragma once

#include "occt_bridge/document/document.h"
#include "occt_bridge/exchange/healing/stated_senses.h"

class STEPControl_Reader;

namespace scallop::exchange {

// In millimetres. Each part may have its own, and this is the commonest.
double unitOf(const STEPControl_Reader& reader);

// The bodies of a part that has several. OCCT's own setting for this would also label every face and edge.
void nameBodies(const STEPControl_Reader& reader, const document::Document& document);

void noteSenses(const STEPControl_Reader& reader, StatedSenses& senses);

}  // namespace scallop::exchange
