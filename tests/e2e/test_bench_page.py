"""The Bench page."""

import subprocess

from support.dialogs import activate, choose_file, close_dialog
from support.window import xdotool

ASIP = ("--protocol", "asip", "--baud", 57600)
SCRIPT = 'set motor.0 60\nexpect Battery 11..13 "Charged"\nask "Is it <b>turning</b>?"\n'


def test_run_report_and_next_board(usb, window, board, cli, tmp_path):
    first, second = board("asip,analog.1=600"), board("asip,analog.1=123")
    usb.plug("ttyACM0", first.target, serial="A1")
    assert cli("set", "/dev/ttyACM0", "lcd.columns=20", *ASIP, env=usb.env).returncode == 0
    [profile] = tmp_path.glob("config/pinpanel/profiles/*A1*.ini")
    profile.write_text("[Profile]\nversion=1\n[Channel analog.1]\nlabel=Battery\nunit=V\ngain=0.02\n")
    ui = window("/dev/ttyACM0", *ASIP, "--page", "bench", env=usb.env)
    editor, serial = ui.find("Script", "text"), ui.find("Serial number", "text")
    run, next_board = ui.find("Run"), ui.find("Next Board")

    ui.set_text(editor, SCRIPT + "get analgo.0\n")
    ui.press(run)
    ui.wait_for_text("Line 4: Unknown channel “analgo.0”; did you mean “analog.0”?")
    assert b"M,m,0," not in first.received()

    ui.set_text(editor, SCRIPT)
    ui.find("• Script", "label")
    ui.press(run)
    ui.find("Is it <b>turning</b>?", "label")
    assert first.get("motor.0") == 60
    ui.press("Yes")
    ui.find("PASS", "label")
    assert first.get("motor.0") == 0
    assert ui.description("Charged", "list item") == "PASS, 12 V"

    ui.set_text(serial, "SN-17")
    ui.press("Save Report…")
    choose_file(ui, tmp_path / "out.pdf")
    ui.wait_for_text("The report has been saved.")
    text = subprocess.run(["pdftotext", tmp_path / "out.pdf", "-"], capture_output=True, text=True).stdout
    assert all(part in text for part in ("PASS", "SN-17", "11 to 13 V", "/dev/ttyACM0", "USB A1"))

    ui.press(run)
    first.wait_for("motor.0", 60)
    ui.key("Escape")
    first.wait_for("motor.0", 0)
    ui.find("FAIL", "label")

    ui.press(next_board)
    ui.wait_for_state(next_board, "pressed")
    assert ui.text(serial) == ""
    first.unplug()
    usb.unplug("ttyACM0")
    usb.plug("ttyACM1", second.target, socket=2, serial="B2")
    second.expect(b"M,m,0,")
    ui.find("Line 2: Battery was 2.46 V; expected 11 to 13 V", "label")
    assert second.get("motor.0") == 0 and ui.text("Script") == SCRIPT
    assert list(profile.parent.iterdir()) == [profile]


def test_recorded_script_is_never_lost(window, tmp_path):
    recorded = "version 1\nset servo.0 45\n"
    ui = window("sim:asip", "--page", "bench")
    ui.press("Record Steps")
    ui.click("Servos", role="list item")
    ui.set_value("Servo 0", 45)
    ui.click("Bench", role="list item")
    ui.press("Record Steps")
    assert ui.text("Script") == recorded
    ui.close()

    ui = window("sim:asip", "--page", "bench")
    ui.wait(lambda: ui.text("Script") == recorded, "the draft")
    ui.press("Next Board")
    ui.find("1 step passed", "label")

    page = ui.find("Bench", "panel")
    activate(page, "bench.example")
    close_dialog(ui, "Cancel")

    ui.press("Save Script")
    choose_file(ui, tmp_path / "kept.bench")
    ui.find("kept.bench", "label")
    assert (tmp_path / "kept.bench").read_text() == recorded
    ui.wait(lambda: not list(tmp_path.glob("state/pinpanel/scripts/*.bench")), "the draft to go")

    (tmp_path / "windows.bench").write_text("get pin.2\r\n", encoding="utf-16")
    activate(page, "bench.open")
    choose_file(ui, tmp_path / "windows.bench")
    ui.find("windows.bench", "label")
    assert ui.text("Script") == "get pin.2\n"


def type_into(ui, text):
    xdotool("type", text.replace("\n", "\r"))
    ui.wait(lambda: ui.text("Script").endswith(text), f"{text!r} to be typed")


def wait_for_proposals(ui, *words):
    ui.wait(lambda: len(ui.window_ids()) == 2 and set(words) <= set(ui.texts()), lambda: f"{words} among {ui.texts()}")


def test_completion(window, board):
    uno = board("asip")
    ui = window(uno.target, *ASIP, "--page", "bench")
    ui.click("Script", role="text")
    ui.wait_for_state("Script", "focused", role="text")

    for typed, proposal, completed in (("swe", "sweep", "sweep"), (" servo.", "servo.0", "sweep servo.0"),
                                       ("\ndo to", "tone", "sweep servo.0\ndo tone")):
        type_into(ui, typed)
        wait_for_proposals(ui, proposal)
        ui.key("Down", "Return")
        ui.wait(lambda completed=completed: ui.text("Script") == completed, completed)
    ui.key("ctrl+z")
    ui.wait(lambda: ui.text("Script").endswith("do to"), "the completion to be undone")

    # Escape stops the board even while the list has the keys.
    ui.set_text("Script", 'set motor.0 60\nask "Turning?"\n')
    ui.press("Run")
    ui.find("Turning?", "label")
    ui.click("Script", y=0.9, role="text")
    ui.wait_for_state("Script", "focused", role="text")
    type_into(ui, "get ana")
    wait_for_proposals(ui, "analog.0", "analog.1")
    assert uno.get("motor.0") == 60
    ui.key("Escape")
    uno.wait_for("motor.0", 0)
    ui.find("Resume")

    # Tab still leaves the editor.
    ui.wait(lambda: len(ui.window_ids()) == 1, "the list to close")
    ui.key("Tab")
    ui.wait_for_state("Script", "focused", on=False, role="text")
    assert ui.text("Script").endswith("get ana")


def test_overlong_line(window):
    ui = window("sim:asip", "--page", "bench")
    ui.set_text("Script", 'ask "a" 12 ' * 20000)
    ui.wait_for_text("longer than the limit")
