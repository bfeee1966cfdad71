#pragma once

// A program that links Sinew calls nothing to become its own child. The linker's --wrap puts this between the
// static initializers and `main`, so that every library is ready and none of the program's own work is begun.
namespace sinew::os {

/// In a child, does its task and ends the process. In any other, it notes that children can be started.
void run_task_if_child();

}  // namespace sinew::os
