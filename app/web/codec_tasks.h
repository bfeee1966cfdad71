#pragma once

// The decoders of TIFF, OpenEXR and compressed sound are a third of a program's size, and few characters need
// them. So they are in the importer, as tasks whose request is the file's bytes, or for a sound its path.
namespace sinew {

constexpr const char* kInspectImageTask = "inspect-image";
constexpr const char* kDecodeImageTask = "decode-image";
constexpr const char* kDecodeHdrImageTask = "decode-hdr-image";
constexpr const char* kReadSoundTask = "read-sound";

/// The tags of an answer: an `ImageHeader` or a sound's rate, and then the pixels or samples. Or else an
/// error.
enum CodecTag : char { kCodecHeaderTag, kCodecDataTag, kCodecCauseTag, kCodecRemedyTag };

}  // namespace sinew
