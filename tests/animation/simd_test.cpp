#include "engine/math/simd.h"

#include "engine/animation/packed_sampler.h"
#include "engine/compress/probes.h"
#include "engine/compress/wave_kernels.h"
#include "engine/crowd/batch_palettes.h"
#include "tests/support/compressed.h"
#include "tests/support/random_clips.h"
#include "tests/support/rigs.h"

// Each instruction set that the machine has, against plain code, on rigs of sizes around those of the
// vectors.
namespace sinew::test {
namespace {

constexpr std::array kSizes = {1, 3, 4, 9, 16, 17, 37};

class Simd : public testing::TestWithParam<std::string_view> {
protected:
    Simd() { use_simd_target(GetParam()); }
    ~Simd() override { use_simd_target({}); }

    Pose random_pose(const Character& character) {
        Pose pose(character);
        for (std::size_t joint = 0; joint < pose.joint_count(); ++joint) {
            pose.set_transform(joint, {dice.vector(), dice.rotation(), dice.vector(0.8F, 1.2F)});
        }
        return pose;
    }

    Dice dice{1};
};

INSTANTIATE_TEST_SUITE_P(Targets, Simd, testing::ValuesIn(simd_targets()),
                         [](const auto& one) { return std::string(one.param); });

testing::AssertionResult agree(const glm::mat4& actual, const glm::mat4& expected, float tolerance) {
    for (int column = 0; column < 4; ++column) {
        if (auto near = is_near(actual[column], expected[column], tolerance); !near) {
            return near << " in column " << column;
        }
    }
    return testing::AssertionSuccess();
}

TEST_P(Simd, TheTableGivesWhatTheTracksDoAlsoOnKeysAndJumps) {
    for (const int size : kSizes) {
        Character character = random_rig(dice, size, true);
        add_random_clip(dice, character, 2.0, 6);
        std::vector<double> times = {-1.0, 0.0, 2.0, 3.0};
        for_each_joint_track_list(character.clips[0], [&](const auto& tracks) {
            for (const auto& track : tracks) {
                times.insert(times.end(),
                             {track.times.back(), track.times[track.times.size() / 2], dice.between(0, 2)});
            }
        });
        const ClipSampler sampler(character, character.clips[0]);
        EXPECT_TRUE(size < 9 || sampler.table_bytes() > 0);
        Pose quick = random_pose(character);
        Pose plain;
        for (const double time : times) {
            sampler.sample(time, quick);
            sampler.sample_tracks(time, plain);
            for (int joint = 0; joint < size; ++joint) {
                ASSERT_TRUE(
                    agree(to_matrix(quick.transform(joint)), to_matrix(plain.transform(joint)), 3e-5F))
                    << time;
            }
        }
    }
}

TEST_P(Simd, CompressedClipsDecodeAsInPlainCode) {
    for (const int joints : {1, 9, 37, 120}) {
        Character raw = random_rig(dice, joints, true);
        add_captured_clip(dice, raw, 70, 0.003F);
        std::erase_if(raw.clips[0].translations, [](const auto& track) { return track.target == 0; });
        raw.clips[0].translations.push_back({0, Interpolation::Linear, {0.0}, {kX}});
        for (std::size_t i = 0; i < raw.clips[0].rotations.size(); i += 2) {
            add_kink(raw.clips[0].rotations[i], (3.1 + 0.1 * static_cast<double>(i % 7)) / 30, turn(1, kY));
        }
        const Character packed = compressed_copy(raw, {joints < 10 ? 0.01F : 0.5F});
        const PackedClip plain(packed, packed.clips[0]);
        const ClipSampler sampler(packed, packed.clips[0]);
        for (int i = 0; i < 30; ++i) {
            const double time = i < 10 ? dice.between(3, 4) / 30 : raw.clips[0].duration * dice.between(0, 1);
            Pose expected(packed);
            const std::vector<glm::vec4> values = plain.decode(time);
            for (std::size_t track = 0; track < values.size(); ++track) {
                set_value(expected, plain.tracks()[track].codec.header.slot, values[track]);
            }
            std::array<Pose, 2> poses = {random_pose(packed)};
            sampler.sample(time, poses[0]);
            sampler.sample_tracks(time, poses[1]);
            for (int joint = 0; joint < 2 * joints; ++joint) {
                ASSERT_TRUE(agree(to_matrix(poses[joint % 2].transform(joint / 2)),
                                  to_matrix(expected.transform(joint / 2)), 1e-5F));
            }
        }
    }
}

TEST_P(Simd, TheSineTransformFindsAWaveAndUndoesItself) {
    for (const std::uint32_t length : {2U, 7U, 32U}) {
        WaveRow row{};
        for (std::uint32_t i = 1; i < length; ++i) {
            row[i - 1] = std::sin(glm::pi<float>() * static_cast<float>(i) / static_cast<float>(length));
        }
        const WaveRow amplitudes = sine_transform(row, length);
        for (std::size_t i = 0; i < row.size(); ++i) {
            ASSERT_NEAR(amplitudes[i], i == 0 ? std::sqrt(length / 2.0) : 0.0, 1e-5);
            ASSERT_NEAR(sine_transform(amplitudes, length)[i], row[i], 1e-5);
        }
    }
}

TEST_P(Simd, TheToleranceOfABlockIsThatOfItsFrames) {
    for (const Part part : {Part::Translation, Part::Rotation}) {
        const Chart chart({.slot = {part, 0}}, {0, 0, 0, part == Part::Rotation ? 1 : 0});
        ProbeTolerance tolerance(part, ScaleInheritance::Full);
        std::vector<std::uint32_t> frames;
        std::array<WaveRow, 3> points{};
        for (std::uint32_t frame = 0; frame < 19; ++frame) {
            const ScaleParts parent{to_matrix({dice.vector(), dice.rotation()})};
            const Transform local{dice.vector(), dice.rotation()};
            std::vector<Probe> probes(11);
            std::ranges::generate(probes, [&] { return Probe{dice.vector(), dice.between(1, 2)}; });
            tolerance.add_frame(parent, local, place_below(parent, ScaleInheritance::Full, local), probes,
                                false);
            frames.push_back(frame);
            std::ranges::for_each(points, [&](WaveRow& row) { row[frame] = dice.between(-1, 1); });
        }
        const WaveRow excesses = tolerance.in_block(frames, chart)->excesses(points);
        for (const std::uint32_t i : frames) {
            ASSERT_NEAR(excesses[i],
                        tolerance.excess(i, chart.value_at({points[0][i], points[1][i], points[2][i]})),
                        1e-4);
        }
        EXPECT_EQ(excesses[frames.size()], 0.0F);
    }
}

TEST_P(Simd, EightPosesAtOnceGiveTheMatrixProductsOfEach) {
    for (const int size : kSizes) {
        Character character = random_rig(dice, size, true);
        std::vector<SkinBinding> bindings(2 * size);
        std::ranges::generate(bindings, [&] {
            return SkinBinding{static_cast<std::uint32_t>(dice.engine() % size),
                               to_matrix({dice.vector(), dice.rotation()})};
        });
        std::array<Pose, 8> poses;
        std::array<const Pose*, 8> inputs{};
        std::vector<AffineRows> palettes(8 * bindings.size());
        std::array<AffineRows*, 8> outputs{};
        for (std::size_t i = 0; i < 8; ++i) {
            inputs[i] = &(poses[i] = random_pose(character));
            outputs[i] = &palettes[i * bindings.size()];
        }
        BatchPalettes(character.skeleton, bindings).fill(inputs, outputs);
        for (std::size_t i = 0; i < 8; ++i) {
            for (int joint = 0; joint < size; ++joint) {
                character.skeleton.rest[joint] = poses[i].transform(joint);
            }
            const std::vector<glm::mat4> model = plain_rest_matrices(character.skeleton);
            for (std::size_t entry = 0; entry < bindings.size(); ++entry) {
                ASSERT_TRUE(agree(to_matrix(outputs[i][entry]),
                                  model[bindings[entry].joint] * bindings[entry].joint_from_mesh, 1e-4F));
            }
        }
    }
}

TEST_P(Simd, BlendsAndLayersAgreeWithAndWithoutMasks) {
    for (const int size : kSizes) {
        const Character character = random_rig(dice, size, false);
        const Pose rest(character);
        const std::array poses = {random_pose(character), random_pose(character), random_pose(character)};
        MaskWeights mask;
        std::generate_n(std::back_inserter(mask.joints), size,
                        [&] { return std::max(dice.between(-1, 1), 0.0F); });
        using Inputs = std::vector<WeightedPose>;
        for (const Inputs& inputs : {Inputs(), Inputs{{&poses[0], 0.3F}, {&poses[1], 0.9F}},
                                     Inputs{{&poses[0], 1, &mask}, {&poses[1], 2, &mask}},
                                     Inputs{{&poses[0], 1}, {&poses[1], 1}, {&poses[2], 3, &mask}}}) {
            Pose result = random_pose(character);
            blend_poses(inputs, RotationBlend::Nlerp, rest, result);
            for (int joint = 0; joint < size; ++joint) {
                ASSERT_TRUE(agree(to_matrix(result.transform(joint)),
                                  to_matrix(blend_one_joint(inputs, RotationBlend::Nlerp, rest, joint)),
                                  1e-5F));
            }
        }
        Pose layered = poses[0];
        apply_override({&poses[1], 0.8F, &mask}, RotationBlend::Nlerp, rest, layered);
        for (int joint = 0; joint < size; ++joint) {
            const glm::quat expected = nlerp(poses[0].transform(joint).rotation,
                                             poses[1].transform(joint).rotation, 0.8F * mask.joints[joint]);
            ASSERT_LT(angle_between(layered.transform(joint).rotation, expected), 1e-5F);
        }
    }
}

TEST_P(Simd, TheHierarchyAndTheLinearPaletteAreMatrixProducts) {
    for (const int size : kSizes) {
        const Character character = random_rig(dice, size, true);
        ModelPose model;
        local_to_model(character.skeleton, Pose(character), model);
        const std::vector<glm::mat4> expected = plain_rest_matrices(character.skeleton);
        Skin skin;
        for (int joint = size; joint-- > 0;) {
            ASSERT_TRUE(agree(model.model_from_joint[joint], expected[joint], 1e-5F));
            skin.bindings.push_back({static_cast<std::uint32_t>(joint),
                                     to_matrix({dice.vector(), dice.rotation(), dice.vector()})});
        }
        std::vector<AffineRows> palette(size + 1, AffineRows(7.0F));
        std::vector<AffineRows> from_table = palette;
        fill_linear_palette(skin.bindings, expected, std::span(palette).first(size));
        fill_linear_palette(BindingTable(skin.bindings), expected, std::span(from_table).first(size));
        EXPECT_EQ(from_table, palette);
        for (int i = 0; i < size; ++i) {
            ASSERT_TRUE(agree(to_matrix(palette[i]),
                              expected[skin.bindings[i].joint] * skin.bindings[i].joint_from_mesh, 1e-5F));
        }
        EXPECT_EQ(palette.back(), AffineRows(7.0F));
    }
}

TEST_P(Simd, TheDualPaletteSplitsRigidScaledMirroredAndFlatMatrices) {
    for (const int size : kSizes) {
        Palette palette;
        for (int i = 0; i < size; ++i) {
            const std::array scales = {glm::vec3(1.0F),  glm::vec3(3.0F),      glm::vec3(0.01F),
                                       glm::vec3(-1.0F), dice.vector(0.5F, 2), glm::vec3(1.0F),
                                       glm::vec3(0.0F)};
            const glm::quat rotation = i % 5 == 4 ? turn(180, glm::mat3(1.0F)[i % 3]) : dice.rotation();
            palette.linear.push_back(
                to_rows(to_matrix({dice.vector(), rotation, scales[i % scales.size()]})));
        }
        build_dual_palette(palette);
        for (int i = 0; i < size; ++i) {
            const DualEntry& entry = palette.dual[i];
            const glm::mat4 rigid = to_matrix(Transform{translation_of(entry.rigid), entry.rigid.real});
            ASSERT_TRUE(agree(rigid * to_matrix(entry.stretch), to_matrix(palette.linear[i]), 1e-5F)) << i;
            ASSERT_LT(angle_between(entry.rigid.real, to_dual_entry(palette.linear[i]).rigid.real), 1e-5F)
                << i;
        }
    }
}

TEST(ClipTable, AClipWhoseTableWouldBeHugePlaysFromItsTracks) {
    Dice dice(2);
    Character character = random_rig(dice, 200, false);
    add_random_clip(dice, character, 100.0, 60);
    const ClipSampler sampler(character, character.clips[0]);
    EXPECT_EQ(sampler.table_bytes(), 0U);
    Pose pose;
    sampler.sample(50.0, pose);
    const Track<glm::quat>& track = character.clips[0].rotations.back();
    EXPECT_EQ(pose.transform(track.target).rotation, sample(track, 50.0));
}

}  // namespace
}  // namespace sinew::test
