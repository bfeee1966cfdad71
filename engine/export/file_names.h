#pragma once

#include <set>
#include <string>
#include <string_view>

namespace sinew {

/// Makes the names of the files in one folder, out of names that may hold anything.
class FileNames {
public:
    /// A name that every system allows, and that differs in more than letter case from those before it.
    std::string take(std::string_view stem, std::string_view extension);

private:
    std::set<std::string> taken_;
};

}  // namespace sinew
