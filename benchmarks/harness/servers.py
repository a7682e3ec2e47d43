"""Throwaway PostgreSQL and NATS servers."""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any, Self


class NotInstalledError(Exception):
    pass


def free_port() -> int:
    """Below the range that outgoing connections use, so that it is still free after a restart."""
    while True:
        with socket.socket() as probe, suppress(OSError):
            probe.bind(("127.0.0.1", port := 15_000 + secrets.randbelow(15_000)))
            return port


def wait_for(condition: Callable[[], object], what: str, seconds: float = 120) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {seconds:g} s for {what}.")
        time.sleep(0.05)


def processor_seconds_of(pid: int) -> float:
    """Of the process and its children, running or ended. Linux only."""
    ticks = 0
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            fields = stat.read_text().rpartition(")")[2].split()
            if str(pid) in (stat.parent.name, fields[1]):
                ticks += sum(map(int, fields[11:15]))
    return ticks / os.sysconf("SC_CLK_TCK")


class _Server:
    stop_signal = signal.SIGKILL

    def __init__(self) -> None:
        self.port = free_port()
        self.folder = Path(tempfile.mkdtemp(prefix="filteredwall-server-"))
        self._process: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.kill()
        shutil.rmtree(self.folder)

    def start(self) -> None:
        raise NotImplementedError

    def kill(self) -> None:
        """Without a chance to tidy up."""
        if self._process is not None:
            self._process.send_signal(self.stop_signal)
            self._process.wait()
            self._process = None

    def processor_seconds(self) -> float:
        assert self._process is not None
        return processor_seconds_of(self._process.pid)

    def _launch(self, command: list[Any], is_up: Callable[[], bool], **options: Any) -> None:
        quiet = subprocess.DEVNULL
        self._process = process = subprocess.Popen(command, stdout=quiet, stderr=quiet, **options)
        wait_for(lambda: process.poll() is not None or is_up(), str(command[0]))
        if process.poll() is not None:
            raise RuntimeError(f"{command[0]} stopped with status {process.returncode}.")


class Nats(_Server):
    def __init__(self) -> None:
        self._program = shutil.which("nats-server") or shutil.which("nats-server", path="/usr/sbin")
        if self._program is None:
            raise NotInstalledError("nats-server is not installed (Debian: apt install nats-server)")
        super().__init__()
        self.url = f"nats://127.0.0.1:{self.port}"

    def start(self) -> None:
        self._launch(
            [self._program, "-js", "-sd", self.folder, "-a", "127.0.0.1", "-p", str(self.port)], self._is_up
        )

    def _is_up(self) -> bool:
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0


class Postgres(_Server):
    stop_signal = signal.SIGQUIT

    def __init__(self, **settings: str) -> None:
        # Only the server is ever killed, not the machine, so nothing needs to reach the disk itself.
        self._settings = {"fsync": "off", **settings}
        found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
        if found is None:
            raise NotInstalledError("PostgreSQL is not installed (Debian: apt install postgresql)")
        super().__init__()
        self._programs, self._numbers = Path(found).resolve().parent, count()
        # PostgreSQL refuses to run as root.
        self._as_owner: dict[str, Any] = {
            "cwd": self.folder,
            "user": "postgres" if os.geteuid() == 0 else None,
        }
        if self._as_owner["user"]:
            shutil.chown(self.folder, "postgres")
        options = ["-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"]
        subprocess.run(
            [self._programs / "initdb", "-D", "data", *options],
            check=True,
            capture_output=True,
            **self._as_owner,
        )

    def start(self) -> None:
        options = ["-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        options += [f"--{name}={value}" for name, value in self._settings.items()]
        self._launch([self._programs / "postgres", "-D", "data", *options], self._is_up, **self._as_owner)

    def url(self, name: str) -> str:
        return f"postgresql://postgres@127.0.0.1:{self.port}/{name}"

    def new_database(self, like: str = "template0", encoding: str = "UTF8") -> str:
        name = f"bot_{next(self._numbers)}"
        self._execute(f"CREATE DATABASE {name} TEMPLATE {like.rpartition('/')[2]} ENCODING {encoding}")
        return self.url(name)

    def drop_database(self, url: str) -> None:
        self._execute(f"DROP DATABASE {url.rpartition('/')[2]} WITH (FORCE)")

    def fill_disk(self) -> None:
        """The server's processes can write no file, until it is killed and started again. Linux only."""
        assert self._process is not None
        children = subprocess.run(["pgrep", "-P", str(self._process.pid)], capture_output=True, text=True)
        for pid in (str(self._process.pid), *children.stdout.split()):
            subprocess.run(["prlimit", "--pid", pid, "--fsize=0:"], capture_output=True, **self._as_owner)

    def _execute(self, statement: str) -> None:
        import psycopg

        with psycopg.connect(self.url("postgres"), autocommit=True, connect_timeout=10) as connection:
            connection.execute(statement)

    def _is_up(self) -> bool:
        import psycopg

        with suppress(psycopg.OperationalError):
            self._execute("SELECT 1")
            return True
        return False
