#include "engine/platform/child_messages.h"

#include "engine/core/bytes.h"
#include "engine/platform/memory.h"

namespace sinew::os {
namespace {

using Clock = std::chrono::steady_clock;

struct MessageHeader {
    std::uint64_t tag;
    std::uint64_t size;
};

/// The child's last word. Its exit status is not used, because the host program may ignore SIGCHLD.
constexpr std::uint64_t kFinishedTag = 1U << 8U;

/// Fills `buffer` from the pipe, or says why it cannot.
std::optional<ChildEnd> receive(const ReadSome& read_some, std::span<char> buffer, Clock::time_point deadline,
                                const ChildListener& listener) {
    while (!buffer.empty()) {
        if (listener.is_cancelled && listener.is_cancelled()) {
            return ChildEnd::Cancelled;
        }
        if (Clock::now() > deadline) {
            return ChildEnd::TimedOut;
        }
        const std::optional<std::size_t> count = read_some(buffer);
        if (!count) {
            return ChildEnd::Crashed;
        }
        buffer = buffer.subspan(*count);
    }
    return std::nullopt;
}

}  // namespace

int work_and_send(const std::function<void(const SendToParent&)>& work,
                  const std::function<void(std::string_view)>& write) noexcept {
    const auto send = [&](std::uint64_t tag, std::string_view payload) {
        const MessageHeader header{tag, payload.size()};
        write(bytes_of(&header, 1));
        write(payload);
    };
    try {
        work([&](char tag, std::string_view payload) { send(static_cast<unsigned char>(tag), payload); });
        send(kFinishedTag, {});
    } catch (...) {
        return 1;  // An exception must not unwind into the parent's code.
    }
    return 0;
}

ChildEnd listen_to_child(const ReadSome& read_some, const ChildLimits& limits,
                         const ChildListener& listener) {
    const auto deadline = Clock::now() + limits.time;
    while (true) {
        std::string bytes(sizeof(MessageHeader), '\0');
        if (const auto end = receive(read_some, bytes, deadline, listener)) {
            return *end;
        }
        const auto header = ByteReader(bytes).read<MessageHeader>();
        if (header.tag == kFinishedTag) {
            return ChildEnd::Finished;
        }
        if (header.size > limits.memory_bytes) {
            return ChildEnd::Crashed;
        }
        resize_large(bytes, header.size);
        if (const auto end = receive(read_some, bytes, deadline, listener)) {
            return *end;
        }
        listener.on_message(static_cast<char>(header.tag), std::move(bytes));
    }
}

}  // namespace sinew::os
