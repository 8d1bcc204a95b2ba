"""A page keeps its widgets, the focus and typed text while the board's layout changes."""

import re

from support.dialogs import Dialog
from support.window import xdotool

TELEMETRIX = ("--protocol", "telemetrix", "--baud", 115200)


def open_page(board, window, tmp_path, page, profile):
    pico = board("telemetrix,startup=0")
    path = tmp_path / "bench.ini"
    path.write_text("[Profile]\nversion=1\n" + profile)
    return window(pico.target, *TELEMETRIX, "--profile", path, "--page", page)


def start_typing(ui, name, text):
    field = ui.control(name, "text")
    ui.click(field)
    ui.wait_for_state(field, "focused")
    ui.set_text(field, text)
    return field


def assert_undisturbed(ui, field, name, text):
    assert ui.find(name, "text").path == field.path
    assert ui.text(field) == text
    ui.wait_for_state(field, "focused")


def test_attaching_a_device(board, window, tmp_path):
    ui = open_page(board, window, tmp_path, "devices", "[Devices]\n1=attach.servo 6\n")
    ui.control("Servo GP6", "text")
    ui.press("Sonar", "push button")
    ui.control("Attach", "push button")
    field = start_typing(ui, "Servo GP6", "45")

    ui.press("Attach", "push button")
    ui.control("Detach Sonar")
    ui.control("Encoder", "push button")
    assert_undisturbed(ui, field, "Servo GP6", "45")
    ui.key("Return")
    ui.wait(lambda: ui.find("Servo GP6", "slider").queryValue().currentValue == 45, "the slider to follow")


def test_a_form_outlives_a_change_of_its_choices(board, window, tmp_path):
    ui = open_page(board, window, tmp_path, "devices", "[Devices]\n1=attach.relay 2\n")
    ui.control("Detach Shutdown relay")
    ui.press("NeoPixel strip", "push button")
    ui.choose(re.compile("strip: Pin"), 3)
    count = re.compile("^NeoPixel strip: ")
    field = start_typing(ui, count, "17")

    # GP2 comes free, which moves every pin one place down the menu.
    ui.press("Detach Shutdown relay")
    ui.press(re.compile(" Continue$"), "push button")
    ui.wait(lambda: ui.search("Detach Shutdown relay") is None, "the relay to go")
    assert ui.find(count, "text").path == field.path
    ui.press("Attach", "push button")
    ui.find(re.compile("^Pin: GP6 · .*: 17$"), "label")


def test_customising_a_channel(board, window, tmp_path):
    ui = open_page(board, window, tmp_path, "overview", "")
    readout = ui.find("A1", "status bar")
    field = start_typing(ui, "Analog threshold", "12")

    dialog = Dialog(ui, "A1")
    dialog["Label"] = "Battery"
    dialog["Unit"] = "V"
    dialog.save()
    assert ui.find("Battery", "status bar").path == readout.path
    ui.wait(lambda: ui.description(readout).endswith("V"), "the unit")

    dialog = Dialog(ui, "A0")
    dialog.press("Pin to Overview")
    ui.wait_for_state(dialog.widgets["Pin to Overview"], "checked")
    dialog.save()
    ui.find("Pinned", "label")
    assert ui.find("Battery", "status bar").path == readout.path
    xdotool("windowfocus", "--sync", ui.id)  # as a window manager would
    assert_undisturbed(ui, field, "Analog threshold", "12")


def test_a_slider_follows_its_label_and_range(board, window, tmp_path):
    ui = open_page(board, window, tmp_path, "pins", "")
    ui.control("Reporting period")
    ui.press("GP2 mode")
    ui.press("PWM")
    slider = ui.control(re.compile("^PWM"), "slider")

    dialog = Dialog(ui, slider.name)
    dialog["Label"] = "Lamp"
    dialog["Upper limit"] = "60"
    dialog.save()
    assert ui.find("Lamp", "slider").path == slider.path
    ui.find("Lamp", "label")
    ui.wait(lambda: slider.queryValue().maximumValue == 60, "the narrower slider")


def test_a_sweep_runs_on_while_a_servo_is_attached(board, window, tmp_path):
    pico = board("telemetrix,startup=0")
    path = tmp_path / "bench.ini"
    path.write_text("[Profile]\nversion=1\n[Devices]\n1=attach.servo 6\n2=attach.servo 7\n")
    ui = window(pico.target, *TELEMETRIX, "--profile", path, "--page", "servos")
    dial = ui.control("Servo GP6", "slider")
    sweep = ui.control("Servo GP6: Sweep")
    ui.press(sweep)
    ui.wait_for_state(sweep, "pressed")
    field = start_typing(ui, "Servo GP7", "45")

    ui.press("Servo", "push button")
    ui.control("Servo GP2", "slider")
    assert ui.find("Servo GP6", "slider").path == dial.path
    assert_undisturbed(ui, field, "Servo GP7", "45")
    for _ in range(3):
        angle = pico.get("servo.6")
        pico.wait_for("servo.6", lambda now: now != angle)
    ui.wait_for_state(sweep, "pressed")
