#include "engine/platform/desktop/file_chooser.h"

#include <cctype>

#include "engine/core/uri.h"
#include "engine/platform/desktop/linux/session_bus.h"

// The FileChooser of the XDG desktop portal. A call returns the path of a request, whose Response signal
// later brings the answer.
namespace sinew {
namespace {

constexpr const char* kPortal = "org.freedesktop.portal.Desktop";
constexpr const char* kRequest = "org.freedesktop.portal.Request";

/// "*.[fF][bB][xX]", since a portal's patterns heed letter case.
std::string pattern_of(const std::string& ending) {
    std::string pattern = "*";
    for (const char letter : ending) {
        const auto upper = static_cast<char>(std::toupper(letter));
        pattern += upper == letter ? std::string{letter} : std::string{'[', letter, upper, ']'};
    }
    return pattern;
}

void add_filter(bus::Writer& filters, const std::string& name, const std::vector<std::string>& endings) {
    bus::Writer filter(filters, DBUS_TYPE_STRUCT);
    filter.add_text(name);
    bus::Writer patterns(filter, DBUS_TYPE_ARRAY, "(us)");
    for (const std::string& ending : endings) {
        bus::Writer pattern(patterns, DBUS_TYPE_STRUCT);
        pattern.add_number(DBUS_TYPE_UINT32, 0);  // A glob, and not a MIME type.
        pattern.add_text(pattern_of(ending));
    }
}

void add_arguments(DBusMessage* call, const FileQuestion& question) {
    bus::Writer arguments(call);
    arguments.add_text("");  // The parent window.
    arguments.add_text(question.title);
    bus::Writer options(arguments, DBUS_TYPE_ARRAY, "{sv}");
    const auto add = [&](const char* name, const char* signature, const auto& write) {
        bus::Writer entry(options, DBUS_TYPE_DICT_ENTRY);
        entry.add_text(name);
        bus::Writer value(entry, DBUS_TYPE_VARIANT, signature);
        write(value);
    };
    add("accept_label", "s", [&](bus::Writer& value) { value.add_text(question.verb); });
    add("current_folder", "ay", [&](bus::Writer& value) { value.add_bytes(question.folder.string()); });
    add("filters", "a(sa(us))", [&](bus::Writer& value) {
        bus::Writer filters(value, DBUS_TYPE_ARRAY, "(sa(us))");
        add_filter(filters, "Supported files", question.endings);
        add_filter(filters, "All files", {""});
    });
    if (question.name.empty()) {
        add("multiple", "b", [](bus::Writer& value) { value.add_number(DBUS_TYPE_BOOLEAN, TRUE); });
    } else {
        add("current_name", "s", [&](bus::Writer& value) { value.add_text(question.name); });
    }
}

/// A response of 1 is Cancel. GTK's portal also gives 2, "ended in some other way", for Escape, so that is no
/// reason to show a second dialog.
std::vector<Path> paths_in(DBusMessage* response) {
    constexpr std::string_view kScheme = "file://";
    std::vector<Path> paths;
    const std::vector<bus::Value> arguments = bus::Value::all_of(response);
    if (arguments.size() < 2 || arguments[0].number() != 0) {
        return paths;
    }
    for (const bus::Value& result : arguments[1].parts()) {
        const std::vector<bus::Value> entry = result.parts();
        if (entry.size() != 2 || entry[0].text() != "uris" || entry[1].parts().empty()) {
            continue;
        }
        for (const bus::Value& uri : entry[1].parts().front().parts()) {
            if (uri.text().starts_with(kScheme)) {
                paths.emplace_back(percent_decoded(uri.text().substr(kScheme.size())));
            }
        }
    }
    return paths;
}

bool tells_that_portal_ended(DBusMessage* message) {
    const std::vector<bus::Value> arguments = bus::Value::all_of(message);
    return SINEW_DBUS(dbus_message_is_signal)(message, DBUS_INTERFACE_DBUS, "NameOwnerChanged") != FALSE &&
           arguments.size() == 3 && arguments[0].text() == kPortal && arguments[2].text().empty();
}

/// Closing the connection closes the dialog, so there is nothing to send on a cancel.
std::optional<std::vector<Path>> await_answer(DBusConnection* connection, dbus_uint32_t call,
                                              const std::function<bool()>& is_cancelled) {
    std::string request;
    while (!is_cancelled()) {
        const bus::Message message(SINEW_DBUS(dbus_connection_pop_message)(connection));
        if (!message) {
            if (SINEW_DBUS(dbus_connection_read_write)(connection, 50) == FALSE) {
                return std::nullopt;
            }
        } else if (SINEW_DBUS(dbus_message_get_reply_serial)(message.get()) == call) {
            const std::vector<bus::Value> reply = bus::Value::all_of(message.get());
            if (SINEW_DBUS(dbus_message_get_type)(message.get()) == DBUS_MESSAGE_TYPE_ERROR ||
                reply.empty()) {
                return std::nullopt;
            }
            request = reply.front().text();
        } else if (SINEW_DBUS(dbus_message_is_signal)(message.get(), kRequest, "Response") != FALSE &&
                   (SINEW_DBUS(dbus_message_get_destination)(message.get()) != nullptr ||
                    SINEW_DBUS(dbus_message_has_path)(message.get(), request.c_str()) != FALSE)) {
            // One that is addressed to this connection may overtake the reply.
            return paths_in(message.get());
        } else if (tells_that_portal_ended(message.get())) {
            return std::nullopt;
        }
    }
    return std::vector<Path>();
}

}  // namespace

bool may_have_file_chooser() {
    return !bus::session_address().empty();
}

bool file_chooser_needs_main_thread() {
    return false;
}

std::optional<std::vector<Path>> choose_files(const FileQuestion& question,
                                              const std::function<bool()>& is_cancelled) {
    const bus::Connection connection = bus::connect_to_session();
    if (!connection) {
        return std::nullopt;
    }
    for (const std::string& rule : {std::string("member='NameOwnerChanged',arg0='") + kPortal + "'",
                                    std::string("member='Response',interface='") + kRequest + "'"}) {
        SINEW_DBUS(dbus_bus_add_match)(connection.get(), rule.c_str(), nullptr);
    }
    const bus::Message call(SINEW_DBUS(dbus_message_new_method_call)(
        kPortal, "/org/freedesktop/portal/desktop", "org.freedesktop.portal.FileChooser",
        question.name.empty() ? "OpenFile" : "SaveFile"));
    add_arguments(call.get(), question);
    dbus_uint32_t serial = 0;
    SINEW_DBUS(dbus_connection_send)(connection.get(), call.get(), &serial);
    return await_answer(connection.get(), serial, is_cancelled);
}

}  // namespace sinew
