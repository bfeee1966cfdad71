#pragma once

#include <cstdint>

// The bits of a curve's "KeyAttrFlags", as the FBX SDK's FbxAnimCurveDef names them.
namespace sinew::fbx::key_flags {

constexpr std::uint32_t kConstant = 0x2;
constexpr std::uint32_t kLinear = 0x4;
constexpr std::uint32_t kCubic = 0x8;
constexpr std::uint32_t kConstantNext = 0x100;
constexpr std::uint32_t kTangentAuto = 0x100;
constexpr std::uint32_t kTangentTcb = 0x200;
constexpr std::uint32_t kTangentUser = 0x400;
constexpr std::uint32_t kTangentBreak = 0x800;
constexpr std::uint32_t kClamp = 0x1000;
constexpr std::uint32_t kTimeIndependent = 0x2000;
constexpr std::uint32_t kClampProgressive = 0x4000;
constexpr std::uint32_t kWeightedRight = 0x1000000;
constexpr std::uint32_t kWeightedNextLeft = 0x2000000;

}  // namespace sinew::fbx::key_flags
