#include "engine/platform/desktop/file_chooser.h"

#import <AppKit/AppKit.h>

namespace sinew {
namespace {

NSString* string_of(const std::string& text) {
    NSString* string = [NSString stringWithUTF8String:text.c_str()];
    return string != nil ? string : @"";
}

}  // namespace

bool may_have_file_chooser() {
    return true;
}

bool file_chooser_needs_main_thread() {
    return true;
}

/// All files are listed, since macOS knows no type for most of these endings.
std::optional<std::vector<Path>> choose_files(const FileQuestion& question,
                                              const std::function<bool()>& /*is_cancelled*/) {
    std::vector<Path> paths;
    @autoreleasepool {
        NSWindow* window = NSApp.keyWindow;
        NSOpenPanel* opening = question.name.empty() ? [NSOpenPanel openPanel] : nil;
        NSSavePanel* panel = opening != nil ? opening : [NSSavePanel savePanel];
        opening.allowsMultipleSelection = YES;
        panel.message = string_of(question.title);
        panel.prompt = string_of(question.verb);
        panel.directoryURL = [NSURL fileURLWithPath:string_of(question.folder.string())];
        if (opening == nil) {
            panel.nameFieldStringValue = string_of(question.name);
        }
        if ([panel runModal] == NSModalResponseOK) {
            for (NSURL* url in opening != nil ? opening.URLs : @[ panel.URL ]) {
                paths.emplace_back(url.fileSystemRepresentation);
            }
        }
        [window makeKeyAndOrderFront:nil];
    }
    return paths;
}

}  // namespace sinew
