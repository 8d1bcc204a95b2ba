"""A sketch on a pseudo-terminal, which prints in a loop and keeps what it is sent."""

import fcntl
import itertools
import os
import select
import struct
import threading
import time
from collections.abc import Iterable
from pathlib import Path

from .programs import wait_for
from .terminal import Terminal

TCGETS2 = 0x802C542A
NOISE = b"\x93\xfe\x81\xc7"


class Sketch(Terminal):
    def __init__(self, link: Path, passes: Iterable[bytes], baud: int | None = None, period: float = 0.05,
                 greeting: bytes = b"") -> None:
        """Prints one of `passes` in each `period`. Unless the port is set to `baud`, they arrive as noise. The
        `greeting` comes first, once a program has opened the port."""
        super().__init__(link)
        os.set_blocking(self.master, False)
        self.passes, self.baud, self.period, self.greeting = iter(passes), baud, period, greeting
        self.unopened_rate = self.rate()
        self.printed = 0
        self.running = True
        self.thread = threading.Thread(target=self._run)
        self.thread.start()

    @classmethod
    def playing(cls, link: Path, text: bytes, baud: int | None = None, period: float = 0.05) -> "Sketch":
        return cls(link, itertools.cycle(text.splitlines(keepends=True)), baud, period)

    def rate(self) -> int:
        return int(struct.unpack_from("I", fcntl.ioctl(self.master, TCGETS2, bytes(44)), 40)[0])

    def _print(self, data: bytes) -> None:
        try:
            os.write(self.master, data if self.baud in (None, self.rate()) else NOISE * (1 + len(data) // 8))
        except BlockingIOError:
            pass

    def _listen(self, until: float) -> None:
        while self.running and (left := until - time.monotonic()) > 0:
            if select.select([self.master], [], [], min(left, 0.05))[0]:
                self.heard += os.read(self.master, 4096)

    def _run(self) -> None:
        while self.running and self.rate() == self.unopened_rate:
            time.sleep(0.005)
        self._listen(time.monotonic() + 0.2)
        if self.greeting:
            self._print(self.greeting)
        due = time.monotonic()
        while self.running:
            if data := next(self.passes, b""):
                self._print(data)
                self.printed += 1
            due += self.period
            self._listen(due)

    def expect(self, wanted: bytes) -> None:
        """Waits until it has been sent this and nothing else, and then forgets it."""
        wait_for(lambda: len(self.heard) >= len(wanted), lambda: f"{wanted!r}, not {self.heard!r}")
        assert self.heard == wanted
        self.heard = b""

    def __enter__(self) -> "Sketch":
        return self

    def __exit__(self, *details: object) -> None:
        self.running = False
        self.thread.join()
        super().__exit__(*details)
