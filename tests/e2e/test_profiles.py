"""Profiles on the command line, in files, on Stop and in the window."""

import configparser
import re
import signal

import pytest

from support.dialogs import Dialog, activate, choose_file, close_dialog, find_dialog, focus_dialog
from support.programs import finish

ASIP = ("--protocol", "asip", "--baud", 57600)
HEAD = "[Profile]\nversion=1\n"
BENCH = HEAD + """
[channel Analog.1]
\tLabel = “Battery”
\tunit = V
\tgain = 0,01

[Channel pwm.9]
label=Lamp
unit=V
gain=0.05
max=4
stop=1

[Channel motor.0]
max=30

[Channel servo.0]
stop=10
"""


@pytest.fixture
def bench(tmp_path):
    """As Notepad saves it."""
    (tmp_path / "bench.ini").write_bytes(BENCH.replace("\n", "\r\n").encode("utf-16"))
    return (*ASIP, "--profile", "bench.ini")


def own_profile(home):
    [path] = (home / "config/pinpanel/profiles").glob("*.ini")
    return path


def read_group(path, group):
    keys = configparser.ConfigParser(interpolation=None)
    keys.read(path)
    return dict(keys[group]) if group in keys else {}


def test_applies_to_readings_and_files(cli, bench, tmp_path):
    before = (tmp_path / "bench.ini").read_bytes()
    target = "sim:asip,analog.1=742"
    assert cli("get", target, "Battery", "analog.1", *bench).stdout == "7.42\n7.42\n"
    watched = cli("watch", target, "Battery", "--count", 1, *bench).stdout
    assert re.fullmatch(r'time,"Battery \[V\]"\n[0-9.]+,7\.42\n', watched)
    assert cli("run", target, "-", *bench, input="expect Battery 7.4..7.5\n").returncode == 0
    assert cli("record", target, "run.pinrec", "--duration", "1s", *bench).returncode == 0
    assert (tmp_path / "bench.ini").read_bytes() == before

    (tmp_path / "bench.ini").unlink()
    exported = cli("export", "run.pinrec").stdout
    assert '"Battery [V]"' in exported and ",7.42," in exported


def test_limits_and_stop_values(cli, start_cli, board, bench):
    uno = board("asip")
    refused = cli("set", uno.target, "Lamp=4.5", *bench)
    assert refused.returncode == 2 and "0 to 4 V" in refused.stderr
    refused = cli("run", uno.target, "-", *bench, input="do drive 20 2000\n")
    assert refused.returncode != 0 and "motor.0 has limits in the profile" in refused.stderr
    assert b"I,a,9" not in uno.received() and uno.get("motor.0") == 0

    holding = start_cli("set", uno.target, "Lamp=2.5", "servo.0=120", "--hold", "5min", *bench)
    uno.expect(b"I,a,9,128\n")
    uno.expect(b"S,W,0,120\n")
    holding.send_signal(signal.SIGINT)
    finish(holding)
    uno.wait_for("pwm.9", 20)
    uno.wait_for("servo.0", 10)


def test_mistakes_are_named(cli, board, tmp_path):
    uno = board("asip")
    path = tmp_path / "bad.ini"
    path.write_text(HEAD + "[Channel pwm.9]\nmxa=50\n")
    done = cli("set", uno.target, "pwm.9=100", *ASIP, "--profile", path)
    assert done.returncode == 2 and "bad.ini: Line 4" in done.stderr and "did you mean “max”" in done.stderr
    assert uno.received() == b""

    path.write_text(HEAD + "[Channel anlog.1]\ngain=2\n")
    assert "did you mean “analog.1”" in cli("get", uno.target, "analog.1", *ASIP, "--profile", path).stderr


def test_damaged_profile_is_never_overwritten(cli, board, tmp_path):
    uno = board("asip")
    assert cli("set", uno.target, "lcd.columns=20", *ASIP).returncode == 0
    assert cli("get", uno.target, "lcd.columns", *ASIP).stdout == "20\n"

    path = own_profile(tmp_path)
    damaged = path.read_text() + "[Chan"
    path.write_text(damaged)
    done = cli("set", uno.target, "lcd.columns=12", *ASIP)
    assert path.name in done.stderr and "Line" in done.stderr
    assert path.read_text() == damaged


