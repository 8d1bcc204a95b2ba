"""Starting the built programs, each with a home of its own."""

import os
import signal
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")

ROOT = Path(__file__).resolve().parents[3]
BUILD = Path(os.environ.get("PINPANEL_BUILD", ROOT / "build")).resolve()
CLI = BUILD / "src/cli/pinpanel-cli"
APP = BUILD / "src/app/pinpanel"
PATIENCE = 60.0
SANITIZER_EXIT = 99


def wait_for(condition: Callable[[], T], what: object = "a condition", timeout: float = PATIENCE) -> T:
    """Returns the first true result of `condition`. `what` may be a function, which is asked on failure."""
    deadline = time.monotonic() + timeout
    pause = 0.01
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"timed out waiting for {what() if callable(what) else what}")
        time.sleep(pause)
        pause = min(pause * 1.5, 0.2)
    return result


def environment(home: Path) -> dict[str, str]:
    kept = {name: os.environ[name] for name in ("PATH", "LD_LIBRARY_PATH") if name in os.environ}
    return kept | {
        "HOME": str(home),
        "XDG_CONFIG_HOME": str(home / "config"),
        "XDG_CACHE_HOME": str(home / "cache"),
        "XDG_DATA_HOME": str(home / "data"),
        "XDG_STATE_HOME": str(home / "state"),
        "PINPANEL_LOCK_DIR": str(home / "locks"),
        "LC_ALL": "C.UTF-8",
        "G_DEBUG": "fatal-warnings",
        "G_SLICE": "always-malloc",
        "GIO_MODULE_DIR": "/nonexistent",  # GIO leaks what it knows of a module that it does not use
        "GIO_USE_VFS": "local",
        "ASAN_OPTIONS": f"verify_asan_link_order=0:exitcode={SANITIZER_EXIT}",
        "LSAN_OPTIONS": f"suppressions={ROOT / 'tests/leaks.supp'}:print_suppressions=0",
        "UBSAN_OPTIONS": f"halt_on_error=1:print_stacktrace=1:exitcode={SANITIZER_EXIT}",
    }


def assert_clean_exit(status: int, errors: str) -> None:
    crashed = status == SANITIZER_EXIT or (status < 0 and status != -signal.SIGKILL)
    assert not crashed and "-WARNING **" not in errors and "-CRITICAL **" not in errors, f"exit {status}\n{errors}"


class Programs:
    """Runs programs in one home, and ends what is left of them."""

    def __init__(self, home: Path) -> None:
        self.home = home
        self.env = environment(home)
        self.children: list[subprocess.Popen[str]] = []

    def start(self, *command: object, env: dict[str, str] | None = None, **options: Any) -> "subprocess.Popen[str]":
        pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        child = subprocess.Popen([str(word) for word in command], env=self.env | (env or {}), cwd=self.home,
                                 encoding="utf-8", errors="replace", **(pipes | options))
        self.children.append(child)
        return child

    def run(self, *command: object, input: str | None = None, **options: Any) -> "subprocess.CompletedProcess[str]":
        return finish(self.start(*command, **options), input)

    def close(self) -> None:
        for child in self.children:
            child.kill()
            child.wait()


def finish(child: "subprocess.Popen[str]", input: str | None = None) -> "subprocess.CompletedProcess[str]":
    """Waits for `child` to end, and fails on a crash, a leak or a warning."""
    output, errors = child.communicate(input, timeout=2 * PATIENCE)
    assert_clean_exit(child.returncode, errors or "")
    return subprocess.CompletedProcess(child.args, child.returncode, output, errors)
