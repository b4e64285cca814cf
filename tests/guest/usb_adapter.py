# SPDX-License-Identifier: LGPL-2.1-or-later
"""Pulls and plugs the guest's USB serial adapter, through qemu's monitor."""
import json
import os
import tty
from typing import Any

PORT = "/dev/ttyUSB0"


class UsbAdapter:
    def __init__(self) -> None:
        self.monitor = open(os.open("/dev/ttyS2", os.O_RDWR | os.O_NOCTTY), "r+b", buffering=0)
        tty.setraw(self.monitor)
        self.execute("qmp_capabilities")

    def close(self) -> None:
        self.monitor.close()

    def execute(self, command: str, **arguments: str) -> bool:
        request: Any = {"execute": command, "arguments": arguments, "id": command}
        self.monitor.write(json.dumps(request).encode() + b"\n")
        # Events, and what is left of the greeting, have no id.
        answer = next(line for line in self.monitor if b'"id"' in line)
        return "return" in json.loads(answer)

    def pull(self) -> bool:
        return self.execute("device_del", id="adapter")

    def plug(self) -> bool:
        """Fails while qemu has not yet let go of the adapter that was pulled."""
        return self.execute("device_add", driver="usb-serial", id="adapter", chardev="usb")
