#pragma once

#include <memory>

#include "app/viewer/workspace.h"

namespace sinew {

/// Keeps the sound of a speech in step with the playhead, through OpenAL. The device is opened when it is
/// first needed; without one, it only says so.
class Loudspeaker {
public:
    Loudspeaker();
    ~Loudspeaker();
    Loudspeaker(const Loudspeaker&) = delete;
    Loudspeaker& operator=(const Loudspeaker&) = delete;

    void update(Workspace& workspace);

private:
    class Device;
    std::unique_ptr<Device> device_;
};

}  // namespace sinew
