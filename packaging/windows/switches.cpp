// Variables that others look for in sinew.exe, by these names.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" {

// On a laptop with two GPUs, NVIDIA's and AMD's drivers then give Sinew the discrete one.
__declspec(dllexport) unsigned long NvOptimusEnablement = 1;
__declspec(dllexport) int AmdPowerXpressRequestHighPerformance = 1;

// The C runtime then expands "*.fbx" in the arguments, which cmd and PowerShell leave to the program.
int _dowildcard = -1;
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
