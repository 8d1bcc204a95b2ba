"""The user's own sketch: finding it, timing its lines, and talking back."""

import csv
import itertools
import json
import os
import termios
from pathlib import Path

import pytest

from support.dialogs import open_from_menu
from support.programs import ROOT, finish, wait_for
from support.sketch import Sketch

SAMPLES = ROOT / "tests/lines/samples"
NAMED = ("--protocol", "lines", "--baud", 115200)


def sample(name):
    return (SAMPLES / f"{name}.txt").read_bytes()


def table(done):
    assert done.returncode == 0, done.stderr
    return list(csv.DictReader(done.stdout.splitlines()))


def counting(form):
    return (form.format(n=n, ms=7000 + 50 * n).encode() for n in itertools.count())


def profile(programs):
    return "".join(path.read_text() for path in (programs.home / "config/pinpanel/profiles").glob("*.ini"))


@pytest.mark.parametrize("name, baud, channels", [
    ("detect-header", None, ["east", "north"]),
    ("detect-921600", 921600, ["value.0", "value.1"]),
    ("titled-groups", 9600, ["Front_X", "Rear_X"]),
])
def test_found_unaided(cli, tmp_path, name, baud, channels):
    with Sketch.playing(tmp_path / "port", sample(name), baud, 0.02) as sketch:
        info = json.loads(cli("info", sketch.link, "--json").stdout)
        assert [channel["name"] for channel in info["channels"]] == channels
        assert (info["protocol"], info["baud"]) == ("lines", baud or info["baud"])
        assert sketch.heard == b""


def test_late_channel(cli, start_cli, tmp_path):
    with Sketch.playing(tmp_path / "port", b"pos:1\n") as sketch:
        watch = start_cli("watch", sketch.link, *NAMED)
        assert watch.stdout.readline() == "time,pos\n"
        sketch.passes = itertools.cycle([b"pos:1\n", b"cell:3.7\n"])
        assert "“cell” appeared after the start" in watch.stderr.readline()
        watch.terminate()
        finish(watch)

        sketch.passes = itertools.cycle([b"pos:1\n"])
        watch = start_cli("watch", sketch.link, "cell", "--count", 1, *NAMED)
        assert "Waiting for the sketch to print “cell”" in watch.stderr.readline()
        sketch.passes = itertools.cycle([b"cell:3.7\n"])
        assert finish(watch).returncode == 0


def test_silent_sketch_is_waited_for_at_any_rate(start_cli, tmp_path):
    with Sketch(tmp_path / "port", [], baud=9600) as sketch:
        get = start_cli("get", sketch.link, "soil", "--protocol", "lines")
        assert "is a guess" in get.stderr.readline()
        assert "Waiting" in get.stderr.readline()
        sketch.passes = itertools.cycle([b"soil:41\r\n"])
        assert finish(get).stdout == "41\n"


def test_own_clock(cli, tmp_path):
    with Sketch(tmp_path / "port", counting("millis:{ms} v:{n}\n"), period=0.02) as sketch:
        rows = table(cli("watch", sketch.link, "--time", "millis", "--count", 8, *NAMED))
        assert list(rows[0]) == ["time", "v"]
        assert {round(float(b["time"]) - float(a["time"]), 6) for a, b in zip(rows, rows[1:])} == {0.05}

        wrong = cli("watch", sketch.link, "--time", "milis:ms", *NAMED)
        assert wrong.returncode == 2 and "did you mean “millis”" in wrong.stderr


def test_send_and_set(cli, tmp_path):
    own = ("--profile", SAMPLES / "version-2.ini")
    with Sketch(tmp_path / "port", itertools.cycle([b"Press a key to start\r\n"]), period=0.3) as sketch:
        assert cli("do", sketch.link, "send", "go", "-5").returncode == 0
        sketch.expect(b"go -5\n")
        assert cli("do", sketch.link, "send", "", *own, *NAMED).returncode == 0
        sketch.expect(b"\r\n")
        assert cli("set", sketch.link, "kp=1.5", "fan=9", *own, *NAMED).returncode == 0
        sketch.expect(b"P1.5\n<F,9>")

        assert "takes 0 to 8" in cli("set", sketch.link, "fan=1", "kp=9", *own, *NAMED).stderr
        assert "one line" in cli("do", sketch.link, "send", "a\nP9", *own, *NAMED).stderr
        refused = cli("info", sketch.link)
        assert refused.returncode == 3 and "no numbers" in refused.stderr and "baud" not in refused.stderr
        assert sketch.heard == b""


def test_script(cli, tmp_path):
    (tmp_path / "tune.bench").write_text("set kp 6\nset kd 0.45\nset ki 8\nset target 30\nexpect angle 30 +- 1 within 20s\n")
    done = cli("run", "sim:lines-pid", "tune.bench")
    assert done.returncode == 0, done.stdout + done.stderr


