"""The command line, run inside the test's process."""

import logging
import sys

import pytest

from bot.cli import main


@pytest.fixture
def terminal(monkeypatch, capsys, tmp_path):
    """Runs a command with settings in the environment, and gives its status and all that it printed."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, **settings):
        capsys.readouterr()
        with monkeypatch.context() as patch:
            patch.setattr(sys, "argv", ["filteredwall", *map(str, arguments)])
            # These outlive a command, and the test's process has its own.
            patch.setattr("bot.runtime.logs.set_up_logging", lambda *_: None)
            patch.setattr("signal.signal", lambda *_: None)
            for name, value in {"health_listen": "off", **settings}.items():
                patch.setenv(f"FILTEREDWALL_{name.upper()}", str(value))
            with pytest.raises(SystemExit) as ending:
                main()
        logging.disable(logging.NOTSET)
        code, printed = ending.value.code, "".join(capsys.readouterr())
        return (1, printed + code) if isinstance(code, str) else (code or 0, printed)

    return run
