"""Fake USB serial ports. umockdev must be preloaded, so they live in a process of their own: this file."""

import json
import os
import struct
import sys
import termios
from pathlib import Path
from typing import Any

PRELOAD = "libumockdev-preload.so.0"
SERIAL_FLAGS_END = 20  # in struct serial_struct, they are the fifth int


class Usb:
    """Programs that run with `env` see these ports, and no others."""

    def __init__(self, programs: Any) -> None:
        self.process = programs.start(sys.executable, __file__, env={"LD_PRELOAD": PRELOAD}, stderr=None)
        self.root = Path(self._ask("get_root"))
        self.env = {"LD_PRELOAD": PRELOAD, "UMOCKDEV_DIR": str(self.root)}

    def _ask(self, *request: object) -> Any:
        print(json.dumps(request), file=self.process.stdin, flush=True)
        return json.loads(self.process.stdout.readline())

    def plug(self, name: str, terminal: str, socket: int = 1, serial: str = "", product: str = "Uno R3") -> None:
        """Makes /dev/`name` a USB port that leads to `terminal`."""
        self._ask("plug", name, os.path.realpath(terminal), socket, serial, product)

    def unplug(self, name: str) -> None:
        self._ask("unplug", name)

    def raised_lines(self) -> int:
        """The modem lines that have been raised, as TIOCM bits."""
        return int(self._ask("get_raised"))

    def line_changes(self) -> list[str]:
        """The states that the modem lines have gone through since the last call: "", "DTR", "RTS" or "DTR RTS"."""
        return list(self._ask("take_changes"))

    def serial_flags(self) -> int:
        """The flags of the last TIOCSSERIAL."""
        return int(self._ask("get_serial_flags"))

    def close(self) -> None:
        self.process.communicate()


class Testbed:
    def __init__(self) -> None:
        import gi
        gi.require_version("UMockdev", "1.0")
        from gi.repository import UMockdev
        self.library = UMockdev
        self.bed = UMockdev.Testbed.new()
        self.ports: dict[str, tuple[str, str, Any]] = {}
        self.raised = 0
        self.lines = 0
        self.changes: list[str] = []
        self.serial_flags = 0

    def get_root(self) -> str:
        return str(self.bed.get_root_dir())

    def get_raised(self) -> int:
        return self.raised

    def take_changes(self) -> list[str]:
        changes, self.changes = self.changes, []
        return changes

    def get_serial_flags(self) -> int:
        return self.serial_flags

    def _on_ioctl(self, handler: Any, client: Any) -> bool:
        request = client.get_request()
        if request in (termios.TIOCMBIS, termios.TIOCMBIC):
            bits = struct.unpack("i", bytes(client.get_arg().resolve(0, 4).retrieve()))[0]
            self.lines = self.lines | bits if request == termios.TIOCMBIS else self.lines & ~bits
            self.raised |= self.lines
            self.changes.append(" ".join(name for name in ("DTR", "RTS") if self.lines & getattr(termios, "TIOCM_" + name)))
        if request == termios.TIOCMGET:
            client.get_arg().resolve(0, 4).update(0, struct.pack("i", self.lines))
        if request == termios.TIOCSSERIAL:
            self.serial_flags = struct.unpack("5i", bytes(client.get_arg().resolve(0, SERIAL_FLAGS_END).retrieve()))[-1]
        # A pseudo-terminal has no modem lines or UART, and would stay exclusive after a kill.
        if request in (termios.TIOCMGET, termios.TIOCMBIS, termios.TIOCMBIC, termios.TIOCEXCL, termios.TIOCGSERIAL,
                       termios.TIOCSSERIAL):
            client.complete(0, 0)
        else:
            client.complete(*client.execute())
        return True

    def plug(self, name: str, terminal: str, socket: int, serial: str, product: str) -> None:
        usb = f"/devices/usb1/1-{socket}"
        port = f"{usb}/1-{socket}:1.0/tty/{name}"
        handler = self.library.IoctlBase()
        handler.connect("handle-ioctl", self._on_ioctl)
        self.bed.attach_ioctl(f"/dev/{name}", handler)
        os.makedirs(f"{self.get_root()}/dev", exist_ok=True)
        os.symlink(terminal, f"{self.get_root()}/dev/{name}")
        self.bed.add_from_string(
            f"P: {usb}\nE: SUBSYSTEM=usb\nA: busnum=1\nA: devnum=2\nA: idVendor=2341\nA: idProduct=0043\n"
            f"A: product={product}\n" + (f"A: serial={serial}\n" if serial else "")
            + f"\nP: {port}\nE: SUBSYSTEM=tty\nE: DEVNAME=/dev/{name}\nL: device=../../../1-{socket}:1.0\n")
        self.ports[name] = (usb, port, handler)

    def unplug(self, name: str) -> None:
        usb, port, _ = self.ports.pop(name)
        self.bed.uevent("/sys" + port, "remove")
        self.bed.detach_ioctl(f"/dev/{name}")
        self.bed.remove_device("/sys" + port)
        self.bed.remove_device("/sys" + usb)
        os.unlink(f"{self.get_root()}/dev/{name}")


def serve() -> None:
    testbed = Testbed()
    for line in sys.stdin:
        method, *arguments = json.loads(line)
        print(json.dumps(getattr(testbed, method)(*arguments)), flush=True)


if __name__ == "__main__":
    serve()
