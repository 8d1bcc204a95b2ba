"""Keeps po/ in step with the source: translations.py [--check]."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

PO = Path("po")
MARKED = re.compile(r'\b(_|N_|C_|NC_|ngettext) \(|translatable="(yes|true)"')


def list_sources() -> list[str]:
    code = [path for folder in ("src", "ui") for path in Path(folder).rglob("*")
            if path.suffix in (".c", ".h", ".ui") and MARKED.search(path.read_text())]
    return sorted(str(path) for path in code + list(Path("data").glob("*.in")))


def extract(template: Path) -> None:
    keywords = [f"--keyword={word}" for word in ("_", "N_", "C_:1c,2", "NC_:1c,2")]
    subprocess.run(["xgettext", "--from-code=UTF-8", "--add-comments=Translators", "--add-location=file",
                    "--package-name=pinpanel", *keywords, "-f", PO / "POTFILES", "-o", template],
                   check=True)


def main() -> int:
    listing = "\n".join(list_sources()) + "\n"
    checking = "--check" in sys.argv
    if not checking:
        (PO / "POTFILES").write_text(listing)
    elif (PO / "POTFILES").read_text() != listing:
        print("po/POTFILES is out of date; run ./run translations")
        return 1

    with tempfile.TemporaryDirectory() as folder:
        template = Path(folder) / "pinpanel.pot"
        extract(template)
        for language in (PO / "LINGUAS").read_text().split():
            catalogue = PO / f"{language}.po"
            if not checking:
                subprocess.run(["msgmerge", "-q", "--no-wrap", "--add-location=file", "-o", catalogue, catalogue, template])
                subprocess.run(["msgattrib", "--no-wrap", "--no-obsolete", "-o", catalogue, catalogue])
            if (subprocess.run(["msgcmp", catalogue, template]).returncode != 0
                    or subprocess.run(["msgfmt", "--check", "-o", "/dev/null", catalogue]).returncode != 0):
                print(f"{catalogue} is incomplete; run ./run translations, and translate what is new")
                if checking:
                    return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
