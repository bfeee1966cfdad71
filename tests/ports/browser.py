"""Drives the site in headless Chromium, as tests/program/driver.py does the window."""
import base64
import contextlib
import functools
import http.server
import io
import json
import os
import shutil
import threading
import time
from pathlib import Path
from urllib.parse import urlsplit

from packages import ROOT  # Before the others, which it makes importable.

import driver
from common import changed_share, pixels
from PIL import Image
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

SITE = ROOT / "build/packages/web"
SIZE = (1360, 840)
BUTTONS = {1: ("left", 1), 2: ("middle", 4), 3: ("right", 2)}  # By X's numbers.
MODIFIERS = {"alt": ("Alt", 1), "ctrl": ("Control", 2), "shift": ("Shift", 8)}
KEYS = {
    "Return": "Enter",
    "BackSpace": "Backspace",
    "space": " ",
    "comma": ",",
    "period": ".",
    **{way: "Arrow" + way for way in ("Left", "Right", "Up", "Down")},
}
CODES = {" ": "Space", ",": "Comma", ".": "Period", "[": "BracketLeft", "]": "BracketRight"}
RUN_COMMAND = """
const [args, files, done] = arguments;
const blobs = Object.entries(files).map(([path, text]) => [path, new Blob([Uint8Array.fromBase64(text)])]);
const encode = async ([path, blob]) => [path, (await blob.bytes()).toBase64()];
sinew.run(args, Object.fromEntries(blobs)).then(async (result) => {
    done({...result, written: await Promise.all(Object.entries(result.written).map(encode))});
}, (error) => done({stderr: `${error}`}));
"""


@contextlib.contextmanager
def file_server(folder):
    """Python's own, which sends no special header. Gives its address, and the paths that it is asked for."""
    asked = []

    class Handler(http.server.SimpleHTTPRequestHandler):
        def log_request(self, *_):
            asked.append(urlsplit(self.path).path)

        def log_message(self, *_):
            pass

    with http.server.ThreadingHTTPServer(
        ("127.0.0.1", 0), functools.partial(Handler, directory=folder)
    ) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", asked
        finally:
            server.shutdown()


def start_chromium(folder, *flags):
    """It can look up no host, and logs each request of a page or a worker to net.json as it quits."""
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    for flag in (
        "--headless",
        "--use-angle=swiftshader",
        "--enable-unsafe-swiftshader",
        "--mute-audio",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-quic",
        "--disable-sync",
        "--no-first-run",
        "--no-proxy-server",
        "--force-color-profile=srgb",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        f"--user-data-dir={folder / 'profile'}",
        f"--log-net-log={folder / 'net.json'}",
        *as_root,
        *flags,
    ):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "WARNING"})
    browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    browser.set_script_timeout(driver.PATIENCE)
    return browser


def requests_of_pages(folder):
    """The addresses in the log of a browser that has quit, but for those that it asked for by itself."""
    events = json.loads((folder / "net.json").read_text("utf-8"))["events"]
    found = (event.get("params", {}) for event in events)
    return {
        one["url"]
        for one in found
        if "url" in one and one.get("initiator", "not an origin") != "not an origin"
    }


