"""Whatever a release had is still there, in the same shape. Each file in `released` was written by that release."""

import json
import re
from pathlib import Path

import pytest

from support.surface import read_board, read_programs

RELEASES = {path.stem: json.loads(path.read_text()) for path in sorted((Path(__file__).parent / "released").glob("*.json"))}
BOARDS = [pytest.param(board, shapes, id=f"{release}-{board[:40]}")
          for release, sections in RELEASES.items() for board, shapes in sections.items() if board != "programs"]


def find_missing(released, present):
    return {key: [item for item in items if item not in present.get(key, [])] for key, items in released.items()
            if key not in present or not set(items) <= set(present[key])}


@pytest.mark.parametrize("release", RELEASES)
def test_commands_flags_and_pages(programs, release):
    assert find_missing(RELEASES[release]["programs"], read_programs(programs)) == {}


@pytest.mark.parametrize("board, shapes", BOARDS)
def test_channels_actions_and_keys(programs, board, shapes):
    assert find_missing(shapes, read_board(programs, board)) == {}


def test_keys_of_a_port(cli, usb, board):
    usb.plug("ttyACM0", board("asip").target, serial="A1")
    assert set(json.loads(cli("ports", "--json", env=usb.env).stdout)[0]) >= {"path", "description", "usb_id", "serial"}


@pytest.mark.parametrize("words, output", [
    (["do", "sim:telemetrix", "i2c.scan"], r"(0x[0-9a-f]{2} )+0x[0-9a-f]{2}"),
    (["do", "sim:telemetrix", "i2c.read", "0", "0x68", "0x75", "2"], r"[0-9a-f]{2} [0-9a-f]{2}"),
    (["do", "sim:telemetrix", "board.feature", "13"], r"1( \d+)+"),
    (["do", "sim:scini", "variable.get", "10"], r"\d+"),
    (["get", "sim:asip-uno", "pin.14.mode", "pwm.9", "pin.2"], r"analog\nunknown\n[01]"),
])
def test_printed_results(cli, words, output):
    assert re.fullmatch(output + "\n", cli(*words).stdout)
