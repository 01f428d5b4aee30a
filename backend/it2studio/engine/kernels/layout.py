"""The former place of ``engine.layout``."""

from it2studio.engine.layout import *  # noqa: F403
