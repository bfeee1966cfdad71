#pragma once

#include <memory>
#include <string>
#include <vector>

#include <dbus/dbus.h>

/// A function of libdbus. The library is loaded when it is needed, so that Sinew also runs without it.
#define SINEW_DBUS(function) reinterpret_cast<decltype(&(function))>(sinew::bus::find_function(#function))

// As much of D-Bus as a portal's dialog needs, over libdbus.
namespace sinew::bus {

/// Null if there is no libdbus.
void* find_function(const char* name);

struct Free {
    void operator()(DBusConnection* connection) const {
        SINEW_DBUS(dbus_connection_close)(connection);
        SINEW_DBUS(dbus_connection_unref)(connection);
    }
    void operator()(DBusMessage* message) const { SINEW_DBUS(dbus_message_unref)(message); }
};

using Connection = std::unique_ptr<DBusConnection, Free>;
using Message = std::unique_ptr<DBusMessage, Free>;

/// Empty if the user has no session bus. libdbus itself would try to start one.
std::string session_address();

/// Null if it cannot be reached.
Connection connect_to_session();

/// Appends values to a message, or to a container in it, which is closed when its writer goes.
class Writer {
public:
    explicit Writer(DBusMessage* message) { SINEW_DBUS(dbus_message_iter_init_append)(message, &place_); }
    /// An array and a variant need the `signature` of what they hold.
    Writer(Writer& outer, int type, const char* signature = nullptr);
    ~Writer();
    Writer(const Writer&) = delete;
    Writer& operator=(const Writer&) = delete;

    void add_text(const std::string& text);
    void add_number(int type, dbus_uint32_t number);
    /// As an array of bytes that ends in a zero, which is how a path travels.
    void add_bytes(const std::string& bytes);

private:
    DBusMessageIter place_{};
    Writer* outer_ = nullptr;
};

/// A value in a message that was received. One that is of another type reads as empty.
class Value {
public:
    static std::vector<Value> all_of(DBusMessage* message);

    /// The members of an array, a struct or a dictionary's entry, or the one of a variant.
    [[nodiscard]] std::vector<Value> parts() const;
    [[nodiscard]] std::string text() const;
    [[nodiscard]] dbus_uint32_t number() const;

private:
    static std::vector<Value> from(DBusMessageIter place);

    mutable DBusMessageIter place_{};  // libdbus takes nothing as const.
};

}  // namespace sinew::bus
