#pragma once

#include <deque>

#include "app/shell/workspace/workspace.h"

namespace sinew {

/// Decodes the textures of a character that is shown already, and hands them on as they arrive.
class LateTextures {
public:
    using Upload = std::function<void(std::int32_t image, Picture)>;

    /// Whether a character would wait for its textures long enough to be shown without them.
    static bool are_worth_it(const Character& character);

    /// What cannot be decoded, or is cancelled, becomes a warning of the document. With `prints` it goes to
    /// the terminal too.
    void start(Workspace& workspace, const std::shared_ptr<const Actor>& actor, bool prints);
    void drop();

    /// Uploads one texture at most, so that the window stays alive. Returns whether it did.
    bool update(const Upload& upload);

private:
    struct Arrived {
        std::mutex mutex;
        std::deque<std::pair<std::int32_t, Picture>> pictures;
    };

    std::shared_ptr<Arrived> arrived_ = std::make_shared<Arrived>();
    JobHandle job_;
};

}  // namespace sinew
