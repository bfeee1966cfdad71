#include "engine/skinning/palette.h"

// clang-format off
#include "engine/math/simd.h"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/skinning/linear_palette_simd.cpp"
#include <hwy/foreach_target.h>
#include "engine/math/simd_inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace sinew::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR

void fill_from_bindings(std::span<const SkinBinding> bindings, const glm::mat4* model, AffineRows* linear) {
    std::ranges::transform(bindings, linear, [&](const SkinBinding& binding) {
        return to_rows(model[binding.joint] * binding.joint_from_mesh);
    });
}

void fill_from_table(const BindingTable& table, const glm::mat4* model, AffineRows* linear) {
    for (std::size_t i = 0; i < table.size; ++i) {
        const BindingTable::RowPair* rows = &table.rows[i / 2 * 3];
        linear[i] = to_rows(model[table.joints[i]] *
                            to_matrix(AffineRows(rows[0][i % 2], rows[1][i % 2], rows[2][i % 2])));
    }
}

#else

namespace {

/// Every four lanes make one entry.
constexpr std::size_t kEntries = kEightWidth / 4;
using Fours = QuatsOf<Eights>;

/// The columns of one matrix, or of two side by side.
HWY_INLINE Fours load_columns(const glm::mat4& first, const glm::mat4& last) {
    const auto column = [&](int i) HWY_ATTR { return load_fours(&first[i].x, &last[i].x); };
    return {column(0), column(1), column(2), column(3)};
}

/// A row of the product of two affine matrices.
template <int kRow>
HWY_INLINE Eights product_row(const Fours& left_columns, const Fours& right_rows) {
    alignas(32) static constexpr std::array<std::uint32_t, 8> kLastOfFour = {0, 0, 0, ~0U, 0, 0, 0, ~0U};
    const Eights moved =
        hn::And(hn::Broadcast<kRow>(left_columns.w),
                hn::BitCast(EightTag(), hn::Load(hn::RebindToUnsigned<EightTag>(), kLastOfFour.data())));
    return hn::MulAdd(hn::Broadcast<kRow>(left_columns.z), right_rows.z,
                      hn::MulAdd(hn::Broadcast<kRow>(left_columns.y), right_rows.y,
                                 hn::MulAdd(hn::Broadcast<kRow>(left_columns.x), right_rows.x, moved)));
}

HWY_INLINE void store_products(const Fours& left_columns, const Fours& right_rows, AffineRows* linear) {
    const EightTag tag;
    auto* to = reinterpret_cast<float*>(linear);
    const Eights x = product_row<0>(left_columns, right_rows);
    const Eights y = product_row<1>(left_columns, right_rows);
    const Eights z = product_row<2>(left_columns, right_rows);
#if HWY_MAX_BYTES > 16
    hn::StoreU(hn::ConcatLowerLower(tag, y, x), tag, to);
    hn::StoreU(hn::ConcatUpperLower(tag, x, z), tag, to + 8);
    hn::StoreU(hn::ConcatUpperUpper(tag, z, y), tag, to + 16);
#else
    hn::StoreU(x, tag, to);
    hn::StoreU(y, tag, to + 4);
    hn::StoreU(z, tag, to + 8);
#endif
}

/// `fill(first, to)` makes `kEntries` entries. An odd one out goes through a buffer.
template <class Fill>
HWY_INLINE void fill_all(std::size_t count, AffineRows* linear, const Fill& fill) {
    std::size_t first = 0;
    for (; first + kEntries <= count; first += kEntries) {
        fill(first, linear + first);
    }
    if (first < count) {
        std::array<AffineRows, kEntries> last;
        fill(first, last.data());
        linear[first] = last[0];
    }
}

}  // namespace

HWY_FLATTEN void fill_from_bindings(std::span<const SkinBinding> bindings, const glm::mat4* model,
                                    AffineRows* linear) {
    fill_all(bindings.size(), linear, [=](std::size_t first, AffineRows* to) HWY_ATTR {
        const SkinBinding& one = bindings[first];
        const SkinBinding& other = bindings[std::min(first + 1, bindings.size() - 1)];
        store_products(load_columns(model[one.joint], model[other.joint]),
                       transposed_fours(load_columns(one.joint_from_mesh, other.joint_from_mesh)), to);
    });
}

HWY_FLATTEN void fill_from_table(const BindingTable& table, const glm::mat4* model, AffineRows* linear) {
    const std::uint32_t* joints = table.joints.data();
    const BindingTable::RowPair* rows = table.rows.data();
    fill_all(table.size, linear, [=](std::size_t first, AffineRows* to) HWY_ATTR {
        const auto row = [&](std::size_t i)
                             HWY_ATTR { return hn::Load(EightTag(), &rows[first / 2 * 3 + i][first % 2].x); };
        store_products(load_columns(model[joints[first]], model[joints[first + kEntries - 1]]),
                       {row(0), row(1), row(2), hn::Zero(EightTag())}, to);
    });
}

#endif

}  // namespace sinew::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sinew {

HWY_EXPORT(fill_from_bindings);
HWY_EXPORT(fill_from_table);

void fill_linear_palette(std::span<const SkinBinding> bindings, std::span<const glm::mat4> model_from_joint,
                         std::span<AffineRows> linear) {
    HWY_DYNAMIC_DISPATCH(fill_from_bindings)(bindings, model_from_joint.data(), linear.data());
}

void fill_linear_palette(const BindingTable& bindings, std::span<const glm::mat4> model_from_joint,
                         std::span<AffineRows> linear) {
    HWY_DYNAMIC_DISPATCH(fill_from_table)(bindings, model_from_joint.data(), linear.data());
}

}  // namespace sinew
#endif
