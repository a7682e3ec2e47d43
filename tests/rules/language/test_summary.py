import pytest

from rules.language.parser import parse_rule
from rules.language.summary import summarise_rule
from rules.preset_sentences import PRESET_SENTENCES
from rules.presets import CAPTCHA_RULE, PRESETS


def test_exactly_the_presets_rules_have_short_sentences_of_their_own():
    assert set(PRESET_SENTENCES) == {
        CAPTCHA_RULE,
        *(rule for each in PRESETS.values() for rule in each.rules),
    }
    sentences = [summarise_rule(parse_rule(source)) for source in PRESET_SENTENCES]
    assert len(set(sentences)) == len(sentences)
    assert max(map(len, sentences)) <= 70


@pytest.mark.parametrize(
    ("source", "line"),
    [
        ("mute 1h if warnings(1w) >= 3", "Mute for an hour at 3 warnings in a week."),
        (
            "mute 2h if warnings(1w) >= 3",
            "Mute for 2 hours if the sender got at least 3 warnings within 1 week.",
        ),
        (
            "notify if hate or violence",
            "Hold for review if the message looks like hate speech or a threat.",
        ),
        (
            "block if hate and violence",
            "Remove if the message looks like hate speech and looks like a threat.",
        ),
        ("block if link or forward", "Remove if the message has a link or is forwarded."),
        ("block if not spam", "Remove if the spam grade is below your threshold."),
        ("block if spam < 0.2", "Remove if the spam grade is below 0.2."),
        (
            "block if (sex >= 0.7 or vulgar >= 0.7) and premium",
            "Remove if the message looks like sexual content or swearing (grade 0.7+), "
            "and the sender has Telegram Premium.",
        ),
        (
            "ban forever if spam >= 0.9 and posts = 0",
            "Ban indefinitely if the message looks like spam (grade 0.9+) "
            "and the sender has no earlier message that stayed.",
        ),
        (
            "flag if profile.age < 18 when unknown notify",
            "Tell admins if the age in the sender's profile is below 18. If in doubt, hold it.",
        ),
    ],
)
def test_a_rule_in_a_line(source, line):
    assert summarise_rule(parse_rule(source)) == line
