import json

import pytest

from benchmarks.harness.besieged_group import besieged_group
from benchmarks.inputs.siege_texts import EVALUATED, evaluation_texts
from benchmarks.siege import Sizes, lay_siege, report
from tests.harness import CHAT, SPAM

TALK = (
    CHAT,
    "I had to restart the laptop twice before the printer would answer",
    "Does anyone remember what time the meeting starts on Thursday evening?",
    "My grandmother always soaked the beans overnight before cooking them slowly",
    "It rained so hard yesterday that the cellar was under water",
    "That film was much longer than I expected, but I liked the ending",
    "Our cat has been sleeping on the windowsill the whole afternoon",
)
SMALL = Sizes(regular_messages=2, newcomers=2, accounts=1, days_before=1)


def write(path, *rows, lang="en"):
    path.parent.mkdir(exist_ok=True)
    lines = (json.dumps({"text": text, "lang": lang, "labels": {"spam": spam}}) for text, spam in rows)
    path.write_text("".join(f"{line}\n" for line in lines))


@pytest.fixture
def folder(tmp_path):
    for name in (*EVALUATED.chat, *EVALUATED.other_spam):
        write(tmp_path / "eval" / f"{name}.jsonl")
    write(tmp_path / "eval/nus_sms.jsonl", *((text, 0) for text in TALK))
    write(
        tmp_path / "eval/tg_radiot.jsonl",
        (SPAM, 1),
        ("See you tomorrow", 1),
        ("Learned by heart", 1),
        lang="ru",
    )
    write(tmp_path / "train/seen.jsonl", ("learned by HEART!", 1))
    return tmp_path


def test_the_siege_reports_what_the_bot_did_to_unseen_messages(folder, classifier, capsys):
    with besieged_group(classifier) as group:
        report(lay_siege(group, evaluation_texts(folder), SMALL))
    printed = capsys.readouterr().out
    assert "| Russian | 50.0% of 2 | not measured | not measured |" in printed
    assert "| English | not measured | 0.0% of 2 | 0.0% of 2 |" in printed
    assert "Turkish, Ukrainian | not measured | not measured | not measured |" in printed
    assert "spam from new accounts | all | 2 | 1 (50.0%) | 1 (50.0%) |" in printed
    assert "line from new accounts | all | 30 | 30 (100.0%) | 0 (0.0%) |" in printed


def test_a_missing_set_is_named(folder):
    (folder / "eval/sms_vi.jsonl").unlink()
    with pytest.raises(ValueError, match="holds no sms_vi"):
        evaluation_texts(folder)
