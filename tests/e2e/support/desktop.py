"""A private X server and session bus, which this process joins."""

import os
import shutil
import signal
import subprocess
import tempfile


class Desktop:
    def __init__(self, screen: str = "2560x1600") -> None:
        self.folder = tempfile.mkdtemp(prefix="pinpanel-desktop-")
        self.children: list[subprocess.Popen[str]] = []
        self.env = {
            "XDG_RUNTIME_DIR": self.folder,
            "XDG_CACHE_HOME": self.folder,
            "GDK_BACKEND": "x11",
            "GSETTINGS_BACKEND": "memory",
            "GTK_USE_PORTAL": "0",
            "ADW_DISABLE_PORTAL": "1",
        }
        self.env["DISPLAY"] = ":" + self._start("Xvfb", "-displayfd", "1", "-screen", "0", f"{screen}x24",
                                                "-nolisten", "tcp", "-noreset", "-dpi", "96")
        self.env["DBUS_SESSION_BUS_ADDRESS"] = self._start("dbus-daemon", "--session", "--print-address",
                                                           f"--address=unix:dir={self.folder}")
        os.environ.pop("AT_SPI_BUS_ADDRESS", None)
        os.environ.update(self.env)
        del self.env["XDG_CACHE_HOME"]

    def _start(self, *command: str) -> str:
        """Returns the first line that the program prints."""
        child = subprocess.Popen(command, env={"PATH": os.environ["PATH"], "HOME": self.folder} | self.env, text=True,
                                 stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, start_new_session=True)
        self.children.append(child)
        assert child.stdout
        line = child.stdout.readline().strip()
        assert line, f"{command[0]} did not start"
        return line

    def close(self) -> None:
        for child in reversed(self.children):
            os.killpg(child.pid, signal.SIGTERM)
            child.wait()
        shutil.rmtree(self.folder, ignore_errors=True)
