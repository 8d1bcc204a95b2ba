"""An X server with a touch screen. Xvfb has none, so this is Xorg with its dummy and inputtest drivers."""

import socket
import struct
import subprocess
import time
from pathlib import Path

from .programs import PATIENCE, Programs

WIDTH, HEIGHT = 1280, 1024
AXIS_END = 0xffff
VERSION, SYNC, TOUCH = 0, 1, 6
BEGIN, UPDATE, END = 18, 19, 20
STROKE_STEPS = 12
FRAME_SECONDS = 0.016

CONFIG = """
Section "ServerFlags"
  Option "AutoAddDevices" "off"
  Option "AutoAddGPU" "off"
EndSection
Section "Device"
  Identifier "card"
  Driver "dummy"
  VideoRam 16384
EndSection
Section "Monitor"
  Identifier "monitor"
  HorizSync 5-200
  VertRefresh 5-200
EndSection
Section "Screen"
  Identifier "screen"
  Device "card"
  Monitor "monitor"
  DefaultDepth 24
  SubSection "Display"
    Depth 24
    Modes "{width}x{height}"
    Virtual {width} {height}
  EndSubSection
EndSection
Section "InputDevice"
  Identifier "finger"
  Driver "inputtest"
  Option "DeviceType" "Touch"
  Option "SocketPath" "{socket}"
EndSection
Section "ServerLayout"
  Identifier "layout"
  Screen "screen"
  InputDevice "finger" "CorePointer"
EndSection
"""

Point = tuple[float, float]


class TouchScreen:
    def __init__(self, programs: Programs, folder: Path) -> None:
        """`folder` must have a path short enough for a socket."""
        config, path = folder / "xorg.conf", folder / "finger"
        config.write_text(CONFIG.format(width=WIDTH, height=HEIGHT, socket=path))
        self.server = programs.start("/usr/lib/xorg/Xorg", "-config", config, "-configdir", folder / "none",
                                     "-logfile", folder / "xorg.log", "-displayfd", 1, "-nolisten", "tcp", "-noreset",
                                     "-dpi", 96, "-extension", "GLX", stderr=subprocess.DEVNULL)
        assert self.server.stdout
        number = self.server.stdout.readline().strip()
        assert number, (folder / "xorg.log").read_text()
        self.display = ":" + number
        self.places: dict[int, Point] = {}
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.settimeout(PATIENCE)
        self.socket.connect(str(path))
        self._send(VERSION, struct.pack("=HH", 1, 1))
        self.socket.recv(12)

    def _send(self, kind: int, body: bytes = b"") -> None:
        self.socket.sendall(struct.pack("=II", 8 + len(body), kind) + body)

    def _touch(self, finger: int, phase: int, place: Point) -> None:
        self.places[finger] = place
        axes = [place[0] / WIDTH * AXIS_END, place[1] / HEIGHT * AXIS_END] + [0] * 126
        self._send(TOUCH, struct.pack("=IIIQ4x128d", finger, phase, 0, 0b11, *axes))
        self._send(SYNC)
        self.socket.recv(8)

    def down(self, place: Point, finger: int = 1) -> None:
        self._touch(finger, BEGIN, place)

    def move(self, to: Point, finger: int = 1) -> None:
        x, y = self.places[finger]
        for step in range(1, STROKE_STEPS + 1):
            time.sleep(FRAME_SECONDS)
            self._touch(finger, UPDATE, (x + (to[0] - x) * step / STROKE_STEPS, y + (to[1] - y) * step / STROKE_STEPS))

    def up(self, finger: int = 1) -> None:
        self._touch(finger, END, self.places[finger])

    def tap(self, place: Point, finger: int = 1) -> None:
        self.down(place, finger)
        self.up(finger)

    def swipe(self, start: Point, end: Point) -> None:
        """Rests before it lifts, so that a page does not coast."""
        self.down(start)
        self.move(end)
        self.move(end)
        self.up()

    def close(self) -> None:
        self.socket.close()
        self.server.terminate()
        self.server.wait(PATIENCE)
