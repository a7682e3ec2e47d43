"""Drawing a captcha. It is all words, so a screen reader can read it."""

from handlers.request import wall_name
from handlers.telegram.sending import press, rows, text_params
from handlers.telegram.threads import place_of
from handlers.texts import lines, mention
from handlers.texts.members import captcha as words
from moderation.core.unit_of_work import UnitOfWork
from moderation.door.challenges import ANSWERS, CAPTCHA_SECONDS
from rules.language.durations import describe_duration
from storage.engine.base import Json
from storage.tables.challenges import Challenge
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall

# In place of a challenge's id, on a prompt that many share.
SHARED = 0


def question_of(challenge: Challenge) -> str:
    first, second = words.NUMBERS[challenge.first_number], words.NUMBERS[challenge.second_number]
    return words.QUESTION.format(first=first, second=second)


def own_prompt(uow: UnitOfWork, wall: Wall, challenge: Challenge) -> Json:
    record = uow.session.get(PostRecord, challenge.post_ids[0])
    question, place = question_of(challenge), {}
    if challenge.private_chat_id is not None:
        text = words.ASK_REQUESTER.format(title=wall_name(wall), question=question)
    elif record is None or record.event is not None:
        text = words.ASK_NEWCOMER.format(
            greeting=mention(challenge.person_id, words.WELCOME), question=question
        )
    else:
        text = words.ASK_SENDER.format(
            greeting=mention(challenge.person_id, words.ONE_MOMENT), question=question
        )
        place = place_of(uow, record)
    one_try = words.ONE_TRY.format(period=describe_duration(CAPTCHA_SECONDS.of(wall)))
    return text_params(lines(text, one_try), _answers(wall, challenge.id)) | place


def prompt_for_many(wall: Wall) -> Json:
    """Each person's question is their own, so that one's answer is of no use to the next."""
    text = words.ASK_MANY.format(period=describe_duration(CAPTCHA_SECONDS.of(wall)))
    return text_params(text, [*_answers(wall, SHARED), [press(words.SHOW_QUESTION, "question", wall.id)]])


def _answers(wall: Wall, challenge_id: int) -> list[list[Json]]:
    return rows([press(str(answer), "captcha", wall.id, challenge_id, answer) for answer in ANSWERS], 3)
