"""The Devices and I2C pages in the real window, on simulated Telemetrix boards."""

import re

TELEMETRIX = ("--protocol", "telemetrix", "--baud", 115200)
PICO = "telemetrix,startup=0"


def answer(ui, word):
    ui.press(re.compile(f" {word}$"), "push button")  # GTK 4.8 puts the mnemonic's form first
    ui.wait(lambda: len(ui.window_ids()) == 1, "the question to close")


def test_attach_remember_and_detach(board, window, tmp_path):
    pico = board(PICO + ",distance.0=42")
    profile = tmp_path / "bench.ini"
    profile.write_text("[Profile]\nversion=1\n[Devices]\n1=attach.relay 2\n")
    ui = window(pico.target, *TELEMETRIX, "--profile", profile, "--page", "devices")

    # There is room for one relay, and it has GP2.
    ui.wait_for_text("Pin: GP2 · Level that cuts the power: 1")
    ui.control("Sonar", "push button")
    assert ui.search("Shutdown relay", "push button") is None
    ui.press("Sonar", "push button")
    ui.choose(re.compile("Echo pin"), 3)
    ui.press("Attach", "push button")
    pico.expect(bytes.fromhex("03 0d 03 06"))
    ui.wait_for_text("Trigger pin: GP3 · Echo pin: GP6")
    ui.wait(lambda: any(re.fullmatch(r"42\scm", text) for text in ui.texts()), "the distance")
    ui.wait(lambda: "attach.sonar 3 6" in profile.read_text())

    # A refusal stays in the form.
    ui.press("Encoder", "push button")
    ui.choose(re.compile("Pin B"), 1)
    ui.press("Attach", "push button")
    ui.wait_for_text("The two pins must differ")
    ui.press("Cancel", "push button")

    ui.press("Shut Down", "push button")
    ui.wait_for_text("the relay cuts the power")
    answer(ui, "Cancel")

    ui.press("Detach Shutdown relay")
    ui.wait_for_text("may have to restart")
    answer(ui, "Continue")
    before = pico.expect(bytes.fromhex("01 12"))
    assert bytes.fromhex("03 22 00 01") not in before, "the shutdown was not confirmed"
    pico.expect(bytes.fromhex("03 0d 03 06"))
    ui.wait(lambda: "relay" not in profile.read_text())
    ui.control("Shutdown relay", "push button")


def test_modules_reach_their_pages(board, window, tmp_path):
    pico = board(PICO + ",heading.0=130")
    profile = tmp_path / "robot.ini"
    profile.write_text("[Profile]\nversion=1\n[Devices]\n1=attach.mpu9250\n2=attach.ssd1306\n3=attach.hiwonder 9 8 3\n")
    ui = window(pico.target, *TELEMETRIX, "--profile", profile, "--page", "devices")

    ui.set_value("Bus servo 3", 60)
    pico.wait_for("bus.0.servo.3", 60)
    ui.click("Display", role="list item")
    ui.wait(lambda: ui.search("Detach SSD1306 display") is None, "the Display page")
    ui.enter(re.compile("line 1", re.IGNORECASE), "Hi")
    pico.wait_for("lcd.1.1", ord("i"))
    ui.click("Sensors", role="list item")
    ui.wait_for_text("130°")


def test_i2c_page(board, window):
    pico = board(PICO)
    ui = window(pico.target, *TELEMETRIX, "--page", "i2c")

    ui.press("Read", "push button")
    ui.wait_for_text("Type an address")
    ui.press("Scan", "push button")
    ui.press("0x50", "push button")
    ui.wait_for_text("0x10 0x1e 0x28 0x29 0x3c 0x40 0x41 0x50 0x68 0x69 0x70")
    ui.wait(lambda: ui.text("Address") == "50")

    ui.set_text("Register", "0x10")
    ui.set_text("Bytes to write", "de ad")
    ui.press("Write", "push button")
    pico.expect(bytes.fromhex("09 0c 00 50 50 03 00 10 de ad"))
    ui.wait_for_text("Sent")
    ui.set_text("Bytes to read", "3")
    ui.press("Read", "push button")
    ui.wait_for_text("10:  de ad b2")

    ui.set_text("Address", "51")
    ui.press("Read", "push button")
    ui.wait_for_text("No device answers at 0x51")
    ui.set_text("Address", "zz")
    ui.press("Read", "push button")
    ui.wait_for_text("“zz” is not one byte in hex")

    ui.key("Escape")
    ui.wait_for_state("Write", "sensitive", False, "push button")
    ui.press("Use These Pins", "push button")
    pico.expect(bytes.fromhex("04 0a 00 04 05"))
    pico.set("fault.bus")
    ui.press("Scan", "push button")
    ui.wait_for_text("Nothing answered")


def test_i2c_page_without_a_scan(board, window):
    legacy = board("telemetrix-legacy")
    ui = window(legacy.target, "--protocol", "telemetrix", "--baud", 1000000, "--page", "i2c")

    ui.find("This board cannot scan its bus.")
    assert ui.search("Scan", "push button") is None
    ui.set_text("Address", "50")
    ui.set_text("Bytes to write", "de ad")
    ui.press("Write", "push button")
    ui.wait_for_text("Sent")
    ui.set_text("Bytes to read", "2")
    ui.press("Read", "push button")
    ui.wait_for_text("00:  de ad")
