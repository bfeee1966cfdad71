#include "engine/platform/child_task.h"

#include <utility>

namespace sinew {
namespace {

constinit const ChildTask* newest_task = nullptr;

}  // namespace

ChildTask::ChildTask(const char* name, Work work)
    : name_(name), work_(work), older_(std::exchange(newest_task, this)) {}

ChildTask::Work ChildTask::find(std::string_view name) {
    const ChildTask* task = newest_task;
    while (task != nullptr && task->name_ != name) {
        task = task->older_;
    }
    return task != nullptr ? task->work_ : nullptr;
}

}  // namespace sinew
