#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace sinew::test {

/// Writes the buffer and accessors of a small glTF file. Accessors are numbered from 0 as they are added.
class GltfText {
public:
    void accessor(std::string_view type, const std::vector<float>& numbers);
    void joints_accessor(const std::vector<std::uint8_t>& joints);
    void indices_accessor(const std::vector<std::uint32_t>& indices);

    /// `members` are the document's other members, as JSON.
    [[nodiscard]] std::string text(std::string_view members) const;

private:
    void add(std::string_view type, int component_type, std::size_t numbers, std::string_view bytes);

    std::string buffer_;
    std::vector<std::string> views_;
    std::vector<std::string> accessors_;
};

}  // namespace sinew::test
