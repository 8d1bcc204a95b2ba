"""The Bench page."""

import subprocess

from support.window import xdotool

ASIP = ("--protocol", "asip", "--baud", 57600)
SCRIPT = 'set motor.0 60\nexpect analog.1 590..610 "Battery"\nask "Is it <b>turning</b>?"\n'


def choose_file(ui, path):
    """Types a path into the file chooser that is opening."""
    dialog = ui.wait(lambda: set(ui.window_ids()) - {ui.id}, "the file chooser").pop()
    xdotool("windowfocus", "--sync", dialog)
    ui.key("ctrl+l", "ctrl+a")
    xdotool("type", "--delay", 1, path)

    def accepted():
        ui.key("Return")
        return dialog not in ui.window_ids()

    ui.wait(accepted, "the file chooser to close")
    xdotool("windowfocus", "--sync", ui.id)


def test_run_report_and_next_board(usb, window, board, tmp_path):
    first, second = board("asip,analog.1=600"), board("asip,analog.1=123")
    usb.plug("ttyACM0", first.target, serial="A1")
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
    assert ui.description("Battery", "list item") == "PASS, 600"

    ui.set_text(serial, "SN-17")
    ui.press("Save Report…")
    choose_file(ui, tmp_path / "out.pdf")
    ui.wait((tmp_path / "out.pdf").exists, "the report")
    text = subprocess.run(["pdftotext", tmp_path / "out.pdf", "-"], capture_output=True, text=True).stdout
    assert all(part in text for part in ("PASS", "SN-17", "590 to 610", "/dev/ttyACM0"))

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
    ui.find("Line 2: analog.1 was 123; expected 590 to 610", "label")
    assert second.get("motor.0") == 0 and ui.text("Script") == SCRIPT


def test_recorded_script_is_never_lost(window, tmp_path):
    ui = window("sim:asip", "--page", "bench")
    ui.press("Record Steps")
    ui.click("Servos", role="list item")
    ui.set_value("Servo 0", 45)
    ui.click("Bench", role="list item")
    ui.press("Record Steps")
    assert ui.text("Script") == "set servo.0 45\n"
    ui.close()

    ui = window("sim:asip", "--page", "bench")
    assert ui.text("Script") == "set servo.0 45\n"
    ui.press("Next Board")
    ui.find("1 step passed", "label")

    page = ui.find("Bench", "panel").queryAction()
    actions = [page.getName(index) for index in range(page.nActions)]
    page.doAction(actions.index("bench.example"))
    ui.press("Cancel")
    ui.wait(lambda: ui.window_ids() == [ui.id], "the question to close")

    ui.press("Save Script")
    choose_file(ui, tmp_path / "kept.bench")
    ui.find("kept.bench", "label")
    assert (tmp_path / "kept.bench").read_text() == "set servo.0 45\n"
    assert not list(tmp_path.glob("state/pinpanel/scripts/*.bench"))

    (tmp_path / "windows.bench").write_text("get pin.2\r\n", encoding="utf-16")
    page.doAction(actions.index("bench.open"))
    choose_file(ui, tmp_path / "windows.bench")
    ui.find("windows.bench", "label")
    assert ui.text("Script") == "get pin.2\n"
