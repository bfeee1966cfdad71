#include "engine/platform/desktop/file_manager.h"

#import <AppKit/AppKit.h>

namespace sinew {

bool show_in_file_manager(const Path& file) {
    @autoreleasepool {
        NSString* path = [NSString stringWithUTF8String:file.c_str()];
        return path != nil && [NSWorkspace.sharedWorkspace selectFile:path
                                             inFileViewerRootedAtPath:@""] == YES;
    }
}

}  // namespace sinew