class BrowserTest(driver.WindowTest):
    """Each test also fails if the console shows an error or a warning, or a request leaves the site."""

    flags = ()
    site = SITE

    def open_display(self):
        return ""

    def setUp(self):
        super().setUp()
        self.origin, self.asked = self.enterContext(file_server(self.site))
        self.browser = start_chromium(self.folder, *self.flags)
        self.quit = functools.cache(self.browser.quit)
        self.addCleanup(self.quit)
        self.downloads = self.folder / "downloads"
        self.cdp("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(self.downloads))
        self.mouse = {"x": 0, "y": 0, "buttons": 0, "modifiers": 0}
        self.set_screen(*SIZE)

    def tearDown(self):
        self.assertEqual(self.console(), [])
        self.quit()
        self.assertEqual(
            [url for url in requests_of_pages(self.folder) if not url.startswith(self.origin + "/")], []
        )

    def console(self):
        """What has been logged since the last call. A picture that is read back only slows SwiftShader."""
        return [
            entry["message"]
            for entry in self.browser.get_log("browser")
            if "GPU stall" not in entry["message"]
        ]

    def cdp(self, command, **parameters):
        return self.browser.execute_cdp_cmd(command, parameters)

    def set_screen(self, width, height, density=1, touch=False):
        self.density = density
        self.cdp(
            "Emulation.setDeviceMetricsOverride",
            width=width,
            height=height,
            deviceScaleFactor=density,
            mobile=touch,
        )
        self.cdp("Emulation.setTouchEmulationEnabled", enabled=touch, maxTouchPoints=5)

    def visit(self, address):
        self.browser.get(address)
        return self.wait(lambda state: state["files"])

    def start(self, *files, query=""):
        """Opens the site, and drops these on its demo, paused."""
        self.visit(f"{self.origin}/?ui-report{query}")
        self.keys("space")
        state = self.wait(playing=False)
        if files:
            self.drop(*files)
            state = self.wait(lambda now: now["files"] != state["files"])
        return state

    def message(self):
        """What the page shows in place of the picture, if anything."""
        return self.browser.execute_script(
            "const box = document.getElementById('message');" "return box.hidden ? '' : box.innerText"
        )

    def ending(self):
        message = self.message()
        return message if "Sinew has stopped" in message or "not be" in message else None

    def read_report(self):
        return json.loads(self.browser.execute_script("return JSON.stringify(window.sinew?.report ?? null)"))

    def catch(self, condition, patience=driver.PATIENCE):
        """As `wait`, for a report that need not have settled."""
        deadline = time.monotonic() + patience
        while not condition(state := self.read_report()):
            self.assertIsNone(self.ending())
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)
        return state

    def downloaded(self, name):
        deadline = time.monotonic() + driver.PATIENCE
        while not (self.downloads / name).exists():
            self.assertLess(time.monotonic(), deadline, f"no {name} among {list(self.downloads.glob('*'))}")
            time.sleep(0.05)
        return self.downloads / name

    def run_command(self, *arguments, also=()):
        """The page is given each argument that is a path. Returns the files that it wrote."""
        given = [one for one in (*arguments, *also) if isinstance(one, Path)]
        files = {str(one): base64.b64encode(one.read_bytes()).decode() for one in given}
        done = self.browser.execute_async_script(RUN_COMMAND, list(map(str, arguments)), files)
        self.assertEqual(done["status"], 0, done["stderr"])
        return {path: base64.b64decode(text) for path, text in done["written"]}

    def drop(self, *paths):
        data = {"items": [], "files": [str(path) for path in paths], "dragOperationsMask": 1}
        for step in ("dragEnter", "dragOver", "drop"):
            self.cdp("Input.dispatchDragEvent", type=step, x=100, y=100, data=data)

    def screenshot(self):
        return Image.open(io.BytesIO(self.browser.get_screenshot_as_png()))

    def picture(self, control="viewport"):
        self.rest = [700 + (self.rest[0] + 1) % 10, 5]
        self.xdotool("mousemove", *self.rest)
        area = self.wait(mouse=self.rest)["controls"].get(control)
        return pixels(self.screenshot().crop(area and tuple(map(round, area))))

    def assert_picture_is_the_desktop_s(self, *arguments):
        """The desktop's window is given these arguments, and must have a viewport of the same size."""
        shot = self.folder / "desktop.png"
        with driver.x_server() as self.env["DISPLAY"]:
            self.sinew(*arguments, "--quit-after", 5, "--screenshot", shot, "--ui-report", self.report)
        area = json.loads(self.report.read_text("utf-8"))["controls"]["viewport"]
        desktop, shown = pixels(Image.open(shot).crop(tuple(map(round, area)))), self.picture()
        self.assertLess(changed_share(shown, desktop), 0.01)
        self.assertLess(abs(shown - desktop).mean(), 1)

    def touch(self, kind, *places):
        points = [{"x": x / self.density, "y": y / self.density, "id": i} for i, (x, y) in enumerate(places)]
        self.cdp("Input.dispatchTouchEvent", type="touch" + kind, touchPoints=points)

    def swipe(self, starts, ends, steps=6):
        """A finger from each of the starts to its end, in pixels."""
        self.touch("Start", *starts)
        for share in (step / steps for step in range(1, steps + 1)):
            self.touch(
                "Move", *[(x + share * (u - x), y + share * (v - y)) for (x, y), (u, v) in zip(starts, ends)]
            )
        self.touch("End")

    def tap(self, control):
        self.touch("Start", self.place(control))
        self.touch("End")

    def xdotool(self, *arguments):
        """Does in the browser what that program would do with these arguments."""
        words = list(map(str, arguments))
        while words:
            verb = words.pop(0)
            if verb == "mousemove":
                self.send_mouse(
                    "mouseMoved", x=float(words.pop(0)) / self.density, y=float(words.pop(0)) / self.density
                )
            elif verb in ("click", "mousedown", "mouseup"):
                self.send_button(verb, int(words.pop(0)))
            elif verb in ("keydown", "keyup"):
                self.send_key(words.pop(0), verb == "keydown")
            else:
                for chord in (
                    [[letter] for letter in words[-1]]
                    if verb == "type"
                    else [one.split("+") for one in words]
                ):
                    for key, is_down in [(key, True) for key in chord] + [
                        (key, False) for key in chord[::-1]
                    ]:
                        self.send_key(key, is_down)
                return

    def send_mouse(self, kind, **changes):
        self.mouse.update({name: changes.pop(name) for name in list(changes) if name in self.mouse})
        held = next((name for name, bit in BUTTONS.values() if self.mouse["buttons"] & bit), "none")
        self.cdp("Input.dispatchMouseEvent", type=kind, **self.mouse, **{"button": held, **changes})

    def send_button(self, verb, number):
        if number not in BUTTONS:
            self.send_mouse("mouseWheel", deltaX=0, deltaY=-100 if number == 4 else 100)
            return
        name, bit = BUTTONS[number]
        if verb != "mouseup":
            self.send_mouse("mousePressed", buttons=self.mouse["buttons"] | bit, button=name, clickCount=1)
        if verb != "mousedown":
            self.send_mouse("mouseReleased", buttons=self.mouse["buttons"] & ~bit, button=name, clickCount=1)

    def send_key(self, name, is_down):
        key = KEYS.get(name, name)
        code = CODES.get(key, ("Digit" if key.isdigit() else "Key") + key.upper() if len(key) == 1 else key)
        if name in MODIFIERS:
            key, bit = MODIFIERS[name]
            code = key + "Left"
            self.mouse["modifiers"] = (
                self.mouse["modifiers"] | bit if is_down else self.mouse["modifiers"] & ~bit
            )
        self.cdp(
            "Input.dispatchKeyEvent",
            type="keyDown" if is_down else "keyUp",
            key=key,
            code=code,
            modifiers=self.mouse["modifiers"],
        )
