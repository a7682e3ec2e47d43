import re
from pathlib import Path

import pytest

from bot.settings import Settings, SettingsError, load_settings

EXAMPLE = Path(__file__).parents[3] / "config.example.toml"
CLEAN = '# Our café\'s bot\ntoken = "123:abc"\nkeep_texts_days = 3\nallowed_chats = [-1001, -1002]\n'


def load(tmp_path, content):
    (path := tmp_path / "config.toml").write_bytes(
        content if isinstance(content, bytes) else content.encode()
    )
    return load_settings(path)


def test_the_example_explains_every_setting_and_no_other():
    explained = re.findall(r"^# .+\n(?:# )?(\w+) = ", EXAMPLE.read_text(), re.MULTILINE)
    assert sorted(explained) == sorted(Settings.model_fields)


def test_the_example_loads_as_it_is_and_with_its_values_switched_on(tmp_path):
    assert load_settings(EXAMPLE) == Settings()
    every = re.sub(r"^# (\w+ = )", r"\1", EXAMPLE.read_text(), flags=re.MULTILINE)
    assert load(tmp_path, every.replace('role = "all"', 'role = "receiver"')).webhook_url


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("cp1252"),
        ("# Наш бот\n" + CLEAN.partition("\n")[2]).encode("koi8-r"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace('"123:abc"', "“123:abc”").replace(" = ", "\u00a0= "),
        CLEAN.replace("token", "Token").replace("123:abc", " 123:abc "),
        CLEAN.replace("-100", "−100"),
        f"```toml\n{CLEAN}```\n",
    ],
)
def test_a_file_as_windows_or_a_phone_saves_it_reads_the_same(tmp_path, saved):
    assert load(tmp_path, saved) == load(tmp_path, CLEAN)


@pytest.mark.parametrize("folder", [r"C:\Users\me\model", r"C:\new\tables", r"D:\\models"])
def test_a_windows_path_in_double_quotes_is_read_as_typed(tmp_path, folder):
    assert str(load(tmp_path, f'model_path = "{folder}"').model_path) == folder.replace("\\\\", "\\")


def test_the_environment_overrides_the_file(tmp_path, monkeypatch):
    monkeypatch.setenv("FILTEREDWALL_ALLOWED_CHATS", "-5, -6")
    settings = load(tmp_path, CLEAN)
    assert settings.allowed_chats == {-5, -6} and settings.keep_texts_days == 3


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('tokn = "123:secret"', "Did you mean token"),
        ("token = 123:secret", "line 1"),
        ('token = "123:secret"\nToken = "124:secret"', "twice"),
        ("keep_texts_days = 0", "keep_texts_days"),
        ("#" * 1_100_000, "1 MB"),
        ("keep_texts_days = " + "9" * 5000, "too long"),
        ("allowed_chats = " + "[" * 5000, "nested"),
        (b"{\\rtf1 token}", "rich-text"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_file_is_refused_without_quoting_its_secrets(tmp_path, content, cause):
    with pytest.raises(SettingsError, match=cause) as refusal:
        load(tmp_path, content)
    assert "secret" not in str(refusal.value).replace(str(tmp_path), "")


@pytest.mark.parametrize(
    ("name", "hint"),
    [
        ("FILTEREDWALL_DATABSE_URL", "Did you mean FILTEREDWALL_DATABASE_URL?"),
        ("FILTERED_WALL_TOKEN", "Did you mean FILTEREDWALL_TOKEN?"),
        ("FILTEREDWALL_XYZZY", "config.example.toml"),
    ],
)
def test_a_mistyped_variable_gets_a_warning_without_its_value(tmp_path, monkeypatch, capsys, name, hint):
    monkeypatch.setenv(name, "hunter2")
    monkeypatch.setenv("filteredwall_keep_texts_days", "5")
    assert load(tmp_path, "").keep_texts_days == 5
    (warning,) = capsys.readouterr().err.splitlines()
    assert name in warning and hint in warning and "hunter2" not in warning