def test_script_starts_a_sketch(start_cli, tmp_path):
    (tmp_path / "go.bench").write_text("do send s\nask \"Started?\"\nwait 500ms\nexpect level = 7\n")
    with Sketch(tmp_path / "port", [], greeting=b"Press a key to start\r\n") as sketch:
        run = start_cli("run", sketch.link, "go.bench", *NAMED)
        sketch.expect(b"s\n")
        sketch.passes = itertools.chain([b"level:7\n" * 100], itertools.repeat(b"level:7\n"))
        wait_for(lambda: sketch.printed > 3, "the sketch to print")
        done = finish(run, "y\n")
        assert done.returncode == 0, done.stdout + done.stderr


def test_killed_host_stops_a_control(start_cli, tmp_path):
    with Sketch.playing(tmp_path / "port", b"v:1\n") as sketch:
        child = start_cli("set", sketch.link, "fan=9", "--hold", "60s", "--profile", SAMPLES / "version-2.ini", *NAMED)
        sketch.expect(b"<F,9>")
        child.kill()
        sketch.expect(b"<F,0>")


def test_modem_lines(cli, usb, tmp_path):
    with Sketch.playing(tmp_path / "port", b"v:1\n") as sketch:
        usb.plug("ttyACM0", str(sketch.link))
        for flags, lines, hangs_up in [((), "DTR RTS", True), (("--dtr", "off"), "RTS", True),
                                       (("--dtr", "on", "--rts", "off"), "DTR", False)]:
            assert cli("get", "/dev/ttyACM0", "v", *flags, *NAMED, env=usb.env).stdout == "1\n"
            assert usb.line_changes()[-1] == lines
            assert bool(termios.tcgetattr(sketch.slave)[2] & termios.HUPCL) == hangs_up
    assert "takes on or off" in cli("info", "sim:lines", "--rts", "1").stderr


def test_monitor_and_controls(programs, window, tmp_path):
    with Sketch(tmp_path / "port", [], greeting="\x1b[32mPress a key\tat 20 °C\r\n".encode()) as sketch:
        ui = window(sketch.link, *NAMED)
        ui.wait_for_text("Press a key  at 20 °C")
        ui.choose("Line ending", 1)
        ui.enter("Message to send", "s")
        sketch.expect(b"s\r\n")
        sketch.passes = counting("speed:{n}\n")
        ui.find("Sensors")

        ui.key("alt+2")
        ui.press("Add Control…")
        ui.set_text("Name", "speed")
        ui.set_text("Sends", "S")
        ui.press("Save")
        ui.wait_for_text("needs {} where the value goes")
        ui.set_text("Sends", "S{}")
        ui.set_text("Stop value", "0")
        ui.wait_for_text("S5\\r\\n")
        ui.press("Save")
        ui.set_value("speed.set", 2.5)
        sketch.expect(b"S2.5\r\n")
        wait_for(lambda: "send=S{}\\r\\n" in profile(programs) and "version=2" in profile(programs), "the profile")

        ui.press("Edit speed.set")
        ui.press("Remove Control")
        ui.wait_for_text("Press Stop before")
        ui.press("Stop")
        sketch.expect(b"S0\r\n")
        ui.press("Remove Control")
        wait_for(lambda: "[Control" not in profile(programs), "the control to go")


def test_clock_is_offered(programs, window, tmp_path):
    with Sketch(tmp_path / "port", counting("{ms},5\n")) as sketch:
        ui = window(sketch.link, *NAMED)
        ui.wait_for_text("“value.0” looks like the sketch’s clock, in ms")
        open_from_menu(ui, "Time from the Sketch")
        wait_for(lambda: "time=value.0:ms" in profile(programs), "the profile")


def test_reset_board(usb, window, tmp_path):
    with Sketch.playing(tmp_path / "port", b"v:1\n") as sketch:
        usb.plug("ttyACM0", str(sketch.link))
        ui = window("/dev/ttyACM0", *NAMED, env=usb.env)
        ui.wait_for_text("Connected")
        usb.line_changes()
        ui.key("ctrl+shift+b")
        ui.wait_for_text("The board is back")
        assert [state for state, _ in itertools.groupby(usb.line_changes())] == ["", "RTS", "DTR RTS"]


def test_release_port(cli, window, tmp_path):
    def has_port():
        return os.ttyname(sketch.slave) in {os.path.realpath(fd) for fd in Path(f"/proc/{ui.process.pid}/fd").iterdir()}

    with Sketch.playing(tmp_path / "port", b"old:1\n") as sketch:
        ui = window(sketch.link, *NAMED)
        ui.find("old")
        ui.key("ctrl+u")
        ui.wait_for_text("free for an upload")
        assert not has_port()

        sketch.passes = itertools.cycle([b"old:2 new:3\n"])
        assert cli("get", sketch.link, "new", *NAMED).stdout == "3\n"
        ui.find("new")

        ui.key("ctrl+u")
        ui.press("Reconnect Now")
        ui.wait(has_port, "the port to be opened")
