"""Drives the real window on an X server of its own, with xdotool's mouse and keys."""
import contextlib
import json
import os
import subprocess
import time

from common import SINEW, ProgramTest, pixels
from PIL import ImageGrab
from Xlib import X
from Xlib.display import Display
from Xlib.protocol import event

PATIENCE = 90  # Seconds before a wait counts as a hang.


@contextlib.contextmanager
def x_server():
    """Gives the name of its display."""
    reader, writer = os.pipe()
    command = ["Xvfb", "-displayfd", str(writer), "-screen", "0", "1400x900x24", "-noreset"]
    with subprocess.Popen(command, pass_fds=[writer], stderr=subprocess.DEVNULL) as server:
        os.close(writer)
        with open(reader) as pipe:
            display = ":" + pipe.readline().strip()
        try:
            yield display
        finally:
            server.terminate()


class WindowTest(ProgramTest):
    program = SINEW
    window_search = ("--class", "Sinew")

    def setUp(self):
        super().setUp()
        self.env["DISPLAY"] = self.open_display()
        self.report = self.folder / "report.json"
        self.rest = [700, 5]

    def open_display(self):
        return self.enterContext(x_server())

    def start(self, *arguments):
        self.report.unlink(missing_ok=True)
        self.process = subprocess.Popen(
            [self.program, *map(str, arguments), "--ui-report", self.report], env=self.env, cwd=self.folder
        )
        self.addCleanup(self.process.wait)
        self.addCleanup(self.process.kill)
        self.wait(lambda state: state["files"])
        self.window = self.xdotool("search", *self.window_search).split()[0]
        self.xdotool("windowmove", self.window, 0, 0, "windowfocus", self.window, "mousemove", 700, 5)

    def quit(self):
        self.keys("ctrl+q")
        self.assertEqual(self.process.wait(PATIENCE), 0)

    def xdotool(self, *arguments):
        return subprocess.run(
            ["xdotool", *map(str, arguments)], env=self.env, check=True, capture_output=True, text=True
        ).stdout

    def ending(self):
        """How the program has ended, or None while it runs."""
        return self.process.poll()

    def read_report(self):
        return json.loads(self.report.read_text("utf-8")) if self.report.exists() else None

    def wait(self, condition=lambda state: True, **fields):
        """The window's report, once it has settled, meets the condition and has these fields."""
        state = None
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline and self.ending() is None:
            if state := self.read_report():
                if (
                    not state["busy"]
                    and all(state.get(key) == fields[key] for key in fields)
                    and condition(state)
                ):
                    return state
            time.sleep(0.02)
        shown = state and {key: value for key, value in state.items() if key not in ("controls", "joints")}
        self.fail(f"waited in vain for {fields or 'a condition'}; exit {self.ending()}; saw {shown}")

    def place(self, control, along=0.5, down=0.5):
        left, top, right, bottom = self.wait(lambda state: control in state["controls"])["controls"][control]
        return round(left + along * (right - left)), round(top + down * (bottom - top))

    def click(self, target, along=0.5, button=1, held=None):
        """Buttons 4 and 5 are the wheel, up and down. `held` is a key such as "ctrl"."""
        x, y = self.place(target, along) if isinstance(target, str) else map(round, target)
        click = ["keydown", held, "click", button, "keyup", held] if held else ["click", button]
        self.xdotool("mousemove", x, y, *click)

    def clicks(self, *controls):
        for control in controls:
            self.click(control)

    def named(self, prefix, state=None):
        """The rest of the names of the controls that begin so."""
        controls = (state or self.wait())["controls"]
        return [name.removeprefix(prefix) for name in controls if name.startswith(prefix)]

    def save_scene(self, name):
        """Returns what was written."""
        self.keys("ctrl+s")
        self.place("dialog.name")
        self.type(name)
        self.keys("Return")
        self.wait(notice=f"Saved {name}.scene.json.")
        return json.loads((self.folder / f"{name}.scene.json").read_text("utf-8"))

    def drag(self, start, end, button=1):
        self.xdotool("mousemove", *start, "mousedown", button, "mousemove", *end, "mouseup", button)

    def keys(self, *keys):
        self.xdotool("key", *keys)

    def type(self, text):
        self.xdotool("type", "--", str(text))

    def picture(self, control="viewport"):
        # No tooltip may cover the picture. Once the window has seen a new place, it has seen all before it.
        self.rest = [700 + (self.rest[0] + 1) % 10, 5]
        self.xdotool("mousemove", *self.rest)
        self.wait(mouse=self.rest)
        area = self.wait()["controls"][control] if control else None
        return pixels(ImageGrab.grab(area and tuple(map(round, area)), xdisplay=self.env["DISPLAY"]))

    def drop(self, *paths):
        """Plays a file manager's part in the XDND protocol."""
        display = Display(self.env["DISPLAY"])
        atom = display.intern_atom
        target = display.create_resource_object("window", int(self.window))
        source = display.screen().root.create_window(0, 0, 1, 1, 0, X.CopyFromParent)
        source.set_selection_owner(atom("XdndSelection"), X.CurrentTime)
        for message, data in [
            ("XdndEnter", [5 << 24, atom("text/uri-list"), 0, 0]),
            ("XdndPosition", [0, 600 << 16 | 300, 0, atom("XdndActionCopy")]),
            ("XdndDrop", [0, 0, 0, 0]),
        ]:
            target.send_event(
                event.ClientMessage(window=target, client_type=atom(message), data=(32, [source.id, *data]))
            )
        while (asked := display.next_event()).type != X.SelectionRequest:
            pass
        asked.requestor.change_property(
            asked.property, asked.target, 8, "".join(f"{path.as_uri()}\r\n" for path in paths).encode()
        )
        asked.requestor.send_event(
            event.SelectionNotify(
                time=asked.time,
                requestor=asked.requestor,
                selection=asked.selection,
                target=asked.target,
                property=asked.property,
            )
        )
        while display.next_event().client_type != atom("XdndFinished"):
            pass
        display.close()
