#include "engine/platform/desktop/file_manager.h"

#include <cctype>

#include <fmt/core.h>

#include "engine/platform/desktop/linux/session_bus.h"

namespace sinew {
namespace {

std::string file_uri(const Path& file) {
    std::string uri = "file://";
    for (const unsigned char byte : file.string()) {
        const bool is_plain =
            (byte < 0x80 && std::isalnum(byte) != 0) ||
            std::string_view("/-._~").find(static_cast<char>(byte)) != std::string_view::npos;
        uri += is_plain ? std::string(1, static_cast<char>(byte)) : fmt::format("%{:02X}", byte);
    }
    return uri;
}

}  // namespace

bool show_in_file_manager(const Path& file) {
    constexpr const char* kManager = "org.freedesktop.FileManager1";
    constexpr int kPatienceMs = 4000;
    const bus::Connection connection = bus::connect_to_session();
    if (!connection) {
        return false;
    }
    const bus::Message call(SINEW_DBUS(dbus_message_new_method_call)(
        kManager, "/org/freedesktop/FileManager1", kManager, "ShowItems"));
    bus::Writer arguments(call.get());
    bus::Writer(arguments, DBUS_TYPE_ARRAY, "s").add_text(file_uri(file));
    arguments.add_text("");  // The startup notification's id.
    const bus::Message reply(SINEW_DBUS(dbus_connection_send_with_reply_and_block)(
        connection.get(), call.get(), kPatienceMs, nullptr));
    return reply != nullptr;
}

}  // namespace sinew
