"""The files in deploy/ agree with the bot that they start."""

import configparser
import re
import shlex
import tomllib
from pathlib import Path

import pytest
import yaml
from typer.main import get_command

from bot.cli import cli
from bot.runtime.health import USUAL_ADDRESS
from bot.settings import Settings

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("role", ["receiver", "worker"])
def test_the_compose_files_settings_are_valid(role, monkeypatch):
    services = yaml.safe_load((ROOT / "deploy/compose.yaml").read_text())["services"]
    for name, value in services[role]["environment"].items():
        assert name.removeprefix("FILTEREDWALL_").lower() in Settings.model_fields
        monkeypatch.setenv(name, re.sub(r"\$\{.*?\}", "password", value))
    assert Settings().role == role


def test_the_image_gets_every_package_and_asks_the_right_port():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    packages = project["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
    assert {f"!{package}" for package in packages} <= set((ROOT / ".dockerignore").read_text().split())
    assert f"http://{USUAL_ADDRESS}/health" in (ROOT / "deploy/Dockerfile").read_text()


def test_the_units_command_line_is_understood():
    unit = configparser.ConfigParser()
    unit.read(ROOT / "deploy/filteredwall.service")
    _, name, *arguments = shlex.split(unit["Service"]["ExecStart"])
    assert get_command(cli).commands[name].make_context(name, arguments).params["config"]
