#include "engine/platform/child_process.h"

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <random>
#include <sstream>

#include <fmt/core.h>

#include "engine/core/bytes.h"
#include "engine/platform/child_messages.h"
#include "engine/platform/child_task.h"
#include "engine/platform/os.h"
#include "engine/platform/windows/child_start.h"
#include "engine/platform/windows/launch.h"

namespace sinew {
namespace {

/// A child's command line ends in this flag, the task's name and the number of its pipe.
constexpr std::string_view kChildFlag = "--sinew-child-task";

/// It stays false where the engine is a part of a DLL, whose host must not be started again.
bool can_start_children = false;

/// A pipe both ways. Only a named one can be read with a time limit.
class Pipe {
public:
    explicit Pipe(std::size_t request_size) {
        constexpr DWORD kBuffer = 1U << 20U;
        const std::wstring name =
            os::to_wide(fmt::format(R"(\\.\pipe\sinew-{}-{:08x})", os::process_id(), std::random_device()()));
        own_end_ = os::Handle(CreateNamedPipeW(
            name.c_str(), PIPE_ACCESS_DUPLEX | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
            PIPE_REJECT_REMOTE_CLIENTS, 1, kBuffer + static_cast<DWORD>(request_size), kBuffer, 0, nullptr));
        if (own_end_ && event_) {
            childs_end = os::Handle(CreateFileW(name.c_str(), GENERIC_READ | GENERIC_WRITE, 0, nullptr,
                                                OPEN_EXISTING, 0, nullptr));
        }
    }

    /// The buffer holds it all, so this does not wait for the child.
    bool send(std::string_view bytes) {
        OVERLAPPED writing{.hEvent = event_.get()};
        DWORD count = 0;
        WriteFile(own_end_.get(), bytes.data(), static_cast<DWORD>(bytes.size()), nullptr, &writing);
        return GetOverlappedResult(own_end_.get(), &writing, &count, TRUE) != FALSE && count == bytes.size();
    }

    /// Only a read that has nothing to take must wait. That one asks for a single byte, so that cancelling it
    /// cannot lose a part of a message.
    std::optional<std::size_t> read_some(std::span<char> buffer) {
        DWORD count = 0;
        PeekNamedPipe(own_end_.get(), nullptr, 0, nullptr, &count, nullptr);
        count = static_cast<DWORD>(std::clamp<std::size_t>(count, 1, buffer.size()));
        OVERLAPPED reading{.hEvent = event_.get()};
        if (ReadFile(own_end_.get(), buffer.data(), count, nullptr, &reading) == FALSE) {
            if (GetLastError() != ERROR_IO_PENDING) {
                return std::nullopt;
            }
            if (WaitForSingleObject(event_.get(), 20) != WAIT_OBJECT_0) {
                CancelIoEx(own_end_.get(), &reading);
            }
        }
        if (GetOverlappedResult(own_end_.get(), &reading, &count, TRUE) != FALSE) {
            return count;
        }
        return GetLastError() == ERROR_OPERATION_ABORTED ? std::optional<std::size_t>(0) : std::nullopt;
    }

    os::Handle childs_end;

private:
    os::Handle event_{CreateEventW(nullptr, TRUE, FALSE, nullptr)};
    os::Handle own_end_;
};

[[noreturn]] void end_child(int status) {
    TerminateProcess(GetCurrentProcess(), status);
    std::_Exit(status);
}

std::string read_exactly(HANDLE pipe, std::size_t size) {
    std::string bytes(size, '\0');
    for (DWORD filled = 0, count = 0; filled < size; filled += count) {
        if (ReadFile(pipe, &bytes[filled], static_cast<DWORD>(size) - filled, &count, nullptr) == FALSE) {
            end_child(1);
        }
    }
    return bytes;
}

[[noreturn]] void be_child(ChildTask::Work work, HANDLE pipe) {
    // A crash is the parent's to tell of, so it shows no dialog and starts no debugger.
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    SetUnhandledExceptionFilter([](EXCEPTION_POINTERS* /*crash*/) -> LONG { end_child(1); });
    std::signal(SIGABRT, [](int) { end_child(1); });
    const std::string size = read_exactly(pipe, sizeof(std::size_t));
    const std::string request = read_exactly(pipe, ByteReader(size).read<std::size_t>());
    end_child(os::work_and_send([&](const SendToParent& send) { work(request, send); },
                                [pipe](std::string_view bytes) {
                                    if (!os::write_all(pipe, bytes)) {
                                        end_child(1);
                                    }
                                }));
}

}  // namespace

void os::run_task_if_child() {
    can_start_children = true;
    std::string line = from_wide(GetCommandLineW());
    std::erase(line, '"');
    std::istringstream words(line.substr(std::min(line.rfind(kChildFlag), line.size())));
    std::string flag;
    std::string name;
    if (long pipe = 0; words >> flag >> name >> pipe && GetFileType(LongToHandle(pipe)) == FILE_TYPE_PIPE) {
        const ChildTask::Work work = ChildTask::find(name);
        work != nullptr ? be_child(work, LongToHandle(pipe)) : end_child(1);
    }
}

ChildEnd ChildTask::run(std::string_view request, const ChildLimits& limits,
                        const ChildListener& listener) const {
    if (!can_start_children) {
        return run_in_child_process([&](const SendToParent& send) { work_(request, send); }, limits,
                                    listener);
    }
    constexpr std::uint64_t kProgramBytes = 64U << 20U;  // What the child has before it begins.
    const os::Handle job = os::make_job(limits.memory_bytes + kProgramBytes);
    Pipe pipe(request.size());
    std::string message;
    append_bytes(message, request.size());
    if (!pipe.childs_end || !pipe.send(message.append(request))) {
        return ChildEnd::NotStarted;
    }
    const os::Handle child = os::launch(
        {.program = os::executable_path(),
         .words = {std::string(kChildFlag), name_, std::to_string(HandleToLong(pipe.childs_end.get()))},
         .job = job.get(),
         .extra = pipe.childs_end.get()});
    pipe.childs_end = os::Handle();
    if (!child) {
        return ChildEnd::NotStarted;
    }
    const ChildEnd end =
        os::listen_to_child([&](std::span<char> buffer) { return pipe.read_some(buffer); }, limits, listener);
    TerminateProcess(child.get(), 1);
    WaitForSingleObject(child.get(), 5000);
    return end;
}

ChildEnd run_in_child_process(const std::function<void(const SendToParent&)>& work,
                              const ChildLimits& /*limits*/, const ChildListener& listener) {
    try {
        work([&](char tag, std::string_view payload) { listener.on_message(tag, std::string(payload)); });
    } catch (const std::exception&) {
        return ChildEnd::Crashed;
    }
    return listener.is_cancelled && listener.is_cancelled() ? ChildEnd::Cancelled : ChildEnd::Finished;
}

}  // namespace sinew
