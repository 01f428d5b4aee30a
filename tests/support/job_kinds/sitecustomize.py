"""With this folder on PYTHONPATH, a real server's workers find the tests' kind of job too."""

from pathlib import Path

from it2studio.jobs import kinds

kinds.__path__.append(str(Path(__file__).with_name("kinds")))
