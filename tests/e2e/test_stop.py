"""Stop in the window: what Escape does, dialogs on a small screen, and the outputs that the banner names."""

import re
import subprocess

import pytest

from support.dialogs import open_from_menu, wait_for_popup
from support.programs import finish
from support.window import xdotool

ASIP = ("--protocol", "asip", "--baud", 57600)
KIOSK = (800, 480)


@pytest.fixture
def kiosk(programs, desktop, monkeypatch):
    """A small screen with no window manager. Ask for it before `window`."""
    server = programs.start("Xvfb", "-displayfd", 1, "-screen", 0, "{}x{}x24".format(*KIOSK), "-nolisten", "tcp",
                            "-noreset", "-dpi", 96, stderr=subprocess.DEVNULL)
    display = ":" + server.stdout.readline().strip()
    monkeypatch.setenv("DISPLAY", display)
    monkeypatch.setitem(desktop.env, "DISPLAY", display)
    yield
    server.terminate()
    server.wait()


def send(ui, line):
    ui.set_text("Message to send", line)
    ui.press("Send", "push button")
    ui.wait(lambda: ui.text("Message to send") == "", f"{line} to be sent")


def wait_for_no_popup(ui):
    ui.wait(lambda: ui.window_ids() == [ui.id], "it to close")
    xdotool("windowfocus", "--sync", ui.id)


def escape_from(ui, key):
    ui.key(key)
    popup = wait_for_popup(ui)
    if key != "F10":
        xdotool("windowfocus", "--sync", popup)
    ui.key("Escape")
    wait_for_no_popup(ui)


def fits_screen(window_id):
    shape = dict(line.split("=") for line in xdotool("getwindowgeometry", "--shell", window_id).split())
    return int(shape["WIDTH"]) <= KIOSK[0] and int(shape["HEIGHT"]) <= KIOSK[1]


def find_red():
    """The middle of the first patch of solid red on the screen, where a finger would go; or None."""
    picture = subprocess.run(["import", "-window", "root", "-depth", "8", "rgb:-"], capture_output=True).stdout
    row = re.search(rb"(?:[\xc0-\xe0][\x10-\x38][\x10-\x40]){50}", picture)
    return row and (row.start() // 3 % KIOSK[0] + 25, row.start() // 3 // KIOSK[0] + 12)


def test_escape_closes_a_menu_or_a_dialog_in_peace(board, window):
    robot = board("asip")
    ui = window(robot.target, *ASIP, "--page", "console")
    send(ui, "I,a,9,255")
    robot.wait_for("pwm.9", 100)

    for key in ("F10", "ctrl+o", "ctrl+question"):
        escape_from(ui, key)
    xdotool("windowfocus", "--sync", wait_for_popup(ui, open_from_menu(ui, "Customise a Channel")))
    ui.key("Escape")
    wait_for_no_popup(ui)

    ui.resize(500, 600)
    ui.press("Pages", "push button")
    ui.wait_for_state("Console", "focused", role="list item")
    ui.key("Escape")
    ui.wait_for_state("Console", "focused", False, "list item")

    send(ui, "S,W,0,45")
    robot.wait_for("servo.0", 45)
    assert robot.get("pwm.9") == 100
    ui.key("Escape")
    robot.wait_for("pwm.9", 0)


def test_escape_stops_what_moves_in_another_program(board, window):
    robot, uno = board("asip"), board("asip-uno")
    driver = window(robot.target, *ASIP, "--page", "console")
    send(driver, "M,m,0,40")
    robot.wait_for("motor.0", 40)

    ui = window(uno.target, *ASIP, "--page", "console")
    ui.control("Message to send", "text")
    escape_from(ui, "F10")
    robot.wait_for("motor.0", 0)
    ui.find("Resume")


def test_a_finger_finds_stop_over_any_dialog(kiosk, board, window):
    robot = board("asip")
    ui = window(robot.target, *ASIP, "--page", "console", "--fullscreen", size=KIOSK)

    for opener in ("Open a Recording", "Record to a File", "Keyboard Shortcuts", "About Pinpanel"):
        send(ui, "M,m,0,40")
        robot.wait_for("motor.0", 40)
        menu = open_from_menu(ui, opener)
        ui.wait(lambda: sum((each.name, each.role) == ("Stop", "push button") for each in ui.tree()) == 2, "its Stop")
        dialog = wait_for_popup(ui, menu)
        ui.wait(lambda dialog=dialog: fits_screen(dialog), f"{opener} to fit the screen")

        def press_red():
            if place := find_red():
                xdotool("mousemove", *place, "click", 1)
            return robot.get("motor.0") == 0

        ui.wait(press_red, f"a red button that stops, over {opener}")
        xdotool("windowfocus", "--sync", dialog)
        ui.key("Escape")
        wait_for_no_popup(ui)
        ui.press("Resume")


def test_stop_is_solid_red_where_destructive_buttons_are_only_tinted(kiosk, programs, window):
    theme = programs.home / "data/themes/Tinted/gtk-4.0/gtk.css"
    theme.parent.mkdir(parents=True)
    theme.write_text("window { background: white; } button { min-width: 60px; min-height: 30px; }\n"
                     "button.destructive-action { color: red; background: alpha(red, 0.15); }\n")
    ui = window("sim:asip", "--page", "console", size=KIOSK, env={"GTK_THEME": "Tinted"})
    ui.wait(find_red, "a red button")


def test_what_holds_is_named_and_switched_off(board, window):
    robot = board("asip")
    ui = window(robot.target, *ASIP, "--page", "console")
    for line, key in (("I,d,13,1", "pin.13"), ("I,d,12,1", "pin.12"), ("I,d,11,1", "pin.11"), ("S,W,0,1", "servo.0")):
        send(ui, line)
        robot.wait_for(key, 1)
    ui.key("Escape")
    ui.find("Still holding: Pin 11, Pin 12, Pin 13, Servo 0")

    ui.press("Choose One Output to Switch Off")
    ui.press("Pin 12", "menu item")
    ui.find("Still holding: Pin 11, Pin 13, Servo 0")
    robot.wait_for("pin.12", 0)
    assert robot.get("pin.13") == 1

    ui.press("Switch Off", "push button")
    ui.find("Still holding: Servo 0")
    robot.wait_for("pin.11", 0)
    robot.wait_for("pin.13", 0)
    assert ui.search("Switch Off") is None
    ui.press("Resume")
    ui.wait(lambda: ui.search(re.compile("Still holding")) is None, "the banner to go")


def test_a_loss_names_what_may_run(board, window):
    robot = board("asip")
    ui = window(robot.target, *ASIP, "--page", "console")
    send(ui, "M,m,1,40")
    robot.wait_for("motor.1", 40)
    robot.set("silent")
    ui.find("May still be running: Motor 1")

    escape_from(ui, "F10")
    ui.find("Resume")
    robot.set("silent", 0)
    ui.wait(lambda: ui.search(re.compile("May still")) is None, "the banner to go")


@pytest.mark.parametrize("command", [("set", "pin.13=1", "motor.0=40", "--hold", "600s"), ("run", "-")])
def test_the_command_line_names_it_too(start_cli, board, command):
    robot = board("asip")
    running = start_cli(command[0], robot.target, *command[1:], *ASIP)
    print("set pin.13 1\nset motor.0 40\nwait 600s", file=running.stdin, flush=True)
    robot.wait_for("motor.0", 40)
    robot.unplug()

    done = finish(running)
    assert done.returncode == 3 and done.stderr.endswith("May still be running: motor.0, pin.13\n")
