"""Makes the site's program look like one on this machine, for the corpus's own checks.

Run as a script, it passes its arguments to the bridge whose socket $SINEW_BRIDGE names.
"""
import contextlib
import json
import os
import socket
import socketserver
import sys
import threading

ADD_PICKER = """
const picker = Object.assign(document.createElement('input'), {type: 'file', webkitdirectory: true});
return document.body.appendChild(picker);
"""
RUN = """
const [picker, parent, args, done] = arguments;
const files = [...picker.files].map((file) => [`${parent}/${file.webkitRelativePath}`, file]);
sinew.run(args, Object.fromEntries(files)).then(
    ({status, stdout, stderr}) => done({status, stdout, stderr}),
    (error) => done({status: 134, stdout: '', stderr: `${error}`}));
"""


@contextlib.contextmanager
def command_bridge(browser, inputs, folder):
    """Gives a program that runs its command in the browser's page, which sees the files below `inputs`."""
    picker = browser.execute_script(ADD_PICKER)
    picker.send_keys(str(inputs))

    class Handler(socketserver.StreamRequestHandler):
        def handle(self):
            answer = browser.execute_async_script(
                RUN, picker, str(inputs.parent), json.loads(self.rfile.readline())
            )
            self.wfile.write(json.dumps(answer).encode())

    program = folder / "sinew"
    program.write_text(
        f'#!/bin/sh\nSINEW_BRIDGE="{folder}/bridge" exec "{sys.executable}" -BS "{__file__}" "$@"\n'
    )
    program.chmod(0o755)
    with socketserver.UnixStreamServer(str(folder / "bridge"), Handler) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield program
        finally:
            server.shutdown()


if __name__ == "__main__":
    with socket.socket(socket.AF_UNIX) as bridge:
        bridge.connect(os.environ["SINEW_BRIDGE"])
        bridge.sendall(json.dumps(sys.argv[1:]).encode() + b"\n")
        result = json.load(bridge.makefile("rb"))
    sys.stdout.write(result["stdout"])
    sys.stderr.write(result["stderr"])
    sys.exit(result["status"])
