#include "engine/platform/desktop/linux/session_bus.h"

#include <dlfcn.h>

#include "engine/core/encoding.h"
#include "engine/platform/file_system.h"
#include "engine/platform/os.h"

namespace sinew::bus {

void* find_function(const char* name) {
    static void* const kLibrary = dlopen("libdbus-1.so.3", RTLD_LAZY);
    return kLibrary != nullptr ? dlsym(kLibrary, name) : nullptr;
}

std::string session_address() {
    if (std::string given = os::path_from_environment("DBUS_SESSION_BUS_ADDRESS").string(); !given.empty()) {
        return given;
    }
    const Path folder = os::path_from_environment("XDG_RUNTIME_DIR");
    return !folder.empty() && path_exists(folder / "bus") ? "unix:path=" + (folder / "bus").string() : "";
}

Connection connect_to_session() {
    if (SINEW_DBUS(dbus_bus_register) == nullptr) {
        return nullptr;
    }
    SINEW_DBUS(dbus_threads_init_default)();
    SINEW_DBUS(dbus_connection_set_change_sigpipe)(FALSE);
    Connection connection(SINEW_DBUS(dbus_connection_open_private)(session_address().c_str(), nullptr));
    return connection && SINEW_DBUS(dbus_bus_register)(connection.get(), nullptr) != FALSE
               ? std::move(connection)
               : nullptr;
}

Writer::Writer(Writer& outer, int type, const char* signature) : outer_(&outer) {
    SINEW_DBUS(dbus_message_iter_open_container)(&outer.place_, type, signature, &place_);
}

Writer::~Writer() {
    if (outer_ != nullptr) {
        SINEW_DBUS(dbus_message_iter_close_container)(&outer_->place_, &place_);
    }
}

void Writer::add_text(const std::string& text) {
    const std::string valid = to_utf8(text);  // libdbus aborts on any other.
    const char* start = valid.c_str();
    SINEW_DBUS(dbus_message_iter_append_basic)(&place_, DBUS_TYPE_STRING, &start);
}

void Writer::add_number(int type, dbus_uint32_t number) {
    SINEW_DBUS(dbus_message_iter_append_basic)(&place_, type, &number);
}

void Writer::add_bytes(const std::string& bytes) {
    Writer array(*this, DBUS_TYPE_ARRAY, "y");
    const char* start = bytes.c_str();
    SINEW_DBUS(dbus_message_iter_append_fixed_array)
    (&array.place_, DBUS_TYPE_BYTE, &start, static_cast<int>(bytes.size() + 1));
}

std::vector<Value> Value::from(DBusMessageIter place) {
    std::vector<Value> values;
    for (; SINEW_DBUS(dbus_message_iter_get_arg_type)(&place) != DBUS_TYPE_INVALID;
         SINEW_DBUS(dbus_message_iter_next)(&place)) {
        values.emplace_back().place_ = place;
    }
    return values;
}

std::vector<Value> Value::all_of(DBusMessage* message) {
    DBusMessageIter first{};
    return SINEW_DBUS(dbus_message_iter_init)(message, &first) != FALSE ? from(first) : std::vector<Value>();
}

std::vector<Value> Value::parts() const {
    if (SINEW_DBUS(dbus_type_is_container)(SINEW_DBUS(dbus_message_iter_get_arg_type)(&place_)) == FALSE) {
        return {};
    }
    DBusMessageIter first{};
    SINEW_DBUS(dbus_message_iter_recurse)(&place_, &first);
    return from(first);
}

std::string Value::text() const {
    const char* text = "";
    if (const int type = SINEW_DBUS(dbus_message_iter_get_arg_type)(&place_);
        type == DBUS_TYPE_STRING || type == DBUS_TYPE_OBJECT_PATH) {
        SINEW_DBUS(dbus_message_iter_get_basic)(&place_, &text);
    }
    return text;
}

dbus_uint32_t Value::number() const {
    dbus_uint32_t number = 0;
    if (SINEW_DBUS(dbus_message_iter_get_arg_type)(&place_) == DBUS_TYPE_UINT32) {
        SINEW_DBUS(dbus_message_iter_get_basic)(&place_, &number);
    }
    return number;
}

}  // namespace sinew::bus
