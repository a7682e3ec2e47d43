"""Keeps a small database of the newest schema, as SQL text: `python -m tests.upgrades.record`.

Run it when a migration is added. The files of released schemas are never changed.
"""

import re
import sqlite3
import tempfile
from contextlib import closing

from sqlalchemy import JSON, insert, select

from classifier.model import TextClassifier
from handlers.telegram.updates import as_arrival
from sandbox.standin import StandIn
from storage.engine.base import all_tables
from storage.engine.database import Database
from storage.engine.schema import newest_revision
from storage.queues.inbox import store_arrivals
from tests.bot.runtime.raids import REMOVING
from tests.harness import RunningBot
from tests.pictures import photo, saved
from tests.upgrades.sample_chats import ADVERT, BEGINNING, LESSON, RULES, SCHEMAS, WALL_POST, create_chats

PLACEHOLDERS = {int: 1, float: BEGINNING, bool: False, str: "sample", bytes: b"sample"}


def use_the_bot(bot, chats):
    group, owner, member = chats.group, chats.owner, chats.member
    bot.set_rules(group, owner, *RULES)
    bot.press(owner, bot.ask(chats.staff, owner, "/log here"), "Gardening")
    bot.dm(member, "/profile set city Ravenna")
    bot.post(group, owner, f"/profile {member.id} set age 17")
    bot.post(group, owner, f"/relate {member.id} friend")
    bot.post(group, member, "Thanks!", reply_to=bot.post(group, chats.reporter, "Water them daily"))
    bot.post(group, owner, "/teach ok", reply_to=bot.post(group, member, LESSON))
    bot.post(group, owner, "/teach cat", reply_to=bot.post(group, owner, photo=saved(photo("chelsea"))))
    bot.post(group, member, photo=saved(photo("coffee")))
    advert = bot.post(group, chats.raider, ADVERT)
    bot.post(group, chats.reporter, "/report", reply_to=advert)
    bot.post(group, owner, "/report", reply_to=advert)
    bot.post(group, chats.raider, "scam")
    bot.post(group, member, "Spare tickets for the flower show")
    chats.visitor.open_link(re.search(r"https://\S+", bot.dm(owner, "/wall").text)[0])
    bot.dm(chats.visitor, WALL_POST)
    bot.set_rules(chats.staff, owner, 'on join challenge if not bio has "gardener"')
    chats.staff.join(member)
    bot.post(chats.staff, owner, "/lockdown 2h")


def leave_work_undone(telegram, bot, chats):
    """One removal that Telegram has put off, and one update that is stored and not handled."""
    limit = telegram.faults.fail(429, REMOVING, retry_after=3600)
    chats.group.post(chats.member, "casino, judged")
    telegram.wait_until(lambda: limit.struck, 60)
    bot.stop()
    chats.group.post(chats.member, "casino, waiting")
    with closing(Database(bot.database_url)) as database, database.transaction() as session:
        store_arrivals(session, [as_arrival(telegram.updates[-1].update)], telegram.now())


def fill_empty_tables(url):
    with closing(Database(url)) as database, database.transaction() as session:
        for table in all_tables().sorted_tables:
            if session.execute(select(table)).first() is None:
                needed = (column for column in table.columns if not column.nullable)
                session.execute(insert(table), {c.name: placeholder(session, c) for c in needed})
                print(f"The bot left {table.name} empty, so it gets a made-up row.")


def placeholder(session, column):
    for key in column.foreign_keys:
        return session.scalar(select(key.column))
    return {} if isinstance(column.type, JSON) else PLACEHOLDERS[column.type.python_type]


def main():
    with tempfile.TemporaryDirectory() as folder, StandIn() as telegram:
        chats = create_chats(telegram)
        bot = RunningBot(telegram, f"sqlite:///{folder}/bot.db", TextClassifier.load())
        bot.start()
        use_the_bot(bot, chats)
        leave_work_undone(telegram, bot, chats)
        fill_empty_tables(bot.database_url)
        with closing(sqlite3.connect(f"{folder}/bot.db")) as connection:
            lines = [line.rstrip() for line in "\n".join(connection.iterdump()).split("\n")]
    target = SCHEMAS / f"{newest_revision()}.sql"
    target.write_text("\n".join([*lines, ""]), encoding="utf-8")
    print(f"Wrote {target}.")


if __name__ == "__main__":
    main()
