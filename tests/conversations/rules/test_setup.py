import re
from dataclasses import replace

import pytest

from classifier.model import TextClassifier
from classifier.survey_pool import SURVEYED_CLASSES, pool_texts
from handlers.telegram.content import entity_text
from handlers.texts.general import NEXT_PAGE
from handlers.texts.setup import CLASS_NAMES
from moderation.core.deeds import Deed
from moderation.walls.language import set_language
from moderation.walls.rulebook import revise
from rules.presets import AGAINST_SPAMMERS, DEFAULT_PRESET, PRESETS
from storage.tables.drafts import drafts_of
from storage.tables.walls import wall_of_chat
from tests.harness import ABUSE, CHAT, DAY, SPAM


class Remembering(TextClassifier):
    """The real model, which grades the pool once for all of these tests."""

    def __init__(self, real):
        super().__init__(real.model_id, real.encoder, real.stages)
        self.known = {}

    def grade(self, texts, contexts=None):
        keys = list(zip(texts, contexts or [""] * len(texts), strict=True))
        for text, context in set(keys) - self.known.keys():
            self.known[text, context] = super().grade([text], [context])[0]
        return [self.known[key] for key in keys]


class Halving(Remembering):
    def grade(self, texts, contexts=None):
        graded = super().grade(texts, contexts)
        return [replace(each, scores={name: s / 2 for name, s in each.scores.items()}) for each in graded]


@pytest.fixture(scope="module")
def classifier(classifier):
    return Remembering(classifier)


class SetupSession:
    """An owner in front of /setup's message."""

    def __init__(self, bot, owner, screen, title="Gardening"):
        self.bot, self.owner, self.screen, self.title = bot, owner, screen, title
        self.counters = []

    def tap(self, *labels):
        return [self.bot.press(self.owner, self.screen, label) for label in labels][-1]

    def start(self, *names, survey="quick"):
        for name, label in CLASS_NAMES.items():
            if (name in names) != self.screen.button(str(label)).label.startswith("✅"):
                self.tap(str(label))
        self.tap("Next", survey)
        return self

    @property
    def text(self):
        return self.screen.text

    @property
    def samples(self):
        return [entity_text(self.text, e) for e in self.screen.entities if e["type"] == "blockquote"]

    @property
    def grade(self):
        name = next(
            name for name, label in CLASS_NAMES.items() if re.search(rf"^{label} [(·]", self.text, re.M)
        )
        text = self.samples[0].translate(str.maketrans("․＠∕", ".@/"))
        return self.bot.classifier.grade([text], [self.title])[0].scores[name]

    def answer(self, filters, labels=("🚫 Filter", "✅ Pass")):
        """Answers every question. Returns the samples with their grades."""
        asked = []
        while "· question" in self.text:
            is_hidden = any(entity["type"] == "spoiler" for entity in self.screen.entities)
            assert is_hidden != (
                "Spam" in self.text.partition("question")[0] and "model-written" in self.text
            )
            asked.append((self.samples[0], self.grade))
            self.counters.append(re.search(r"question (\d+) of \D*(\d+)", self.text).expand(r"\1/\2"))
            self.tap(labels[0] if filters(self.grade) else labels[1])
        return asked


@pytest.fixture
def setup_session(bot, owner, group):
    return SetupSession(bot, owner, bot.dm(owner, "/setup"))


def policy(bot, chat):
    def read(uow):
        wall = wall_of_chat(uow.session, chat.id)
        return wall.rules, wall.thresholds

    return bot.read(read)


def test_from_the_greeting_to_a_saved_policy_that_undo_takes_back(bot, group, owner, member):
    before = policy(bot, group)
    for text in (CHAT, SPAM):
        bot.post(group, member, text)
    owner.press(group.bot_messages[0], "Set me up")
    bot.settle()
    setup_session = SetupSession(bot, owner, owner.private.bot_messages[-1])

    setup_session.tap("Next")
    assert "12 questions" in setup_session.text and "unpleasant" in setup_session.text
    setup_session.tap("quick")
    assert [len(row) for row in setup_session.screen.keyboard] == [2, 2, 3]
    asked = setup_session.answer(lambda grade: grade >= 0.7)

    assert len(dict(asked)) == 12 and setup_session.counters == [f"{n}/12" for n in range(1, 13)]
    assert re.search(
        r"Spam: hold for review if graded 0\.\d\d or more, and remove from 0.90?\n"
        "It would have caught 1 of the last 2 messages",
        setup_session.text,
    )
    added, changed = setup_session.text.split("Rules to add")[1].split("Rules to change")
    assert added.count("➕") == 4 and "Hold for review if the message looks like spam." in added
    assert changed.count("✏️") == 1 and f"{len(before[0]) - 1} other rules stay" in changed
    assert policy(bot, group) == before
    setup_session.tap("Save")
    rules, thresholds = policy(bot, group)
    assert set(before[0]) - set(rules) == {"flag if abuse or spam"}
    assert thresholds == {"offensive": pytest.approx(0.7, abs=0.1), "spam": pytest.approx(0.7, abs=0.1)}
    assert bot.post(group, member, "What a hypocrite you are.").deleted
    assert not bot.post(group, member, f"{CHAT}!").deleted
    assert "ran the setup" in bot.dm(owner, "/audit").text

    bot.dm(owner, "/rule undo")
    assert policy(bot, group) == before


