#include "app/web/page.h"

#include <map>

#include "engine/core/error.h"

extern "C" void sinew_tell(const char* json, const std::byte* bytes, std::size_t size);

namespace sinew {
namespace {

std::map<std::string, std::function<void(const Message&)>>& listeners() {
    static std::map<std::string, std::function<void(const Message&)>> by_kind;
    return by_kind;
}

}  // namespace

void tell_page(const Message& message, std::span<const std::byte> bytes) {
    sinew_tell(message.dump(-1, ' ', false, Message::error_handler_t::replace).c_str(), bytes.data(),
               bytes.size());
}

void listen_to_page(const std::string& kind, std::function<void(const Message&)> listener) {
    listeners()[kind] = std::move(listener);
}

/// worker.js calls it. What would end the desktop's program ends this one too.
extern "C" void sinew_receive(const char* json) {
    const auto stop = [](const std::string& reason) {
        listeners().clear();
        tell_page({{"kind", "stopped"}, {"text", reason}});
    };
    try {
        const Message message = Message::parse(json);
        if (const auto found = listeners().find(message.at("kind")); found != listeners().end()) {
            found->second(message);
        }
    } catch (const Failure& failure) {
        stop(failure.error().message());
    } catch (const std::bad_alloc&) {
        stop("There is not enough memory.");
    } catch (const std::exception& error) {
        stop(error.what());
    }
}

}  // namespace sinew
