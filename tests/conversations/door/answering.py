"""Answering a captcha as a person does: by reading it."""

import re

from tests.pseudo_language import to_english

_NUMBERS = ["zero", "one", "two", "three", "four", "five", "six", "seven"]


def prompts(chat):
    return [message for message in chat.bot_messages if "9" in message.labels]


def answer_to(question):
    first, second = re.search(r"What is (\w+) plus (\w+)\?", to_english(question)).groups()
    return str(_NUMBERS.index(first) + _NUMBERS.index(second))


def solve(bot, person, chat):
    prompt = prompts(chat)[-1]
    return bot.press(person, prompt, answer_to(prompt.text))


def arrive(bot, group, name="Ann", **profile):
    person = bot.telegram.person(name, **profile)
    group.join(person)
    bot.settle()
    return person