def test_in_the_group_it_leads_to_private_chat_and_only_for_admins(bot, group, owner, member):
    invitation = bot.ask(group, owner, "/setup")
    assert "private" in invitation.text
    assert "Only an admin" in bot.ask(group, member, "/setup").text

    member.press(invitation, "Open private chat")
    owner.press(invitation, "Open private chat")
    bot.settle()

    assert "Only an admin" in member.private.bot_messages[-1].text
    assert "What matters to you?" in owner.private.bot_messages[-1].text


def test_the_owner_of_a_personal_wall_sets_it_up(bot, owner):
    bot.dm(owner, "/wall")
    setup_session = SetupSession(bot, owner, bot.dm(owner, "/setup"), title="").start("spam")
    setup_session.answer(lambda grade: grade >= 0.7)
    setup_session.tap("Save")

    rules, thresholds = policy(bot, owner)
    assert "My own wall" in setup_session.text and "notify if spam" in rules and list(thresholds) == ["spam"]


def test_back_skip_and_a_second_tap(bot, owner, setup_session):
    setup_session.start("vulgar")
    first, answer = setup_session.samples, setup_session.screen.button("Probably filter").data
    setup_session.tap("Probably filter")
    second = setup_session.samples
    bot.forge(owner, setup_session.screen, answer)
    assert "question 2" in setup_session.text and setup_session.samples == second != first

    setup_session.tap("Skip")
    assert "question 2" in setup_session.text and setup_session.samples not in (first, second)
    setup_session.tap("Back")
    assert setup_session.samples == second
    setup_session.tap("Back")
    assert setup_session.samples == first
    setup_session.tap("Back", "Back", "Swearing")
    assert "at least one" in setup_session.tap("Next").answer


def test_more_questions_are_offered_and_a_class_without_answers_stays_as_it_was(
    bot, owner, group, setup_session
):
    setup_session.start("vulgar", "hate", "spam").tap("✅ Pass", "Stop")
    assert "nothing to save" in setup_session.text

    further = setup_session.screen.button("6 more questions on hate").data
    setup_session.tap("6 more questions on swearing", "Back")
    bot.forge(owner, setup_session.screen, further)
    bot.forge(owner, setup_session.screen, further)
    setup_session.answer(lambda grade: grade >= 0.7)

    assert setup_session.counters == [f"{n}/6" for n in range(1, 7)]
    assert "Swearing: not asked about" in setup_session.text and "Spam: too few" in setup_session.text
    setup_session.tap("Save")
    assert list(policy(bot, group)[1]) == ["hate"]


def test_a_survey_begun_with_the_first_release_goes_on(bot, owner, group, setup_session):
    setup_session.start("vulgar", "offensive", "spam")

    def as_first_stored(uow):
        (draft,) = drafts_of(uow.session, owner.id, "setup")
        steps = [
            {"name": "vulgar", "sample": key, "filters": scores["vulgar"] >= 0.6, "certainty": 1}
            for key, scores in list(draft.grades["pool"]["vulgar"].items())[::10]
        ]
        state = {key: value for key, value in draft.state.items() if key not in ("language", "further")}
        draft.state = state | {"steps": [*steps, {"name": "offensive", "sample": None}]}
        draft.grades = {key: value for key, value in draft.grades.items() if key != "language"}

    bot.read(as_first_stored)
    maybe_filter = setup_session.screen.button("🚫 Filter").data.removesuffix("5") + "1"
    bot.forge(owner, setup_session.screen, maybe_filter)
    assert "question 2 of 12" in setup_session.text
    setup_session.answer(lambda grade: grade >= 0.5)
    setup_session.tap("Save")

    assert set(policy(bot, group)[1]) == {"vulgar", "spam"}


