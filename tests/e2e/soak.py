"""Long runs of the real window: soak.py [NAME...]. It fails if memory or open files grow, or Stop is late."""

import os
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from support.boards import SimBoard
from support.desktop import Desktop
from support.programs import Programs
from support.terminal import Terminal
from support.usb import Usb
from support.window import Window

ASIP = ("--protocol", "asip", "--baud", 57600)
CYCLES = 1000
WARM_UP_CYCLES = 100
LINES_PER_SECOND = 10_000
STREAM_MINUTES = 30
HISTORY_MIB = 256
TOLERATED_MIB = 4


def measure(window: Window) -> tuple[float, int]:
    """Resident memory in MiB, and open files."""
    process = Path(f"/proc/{window.process.pid}")
    pages = int((process / "statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 2**20, len(list((process / "fd").iterdir()))


def judge(what: str, first: tuple[float, int], last: tuple[float, int]) -> bool:
    print(f"{what}: {first[0]:.1f} to {last[0]:.1f} MiB, {first[1]} to {last[1]} open files", flush=True)
    return last[0] - first[0] <= TOLERATED_MIB and last[1] <= first[1]


def replug(programs: Programs, desktop: Desktop) -> bool:
    usb = Usb(programs)
    readings = []
    window = None
    for cycle in range(CYCLES + 1):
        name = f"ttyACM{cycle % 2}"
        board = SimBoard(programs, "asip", programs.home / "board")
        usb.plug(name, board.target, serial="SOAK")
        window = window or Window(programs, desktop, f"/dev/{name}", *ASIP, plot=True, env=usb.env)
        board.expect(b"I,A,")
        if cycle in (WARM_UP_CYCLES, CYCLES):
            time.sleep(2)
            readings.append(measure(window))
        board.unplug()
        usb.unplug(name)
    assert window
    window.close()
    usb.close()
    return judge(f"Replugged {CYCLES} times; from cycle {WARM_UP_CYCLES} on", *readings)


def make_batches() -> list[bytes]:
    """Of 100 lines each."""
    return [b"".join(b"%d,%d,%d,%d,%d,%d\n" % tuple((line * step) % 1024 for step in (1, 2, 3, 5, 7, 11))
                     for line in range(first, first + 100)) for first in range(0, 102_400, 100)]


def stream(programs: Programs, desktop: Desktop) -> bool:
    batches = make_batches()

    def feed(seconds: float) -> None:
        start = time.monotonic()
        for batch in range(int(seconds * LINES_PER_SECOND / 100)):
            time.sleep(max(0, start + batch * 100 / LINES_PER_SECOND - time.monotonic()))
            terminal.say(batches[batch % len(batches)])

    with Terminal(programs.home / "port") as terminal:
        window = Window(programs, desktop, terminal.link, "--protocol", "lines", "--baud", 2000000, "--page", "scope")
        feed(3)

        # Flat out until history is full, and has turned over once.
        empty = measure(window)[0]
        for _ in range(HISTORY_MIB // 4):
            terminal.say(b"".join(batches))
        feed(20)
        first = measure(window)
        assert first[0] - empty > 0.9 * HISTORY_MIB, "history did not fill"

        feed(STREAM_MINUTES * 60)
        last = measure(window)
        window.close()
    return judge(f"{STREAM_MINUTES} minutes at {LINES_PER_SECOND} lines/s with history full", first, last)


def ten(programs: Programs, desktop: Desktop) -> bool:
    boards = [SimBoard(programs, "asip", programs.home / f"board{i}") for i in range(10)]
    window = Window(programs, desktop, *[board.target for board in boards], *ASIP, plot=True)
    delays = []
    for board in boards:
        board.expect(b"I,A,")
    for _ in range(20):
        time.sleep(0.5)
        for board in boards:
            board.forget()
        start = time.monotonic()
        window.key("Escape")
        while not all(b"M,S" in board.received() for board in boards):
            assert time.monotonic() - start < 10, "a board was not stopped"
        delays.append(1000 * (time.monotonic() - start))
    window.close()
    print(f"Ten boards, each with a live plot: from starting xdotool's Escape to Stop at all ten, "
          f"median {statistics.median(delays):.0f} ms, worst {max(delays):.0f} ms", flush=True)
    return max(delays) < 500


def killed(programs: Programs, desktop: Desktop) -> bool:
    """The kernel frees a program's memory before it closes its files, so a second board fills history."""
    block = b"".join(make_batches())
    board = SimBoard(programs, "asip", programs.home / "board")
    delays = []
    for _ in range(10):
        with Terminal(programs.home / "port") as terminal:
            window = Window(programs, desktop, board.target, terminal.link, "--page", "motors")
            while measure(window)[0] < HISTORY_MIB:
                terminal.say(block)
            window.set_value("Motor 0", 40)
            board.wait_for("motor.0", 40)
            start = time.monotonic()
            window.process.kill()
            while board.get("motor.0") != 0:
                assert time.monotonic() - start < 10, "the motor was not stopped"
            delays.append(1000 * (time.monotonic() - start))
    print(f"From SIGKILL of a window of {HISTORY_MIB} MiB to a motor's stop, "
          f"median {statistics.median(delays):.0f} ms, worst {max(delays):.0f} ms", flush=True)
    return max(delays) < 100


def main() -> int:
    runs: dict[str, Callable[[Programs, Desktop], bool]] = {run.__name__: run for run in (replug, stream, ten, killed)}
    if not set(sys.argv[1:]) <= set(runs):
        sys.exit(f"The runs are {', '.join(runs)}")

    desktop = Desktop()
    sound = True
    try:
        for name in sys.argv[1:] or runs:
            with tempfile.TemporaryDirectory() as home:
                programs = Programs(Path(home))
                del programs.env["G_SLICE"]
                try:
                    sound &= runs[name](programs, desktop)
                finally:
                    programs.close()
    finally:
        desktop.close()
    return 0 if sound else 1


if __name__ == "__main__":
    sys.exit(main())
