"""The live plot and the Scope page. A plot's description gives the ranges of its axes."""

import math
import re

from support.window import has_state, xdotool


def expect(ui, name, wanted):
    node = ui.find(name)
    ui.wait(lambda: re.search(wanted, ui.description(node)), lambda: f"{wanted!r} in {ui.description(node)!r}")


def open_popup(ui, button):
    before = len(ui.window_ids())
    ui.click(button)
    ui.wait(lambda: len(ui.window_ids()) > before, f"{button!r} to open")


def test_file(window, tmp_path):
    rows = [f"{i / 100:.2f},{5 + 2 * math.sin(2 * math.pi * 5 * i / 100):.6f},{i}" for i in range(1001)]
    (tmp_path / "waves.csv").write_text("\n".join(["time,wave,ramp", *rows, ""]))
    ui = window(tmp_path / "waves.csv")
    plot = ui.find("Plot")
    expect(ui, plot, r"^Time: 0.0 s to 10.0 s\nwave, ramp: −50 to 1050$")

    ui.press("Cursors")
    expect(ui, "Difference: Time", "^3.333 s$")
    expect(ui, "Difference: ramp", "^333.3$")
    ui.press("Plot ramp")
    expect(ui, plot, r"\nwave: 2.8 to 7.2$")
    ui.press("Statistics")
    statistics = {"Minimum": "3.000", "Maximum": "7.000", "Mean": "5.000", "RMS": "5.196", "Frequency": "5 Hz"}
    for name, value in statistics.items():
        expect(ui, f"{name}: wave", f"^{value}$")

    ui.click(plot, 0.5, 0.3)
    ui.key("shift+Right")
    expect(ui, "Cursor 1: Time", "^3.383 s$")
    ui.key("c", "plus")
    expect(ui, plot, "^Time: 2.50 s to 7.50 s")
    ui.key("Right")
    expect(ui, plot, "^Time: 3.00 s to 8.00 s")
    ui.drag(plot, (0.1, 0.3), (0.95, 0.3))
    expect(ui, plot, "^Time: 0.00 s to 5.00 s")
    ui.point(plot, 0.5, 0.3)
    xdotool("click", 4)
    expect(ui, plot, r"^Time: 0.[45]\d s to 4.[45]\d s")
    ui.key("Up")
    expect(ui, plot, r"\nwave: 3.2 to 7.6$")
    ui.key("0")
    expect(ui, plot, r"^Time: 0.0 s to 10.0 s\nwave: 2.8 to 7.2$")

    ui.press("Plot ramp")
    expect(ui, plot, r"\nwave, ramp: −50 to 1050$")
    open_popup(ui, "Lanes and axes")
    ui.wait_for_state("A lane for each unit", "sensitive")
    ui.press("Lock axis: wave, ramp")
    ui.wait_for_state("Lock axis: wave, ramp", "pressed")
    ui.click(plot, 0.3, 0.3)
    ui.wait(lambda: len(ui.window_ids()) == 1, "the popover to close")
    ui.press("Plot ramp")
    expect(ui, plot, r"\nwave: −50 to 1050$")
    ui.press("Plot ramp")
    ui.press("Spectrum")
    expect(ui, plot, r"^Frequency: 0.0 Hz to 50.0 Hz\n.* dB$")
    ui.press("XY")
    expect(ui, plot, r"^wave: 2.\d+ to 7.\d+\nramp: −50 to 1050$")
    ui.choose("Channel on the X axis", 1)
    expect(ui, plot, r"^ramp: −50 to 1050\nwave: ")
    ui.press("Time")
    expect(ui, plot, "^Time: 0.0 s to 10.0 s")

    ui.click(plot, 0.5, 0.3)
    ui.key("plus")
    expect(ui, plot, "^Time: 2.50 s to 7.50 s")
    ui.key("ctrl+s")
    dialog = ui.wait(lambda: xdotool("search", "--onlyvisible", "--name", "^Save View$").split(), "the file chooser")[0]
    xdotool("windowfocus", "--sync", dialog, "key", "ctrl+a", "type", "part.csv")
    ui.key("Return")
    ui.wait_for_text("Saved “part.csv”")
    saved = (tmp_path / "part.csv").read_text().splitlines()
    assert [float(line.split(",")[2]) for line in saved[1:]] == list(range(250, 751))


def test_board(board, window):
    robot = board("asip")
    ui = window(robot.target, "--protocol", "asip", "--baud", 57600, plot=True)
    expect(ui, "Live plot", r"^Time: −10.0 s to 0.0 s\n")
    ui.find("Plot A0")

    robot.forget()
    open_popup(ui, "Pick channels")
    ui.wait_for_state("Search channels", "sensitive")
    xdotool("type", "pin.2")
    ui.key("Return")
    robot.expect(b"I,P,2,")
    expect(ui, "Live plot", r"\n[^\n]*2: 0 to 1$")
    ui.click("Live plot")

    robot.set("analog.0", 100)
    ui.click("Scope", role="list item")
    plot = ui.find("Plot")
    ui.press("Trigger")
    ui.enter("Trigger level", "1000")
    ui.click(plot, 0.5, 0.9)
    ui.key("plus", "plus", "plus")
    ui.press("Single")
    ui.wait_for_state("Single", "pressed")
    ui.find("Waiting")
    robot.set("analog.0", 1020)
    ui.wait_for_text("Captured")
    ui.wait_for_state("Pause plot", "pressed")
    expect(ui, plot, r"^Time: −500 ms to 500 ms\n")
    ui.press("Statistics")
    expect(ui, "Minimum: A0", "^100$")
    expect(ui, "Maximum: A0", "^1020$")

    ui.press("Trigger")
    robot.set("analog.0", 7)
    expect(ui, "Maximum: A0", "^7$")


def test_an_empty_plot_says_why(window):
    expect(window("sim:asip-uno-1.2,autoreset=0", "--page", "scope"), "Plot", "ASIP 1.2 has a fault")


def test_typed_axis(window, tmp_path):
    (tmp_path / "ramp.csv").write_text("time,ramp\n0,0\n1,10\n")
    ui = window(tmp_path / "ramp.csv")
    open_popup(ui, "Lanes and axes")
    field = ui.find("Maximum: ramp", "text")
    ui.wait(lambda: has_state(field, "focused") or ui.key("Tab"), "the field to have the focus")
    ui.set_text(field, "20,5")
    ui.key("Return")
    expect(ui, "Plot", r"\nramp: −0.5 to 20.5$")
    ui.wait_for_state("Lock axis: ramp", "pressed")
