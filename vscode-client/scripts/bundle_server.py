"""Puts the server and its dependencies, as pure Python, into the extension's dist/server."""

import json
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

from ll1.version import __version__

EXTENSION = Path(__file__).resolve().parents[1]
ROOT = EXTENSION.parent
TARGET = EXTENSION / "dist" / "server"
LIBRARIES = TARGET / "libraries"

COMMAND_LINE_ONLY = {"rich"}
# MarkupSafe falls back on Python without its compiled speed-ups. direct_url.json holds the builder's path.
UNWANTED = ("*.so", "*.pyd", "*.dylib", "*.c", "*.pyi", "direct_url.json", "RECORD")


def dependencies() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return [each for each in project["dependencies"] if re.split(r"[^\w.-]", each)[0] not in COMMAND_LINE_ONLY]


def install(*arguments: str) -> None:
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-warn-conflicts"]
    subprocess.run([*pip, "--no-compile", "--upgrade", "--target", LIBRARIES, *arguments], check=True)


def main() -> None:
    version = json.loads((EXTENSION / "package.json").read_text(encoding="utf-8"))["version"]
    if version != __version__:
        sys.exit(f"vscode-client/package.json has version {version}, but the server has {__version__}")
    shutil.rmtree(TARGET, ignore_errors=True)
    install("--constraint", str(ROOT / "requirements-dev.txt"), *dependencies())
    install("--no-deps", str(ROOT))
    shutil.rmtree(LIBRARIES / "bin", ignore_errors=True)
    for pattern in UNWANTED:
        for path in list(LIBRARIES.rglob(pattern)):
            path.unlink()
    shutil.copy(EXTENSION / "server" / "launch.py", TARGET)


if __name__ == "__main__":
    main()
