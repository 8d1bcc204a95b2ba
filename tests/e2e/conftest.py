from contextlib import ExitStack

import pytest

from support.boards import SimBoard
from support.desktop import Desktop
from support.programs import CLI, Programs
from support.usb import Usb
from support.window import Window


@pytest.fixture
def programs(tmp_path):
    running = Programs(tmp_path)
    yield running
    running.close()


@pytest.fixture
def cli(programs):
    """cli("get", target, "pin.2", input=None, env=None) runs to the end, and gives a CompletedProcess."""
    return lambda *words, **options: programs.run(CLI, *words, **options)


@pytest.fixture
def start_cli(programs):
    """The same, giving a Popen with pipes; support.programs.finish() ends it."""
    return lambda *words, **options: programs.start(CLI, *words, **options)


@pytest.fixture
def board(programs):
    """board("asip") serves a simulated board on a pseudo-terminal, or with `port` on loopback."""
    with ExitStack() as stack:
        def plug(spec, name=None, port=None):
            served = SimBoard(programs, spec, programs.home / (name or f"board{len(programs.children)}"), port)
            stack.callback(served.unplug)
            return served

        yield plug


@pytest.fixture
def usb(programs):
    """Fake USB ports, for programs that are given `env=usb.env`. Ask for it before `window`."""
    ports = Usb(programs)
    yield ports
    ports.close()


@pytest.fixture(scope="session")
def desktop():
    started = Desktop()
    yield started
    started.close()


@pytest.fixture
def window(programs, desktop, board):
    """window(target, "--page", "pins") opens the real window. It closes before the boards do."""
    with ExitStack() as stack:
        def launch(*arguments, **options):
            opened = Window(programs, desktop, *arguments, **options)
            stack.callback(opened.close)
            return opened

        yield launch
