"""A package index on this machine with one tiny package, so that real pip can be made to fail in each way."""

import http.server
import threading
import zipfile

REQUIREMENT = "tiny==1.0\n"
WHEEL = "tiny-1.0-py3-none-any.whl"


def write_wheel(folder, source="ANSWER = 42\n"):
    folder.mkdir(exist_ok=True)
    with zipfile.ZipFile(folder / WHEEL, "w") as wheel:
        wheel.writestr("tiny.py", source)
        wheel.writestr("tiny-1.0.dist-info/METADATA", "Metadata-Version: 2.1\nName: tiny\nVersion: 1.0\n")
        wheel.writestr("tiny-1.0.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
        wheel.writestr("tiny-1.0.dist-info/RECORD", "")
    return folder


class SmallIndex(http.server.ThreadingHTTPServer):
    """It refuses connections until `open` is called, and keeps them waiting while `flowing` is clear."""

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), Pages, bind_and_activate=False)
        self.server_bind()
        self.folder, self.asked, self.flowing = write_wheel(folder), threading.Event(), threading.Event()
        self.flowing.set()
        self._serving = threading.Thread(target=self.serve_forever, args=(0.02,))

    @property
    def pip_settings(self):
        """Environment variables that make pip use this index and no other source."""
        return {
            "PIP_CONFIG_FILE": "/dev/null",
            "PIP_INDEX_URL": f"http://127.0.0.1:{self.server_port}",
            "PIP_EXTRA_INDEX_URL": "",
            "PIP_FIND_LINKS": "",
            "PIP_NO_CACHE_DIR": "1",
            "no_proxy": "127.0.0.1",
        }

    def open(self):
        self.server_activate()
        self._serving.start()

    def server_close(self):
        self.flowing.set()
        if self._serving.is_alive():
            self.shutdown()
        super().server_close()

    def handle_error(self, *_):
        """A pip that was killed has hung up."""


class Pages(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.set()
        self.server.flowing.wait()
        wants_wheel = self.path.endswith(".whl")
        body = (self.server.folder / WHEEL).read_bytes() if wants_wheel else f'<a href="/{WHEEL}">{WHEEL}</a>'.encode()
        self.send_response(200)
        self.send_header("Content-Type", "application/octet-stream" if wants_wheel else "text/html")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass
