#pragma once

#include "engine/scene/scene.h"

namespace sinew {

/// Which of a scene's clips the lists show. Empty takes and removed clips are hidden, unless they play.
class ClipFilter {
public:
    std::string search;  ///< It is the clip list's.
    bool shows_hidden = false;

    /// For a picker, which has a search of its own.
    const std::vector<std::size_t>& offered(const Scene& scene);
    /// Those of them that the search leaves.
    const std::vector<std::size_t>& listed(const Scene& scene);
    /// How many are empty or removed.
    std::size_t count_hidden(const Scene& scene);
    /// The name without what Blender puts before those of all the takes of a file.
    std::string_view short_name(const Scene& scene, std::size_t clip);
    [[nodiscard]] bool is_still(const Scene& scene, std::size_t clip);
    /// It grows whenever any answer may have changed.
    std::size_t version(const Scene& scene);

private:
    void update(const Scene& scene);

    std::weak_ptr<const Actor> actor_;
    std::vector<bool> is_empty_;
    std::vector<bool> is_still_;
    std::vector<std::size_t> prefixes_;  ///< For each clip, the length of what `short_name` leaves out.
    std::optional<std::tuple<std::string, bool, std::optional<std::size_t>, std::set<std::string>>> made_for_;
    std::vector<std::size_t> offered_;
    std::vector<std::size_t> listed_;
    std::size_t hidden_ = 0;
    std::size_t version_ = 0;
};

}  // namespace sinew
