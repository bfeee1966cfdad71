#include "engine/import/collada/document.h"

#include <algorithm>
#include <cmath>

#include "engine/core/decimal_commas.h"
#include "engine/core/error.h"

namespace sinew::collada {
namespace {

/// pugixml walks without recursion, so no depth of nesting overflows the stack.
void visit_all(pugi::xml_node top, const auto& visit) {
    top.find_node([&](pugi::xml_node element) {
        visit(element);
        return false;
    });
}

}  // namespace

Document::Document(std::string_view text) {
    const pugi::xml_parse_result parsed =
        xml_.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) {
        fail(std::string("the file is damaged or cut short (") + parsed.description() + ")",
             "Export it again.");
    }
    visit_all(root(),
              [&](pugi::xml_node element) { by_id_.emplace(element.attribute("id").value(), element); });
    by_id_.erase("");
}

pugi::xml_node Document::find(std::string_view id) const {
    const auto found = by_id_.find(id.substr(id.starts_with('#') ? 1 : 0));
    return found == by_id_.end() ? pugi::xml_node() : found->second;
}

pugi::xml_node Document::input(pugi::xml_node owner, const char* semantic) const {
    return find(owner.find_child_by_attribute("input", "semantic", semantic).attribute("source").value())
        .find_child([](pugi::xml_node child) { return std::string_view(child.name()).ends_with("_array"); });
}

std::vector<std::string_view> words_of(pugi::xml_node element) {
    const auto is_space = [](char letter) { return static_cast<unsigned char>(letter) <= ' '; };
    const std::string_view text = element.child_value();
    std::vector<std::string_view> words;
    for (auto start = std::ranges::find_if_not(text, is_space); start != text.end();) {
        const auto stop = std::find_if(start, text.end(), is_space);
        words.emplace_back(start, stop);
        start = std::find_if_not(stop, text.end(), is_space);
    }
    return words;
}

std::vector<double> numbers_of(pugi::xml_node element) {
    const std::vector<std::string_view> words = words_of(element);
    std::vector<double> numbers(words.size());
    std::ranges::transform(words, numbers.begin(),
                           [](std::string_view word) { return parse_decimal(word).value_or(std::nan("")); });
    return numbers;
}

std::vector<pugi::xml_node> descendants(pugi::xml_node top, std::string_view name) {
    std::vector<pugi::xml_node> found;
    visit_all(top, [&](pugi::xml_node element) {
        if (element.name() == name) {
            found.push_back(element);
        }
    });
    return found;
}

}  // namespace sinew::collada
