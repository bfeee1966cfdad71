// Times what `sinew diff` does, from reading two GLB files on, at two sizes. It fails if ten times the input
// costs over twelve times the time.

#include <chrono>

#include <fmt/core.h>

#include "engine/check/diff/diff.h"
#include "engine/export/export.h"
#include "engine/import/import.h"
#include "tests/support/cards.h"
#include "tests/support/rigs.h"
#include "tests/support/temp_folder.h"

namespace sinew {
namespace {

using Versions = std::pair<Character, Character>;

/// A sphere of about that many vertices, which all move further than they are apart.
Versions moved_vertices(int count) {
    const Character before = test::make_sphere({}, static_cast<std::uint32_t>(std::sqrt(count)) - 1);
    Character after = before;
    for (glm::vec3& position : after.meshes[0].positions) {
        position *= 1.05F;
    }
    return {before, after};
}

/// The same with a triangle less, so that no vertex is known by its number.
Versions moved_and_renumbered(int count) {
    Versions versions = moved_vertices(count);
    Mesh& mesh = versions.second.meshes[0];
    mesh.indices.resize(mesh.sections[0].index_count -= 3);
    return versions;
}

Versions renamed_clips(int count) {
    Character before = test::make_tube(20);
    for (int clip = 0; clip < count; ++clip) {
        test::add_turn(before, clip % 19, {0, 0, 1}, 20 + 140.0 * clip / count, fmt::format("old {}", clip));
    }
    Character after = before;
    std::ranges::reverse(after.clips);
    for (int number = 0; Clip & clip : after.clips) {
        clip.name = clip.take = fmt::format("new {}", number++);
    }
    return {before, after};
}

Versions renamed_joints(int count) {
    Character before;
    for (int joint = 0; joint < count; ++joint) {
        const auto turn = static_cast<float>(joint);
        before.skeleton.add({fmt::format("old {}", joint),
                             joint > 0 ? (joint - 1) / 4 : kNoJoint,
                             {{std::sin(turn), 1.0F, std::cos(turn)}}});
    }
    Character after = before;
    for (std::string& name : after.skeleton.names) {
        name.replace(0, 3, "new");
    }
    return {before, after};
}

class Race {
public:
    explicit Race(const Versions& versions) {
        export_glb(test::scene_of(versions.first), {true}, folder_.path() / "old.glb").or_throw();
        export_glb(test::scene_of(versions.second), {true}, folder_.path() / "new.glb").or_throw();
    }

    /// Keeps the best times.
    void run() {
        using Clock = std::chrono::steady_clock;
        const Clock::time_point start = Clock::now();
        const auto before = open("old.glb");
        const auto after = open("new.glb");
        const Clock::time_point opened = Clock::now();
        changes = diff(before, after).size();
        whole = std::min<Milliseconds>(whole, Clock::now() - start);
        comparing = std::min<Milliseconds>(comparing, Clock::now() - opened);
    }

    using Milliseconds = std::chrono::duration<double, std::milli>;
    Milliseconds whole{HUGE_VAL};
    Milliseconds comparing{HUGE_VAL};
    std::size_t changes = 0;

private:
    [[nodiscard]] std::shared_ptr<const Actor> open(const char* name) const {
        return test::scene_of(import_files(std::array{folder_.path() / name}).or_throw()).actor;
    }

    test::TempFolder folder_;
};

/// The two sizes take turns, so that a busy moment spoils neither.
bool measure(const char* title, Versions (*make)(int), int count) {
    Race small(make(count));
    Race large(make(10 * count));
    for (int round = 0; round < 5; ++round) {
        small.run();
        large.run();
    }
    fmt::print(
        "{:<30} {:>6}: {:4.0f} ms  {:>6}: {:5.0f} ms  {:4.1f} times  (comparing alone {:4.1f} times)\n",
        title, count, small.whole.count(), 10 * count, large.whole.count(), large.whole / small.whole,
        large.comparing / small.comparing);
    return large.whole <= 12 * small.whole && large.changes > 0;
}

}  // namespace
}  // namespace sinew

int main() try {
    using namespace sinew;
    const std::array holds = {measure("moved vertices", moved_vertices, 50'000),
                              measure("moved and renumbered vertices", moved_and_renumbered, 50'000),
                              measure("renamed clips", renamed_clips, 50),
                              measure("renamed joints", renamed_joints, 500)};
    return std::ranges::count(holds, false) == 0 ? 0 : 1;
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 2;
}
