#include "app/features/bench/bench_cases.h"

#include <chrono>
#include <numeric>

#include "app/cli/console.h"
#include "app/features/bench/baseline.h"
#include "engine/asset/character_file.h"
#include "engine/core/error.h"
#include "engine/crowd/crowd.h"
#include "engine/scene/evaluate.h"
#include "engine/scene/lookup.h"

namespace sinew {
namespace {

constexpr double kGoldenShare = 0.6180339887498949;
constexpr long kFramesBeforeStartingOver = 100'000;  ///< Well within the hour that a graph runs for.

double fraction(double loops) {
    return loops - std::floor(loops);
}

/// What the shader makes of the entry, for a vertex that has no other.
glm::mat4 matrix_of(const DualEntry& entry) {
    return to_matrix(Transform{translation_of(entry.rigid), entry.rigid.real}) * to_matrix(entry.stretch);
}

long spans_of(const Clip& clip) {
    return std::max(last_frame(clip), 1L);
}

std::shared_ptr<const Actor> with_every_joint_skinned(Character character,
                                                      const std::optional<CompressionOptions>& compression) {
    Mesh mesh{.visibility = character.add({PropertyKind::Visibility, {}, {}, 1.0F}),
              .skin = {AuthoredSkinning::Linear, {}, {0}}};
    for (const glm::mat4& bind : bind_pose(character)) {
        mesh.skin.bindings.push_back(
            {static_cast<std::uint32_t>(mesh.skin.bindings.size()),
             std::isnormal(glm::determinant(bind)) ? glm::inverse(bind) : glm::mat4(1.0F)});
    }
    character.meshes = {std::move(mesh)};
    for (Clip& clip : character.clips) {
        clip.properties.clear();
    }
    // The baseline knows only full scale inheritance.
    std::ranges::fill(character.skeleton.inheritance, ScaleInheritance::Full);
    CompressedClips compressed;
    if (compression) {
        compress_clips(character, all_clips(character), *compression, compressed);
    }
    return std::make_shared<const Actor>(with_clips(std::move(character), compressed));
}

/// A graph that mixes two clips half and half, the second stretched to loop with the first.
Graph half_and_half(const Character& character, std::span<const std::size_t> clips) {
    const auto speed =
        static_cast<float>(character.clips[clips[1]].duration / character.clips[clips[0]].duration);
    return {"Mix",
            {{.name = "Mix", .kind = NodeKind::Blend, .inputs = {{"First"}, {"Second"}}},
             {.name = "First", .clip = clip_reference(character, clips[0])},
             {.name = "Second", .clip = clip_reference(character, clips[1]), .speed = speed}}};
}

}  // namespace

BenchCases::BenchCases(Character character, const std::optional<CompressionOptions>& compression)
    : actor_(with_every_joint_skinned(std::move(character), compression)) {
    for (std::size_t clip = 0; clip < actor_->character.clips.size(); ++clip) {
        if (animates_anything(actor_->character.clips[clip]) &&
            actor_->character.clips[clip].duration > 0.0) {
            moving_.push_back(clip);
        }
    }
    if (moving_.empty()) {
        refuse("no clip moves a joint, so there is nothing to measure", "Add a file of clips.");
    }
}

std::vector<std::size_t> BenchCases::clips_of(BenchCase kind) const {
    if (kind == BenchCase::Scrub) {
        return {std::ranges::max(
            moving_, {}, [this](std::size_t clip) { return actor_->character.clips[clip].duration; })};
    }
    return kind == BenchCase::Play ? std::vector{moving_[0]}
                                   : std::vector{moving_[0], moving_[1 % moving_.size()]};
}

double BenchCases::Clock::at(long frame) const {
    if (!scrubs) {
        return step * static_cast<double>(frame % kFramesBeforeStartingOver);
    }
    std::uint64_t bits = static_cast<std::uint64_t>(frame) * 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 31U)) * 0xBF58476D1CE4E5B9U;
    return static_cast<double>(static_cast<std::int64_t>(bits >> 11U)) * 0x1p-53;
}

BenchCases::Clock BenchCases::clock_of(BenchCase kind) const {
    return {1 / (60 * actor_->character.clips[clips_of(kind)[0]].duration), kGoldenShare,
            kind == BenchCase::Scrub};
}

Runner BenchCases::baseline(BenchCase kind, std::size_t characters, Clock clock) const {
    struct State {
        baseline::Rig rig;
        std::vector<baseline::Animation> animations;
        std::vector<double> durations;
        std::vector<glm::mat4> palettes;
    };
    const Character& character = actor_->character;
    const std::size_t joints = character.skeleton.size();
    const auto state =
        std::make_shared<State>(State{.rig = {character.skeleton.parents, {}, std::vector<glm::mat4>(joints)},
                                      .palettes = std::vector<glm::mat4>(characters * joints)});
    std::ranges::transform(character.meshes[0].skin.bindings, std::back_inserter(state->rig.inverse_binds),
                           &SkinBinding::joint_from_mesh);
    for (const std::size_t index : clips_of(kind)) {
        const Clip& clip = character.clips[index];
        state->animations.push_back(
            baseline::key_evenly(character, clip, clock.key_spans.value_or(spans_of(clip))));
        state->durations.push_back(clip.duration);
    }
    const auto run = [=](long first, long count) {
        for (long frame = first; frame < first + count; ++frame) {
            const double loops = clock.at(frame);
            for (std::size_t i = 0; i < characters; ++i) {
                const double share = fraction(clock.spread * static_cast<double>(i) + loops);
                const auto time = [&](std::size_t clip) {
                    return static_cast<float>(share * state->durations[clip]);
                };
                const std::span palette = std::span(state->palettes).subspan(i * joints, joints);
                kind == BenchCase::Blend ? baseline::blend(state->rig, state->animations[0], time(0),
                                                           state->animations[1], time(1), palette)
                                         : baseline::play(state->rig, state->animations[0], time(0), palette);
            }
        }
    };
    return {run,
            [=](std::size_t member, std::size_t joint) { return state->palettes[member * joints + joint]; }};
}

