#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include <pugixml.hpp>

namespace sinew::collada {

/// The XML of a Collada file, with an index of its elements by id.
class Document {
public:
    /// `text` is UTF-8. Throws `Failure`.
    explicit Document(std::string_view text);

    [[nodiscard]] pugi::xml_node root() const { return xml_.document_element(); }

    /// Returns the element with this id, which may have a '#' before it, or a null element.
    [[nodiscard]] pugi::xml_node find(std::string_view id) const;

    /// The array of the <source> that an <input> of `owner` names for `semantic`; or a null element.
    [[nodiscard]] pugi::xml_node input(pugi::xml_node owner, const char* semantic) const;

private:
    pugi::xml_document xml_;
    std::unordered_map<std::string_view, pugi::xml_node> by_id_;
};

/// The words of an element's text. They point into the document.
std::vector<std::string_view> words_of(pugi::xml_node element);

/// A word that is no number gives NaN.
std::vector<double> numbers_of(pugi::xml_node element);

/// The elements of this name within `top`, at any depth, in the file's order.
std::vector<pugi::xml_node> descendants(pugi::xml_node top, std::string_view name);

}  // namespace sinew::collada