@pytest.mark.parametrize("by_command", [False, True])
def test_cancelling_changes_nothing_and_can_be_taken_back(bot, group, owner, setup_session, by_command):
    before = policy(bot, group)
    setup_session.start("spam").answer(lambda grade: grade >= 0.7)
    save = setup_session.screen.button("Save").data

    bot.dm(owner, "/cancel") if by_command else setup_session.tap("Cancel")
    bot.forge(owner, setup_session.screen, save)

    assert "cancelled" in setup_session.text and policy(bot, group) == before
    setup_session.tap("Carry on")
    assert "Spam: hold" in setup_session.text


def test_it_survives_a_restart_and_is_dropped_after_a_week(bot, owner, setup_session):
    setup_session.start("vulgar").tap("🚫 Filter")
    bot.restart()
    setup_session.tap("✅ Pass")
    third = setup_session.samples

    again = SetupSession(bot, owner, bot.dm(owner, "/setup"))
    assert "2 answers" in again.text
    again.tap("Carry on")
    assert "question 3" in again.text and again.samples == third

    bot.wait(8 * DAY)
    assert "is over" in again.tap("✅ Pass").answer


def test_a_new_model_grades_the_answers_again(bot, setup_session, classifier):
    setup_session.start("spam").answer(lambda grade: grade >= 0.8)
    old = float(re.search(r"graded (0\.\d\d)", setup_session.text)[1])
    bot.classifier = Halving(classifier)
    bot.classifier.model_id = "halved"
    bot.restart()

    setup_session.tap("Save")
    setup_session.answer(lambda grade: grade >= 0.4)

    assert float(re.search(r"graded (0\.\d\d)", setup_session.text)[1]) == pytest.approx(old / 2, abs=0.1)


def test_an_owner_who_passes_everything_is_no_longer_bothered_with_it(bot, group, setup_session):
    asked = setup_session.start("vulgar").answer(lambda grade: False)

    assert max(grade for _, grade in asked) > 0.8
    assert "let it through" in setup_session.text and "passed even the worst" in setup_session.text
    setup_session.tap("Save")
    rules = " ".join(policy(bot, group)[0])
    assert "vulgar" not in rules and "if abuse" not in rules and "hate >= 0.8" in rules


def test_filtering_everything_removes_and_punishes_nothing_more(bot, group, setup_session):
    setup_session.start("spam", "offensive").answer(lambda grade: True)

    assert "and hold from 0.5" in setup_session.text and "innocent" in setup_session.text
    setup_session.tap("Save")
    added = set(policy(bot, group)[0]) - set(PRESETS[DEFAULT_PRESET].rules)
    assert {rule for rule in added if not rule.startswith("flag")} == {
        "notify if spam >= 0.5",
        "notify if offensive >= 0.5",
    }


def test_the_full_survey_draws_from_every_band_and_notices_contradictions(bot, group, setup_session):
    setup_session.start("vulgar", survey="Full")
    asked = setup_session.answer(lambda grade: grade < 0.5, labels=("🚫5", "✅4"))

    bands = [int(grade * 8) for _, grade in asked]
    assert max(map(bands.count, bands)) == 5 and len(set(bands)) >= 7
    assert "only tell admins" in setup_session.text and "a guess" in setup_session.text
    setup_session.tap("Adjust", "Ask me again")
    assert "question 1 of up to 40" in setup_session.text


def test_a_threshold_and_its_action_can_be_adjusted_before_saving(bot, group, setup_session):
    setup_session.start("spam").answer(lambda grade: grade >= 0.7)
    found = float(re.search(r"graded (0\.\d\d)", setup_session.text)[1])

    setup_session.tap("Adjust spam", "Catch less", "Only tell admins")
    assert len(setup_session.samples) == 2
    setup_session.tap("Summary", "Save")

    rules, thresholds = policy(bot, group)
    assert thresholds == {"spam": pytest.approx(found + 0.05)}
    assert [rule for rule in rules if "spam" in rule] == ["flag if spam", *AGAINST_SPAMMERS]
    setup_session.tap("Undo")
    assert policy(bot, group)[1] == {}


def test_rules_added_meanwhile_are_shown_before_saving_and_kept(bot, group, owner, setup_session):
    setup_session.start("spam").answer(lambda grade: grade >= 0.7)
    bot.post(group, owner, "/rule add ban 1d if spam and link")

    assert "changed" in setup_session.tap("Save").answer
    assert "looks like spam and has a link. It will punish people at the new threshold" in setup_session.text
    setup_session.tap("Save")
    assert {"ban 1d if spam and link", "notify if spam"} <= set(policy(bot, group)[0])