Runner BenchCases::alone(BenchCase kind, SkinningMethod method, Clock clock) const {
    const std::vector<std::size_t> clips = clips_of(kind);
    const double duration = actor_->character.clips[clips[0]].duration;
    const bool blends = kind == BenchCase::Blend;
    const Scene scene{.actor = actor_,
                      .clip = clips[0],
                      .graph = blends ? half_and_half(actor_->character, clips) : Graph(),
                      .plays_graph = blends,
                      .skinning = {method}};
    const auto posed = std::make_shared<Frame>();
    const auto run = [=](long first, long count) {
        for (long frame = first; frame < first + count; ++frame) {
            evaluate(scene, duration * (blends ? clock.at(frame) : fraction(clock.at(frame))), *posed);
        }
    };
    return {run, [=](std::size_t, std::size_t joint) {
                const Palette& palette = posed->meshes[0].palette;
                return method == SkinningMethod::DualQuaternion ? matrix_of(palette.dual.at(joint))
                                                                : to_matrix(palette.linear[joint]);
            }};
}

Runner BenchCases::sinew(BenchCase kind, std::size_t characters, SkinningMethod method, Clock clock) const {
    if (characters == 1) {
        return alone(kind, method, clock);
    }
    Troupe troupe{actor_, actor_->character.meshes[0].skin.bindings};
    for (const std::size_t clip : clips_of(kind)) {
        troupe.roles.push_back({&actor_->clips.sampler(clip), actor_->character.clips[clip].duration});
    }
    for (std::size_t i = 0; i < characters; ++i) {
        troupe.members.push_back(
            {0, 1, kind == BenchCase::Blend ? 0.5F : 0.0F, clock.spread * static_cast<double>(i)});
    }
    const bool is_dual = method == SkinningMethod::DualQuaternion;
    const auto crowd = std::make_shared<Crowd>(std::move(troupe), PaletteKinds{!is_dual, is_dual});
    const auto run = [=](long first, long count) {
        for (long frame = first; frame < first + count; ++frame) {
            crowd->update(clock.at(frame));
        }
    };
    return {run, [=](std::size_t member, std::size_t joint) {
                const MemberPalettes palettes = crowd->palettes(member);
                return is_dual ? matrix_of(palettes.dual[joint]) : to_matrix(palettes.linear[joint]);
            }};
}

// Between frames they differ by design: the baseline interpolates linearly, and Sinew along curves.
float BenchCases::disagreement(BenchCase kind, std::size_t characters, SkinningMethod method) const {
    const long spans = spans_of(actor_->character.clips[clips_of(kind)[0]]);
    const Clock on_frames{1 / static_cast<double>(spans), 7 / static_cast<double>(spans), false, spans};
    const Runner plain = baseline(kind, characters, on_frames);
    const Runner quick = sinew(kind, characters, method, on_frames);
    float worst = 0.0F;
    float largest = 1e-9F;
    for (long frame = spans > 1 ? 1 : 0; frame < spans; frame += 1 + spans / 8) {
        plain.run(frame, 1);
        quick.run(frame, 1);
        for (std::size_t i = 0; i < characters * actor_->character.skeleton.size(); ++i) {
            const glm::mat4 expected = plain.palette_entry(i % characters, i / characters);
            const glm::mat4 miss = quick.palette_entry(i % characters, i / characters) - expected;
            for (int column = 0; column < 4; ++column) {
                largest = std::max(largest, glm::length(expected[column]));
                worst = std::max(
                    worst, std::isnan(glm::length(miss[column])) ? HUGE_VALF : glm::length(miss[column]));
            }
        }
    }
    return worst / largest;
}

std::size_t BenchCases::shared_bytes() const {
    std::set<std::size_t> played;
    for (const BenchCase kind : {BenchCase::Blend, BenchCase::Scrub}) {
        std::ranges::copy(clips_of(kind), std::inserter(played, played.end()));
    }
    std::size_t bytes = 0;
    for (const std::size_t clip : played) {
        bytes += encoded_size(actor_->character.clips[clip]) + actor_->clips.sampler(clip).table_bytes();
    }
    return bytes;
}

std::vector<double> time_in_turns(std::span<const Runner> runners, double seconds_each) {
    constexpr double kTurnSeconds = 0.01;
    std::vector<double> best(runners.size(), HUGE_VAL);
    std::vector<long> next(runners.size());
    const auto take_turn = [&](std::size_t i, long frames) {
        const auto start = std::chrono::steady_clock::now();
        runners[i].run(std::exchange(next[i], next[i] + frames), frames);
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() /
               static_cast<double>(frames);
    };
    std::vector<long> frames(runners.size(), 1);
    for (int turn = 0; turn < 3 + seconds_each / kTurnSeconds; ++turn) {
        for (std::size_t i = 0; i < runners.size(); ++i) {
            const double seconds = take_turn(i, frames[i]);
            frames[i] = 2 + static_cast<long>(kTurnSeconds / std::max(seconds, 1e-8));
            // The first turns warm up, and find how many frames fill a turn.
            best[i] = turn < 2 ? best[i] : std::min(best[i], seconds);
        }
    }
    return best;
}

}  // namespace sinew
