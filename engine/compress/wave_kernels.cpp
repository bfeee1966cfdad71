#include "engine/compress/wave_kernels.h"

namespace sinew {

const WaveRow& largest_amplitudes(std::uint32_t profile) {
    static const std::vector<WaveRow> rows = [] {
        std::vector<WaveRow> all(profiles().size());
        for (std::size_t i = 0; i < all.size(); ++i) {
            for (std::uint32_t wave = 0; wave + 1 < kLongestBlock; ++wave) {
                all[i][wave] = static_cast<float>(profiles()[i].mask(wave));
            }
        }
        return all;
    }();
    return rows[profile];
}

const ShapeTable& shape_table(unsigned first_width) {
    static const std::vector<ShapeTable> tables = [] {
        std::vector<ShapeTable> all(kWidestWave);
        for (std::uint32_t i = 0; i < kWidestWave * kProfileShapes; ++i) {
            ShapeTable& table = all[i / kProfileShapes];
            const std::uint32_t shape = i % kProfileShapes;
            const WaveRow& largest = largest_amplitudes(1 + i);
            for (std::uint8_t wave = 0; largest[wave] != 0.0F; ++wave) {
                table.largest[shape / 8][wave][shape % 8] = largest[wave];
                table.reaches[shape / 8] = std::max<int>(table.reaches[shape / 8], wave + 2 - wave % 2);
            }
        }
        return all;
    }();
    return tables[first_width - 1];
}

}  // namespace sinew