def test_the_walls_own_message_stands_in_for_the_pools(bot, group, owner, member, classifier):
    texts = list(pool_texts("politics").values())
    graded = zip(classifier.grade(texts, [group.title] * len(texts)), texts, strict=True)
    clearest = max((grades.scores["politics"], text) for grades, text in graded)[1]
    bot.post(group, member, clearest)
    setup_session = SetupSession(bot, owner, bot.dm(owner, "/setup")).start("politics")

    assert "model-written" in setup_session.text
    while "really posted" not in setup_session.text:
        setup_session.tap("✅ Pass")
    assert setup_session.samples == [clearest]


def test_samples_are_in_the_groups_language_or_said_to_be_english(bot, group, owner, member):
    def begin(code, name):
        bot.read(lambda uow: set_language(wall_of_chat(uow.session, group.id), code))
        session = SetupSession(bot, owner, bot.dm(owner, "/setup"))
        session.start(name, survey="Back").tap("Next")
        return session

    assert "in English: I have none in your language" in begin("tr", "spam").text

    session = begin("pt", "violence")
    assert "model-written (Portuguese)" in session.text
    session.tap("quick")
    bot.read(lambda uow: set_language(wall_of_chat(uow.session, group.id), "ru"))
    assert "model-written" in session.text
    asked = session.answer(lambda grade: grade >= 0.4)
    assert len(asked) == 12 and set(dict(asked)) <= set(pool_texts("violence", "pt").values())
    assert "I miss much of this" in session.text


def test_a_members_words_stay_words_and_link_nowhere(bot, group, owner, member):
    bot.post(group, member, f"{SPAM} at example.com @promo_desk /join <b>")
    setup_session = SetupSession(bot, owner, bot.dm(owner, "/setup")).start("spam")
    setup_session.answer(lambda grade: grade >= 0.6)

    setup_session.tap("Adjust spam")

    assert setup_session.samples[0].startswith(SPAM) and setup_session.samples[0].endswith("<b>")
    assert {each["type"] for each in setup_session.screen.entities}.isdisjoint(
        {"url", "mention", "bot_command"}
    )


def test_forgotten_words_are_not_shown_and_a_forgotten_admins_answers_go(bot, group, owner, member):
    bot.post(group, member, SPAM)
    setup_session = SetupSession(bot, owner, bot.dm(owner, "/setup")).start("spam")

    def forget(person):
        question = bot.dm(person, "/forgetme")
        bot.press(person, question, question.labels[0])
        bot.wait(5)

    forget(member)
    assert SPAM not in dict(setup_session.answer(lambda grade: False))
    assert "no messages from members" in setup_session.text
    forget(owner)
    assert bot.read(lambda uow: drafts_of(uow.session, owner.id, "setup")) == []


def test_buttons_are_checked_each_time(bot, group, owner, member, setup_session):
    before = policy(bot, group)
    setup_session.start("spam")
    wall_id = setup_session.screen.button("Stop").data.split(":")[1]
    question = setup_session.text
    for name in ("tick", "answer", "skip", "adjust", "nudge", "action", "save", "more", "again"):
        for args in ("", ":spam:x:y:z", ":spam:m99999999999999999999:1:5"):
            bot.forge(owner, setup_session.screen, f"setup{name}:{wall_id}{args}")
    assert setup_session.text == question and policy(bot, group) == before

    assert "no longer works" in bot.forge(owner, group.bot_messages[0], f"setupshow:{wall_id}").answer
    assert "Only an admin" in bot.forge(member, bot.dm(member, "/start"), f"setupshow:{wall_id}").answer


def test_the_longest_summary_fits_in_a_message(bot, group, owner, member):
    own = [f'ban 1d if hate and text has "{"слов" * 50}{number}"' for number in range(20)]
    general = [f"block if abuse >= 0.{number}" for number in range(10, 40)]
    bot.read(
        lambda uow: revise(
            uow, wall_of_chat(uow.session, group.id), owner.id, own + general, action=Deed.RULE_ADDED
        )
    )
    bot.post(group, member, ABUSE)
    setup_session = SetupSession(bot, owner, bot.dm(owner, "/setup")).start(*SURVEYED_CLASSES)

    setup_session.answer(lambda grade: grade >= 0.45)
    setup_session.tap("more questions on hate")
    setup_session.answer(lambda grade: grade >= 0.45)

    assert len(setup_session.text) < 3800
    count = sum(map(int, re.search(r"add: (\d+)\D+(\d+)\D+(\d+)", setup_session.text).groups()))
    setup_session.tap("See the changes")
    shown = setup_session.text
    while len(setup_session.screen.buttons) == 3 or shown == setup_session.text:
        setup_session.tap(str(NEXT_PAGE))
        shown += setup_session.text
    assert len(re.findall("[➕➖✏⚠]", shown)) == count > 40
    setup_session.tap("Summary", "Save")
