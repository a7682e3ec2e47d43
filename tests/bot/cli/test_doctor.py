from pathlib import Path

import pytest


@pytest.fixture
def doctor(terminal, telegram, database_url):
    given = {"token": telegram.token, "api_url": telegram.url, "database_url": database_url}
    return lambda **settings: terminal("doctor", **given | settings)


def test_a_healthy_bot_passes_and_is_not_disturbed(doctor, telegram, group):
    status, printed = doctor()
    assert status == 0 and "FAIL" not in printed
    assert all(part in printed for part in ("Model", "up to date", "@filteredwall_bot", "Gardening"))
    assert not [call for call in telegram.calls if call.status == 409]


def test_a_missing_right_is_named_with_its_group(doctor, bot, group, owner):
    group.add_bot(by=owner, can_restrict_members=False)
    status, printed = doctor()
    assert status == 1 and f"“Gardening” ({group.id}): the bot lacks Ban users." in printed


def test_every_fault_is_listed_at_once(doctor, tmp_path):
    (junk := tmp_path / "junk.db").write_text("junk " * 100)
    status, printed = doctor(
        token="1:revoked", database_url=f"sqlite:///{junk}", model_path=tmp_path / "none"
    )
    failed = [line.split()[1] for line in printed.splitlines() if line.startswith("FAIL")]
    assert status == 1 and failed == ["Model:", "Database:", "Token:"]


@pytest.mark.parametrize(("fault", "said"), [("drop", "Cannot reach"), (502, "is not serving calls")])
def test_a_server_that_is_away_is_not_blamed_on_the_token(doctor, telegram, fault, said):
    telegram.faults.fail(fault, "getMe", times=3)
    status, printed = doctor()
    assert status == 1 and f"FAIL  Telegram: {said}" in printed and "Token" not in printed


def test_before_the_first_start_nothing_is_created(doctor, tmp_path):
    status, printed = doctor(database_url=f"sqlite:///{tmp_path}/new/bot.db")
    assert status == 0 and "first start" in printed and not Path(tmp_path / "new").exists()
