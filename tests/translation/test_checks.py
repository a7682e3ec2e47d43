"""What `python -m translation --check` refuses, and what `make catalogue` does to a language's file."""

from pathlib import Path

import pytest

from translation.checks.files import faults_in_file
from translation.extraction import catalogue_of
from translation.languages import LOCALES, key_of, read_language
from translation.limits import FIRST_HELP, help_screens, limit_of
from translation.sources import Sources
from translation.updating import update_file

SOURCE = """
DAYS = phrase("{count} day", "{count} days")
HOW = html("Send /why, or <code>/rule add block if spam</code>.")
LIKE = phrase("Write “and not”, like: mute 1h")
SHORT = phrase("Done.")
def press(request):
    request.toast = SHORT
"""
GOOD = {
    "{count} day": ("{count} день", "{count} дня", "{count} дней"),
    "Send": ("Отправьте /why или <code>/rule add block if spam</code>.",),
    "Write": ("Напишите «and not», например: mute 1h",),
    "Done": ("Готово.",),
}


@pytest.fixture
def small(tmp_path):
    (tmp_path / "rules").mkdir()
    (tmp_path / "rules" / "sample.py").write_text(SOURCE, encoding="utf-8")
    return catalogue_of(Sources(tmp_path))


@pytest.fixture
def russian(tmp_path, small, new_file):
    def write(scope="full", **changed):
        given = GOOD | {start.replace("days", "{count} day"): forms for start, forms in changed.items()}
        keys = [key_of(entry) for entry in small if entry.id]
        path = new_file(tmp_path, "ru", scope)
        update_file(
            path, small, {k: forms for k in keys for s, forms in given.items() if k[1][0].startswith(s)}
        )
        return path

    return write


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"Done": ("",)}, "it is missing"),
        ({"days": ("{count} день", "{count} дня")}, "needs 3 forms, and has 2"),
        ({"days": ("один день", "{count} дня", "{count} дней")}, "form 1 serves several numbers"),
        ({"Done": ("Готово, {name}.",)}, "placeholders differ"),
        ({"Done": ("<b>Готово.</b>",)}, "tags differ"),
        ({"Done": ("Готово\u200f",)}, "direction mark"),
        ({"Done": ("о" * 191,)}, "room for 190"),
        (
            {"Send": ("/почему или <code>/rule add block if spam</code>",)},
            "commands differ from the source's: /why",
        ),
        ({"Send": ("/why или <code>/rule add block if спам</code>",)}, "type: /rule add block if spam"),
        ({"Write": ("Напишите «и не», например: mute 1h",)}, "type: and not"),
        ({"Write": ("Напишите «and not», например: mute 1ч",)}, "type: 1h"),
    ],
)
def test_a_faulty_translation_is_named(russian, small, change, complaint):
    (fault,) = faults_in_file(russian(**change), small, [])
    assert fault.startswith("ru.po: ") and complaint in fault


def test_only_the_stated_scope_is_required(russian, small):
    assert (
        faults_in_file(russian(), small, [])
        == faults_in_file(russian("members", Done=("",)), small, [])
        == []
    )


def test_fuzzy_and_stale_entries_are_faults_and_updating_loses_no_translation(russian, small):
    path = russian()
    text = path.read_text(encoding="utf-8")
    path.write_text(
        text.replace('msgid "Done."', '#, fuzzy\nmsgid "Done."').replace("Write “", "Type “"), "utf-8"
    )
    faults = [fault.rpartition(": ")[2] for fault in faults_in_file(path, small, [])]
    assert faults == ["it is missing.", "it is marked fuzzy.", "it is stale, as the bot no longer says it."]

    update_file(path, small)
    updated = path.read_text(encoding="utf-8")
    assert len(faults_in_file(path, small, [])) == 2 and '#~ msgstr "Напишите' in updated
    update_file(path, small)
    assert path.read_text(encoding="utf-8") == updated and read_language(path).plural_forms == 3


def test_the_limits_of_menus_and_help_are_found_in_the_source(sources, template, tmp_path, new_file):
    screens = help_screens(sources)
    assert len(screens) >= 4 and all(100 < screen.length({}) <= FIRST_HELP for screen in screens)
    assert {limit_of(entry) for entry in template if entry.id} >= {190, 256, 512, 1024}
    path = new_file(tmp_path, "ru", "members")
    update_file(
        path, template, {screens[0].commands["ban"]: ("я" * 250,), screens[0].commands["mute"]: ("я" * 250,)}
    )
    assert any("first screen of /help" in fault for fault in faults_in_file(path, template, screens))


def test_the_wheel_has_every_language():
    from hatchling.builders.wheel import WheelBuilder

    packed = {
        file.distribution_path
        for file in WheelBuilder(str(Path(__file__).parents[2])).recurse_included_files()
    }
    wanted = {f"translation/locales/{path.name}" for path in LOCALES.glob("*.po")}
    assert len(wanted) >= 13 and wanted <= packed
