#pragma once

#include "engine/import/bind_clips.h"
#include "engine/retarget/body_rig.h"

namespace sinew {

/// The rig of a file of clips, under the map among `settings` that fits it.
BodyRig make_source_rig(const Character& source, const Retargeting& settings);

/// Appends the clips of `source`, which came from the file `source_name`, to `target`, in the way that suits
/// the two skeletons. Where there is none, the clips move no joint, and a warning names the missing slots.
Binding add_clips(const Character& source, const BodyRig& source_rig, const std::string& source_name,
                  const Retargeting& settings, const BodyRig& target_rig, Character& target);

/// The same without changing the target, for `append_clips`.
Binding carry_clips(const Character& source, const BodyRig& source_rig, const std::string& source_name,
                    const Retargeting& settings, const BodyRig& target_rig, const Character& target,
                    BoundClips& carried);

/// Why nothing can be retargeted between the two, as whole sentences.
std::string explain_unmapped(const BodyRig& source, const BodyRig& target);

}  // namespace sinew
