"""``python3 run.py test``: install what the checks need, then run them side by side.

This runs before the environment exists, so it uses only the standard library.
"""

import os
import shutil
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from run import PYTHON, ROOT, SCRIPTS, install

COMPILE_KERNELS = """
from it2studio.engine import warm_up
from it2studio.jobs.kinds import warm_up_steps
for step in [warm_up, *warm_up_steps()]:
    step()
"""
apt_lock = threading.Lock()
failures = []


def step(name, *command, required=True, timeout=None):
    """Run a command, showing its output only if it fails."""
    started = time.monotonic()
    try:
        run = subprocess.run(
            command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=timeout
        )
        passed, output = run.returncode == 0, run.stdout.decode(errors="replace")
    except (OSError, subprocess.TimeoutExpired) as error:
        passed, output = False, str(error)
    verdict = "ok" if passed else "FAILED" if required else "not available"
    print(f"{name}: {verdict} ({time.monotonic() - started:.0f} s)", flush=True)
    if required and not passed:
        print(output, flush=True)
        failures.append(name)
    return passed


def apt_install(*packages):
    """Install Debian packages, if this is root on a system that has apt."""
    if not (shutil.which("apt-get") and os.geteuid() == 0):
        print(f"Not installed, and needed by some checks: {', '.join(packages)}", flush=True)
        return
    with apt_lock:
        step("apt update", "apt-get", "update", required=False)
        options = ["-y", "--no-install-recommends", "-o", "Dpkg::Options::=--force-unsafe-io"]
        step(f"apt install {' '.join(packages)}", "apt-get", "install", *options, *packages)


def install_programs():
    present = {
        "npm": shutil.which("npm"),
        "gcc": shutil.which("cc"),
        "postgresql": shutil.which("initdb") or any(Path("/usr/lib/postgresql").glob("*/*/initdb")),
        "redis-server": shutil.which("redis-server"),
        # Installing nginx starts it on port 80, which only a throwaway machine should put up with.
        "nginx-light": shutil.which("nginx") or not os.environ.get("CI"),
    }
    if os.environ.get("CI"):  # Debian's can be installed while pip is still at work.
        present |= dict.fromkeys(("chromium", "fonts-liberation"), shutil.which("chromium"))
        present["chromium-headless-shell"] = shutil.which("chromium-headless-shell")
    if missing := [package for package, found in present.items() if not found]:
        apt_install(*missing)


def install_chromium(programs_installed):
    programs_installed.result()
    if shutil.which("chromium") or shutil.which("chromium-browser"):
        return
    download = [PYTHON, "-m", "playwright", "install", "--only-shell", "chromium"]
    if not step("Playwright's Chromium", *download, required=False, timeout=120):
        apt_install("chromium", "fonts-liberation")


def lint_javascript(programs_installed):
    programs_installed.result()
    npm = shutil.which("npm") or "npm"
    if step("npm install", npm, "install", "--no-audit", "--no-fund", "--no-package-lock"):
        step("ESLint", npm, "exec", "--", "eslint", ".")
        step("TypeScript", npm, "exec", "--", "tsc")


def lint_python():
    step("ruff check", PYTHON, "-m", "ruff", "check")
    step("ruff format", PYTHON, "-m", "ruff", "format", "--check")
    step("import layers", str(SCRIPTS / "lint-imports"))
    step("mypy", PYTHON, "-m", "mypy")


def main(pytest_arguments):
    started = time.monotonic()
    os.chdir(ROOT)
    os.environ |= {"DEBIAN_FRONTEND": "noninteractive", "OPENBLAS_NUM_THREADS": "1"}
    with ThreadPoolExecutor() as pool:
        programs = pool.submit(install_programs)
        javascript = pool.submit(lint_javascript, programs)
        install(for_tests=True)
        chromium, python = pool.submit(install_chromium, programs), pool.submit(lint_python)
        # Once here, rather than once in each test process and each server that they start.
        step("compile kernels", PYTHON, "-c", COMPILE_KERNELS)
        chromium.result()
        spread = ["-n", "2", "--dist", "loadfile", "--no-loadscope-reorder"]
        if subprocess.call([PYTHON, "-m", "pytest", *spread, *pytest_arguments]):
            failures.append("pytest")
        javascript.result()
        python.result()
    verdict = f"Failed: {', '.join(failures)}" if failures else "All checks passed"
    print(f"{verdict} ({time.monotonic() - started:.0f} s).")
    sys.exit(bool(failures))


if __name__ == "__main__":
    main(sys.argv[2:])
