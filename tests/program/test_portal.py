"""The window against stand-ins for the desktop portal and the file manager, on a bus of the test's own."""
import json
import subprocess

import driver
from common import bvh
from jeepney import DBusAddress, HeaderFields, MessageType, new_method_return, new_signal
from jeepney.bus_messages import message_bus
from jeepney.io.blocking import open_dbus_connection
from PIL import Image

BUS = """<busconfig><type>session</type><listen>unix:path={}</listen><policy context="default">
<allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>"""
REQUEST = DBusAddress(
    "/org/freedesktop/portal/desktop/request/a/b", interface="org.freedesktop.portal.Request"
)


def next_call(connection):
    while True:
        message = connection.receive(timeout=driver.PATIENCE)
        if message.header.message_type == MessageType.method_call:
            return message


class Portal(driver.WindowTest):
    def setUp(self):
        super().setUp()
        configuration = self.write("bus.conf", BUS.format(self.folder / "bus"))
        daemon = self.enterContext(
            subprocess.Popen(
                ["dbus-daemon", "--config-file", configuration, "--print-address"],
                stdout=subprocess.PIPE,
                text=True,
            )
        )
        self.addCleanup(daemon.terminate)
        self.env["DBUS_SESSION_BUS_ADDRESS"] = daemon.stdout.readline().strip()
        del self.env["SINEW_FILE_DIALOG"]
        self.start(self.write("leg.bvh", bvh()), "--time", 0)

    def start_portal(self):
        self.portal = self.enterContext(open_dbus_connection(self.env["DBUS_SESSION_BUS_ADDRESS"]))
        self.portal.send_and_get_reply(message_bus.RequestName("org.freedesktop.portal.Desktop"))

    def take_call(self, method):
        """The options of the next call, which the specification's signature must fit."""
        call = next_call(self.portal)
        fields = call.header.fields
        self.assertEqual(
            (fields[HeaderFields.interface], fields[HeaderFields.member], fields[HeaderFields.signature]),
            ("org.freedesktop.portal.FileChooser", method, "ssa{sv}"),
        )
        self.portal.send(new_method_return(call, "o", (REQUEST.object_path,)))
        return {name: value for name, (_, value) in call.body[2].items()}

    def answer(self, *paths, code=0):
        results = {"uris": ("as", [path.as_uri() for path in paths])}
        self.portal.send(new_signal(REQUEST, "Response", "ua{sv}", (code, results)))

    def test_the_file_manager_is_asked_to_show_a_clips_file(self):
        manager = self.enterContext(open_dbus_connection(self.env["DBUS_SESSION_BUS_ADDRESS"]))
        manager.send_and_get_reply(message_bus.RequestName("org.freedesktop.FileManager1"))
        clip = self.write("a b%ü.bvh", bvh())
        self.drop(clip)
        self.click("clip/a b%ü", button=3)
        self.click("clip_menu/show_file")
        call = next_call(manager)
        manager.send(new_method_return(call))
        self.assertEqual(call.header.fields[HeaderFields.member], "ShowItems")
        self.assertEqual(call.body, ([clip.as_uri()], ""))

    def test_opening_cancelling_and_saving(self):
        self.start_portal()
        self.keys("ctrl+o")
        options = self.take_call("OpenFile")
        self.assertIn((0, "*.[fF][bB][xX]"), options["filters"][0][1])
        self.assertEqual((options["multiple"], options["current_folder"]), (True, bytes(self.folder) + b"\0"))
        other = self.write("角色 ü%.bvh", bvh())
        self.answer(other)
        self.wait(files=[str(other)])

        self.keys("ctrl+o")
        self.take_call("OpenFile")
        self.answer(self.folder / "leg.bvh", code=1)
        self.wait(lambda state: "dialog.cancel" not in state["controls"], files=[str(other)])

        # The name that the ending makes is taken, so the portal is asked again, and can warn of that.
        scene = self.write("a.scene.json", "precious")
        self.keys("ctrl+s")
        self.assertEqual(self.take_call("SaveFile")["current_name"], "角色 ü%.scene.json")
        self.answer(self.folder / "a")
        self.assertEqual(self.take_call("SaveFile")["current_name"], "a.scene.json")
        self.assertEqual(scene.read_text(), "precious")
        self.answer(scene)
        self.wait(notice="Saved a.scene.json.")
        self.assertEqual(json.loads(scene.read_text("utf-8"))["files"], [other.name])

    def test_a_pictures_options_come_first(self):
        self.start_portal()
        self.keys("ctrl+p")
        self.click("share.transparent")
        self.click("dialog.confirm")
        self.assertEqual(self.take_call("SaveFile")["current_name"], "leg.png")
        self.answer(self.folder / "a.png")
        self.wait(notice="Saved a.png.")
        with Image.open(self.folder / "a.png") as picture:
            self.assertEqual(picture.getpixel((0, 0))[3], 0)

    def test_without_a_portal_sinews_own_dialog_opens(self):
        self.keys("ctrl+o")
        self.place("file/leg.bvh")

    def test_a_portal_that_ends_leaves_sinews_own_dialog(self):
        self.start_portal()
        self.keys("ctrl+o")
        self.take_call("OpenFile")
        self.portal.close()
        self.place("file/leg.bvh")

    def test_quitting_does_not_wait_for_the_portal(self):
        self.start_portal()
        self.keys("ctrl+o")
        self.take_call("OpenFile")
        self.quit()
