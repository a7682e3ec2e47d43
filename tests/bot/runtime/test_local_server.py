"""A Bot API server in local mode gives paths on its disk, and serves no files."""

import pytest

from tests.pictures import photo, saved


def imports(bot, group, owner):
    answer = bot.ask(group, owner, "/rule import", document=b"block if link", file_name="rules.txt")
    return "Imported 1 rule" in answer.text


@pytest.mark.parametrize("named", [None, "/var/lib/telegram-bot-api", "C:\\bot-api"])
def test_files_are_read_from_the_same_disk_or_a_mounted_one(
    telegram, bot, group, owner, member, tmp_path, named
):
    telegram.world.local_folder = (named or str(tmp_path), tmp_path)
    if named:
        bot.restart(api_folder=tmp_path)
    assert imports(bot, group, owner)

    bot.set_rules(group, owner, "block if image.advert >= 0.7")
    picture = saved(photo("coffee"))
    bot.post(group, owner, "/teach advert", reply_to=bot.post(group, owner, photo=picture))
    assert bot.post(group, member, photo=picture).deleted


def test_a_disk_that_the_bot_cannot_read_is_named_in_the_log(telegram, bot, group, owner, tmp_path, caplog):
    telegram.world.local_folder = ("/var/lib/telegram-bot-api", tmp_path)
    assert not imports(bot, group, owner)
    assert "Set api_folder" in caplog.text and telegram.token not in caplog.text
