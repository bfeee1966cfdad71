#include <fmt/core.h>

#include "app/features/ik/ik.h"
#include "engine/animation/graph_edit.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

void rename_socket(Rigging& rigging, Socket& socket, const std::string& name) {
    if (name.empty() || find_named(rigging.sockets, name) != nullptr ||
        find_named(rigging.attachments, name) != nullptr) {
        return;
    }
    for (Attachment& attachment : rigging.attachments) {
        attachment.socket = attachment.socket == socket.name ? name : attachment.socket;
    }
    for (Goal& goal : rigging.goals) {
        goal.follows = goal.follows == socket.name ? name : goal.follows;
    }
    socket.name = name;
}

LoadStep attach_step(Document& document, const Path& file, const std::string& socket) {
    return {file, [=, &document](const ImportOptions& options) {
                std::vector<Warning> warnings;
                const std::shared_ptr<const Scene> scene =
                    open_attachment(file, options, warnings).or_throw();
                return [=, &document] {
                    std::vector<Attachment>& all = document.scene.rigging.attachments;
                    all.push_back({.name = free_name(all, file.stem().string()),
                                   .file = file,
                                   .socket = socket,
                                   .scene = scene});
                    std::ranges::copy(warnings, std::back_inserter(document.warnings));
                };
            }};
}

void ask_for_attachments(Workspace& workspace, const std::string& socket) {
    const auto attach = [&workspace, socket](const std::vector<Path>& files) {
        workspace.next_load.emplace();
        for (const Path& file : files) {
            workspace.next_load->steps.push_back(attach_step(workspace.document, file, socket));
        }
    };
    workspace.dialog = FilePrompt{"Attach a prop, a character or a scene", "Attach",
                                  "Ctrl-click or Shift-click picks several files.", attach};
}

/// Returns false if the user has removed it.
bool draw_attachment(Attachment& attachment) {
    const Scope scope(attachment.name);
    ImGui::Separator();
    button({"file", attachment.name + (attachment.scene ? "" : " (missing)"), attachment.file.string()},
           false, begin_row({"", "Attached", "", kEndButton}));
    const bool is_removed = end_button("remove", icon::kClose, "Take it off");
    if (attachment.scene) {
        const Character& character = attachment.scene->character();
        name_choice_row({"pin", "Pinned by", "Its joint that sits on the socket"}, attachment.pin,
                        character.skeleton.names, "Its origin");
        number_row({"scale", "Scale", "For what was modelled at another size"}, attachment.scale, 1e-3F, 1e3F,
                   "%.3f×", 0.005F);
        if (!character.clips.empty()) {
            name_choice_row(
                {"clip", "Plays", "It loops this clip", 0.0F, Search::Always}, attachment.clip,
                !attachment.clip.empty() && find_named(character.clips, attachment.clip) == nullptr,
                [&] { return names_of(character.clips); }, "What its file does");
        }
    }
    return !is_removed;
}

/// Returns false if the user has deleted it.
bool draw_socket(Workspace& workspace, Socket& socket) {
    const Scope scope("socket");
    Rigging& rigging = workspace.document.scene.rigging;
    ImGui::Indent(points(10));
    if (const auto name =
            text_row({"name", "Name", "What attachments and targets call it", kEndButton}, socket.name)) {
        rename_socket(rigging, socket, *name);
    }
    const bool is_deleted = end_button("delete", icon::kDelete, "Delete this socket, with what is on it");
    name_choice_row({"joint", "On", "The joint that carries it"}, socket.joint,
                    workspace.document.scene.character().skeleton.names);
    vector_row({"position", "Offset, m", "Or drag its diamond in the picture"}, socket.position, 0.002F,
               "%.3f");
    vector_row({"rotation", "Turn, °", "In X, Y, Z order"}, socket.rotation, 0.5F, "%.1f");
    check_row({"upright", "Upright",
               "Take the world's axes in the bind pose, as for a saddle, and not the joint's"},
              socket.is_upright);
    std::optional<std::string> removed;
    for (Attachment& attachment : rigging.attachments) {
        removed =
            attachment.socket == socket.name && !draw_attachment(attachment) ? attachment.name : removed;
    }
    std::erase_if(rigging.attachments, [&](const Attachment& one) {
        return one.name == removed || (is_deleted && one.socket == socket.name);
    });
    if (button({"attach", "Attach a file…",
                "A prop, a character, or a saved scene with its own clips, targets and props"})) {
        ask_for_attachments(workspace, socket.name);
    }
    ImGui::Unindent(points(10));
    return !is_deleted;
}

}  // namespace

void draw_sockets(Workspace& workspace) {
    Document& document = workspace.document;
    std::vector<Socket>& sockets = document.scene.rigging.sockets;
    const bool has_chosen = document.selection.has_handle(Handle::Kind::Socket);
    if (!section("section.sockets", "Sockets and attachments", false,
                 sockets.empty() ? "" : with_thousands(sockets.size())) &&
        !has_chosen) {
        return;
    }
    for (std::size_t index = 0; index < sockets.size(); ++index) {
        const Handle handle{Handle::Kind::Socket, index};
        if (list_row("sockets", static_cast<int>(index),
                     {icon::kLink, sockets[index].name, without_namespace(sockets[index].joint),
                      document.selection.handle == handle})) {
            document.selection.handle =
                document.selection.handle == handle ? std::nullopt : std::optional(handle);
        }
        if (document.selection.handle == handle && !draw_socket(workspace, sockets[index])) {
            sockets.erase(sockets.begin() + static_cast<std::ptrdiff_t>(index));
            document.selection.handle.reset();
        }
    }
    ImGui::BeginDisabled(!document.selection.joint);
    if (button({"add_socket", "Add a socket on the selected joint", "Select the joint first"})) {
        const std::string& joint = document.scene.character().skeleton.names[*document.selection.joint];
        document.selection.handle = {Handle::Kind::Socket, sockets.size()};
        sockets.push_back({free_name(sockets, std::string(without_namespace(joint)) + " socket"), joint});
    }
    ImGui::EndDisabled();
}

}  // namespace sinew
