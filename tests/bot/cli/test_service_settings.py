import json
from pathlib import Path

import pytest

from bot.runtime.services import services_from
from bot.settings import SettingsError, load_settings
from classifier.datasets.decoding import FileError
from moderation.services.spammer_file import read_spammer_file
from tests.bot.cli.exports import chat, saved, says
from tests.fake_services import KEY, FakeServices

ONE, OTHER = 5012345678, 821871410


def test_by_default_there_is_no_service(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    services = services_from(load_settings())
    assert (services.spammer_file, services.spammer_list, services.opinion) == (None, None, None)


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("opinion_url = 'http://127.0.0.1:1/v1'", "opinion_model must name"),
        (f"spammer_list_url = 'http://127.0.0.1:1/check?key={KEY}'", "no ? in it"),
        (f"opinion_url = 'http://me:{KEY}@127.0.0.1:1/v1'", "no password"),
        (f"opinion_key = 'Bearer {KEY}'", "the key alone"),
        ("doubtful_from = 0.99", "above doubtful_to"),
    ],
)
def test_a_bad_setting_is_named_without_its_value(tmp_path, line, said):
    (config := tmp_path / "config.toml").write_text(line)
    with pytest.raises(SettingsError) as failure:
        load_settings(config)
    assert said in str(failure.value) and KEY not in str(failure.value)


def test_doctor_tries_each_service(terminal, telegram, database_url):
    Path("ids.txt").write_text(f"{ONE}\n{OTHER}\n")
    given = {"token": telegram.token, "api_url": telegram.url, "database_url": database_url}
    with FakeServices() as services:
        given |= {"spammer_file": "ids.txt", "spammer_list_url": f"{services.url}/check", "opinion_key": KEY}
        given |= {"opinion_url": f"{services.url}/v1/", "opinion_model": "small"}
        status, printed = terminal("doctor", **given)
        assert status == 0 and "ids listed: 2" in printed and printed.count("127.0.0.1 answers") == 2
        services.fault = (401, f"wrong key {KEY}")
        Path("ids.txt").write_text("@someone\n")
        status, printed = terminal("doctor", **given)
    assert status == 1 and printed.count("FAIL") == 3 and "Line 1" in printed and KEY not in printed


def test_a_replay_uses_the_file_and_no_service(terminal):
    Path("ids.txt").write_text(f"{ONE}\n")
    Path("rules.txt").write_text("ban 1d if spammer")
    Path("result.json").write_text(saved(chat(says(ONE, "hello"), says(OTHER, "hello"))))
    with FakeServices() as services:
        given = {"spammer_file": "ids.txt", "spammer_list_url": services.url}
        _, printed = terminal("replay", "result.json", "--rules", "rules.txt", "--json", **given)
    actions = json.loads(printed)["actions"]
    assert (actions["ban"], actions["flag"]) == (1, 0) and not services.checked


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        f"# March\n{ONE}  # 12345 adverts\n\n user{OTHER}",
        f"Our spammers\r\n{ONE}\r\n{OTHER}\r\n",
        f"{ONE},3,2026-03-01T10:00:00Z\n{OTHER},1,2026-03-02T10:00:00Z\n",
        f'Spammers\n\nid;Name;User ID\n1001;"Ann;\nAnn";{ONE}.0\n1002;Bob;="{OTHER}"\n;;\n',
        "5,012,345,678\n821\u00a0871\u00a0410\n",
        f"```\nuser_id,name\n{ONE},Ann\n{OTHER},Bob\n```\n",
    ],
)
def test_a_list_is_read_however_it_was_saved(tmp_path, text, encoding):
    (path := tmp_path / "ids").write_bytes(text.encode(encoding))
    assert read_spammer_file(path) == {ONE, OTHER}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"{ONE}\n5.01235E+09\n", "Line 2: .* rounded"),
        (f"@someone\n{ONE}\n", "Line 1: .* numeric id"),
        (f"1,{ONE}\n", "Line 1 has several numbers"),
        (f"{ONE}, {OTHER}\n", "Line 1 has several numbers"),
        (f"name,user_id\nAnn,12345,{ONE}\n", "Line 2 has more cells"),
        (f"name,user_id\nAnn,{ONE}\nBob,\n", "Line 3 has no id"),
        ("user_id,note\n5,012,345,678,casino\n", "Line 2 has commas"),
        ("Ann\nBob\n", "no ids"),
    ],
)
def test_a_list_that_could_be_misread_is_refused(tmp_path, text, said):
    (path := tmp_path / "ids").write_text(text)
    with pytest.raises(FileError, match=said):
        read_spammer_file(path)
