"""Print the path of a Python 3.13, the version that Lambda runs. Only the standard library may be used here."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

MISSING = (
    "Python 3.13 is missing. Lambda runs 3.13, and only 3.13 can compile bytecode for it. Install it "
    "(for example `uv python install 3.13` or `pyenv install 3.13`), or name one in the variable PYTHON313."
)


def find() -> str:
    if named := os.environ.get("PYTHON313"):
        candidates: list[str | Path | None] = [named]
    else:
        pyenv = Path(os.environ.get("PYENV_ROOT") or Path.home() / ".pyenv")
        uv = Path.home() / ".local" / "share" / "uv" / "python"
        candidates = [
            sys.executable,
            *pyenv.glob("versions/3.13*/bin/python"),
            *uv.glob("cpython-3.13*/bin/python3.13"),
            shutil.which("python3.13"),
        ]
    for candidate in candidates:
        # A version manager's shim can be on the path and still refuse to run.
        if candidate and shutil.which(candidate):
            asked = subprocess.run(
                [candidate, "-c", "import sys; print(sys.implementation.cache_tag)"], capture_output=True
            )
            if asked.stdout.strip() == b"cpython-313":
                return str(candidate)
    sys.exit(MISSING)


if __name__ == "__main__":
    print(find())