def test_follows_the_usb_serial_number_or_else_the_socket(usb, cli, board):
    uno = board("asip")

    def at(socket, serial, *words):
        name = f"ttyACM{socket}"
        usb.plug(name, uno.target, socket=socket, serial=serial)
        done = cli(words[0], f"/dev/{name}", words[1], *ASIP, env=usb.env)
        usb.unplug(name)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    at(1, "A1", "set", "lcd.columns=20")
    at(1, "", "set", "lcd.columns=12")
    places = [(2, "A1"), (1, "B2"), (1, ""), (2, "")]
    assert [at(*place, "get", "lcd.columns") for place in places] == ["20", "21", "12", "21"]


def test_named_profile_is_made_and_an_edit_is_kept(start_cli, tmp_path):
    path = tmp_path / "new.ini"
    run = start_cli("run", "sim:asip", "-", "--profile", path)
    print("set lcd.columns 20", file=run.stdin, flush=True)
    assert "ok 1" in run.stdout.readline() + run.stdout.readline()
    assert read_group(path, "Settings") == {"lcd.columns": "20"}

    path.write_text(HEAD + "[Channel pwm.9]\nmax=5\n")
    done = finish(run, "set lcd.columns 12\n")
    assert "does not exist yet" in done.stderr and "new.ini~" in done.stderr
    assert read_group(path, "Settings") == {"lcd.columns": "12"}
    assert read_group(tmp_path / "new.ini~", "Channel pwm.9") == {"max": "5"}


def test_window(board, window, tmp_path):
    uno = board("asip")
    uno.set("analog.1", 200)
    ui = window(uno.target, *ASIP, size=(900, 480))
    ui.find("Pages")

    dialog = Dialog(ui, "A1")
    dialog.press("0–5 V")
    dialog.wait_for_preview("200 → 0.978 V")
    dialog["Point 1: True value"] = "3"
    dialog.press("Point 1: Measure")
    dialog.wait_for_label("Raw 200.0")
    uno.set("analog.1", 700)
    dialog.wait_for_preview("700 → ")
    dialog["Point 2: True value"] = "13"
    dialog.press("Point 2: Measure")
    dialog.wait_for_preview("700 → 13.00 V")
    dialog["Label"] = "pwm.9"
    dialog.press("Save")
    dialog.wait_for_label("choose another label")
    dialog["Label"] = "<b>Battery</b>"
    dialog.press("Pin to Overview")
    dialog.save()
    ui.wait(lambda: ui.description("<b>Battery</b>", "status bar") == "13.00 V", "the calibrated tile")
    battery = {"label": "<b>Battery</b>", "unit": "V", "gain": "0.02", "offset": "-1", "pinned": "true"}
    assert read_group(own_profile(tmp_path), "Channel analog.1") == battery

    ui.click("Scope", role="list item")
    ui.wait(lambda: any(re.search(r"<b>Battery</b>: .* V", text) for text in ui.texts()), "a plot in volts")
    ui.click("Overview", role="list item")

    handout = tmp_path / "handout.ini"
    activate(ui.root[0][0], "win.profile-export")
    choose_file(ui, handout)
    ui.wait(handout.exists, "the exported file")
    assert read_group(handout, "Channel analog.1") == battery

    handout.write_text(HEAD + "[Channel pwm.9]\nlabel=Lamp\nmax=80\npinned=true\n"
                       "[Channel accel.0.z]\nlabel=Upwards\n")
    activate(ui.root[0][0], "win.profile-import")
    choose_file(ui, handout)
    close_dialog(ui, "Replace")

    activate(ui.root[0][0], "win.choose-channel")
    ui.set_text("Search channels", "upwa")
    ui.wait(lambda: sum(widget.role == "list item" for widget in ui.tree(find_dialog(ui))) == 1, "one match")
    focus_dialog(ui)
    ui.key("Return")
    ui.find("Customise accel.0.z")
    dialog = Dialog(ui)
    dialog.press("±4 g")
    dialog.save()
    assert read_group(own_profile(tmp_path), "Channel analog.1") == {}
    assert float(read_group(own_profile(tmp_path), "Channel accel.0.z")["gain"]) == pytest.approx(1 / 8192)

    # A new calibration must not move the limit on the board.
    dialog = Dialog(ui, "Lamp")
    dialog["Gain"] = "0.05"
    assert ui.text(dialog.widgets["Upper limit"]) == "4"
    dialog["Stop value"] = "6"
    dialog.press("Save")
    dialog.wait_for_label("The stop value cannot be sent")
    dialog["Stop value"] = "1"
    dialog.save()
    ui.wait(lambda: ui.find("Lamp", "slider").queryValue().maximumValue == 4, "the narrower slider")
    ui.set_value("Lamp", 2.5)
    uno.expect(b"I,a,9,128\n")

    Dialog(ui, "Lamp")
    ui.click("Stop", role="push button")
    uno.expect(b"I,a,9,51\n")
