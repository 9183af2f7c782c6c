"""Starts the bundled `ll1`. Run as `python -I -S launch.py server`, so only the standard library is importable besides.

Worker processes inherit those flags and import this file again under another name.
"""

import sys
from pathlib import Path

LIBRARIES = str(Path(__file__).resolve().with_name("libraries"))

if LIBRARIES not in sys.path:
    sys.path.append(LIBRARIES)

if __name__ == "__main__":
    from ll1.cli.main import run

    run()
