#!/usr/bin/env python3
"""Start IT2 Studio from a checkout, in an environment of its own.

python3 run.py [options of "it2studio serve"]
python3 run.py test [arguments for pytest]
"""

import hashlib
import os
import platform
import runpy
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(SCRIPTS / ("python.exe" if os.name == "nt" else "python"))
CONSTRAINTS = ROOT / "constraints.txt"


def obstacle() -> str:
    """Why Numba cannot be installed with this Python, if it cannot. pip would try to build it."""
    if sys.maxsize < 2**32:
        return "IT2 Studio needs a 64-bit Python; this one is 32-bit."
    if sys.platform != "darwin" or platform.machine() != "x86_64":
        return ""
    if "ARM64" in platform.version():  # Rosetta hides the processor, but not the kernel's name.
        return (
            "This Python is for Intel processors, but this Mac has Apple silicon. "
            "Install the Python from python.org, and run this again with it."
        )
    return (
        "IT2 Studio cannot be installed on an Intel Mac, because Numba has no package for one. "
        'With Docker, run "docker compose up" here and open http://127.0.0.1:8050.'
    )


def install(for_tests: bool = False) -> None:
    """Make the environment and fill it, unless it already meets these requirements."""
    import tomllib

    config = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    project, test_tools = config["project"], config["dependency-groups"]["test"]
    needs = repr([str(ROOT), project, test_tools, CONSTRAINTS.read_bytes()])
    fingerprint = hashlib.sha256(needs.encode()).hexdigest()
    stamp = ENVIRONMENT / "installed.txt"
    enough = [f"{fingerprint} tests"] + ([] if for_tests else [f"{fingerprint} studio"])
    if Path(PYTHON).exists() and stamp.exists() and stamp.read_text() in enough:
        return

    reason = obstacle()  # No := here, so that an old Python reaches main.
    if reason:
        sys.exit(reason)
    print(f"Installing into {ENVIRONMENT}. This takes a minute or two, once.", flush=True)
    usable = Path(PYTHON).exists() and any(SCRIPTS.glob("pip*"))
    if not usable and subprocess.call([sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)]):
        sys.exit("Could not make an environment. On Debian and Ubuntu, install python3-venv.")
    extras = ",".join(project["optional-dependencies"])
    wanted = ["-e", f".[{extras}]", *test_tools] if for_tests else ["-e", "."]
    pip = [PYTHON, "-m", "pip", "install", "-q", "--no-compile", "--disable-pip-version-check"]
    tested = ["-c", CONSTRAINTS.name, *wanted]

    def runs(*command: str) -> bool:
        return subprocess.call(command, cwd=ROOT) == 0

    # uv is a minute quicker, but ignores pip's settings, so a user's start does not rely on it.
    uv = [PYTHON, "-m", "uv", "pip", "install", "-q"]
    is_done = for_tests and runs(*pip, "uv") and runs(*uv, *tested)
    if not (is_done or runs(*pip, "--prefer-binary", *tested)):
        print("The tested versions did not install here. Trying the newest ones.", flush=True)
        if not runs(*pip, "--prefer-binary", *wanted):
            sys.exit("The installation failed; pip's message is above.")
    stamp.write_text(enough[-1])


def serve(options: "list[str]") -> None:  # Quoted, so that an old Python reaches main.
    install()
    command = [PYTHON, "-m", "it2studio", "serve", *options]
    if os.name == "posix":
        os.execv(PYTHON, command)
    # Windows cannot replace a process. Ctrl+C reaches the server too, so just wait for it.
    server = subprocess.Popen(command)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.exit(server.wait())


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"IT2 Studio needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    # Packages are installed uncompiled, which is quicker only if Python may keep what it compiles.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    if sys.argv[1:2] == ["test"]:
        runpy.run_path(str(ROOT / "tests" / "run_checks.py"), run_name="__main__")
    else:
        serve(sys.argv[1:])


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit(130)
