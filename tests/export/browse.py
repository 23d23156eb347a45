#!/usr/bin/env python3
"""browse.py PAGE WIDTH STEP...: open a page in headless Chromium, and print what happened as JSON.

A step is a JavaScript expression, "key:NAME", or "shot:FILE.png". The result has the value of each
expression, the addresses that the page asked for, and its errors.
"""

import base64
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --no-proxy-server --remote-debugging-pipe""".split()


class Browser:
    """Speaks the DevTools protocol over Chromium's descriptors 3 and 4."""

    def __init__(self, profile: str) -> None:
        flags = [*FLAGS, f"--user-data-dir={profile}", "--host-resolver-rules=MAP * ~NOTFOUND"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        program = shutil.which("chromium") or "chromium"
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 >/dev/null', "sh", program, *flags],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            bufsize=0,
        )
        self.unread = b""
        self.events: list[Any] = []
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)

    def receive(self) -> Any:
        assert self.process.stdout
        while b"\0" not in self.unread:
            chunk = self.process.stdout.read(1 << 16)
            if not chunk:
                raise EOFError("Chromium has ended")
            self.unread += chunk
        message, self.unread = self.unread.split(b"\0", 1)
        self.events.append(json.loads(message))
        return self.events[-1]

    def call(self, method: str, **params: Any) -> Any:
        assert self.process.stdin
        request = {"id": 1, "method": method, "params": params} | self.session
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        while "id" not in (message := self.receive()):
            pass
        if "error" in message:
            raise RuntimeError(message["error"])
        return message["result"]

    def seen(self, method: str) -> list[Any]:
        return [event["params"] for event in self.events if event.get("method") == method]

    def take_step(self, step: str) -> Any:
        kind, _, argument = step.partition(":")
        if kind == "shot":
            shot = self.call("Page.captureScreenshot", captureBeyondViewport=True)
            return Path(argument).write_bytes(base64.b64decode(shot["data"]))
        if kind == "key":
            for event in "keyDown", "keyUp":
                self.call("Input.dispatchKeyEvent", type=event, key=argument)
            return None
        reply = self.call("Runtime.evaluate", expression=step, awaitPromise=True)
        if "exceptionDetails" in reply:
            raise RuntimeError(reply["exceptionDetails"])
        return reply["result"].get("value")


def browse(browser: Browser, page: str, width: int, steps: list[str]) -> Any:
    for domain in "Page", "Network", "Runtime", "Log":
        browser.call(f"{domain}.enable")
    browser.call(
        "Emulation.setDeviceMetricsOverride",
        width=width,
        height=840,
        deviceScaleFactor=2 if width < 600 else 1,
        mobile=width < 600,
    )
    browser.events.clear()
    browser.call("Page.navigate", url=page)
    while not browser.seen("Page.loadEventFired"):
        browser.receive()
    values = [browser.take_step(step) for step in steps]
    requests = [event["request"]["url"] for event in browser.seen("Network.requestWillBeSent")]
    return {
        "values": values,
        "requests": [url for url in requests if url != page and not url.startswith("data:")],
        "errors": browser.seen("Runtime.exceptionThrown") + browser.seen("Log.entryAdded"),
    }


def main(page: str, width: str, *steps: str) -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        browser = Browser(profile)
        try:
            result = browse(browser, Path(page).resolve().as_uri(), int(width), list(steps))
        finally:
            browser.process.terminate()
            browser.process.wait()
    json.dump(result, sys.stdout)


if __name__ == "__main__":
    main(*sys.argv[1:])
