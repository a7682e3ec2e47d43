"""`filteredwall run` as a process of its own, pointed at the stand-in."""

import os
import resource
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Sequence
from pathlib import Path
from typing import IO, Self

from benchmarks.harness.servers import wait_for
from sandbox.standin import StandIn


class BotProcess:
    program: Sequence[str] = (sys.executable, "-m", "filteredwall")

    def __init__(self, telegram: StandIn, database_url: str, **settings: str) -> None:
        given = {"token": telegram.token, "database_url": database_url, "health_listen": "0", **settings}
        self._environment = {name: value for name, value in os.environ.items() if "FILTEREDWALL" not in name}
        self._environment |= {f"FILTEREDWALL_{name.upper()}": value for name, value in given.items()}
        self._environment["FILTEREDWALL_API_URL"] = telegram.url
        # An empty folder, so that no config.toml is read.
        self._folder = tempfile.TemporaryDirectory()
        self._starts = 0
        self.log = ""

    def __enter__(self) -> Self:
        self.launch()
        return self

    def __exit__(self, *_: object) -> None:
        self.kill()
        self._folder.cleanup()

    def launch(self) -> None:
        self._starts = self.log.count("Running as")
        self.process = subprocess.Popen(
            [*self.program, "run"],
            env=self._environment,
            cwd=self._folder.name,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        self._reader = threading.Thread(target=self._read, args=(self.process.stdout,), daemon=True)
        self._reader.start()

    def wait_until_running(self) -> None:
        wait_for(self.is_running, "the bot to start")

    def is_running(self) -> bool:
        self.check_alive()
        return self.log.count("Running as") > self._starts

    def has_ended(self) -> bool:
        return self.process.poll() is not None

    def check_alive(self) -> None:
        if self.has_ended():
            self.wait()
            raise RuntimeError(f"The bot stopped by itself:\n{self.log[-3000:]}")

    def kill(self) -> None:
        self.process.kill()
        self.wait()

    def terminate(self) -> int:
        self.process.send_signal(signal.SIGTERM)
        return self.wait()

    def wait(self) -> int:
        status = self.process.wait(120)
        self._reader.join()
        return status

    def set_disk_full(self, is_full: bool) -> None:
        """The process can write no file. Linux only."""
        limit = 0 if is_full else resource.RLIM_INFINITY
        resource.prlimit(self.process.pid, resource.RLIMIT_FSIZE, (limit, resource.RLIM_INFINITY))

    def ask(self, *arguments: str, given: str = "") -> list[str]:
        """The lines that another command of the same program prints, under the same settings."""
        command, folder = [*self.program, *arguments], self._folder.name
        output = subprocess.check_output(command, input=given, text=True, env=self._environment, cwd=folder)
        return output.splitlines()

    def processor_seconds(self) -> float:
        """Of all its threads, so far. Linux only."""
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def megabytes(self, *, at_peak: bool = False) -> float:
        """Resident memory, mapped files included. Linux only."""
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.partition("VmHWM:" if at_peak else "VmRSS:")[2].split()[0]) * 1024 / 1e6

    def _read(self, output: IO[str]) -> None:
        with output:
            for line in output:
                self.log += line
