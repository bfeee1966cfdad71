#pragma once

#include "engine/platform/child_process.h"

// The child's side of an import. In a browser it is a program of its own, so that only that holds the
// readers.
namespace sinew {

/// The tags of its messages.
enum ImportTag : char { kProgressTag, kCauseTag, kRemedyTag, kLookupTag, kCharacterTag };

constexpr const char* kMakeItSimpler =
    "Export only the character and its clips, or export it in another format.";

/// Reads the file of an encoded `ImportRequest`, and sends it as a `.sinew` file.
void import_in_child(std::string_view encoded_request, const SendToParent& send);

}  // namespace sinew
