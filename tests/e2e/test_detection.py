import json
import os
import re


def test_a_board_is_found_and_then_remembered(cli, board):
    servo = board("yals")
    assert json.loads(cli("info", servo.target, "--json").stdout)["protocol"] == "yals"
    assert servo.received().startswith(b"\x01\x05")

    # The next command finds it under the same name with other firmware.
    servo.unplug()
    uno = board("asip-uno-1.2", name=os.path.basename(servo.target))
    assert cli("get", uno.target, "pin.2").stdout == "1\n"
    assert "57600" in (uno.trace.parent / "cache/pinpanel/ports.ini").read_text()


def test_the_search_shows_its_progress_and_can_be_cancelled(window, board):
    mute = board("scini,silent")
    ui = window(mute.target)
    ui.find(re.compile("(Listening|Trying .*) at [0-9]+ baud"))
    ui.press("Cancel")
    ui.wait(lambda: not any(os.path.realpath(link) == os.path.realpath(mute.target)
                            for link in os.scandir(f"/proc/{ui.process.pid}/fd")), "the port to be closed")
    assert not any("No supported board" in text for text in ui.texts())
