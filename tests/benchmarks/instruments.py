"""What the benchmark measures with: a terminal to feed, a counter of frames, and a process's clock and memory."""

import ctypes
import math
import os
import re
import select
import subprocess
import threading
import time
import tty
from collections.abc import Callable
from functools import partial
from pathlib import Path

CHANNELS = 6
SAME_FRAME_MS = 3
PLOT_PIXELS = 100_000


def make_lines(rate: int, seconds: int) -> list[bytes]:
    """Six readings of a 10-bit converter: waves of 0.25 to 1.5 Hz, with a few counts of noise."""
    def reading(index: int, channel: int) -> int:
        noise = (index * 7919 + channel * 104729) * 2654435761 % 2**32 >> 29
        return round(508 + 400 * math.sin(2 * math.pi * (channel + 1) * 0.25 * index / rate)) + noise

    return [",".join(str(reading(index, channel)) for channel in range(CHANNELS)).encode() + b"\r\n"
            for index in range(rate * seconds)]


def cpu_seconds(process: "subprocess.Popen[str]") -> float:
    """Of all its threads, from the clock that clock_getcpuclockid() would name."""
    return time.clock_gettime(~process.pid << 3 | 2)


def resident_mib(process: "subprocess.Popen[str]") -> float:
    return int(re.findall(r"VmRSS:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())[0]) / 1024


class Wire:
    """A pseudo-terminal. The benchmark plays the board, or stands between the program and a simulated one."""

    def __init__(self, board: str | None = None) -> None:
        self.master, self.slave = os.openpty()
        tty.setraw(self.slave)
        os.set_blocking(self.master, False)
        self.path = os.ttyname(self.slave)
        self.heard: list[tuple[int, bytes]] = []  # from the program, with the time of each read in nanoseconds
        self.closed = threading.Event()
        self.speaking = threading.Lock()
        self.threads: list[threading.Thread] = []
        self.muted = False
        if board:
            self._spawn(partial(self._relay, board))

    def _spawn(self, job: Callable[[], None]) -> None:
        self.threads.append(threading.Thread(target=job, daemon=True))
        self.threads[-1].start()

    def _relay(self, board: str) -> None:
        far = os.open(board, os.O_RDWR | os.O_NOCTTY)
        tty.setraw(far)
        while not self.closed.is_set():
            ready = select.select([self.master, far], [], [], 0.1)[0]
            if self.master in ready:
                data = os.read(self.master, 4096)
                self.heard.append((time.monotonic_ns(), data))
                os.write(far, data)
            if far in ready:
                data = os.read(far, 4096)
                if not self.muted:
                    self.say(data)
        os.close(far)

    def say(self, data: bytes) -> None:
        with self.speaking:
            rest = memoryview(data)
            while rest and not self.closed.is_set():
                try:
                    rest = rest[os.write(self.master, rest):]
                except BlockingIOError:
                    select.select([], [self.master], [], 0.1)

    def flood(self, block: bytes, seconds: float) -> int:
        """Repeats `block` as fast as it is read, and returns how many times."""
        end = time.monotonic() + seconds
        count = 0
        with self.speaking:
            os.set_blocking(self.master, True)
            while time.monotonic() < end:
                os.write(self.master, block)
                count += 1
            os.set_blocking(self.master, False)
        return count

    def feed(self, rate: int) -> None:
        """Prints `rate` lines a second from now on, in a write for each millisecond, as a USB adapter would."""
        lines = make_lines(rate, 4)

        def job() -> None:
            start = time.monotonic()
            sent = 0
            while not self.closed.is_set():
                due = int((time.monotonic() - start) * rate)
                self.say(b"".join(lines[index % len(lines)] for index in range(sent, due)))
                sent = due
                time.sleep(0.001 - (time.monotonic() - start) % 0.001)

        self._spawn(job)

    def __enter__(self) -> "Wire":
        return self

    def __exit__(self, *details: object) -> None:
        self.closed.set()
        for thread in self.threads:
            thread.join()
        os.close(self.slave)
        os.close(self.master)


class Damage(ctypes.Structure):
    """XDamageNotifyEvent, padded to the size of any XEvent."""
    _fields_ = [("type", ctypes.c_int), ("serial", ctypes.c_ulong), ("send_event", ctypes.c_int),
                ("display", ctypes.c_void_p), ("drawable", ctypes.c_ulong), ("damage", ctypes.c_ulong),
                ("level", ctypes.c_int), ("more", ctypes.c_int), ("timestamp", ctypes.c_ulong),
                ("x", ctypes.c_short), ("y", ctypes.c_short), ("width", ctypes.c_ushort), ("height", ctypes.c_ushort),
                ("padding", ctypes.c_long * 24)]


class Screen:
    """Counts the frames that reach the X server, so that the program need not count its own."""

    def __init__(self, name: str) -> None:
        self.x11 = ctypes.CDLL("libX11.so.6")
        self.x11.XOpenDisplay.restype = ctypes.c_void_p
        self.x11.XDefaultRootWindow.restype = ctypes.c_ulong
        self.display = ctypes.c_void_p(self.x11.XOpenDisplay(name.encode()))
        root = ctypes.c_ulong(self.x11.XDefaultRootWindow(self.display))
        ctypes.CDLL("libXdamage.so.1").XDamageCreate(self.display, root, 0)
        self.count_frames()

    def count_frames(self, least_pixels: int = PLOT_PIXELS) -> int:
        """Since the last call."""
        event = Damage()
        count = last = 0
        self.x11.XSync(self.display, 0)
        while self.x11.XPending(self.display):
            self.x11.XNextEvent(self.display, ctypes.byref(event))
            if event.width * event.height >= least_pixels and event.timestamp - last > SAME_FRAME_MS:
                count += 1
                last = event.timestamp
        return count

    def wait_for_frame(self, timeout: float) -> None:
        end = time.monotonic() + timeout
        while not self.count_frames():
            if time.monotonic() > end:
                raise TimeoutError("no window appeared")
            select.select([self.x11.XConnectionNumber(self.display)], [], [], 0.02)

    def close(self) -> None:
        self.x11.XCloseDisplay(self.display)
