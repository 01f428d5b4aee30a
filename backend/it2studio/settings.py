"""A server's settings. Each is read from the environment variable ``IT2STUDIO_<NAME>``."""

import importlib.util
import ipaddress
import os
from pathlib import Path
from typing import Any, Self
from urllib.parse import urlsplit

import platformdirs
from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator, model_validator

from it2studio.errors import InputError, Problem

ENVIRONMENT_PREFIX = "IT2STUDIO_"
DATABASE_FILE = "studio.sqlite"
QUEUE_FILE = "queue.sqlite"
# The largest design, as JSON, that the live socket follows. A larger one is posted.
MOST_LIVE_BYTES = 1_000_000


def is_loopback(host: str) -> bool:
    """Whether a host name or address can only mean this computer."""
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def sqlite_url(file: Path) -> str:
    """A SQLite file's address. Only these two characters would mean something else in one."""
    return "sqlite:///" + str(file).replace("%", "%25").replace("?", "%3F")


class Settings(BaseModel):
    """Everything that an operator can choose. docs/hosting.md describes each field."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    host: str = Field("127.0.0.1", min_length=1)
    port: int = Field(8050, ge=1, le=65535)
    data_dir: Path = Field(default_factory=lambda: platformdirs.user_data_path("it2studio", False))
    database_url: str = ""
    redis_url: str = ""
    public_url: str = ""
    hosted: bool = False
    web_processes: int = Field(1, ge=1, le=64)
    trusted_proxies: str = "127.0.0.1,::1"

    workers: int = Field(1, ge=0, le=64)
    worker_niceness: int = Field(10, ge=0, le=19)
    heartbeat_timeout: float = Field(30, ge=2, le=3600)

    max_body_megabytes: int = Field(72, ge=1)
    max_requests_per_second: int = Field(200, ge=1)
    max_library_megabytes: int = Field(500, ge=1)
    max_jobs: int = Field(200, ge=1)
    max_jobs_per_visitor: int = Field(10, ge=1)

    @field_validator("data_dir")
    @classmethod
    def _make_absolute(cls, folder: Path) -> Path:
        return folder.expanduser().absolute()

    @field_validator("public_url")
    @classmethod
    def _check_public_url(cls, url: str) -> str:
        parts = urlsplit(url)
        if url and (parts.scheme not in ("http", "https") or not parts.hostname or parts.query):
            raise ValueError("give the address that visitors type, such as https://example.org/it2")
        return url.rstrip("/")

    @field_validator("redis_url")
    @classmethod
    def _check_redis_url(cls, url: str) -> str:
        if url and urlsplit(url).scheme not in ("redis", "rediss", "unix"):
            raise ValueError("give an address such as redis://localhost:6379")
        if url and not importlib.util.find_spec("redis"):
            raise ValueError('this needs the "hosting" extra: pip install ".[hosting]"')
        return url

    @model_validator(mode="after")
    def _derive_defaults(self) -> Self:
        # Written past the freeze, so that a derived value does not count as chosen.
        if not self.database_url:
            self.__dict__["database_url"] = sqlite_url(self.data_dir / DATABASE_FILE)
        if "hosted" not in self.model_fields_set:
            self.__dict__["hosted"] = bool(self.public_url) or not is_loopback(self.host)
        # One process is one core's worth of Python, which a class dragging at once can fill.
        crowded = self.hosted and os.name == "posix" and (os.cpu_count() or 1) > 1
        if crowded and "web_processes" not in self.model_fields_set:
            self.__dict__["web_processes"] = 2
        return self

    @property
    def backups_dir(self) -> Path:
        return self.data_dir / "backups"

    @property
    def path_prefix(self) -> str:
        """The path that the studio lives under, such as ``/it2``; empty at the root."""
        return urlsplit(self.public_url).path

    @classmethod
    def from_environment(cls, **overrides: Any) -> Self:
        """Read the environment. Overrides that are not ``None``, such as flags, win over it."""
        values: dict[str, Any] = {
            name: value for name in cls.model_fields if (value := os.environ.get(_variable(name)))
        }
        values |= {name: value for name, value in overrides.items() if value is not None}
        try:
            return cls(**values)
        except ValidationError as error:
            raise InputError(
                Problem(_variable(str(fault["loc"][0])), fault["msg"].removeprefix("Value error, "))
                for fault in error.errors()
            ) from None


def _variable(name: str) -> str:
    return ENVIRONMENT_PREFIX + name.upper()
