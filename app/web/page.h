#pragma once

#include <functional>
#include <span>

#include <nlohmann/json.hpp>

// The program runs in a worker. This is its way to the page, whose scripts are in page/.
namespace sinew {

/// A message is a JSON object, whose "kind" says what it is.
using Message = nlohmann::json;

/// The page is given a copy of `bytes`, as the member "bytes".
void tell_page(const Message& message, std::span<const std::byte> bytes = {});

/// `listener` gets each message of this kind from now on, in place of any earlier listener.
void listen_to_page(const std::string& kind, std::function<void(const Message&)> listener);

}  // namespace sinew
