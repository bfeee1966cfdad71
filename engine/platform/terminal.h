#pragma once

namespace sinew {

/// Whether a person is watching stderr, rather than a file or a pipe.
bool stderr_is_terminal();

}  // namespace sinew
