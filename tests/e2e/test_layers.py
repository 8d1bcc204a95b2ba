"""The linter's check of the layers, on trees of one file."""

import subprocess
import sys

import pytest

from support.programs import ROOT


@pytest.mark.parametrize("source, header, allowed", [
    ("hub/a.c", "connection/b.h", True),
    ("connection/a.c", "hub/b.h", False),
    ("link/a.c", "protocols/pp-driver.h", False),
    ("profile/a.c", "capture/b.h", False),
    ("script/a.c", "gtk/gtk.h", False),
    ("protocols/asip/a.c", "protocols/common/b.h", True),
    ("protocols/asip/a.c", "protocols/yals/b.h", False),
    ("protocols/common/a.c", "protocols/asip/b.h", False),
    ("protocols/asip/a.c", "protocols/pp-session-private.h", False),
    ("connection/a.c", "protocols/pp-session-private.h", True),
    ("app/pages/pins/a.c", "app/pages/pp-page.h", True),
    ("app/pages/pins/a.c", "app/pages/servos/b.h", False),
    ("app/pages/bench/a.c", "app/window/b.h", False),
    ("app/instruments/a.c", "model/pp-channel.h", False),
    ("base/a.c", "../model/b.h", False),
    ("novel/a.c", "base/b.h", False),
])
def test_layers(tmp_path, source, header, allowed):
    (tmp_path / source).parent.mkdir(parents=True)
    (tmp_path / source).write_text(f'#include "{header}"\n')
    done = subprocess.run([sys.executable, ROOT / "tools/layers.py", tmp_path], capture_output=True, text=True)
    assert (done.returncode, source in done.stdout) == ((0, False) if allowed else (1, True))
