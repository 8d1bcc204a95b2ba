"""What programs and scripts can depend on: commands, flags, names and JSON keys, as the built programs show them.

`python3 -m support.surface FILE`, run in tests/e2e, writes that down for a release.
"""

import json
import re
import sys
import tempfile
from pathlib import Path
from typing import Any

from support.programs import APP, CLI, Programs

# Devices bring channels and actions of their own. Each set fits on its board at once.
DEVICES = {
    "telemetrix": [
        ["attach.servo 2", "attach.sonar 7 6", "attach.encoder 14 15", "attach.dht 16", "attach.pixels 17 3",
         "attach.hx711 18 19", "attach.relay 20", "attach.hiwonder 9 8 '3 4'", "i2c.begin 1 10 11"],
        ["attach.mpu9250", "attach.mpu6050 0 0x69", "attach.bno055", "attach.hmc5883l", "attach.vl53l0x",
         "attach.veml6040", "attach.ina226 0 0x41", "attach.as5600 0 0x05", "attach.pca9685",
         "attach.pca9685 1 0x40 1000", "attach.ssd1306"],
    ],
    "telemetrix-arduino": [["attach.servo 9", "attach.sonar 7 6", "attach.dht 4"]],
    "telemetrix-nano": [["attach.sonar 7 6", "attach.encoder 2", "attach.dht 4"]],
}
NO_DEVICES: list[str] = []


def list_flags(help_text: str) -> list[str]:
    return sorted(set(re.findall(r"^ +(?:-., )?(--[a-z-]+)", help_text, re.MULTILINE)))


def list_after(words: str, message: str) -> list[str]:
    return message.split(words)[1].strip(" .\n").split(", ")


def read_programs(programs: Programs) -> dict[str, list[str]]:
    commands = re.findall(r"^  ([a-z]+) ", programs.run(CLI, "--help").stdout, re.MULTILINE)
    return {f"pinpanel-cli {name}": list_flags(programs.run(CLI, name, "--help").stdout) for name in commands} | {
        "pinpanel": list_flags(programs.run(APP, "--help").stdout),
        "pages": list_after("The pages are:", programs.run(APP, "--page", "?").stderr),
        "protocols": list_after("choose one of", programs.run(CLI, "info", "sim:asip", "--protocol", "?").stderr),
        "simulated boards": list_after("choose one of", programs.run(CLI, "info", "sim:?").stderr),
    }


def describe(item: dict[str, Any]) -> str:
    """All its keys but those whose words are for people."""
    return " ".join(f"{key}={value}" for key, value in item.items() if key not in ("name", "label", "problem"))


def read_board(programs: Programs, board: str) -> dict[str, list[str]]:
    """Names by their shape. `board` is a simulated one, then the devices to attach, with "; " between."""
    name, *devices = board.split("; ")
    profile = programs.home / "released.ini"
    profile.write_text("[Profile]\nversion=1\n[Devices]\n" + "".join(f"{n}={line}\n" for n, line in enumerate(devices)))
    done = programs.run(CLI, "info", f"sim:{name}", "--json", "--profile", profile)
    assert (done.returncode, done.stderr) == (0, "")
    info = json.loads(done.stdout)
    shapes = {"keys": sorted(info), "channel keys": sorted({key for item in info["channels"] for key in item}),
              "action keys": sorted({key for item in info["actions"] for key in item})}

    for channel in info["channels"]:
        shapes.setdefault(describe(channel), []).append(channel["name"])
    for action in info["actions"]:
        shapes[action["name"]] = [f"{n} {item['name']} {describe(item)}" for n, item in enumerate(action["arguments"])]
    return shapes


def main() -> None:
    with tempfile.TemporaryDirectory() as home:
        programs = Programs(Path(home))
        surface = {"programs": read_programs(programs)}
        for name in surface["programs"]["simulated boards"]:
            for devices in [NO_DEVICES] + DEVICES.get(name, []):
                board = "; ".join([name, *devices])
                surface[board] = read_board(programs, board)

    sections = [json.dumps(title) + ": {\n" + ",\n".join(f"  {json.dumps(key, ensure_ascii=False)}: "
                                                         f"{json.dumps(items, ensure_ascii=False)}"
                                                         for key, items in section.items()) + "}"
                for title, section in surface.items()]
    Path(sys.argv[1]).write_text("{" + ",\n".join(sections) + "}\n")


if __name__ == "__main__":
    main()
