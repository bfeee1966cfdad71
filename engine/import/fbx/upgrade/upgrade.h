#pragma once

#include "engine/import/fbx/document.h"
#include "engine/import/unread.h"

namespace sinew::fbx {

/// Brings a document of FBX 6, or of early FBX 7, to the form of FBX 7.4, which is all that the rest of the
/// reader knows. What has no place in that form goes to `unread`.
void upgrade_document(Document& document, Unread& unread);

}  // namespace sinew::fbx
