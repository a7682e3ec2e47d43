import textwrap
import threading

import pytest
from PIL import Image
from sqlalchemy import select

from classifier.pictures import ocr
from classifier.pictures.hashing import hash_picture, same_picture
from classifier.pictures.opening import MAX_BYTES, open_picture
from handlers.effects import pictures as picture_effects
from moderation.core.post import Post
from moderation.learning import picture_lessons
from moderation.pictures import fetching, measuring_turns, needs
from moderation.pictures.facts import hash_of
from moderation.privacy.erasers import erase_from_features
from rules.evaluation.evidence import read_evidence
from storage.tables.pictures import SeenPicture
from storage.tables.posts import find_post
from storage.tables.walls import wall_of_chat
from tests.conversations.walls.test_personal_walls import link_in, visit
from tests.harness import CHAT, DAY, SPAM
from tests.pictures import part_of, photo, poster, saved, write_colour_model

CAT = saved(photo("chelsea"))
PART_OF_CAT = saved(part_of(photo("chelsea")))
COFFEE = saved(photo("coffee"))
CASINO = saved(poster("WELCOME TO OUR\nCASINO TONIGHT"))
FILM = b"not really a film"


def downloads(telegram):
    return [call.params["file_id"] for call in telegram.calls_to("getFile")]


def size_of(message, side):
    return next(size["file_id"] for size in message.raw["photo"] if size["width"] == side)


def record_of(bot, message):
    return bot.read(lambda uow: find_post(uow.session, message.chat.id, message.id))


def seen_pictures(bot):
    return bot.read(lambda uow: uow.session.scalars(select(SeenPicture)).all())


def teach(bot, group, owner, label, picture):
    return bot.ask(group, owner, f"/teach {label}", reply_to=bot.post(group, owner, photo=picture))


@pytest.fixture
def no_cats(bot, group, owner):
    bot.set_rules(group, owner, "block if image.cat")
    return teach(bot, group, owner, "cat", CAT)


class TestTeaching:
    def test_a_picture_like_a_taught_one_is_removed_and_others_stay(self, bot, group, member, no_cats):
        assert "this picture is cat" in no_cats.text and "1 example" in no_cats.text
        assert bot.post(group, member, photo=PART_OF_CAT).deleted
        for harmless in (bot.post(group, member, photo=COFFEE), bot.post(group, member, CHAT)):
            assert not harmless.deleted and record_of(bot, harmless).action is None

    @pytest.mark.parametrize(
        "media",
        [
            {"document": saved(photo("chelsea").convert("CMYK")), "file_name": "a.jpg"},
            {"document": CAT, "file_name": "a.jpg", "thumbnail": COFFEE},
            {"document": FILM, "file_name": "a.heic", "thumbnail": CAT},
            {"sticker": saved(photo("chelsea").convert("RGBA"), "WEBP")},
            {"video": FILM, "thumbnail": CAT},
            {"animation": FILM, "thumbnail": CAT},
            {"video_note": FILM, "thumbnail": CAT},
        ],
        ids=["file", "file with a false thumbnail", "HEIC", "sticker", "video", "animation", "video note"],
    )
    def test_every_kind_of_picture_is_seen(self, bot, group, member, no_cats, media):
        assert bot.post(group, member, **media).deleted

    def test_one_bad_picture_takes_its_album_along(self, bot, group, member, no_cats):
        album = group.album(member, [COFFEE, CAT, saved(photo("rocket"))])
        bot.settle()
        assert [part.deleted for part in album] == [True] * 3

    def test_a_picture_that_is_edited_in_is_seen(self, bot, group, member, no_cats):
        message = bot.post(group, member, photo=COFFEE)
        message.edit(photo=CAT)
        bot.settle()
        assert message.deleted

    def test_ok_frees_a_picture_and_replaces_its_lesson(self, bot, group, owner, member, no_cats):
        teach(bot, group, owner, "ok", PART_OF_CAT)
        assert not bot.post(group, member, photo=PART_OF_CAT).deleted
        assert bot.post(group, member, photo=CAT).deleted
        assert "replaces the earlier lesson that called it cat" in teach(bot, group, owner, "pet", CAT).text

    def test_only_an_admin_can_undo_a_lesson(self, bot, group, owner, member, no_cats):
        assert bot.press(member, no_cats, "Undo").alert
        assert bot.post(group, member, photo=CAT).deleted
        bot.press(owner, no_cats, "Undo")
        assert "removed" in no_cats.text
        assert not bot.post(group, member, photo=CAT).deleted

    def test_lessons_belong_to_their_group(self, telegram, bot, group, owner, member, no_cats):
        other = telegram.group("Pets", owner)
        other.add_bot(by=owner)
        other.seat(member)
        bot.set_rules(other, owner, "block if image.cat")
        teach(bot, other, owner, "cat", COFFEE)
        assert not bot.post(other, member, photo=CAT).deleted

    def test_a_label_that_no_rule_uses_comes_with_a_rule_that_works(self, bot, group, owner):
        advice = teach(bot, group, owner, "Cat", CAT).text.splitlines()[-1]
        assert advice == "/rule add flag if image.cat >= 0.7"
        assert "saved." in bot.ask(group, owner, advice).text

    def test_the_answer_offers_to_remove_the_picture(self, bot, group, owner, member):
        picture = bot.post(group, member, photo=CAT)
        answer = bot.ask(group, owner, "/teach cat", reply_to=picture)
        assert not picture.deleted
        bot.press(owner, answer, "Remove the message")
        assert picture.deleted

    def test_a_rule_on_an_unknown_label_says_so(self, bot, group, owner, no_cats):
        assert "/teach nudity" in bot.ask(group, owner, "/rule add flag if image.cat or image.nudity").text
        assert "/teach" not in bot.ask(group, owner, "/rule add flag if image.cat >= 0.5").text

    def test_the_admin_hears_why_nothing_was_learned(self, telegram, bot, group, owner, monkeypatch):
        assert "damaged" in teach(bot, group, owner, "cat", CAT[:2000]).text
        assert "up to 32 letters" in teach(bot, group, owner, "c" * 33, CAT).text
        telegram.faults.fail(500, "download", times=3)
        assert "could not download" in teach(bot, group, owner, "cat", CAT).text
        monkeypatch.setattr(picture_lessons, "MAX_LESSONS", 1)
        assert "Learned" in teach(bot, group, owner, "cat", CAT).text
        assert "which is the limit" in teach(bot, group, owner, "cup", COFFEE).text


class TestPersonalWalls:
    @pytest.fixture
    def visitor(self, telegram, bot, owner):
        visitor = telegram.person("Vera")
        visit(bot, visitor, link_in(bot.dm(owner, "/wall")))
        bot.set_rules(owner.private, owner, "block if image.cat when unknown pass")
        return visitor

    def test_the_owner_teaches_by_answering_a_published_picture(self, bot, owner, visitor):
        assert "Published" in bot.dm(visitor, photo=CAT).text
        answer = bot.dm(owner, "/teach cat", reply_to=owner.private.bot_messages[-1]).text
        assert "this picture is cat" in answer and "My own wall" in answer
        assert "Refused" in bot.dm(visitor, photo=PART_OF_CAT).text

    def test_every_kind_is_judged_before_it_is_shown(self, bot, owner, visitor):
        bot.dm(owner, "/teach cat", photo=CAT)
        for name, outcome in (("chelsea", "Refused"), ("coffee", "Published")):
            kinds = {
                "document": {"document": saved(photo(name)), "file_name": "a.jpg"},
                "sticker": {"sticker": saved(photo(name), "WEBP")},
                "video": {"video": FILM + name.encode(), "thumbnail": saved(photo(name))},
            }
            for kind, media in kinds.items():
                assert outcome in bot.dm(visitor, **media).text
                assert (owner.private.bot_messages[-1].media_kind == kind) == (outcome == "Published")
        program = bot.dm(visitor, document=b"MZ", file_name="a.exe", thumbnail=COFFEE)
        assert "Not posted" in program.text

    def test_words_in_a_picture_are_read_first(self, bot, owner, visitor):
        bot.set_rules(owner.private, owner, 'block if text has "casino"')
        assert "Refused" in bot.dm(visitor, photo=CASINO).text


class TestDownloads:
    def test_none_on_the_default_preset_without_ocr(self, telegram, bot, group, member, monkeypatch):
        monkeypatch.setattr(ocr, "is_installed", lambda: False)
        bot.post(group, member, photo=CAT)
        assert downloads(telegram) == []

    def test_none_when_no_picture_could_change_the_verdict(
        self, telegram, bot, group, owner, member, no_cats
    ):
        bot.set_rules(group, owner, "block if image.cat and joined < 1d", "block if forward")
        before = downloads(telegram)
        assert not bot.post(group, member, photo=CAT).deleted
        assert downloads(telegram) == before

    def test_none_for_a_post_that_its_caption_removed(self, telegram, bot, group, owner, member):
        bot.set_rules(group, owner, 'block if text has "casino"')
        assert bot.post(group, member, "casino", photo=CAT).deleted
        assert downloads(telegram) == []

    def test_the_smallest_useful_size_once(self, telegram, bot, group, owner, member, no_cats):
        large = bot.post(group, member, photo=saved(photo("coffee").resize((1600, 1200))))
        bot.post(group, member, forward=large)
        assert downloads(telegram)[1:] == [size_of(large, 320)]
        bot.set_rules(group, owner, 'block if text has "casino"')
        bot.post(group, member, forward=large)
        assert downloads(telegram)[2:] == [size_of(large, 800)]

    def test_text_is_moderated_while_a_picture_is_measured(
        self, telegram, bot, group, owner, member, no_cats, monkeypatch
    ):
        started, may_go_on = threading.Event(), threading.Event()

        def open_slowly(data):
            started.set()
            may_go_on.wait(60)
            return open_picture(data)

        monkeypatch.setattr(measuring_turns, "open_picture", open_slowly)
        bot.post(group, owner, "/rule add block if link")
        picture = group.post(member, photo=CAT)
        assert started.wait(60)
        advert = group.post(member, "Seeds at example.com")
        telegram.wait_until(lambda: advert.deleted, 30)
        assert not picture.deleted
        may_go_on.set()
        bot.settle()
        assert picture.deleted

    def test_a_hash_is_fetched_on_demand_or_once_pictures_are_reported(
        self, telegram, bot, group, owner, member, monkeypatch
    ):
        def stored_hash(message):
            post = Post.from_json(record_of(bot, message).body)
            return bot.read(lambda uow: hash_of(uow, post))

        bot.set_rules(group, owner, "block if reported")
        earlier = bot.post(group, member, photo=CAT)
        assert stored_hash(earlier) is None and downloads(telegram) == []
        bot.read(lambda uow: fetching.fetch_recent_pictures(uow, wall_of_chat(uow.session, group.id), 0))
        bot.settle()
        assert same_picture(stored_hash(earlier), hash_picture(photo("chelsea")))
        monkeypatch.setattr(needs, "_HASH_TESTS", [lambda uow, wall: True])
        assert stored_hash(bot.post(group, member, photo=COFFEE)) is not None


class TestUnknown:
    def assert_unknown(self, bot, message):
        record = record_of(bot, message)
        assert not message.deleted and record.action == "flag"
        assert "could not be graded" in str(read_evidence(record.reasons["matches"][0]["evidence"])[0])

    def test_a_damaged_picture(self, bot, group, member, no_cats):
        self.assert_unknown(bot, bot.post(group, member, photo=CAT[:2000]))

    def test_too_many_pixels(self, bot, group, member, no_cats):
        huge = saved(Image.new("1", (8000, 7000)), "PNG")
        self.assert_unknown(bot, bot.post(group, member, document=huge, file_name="a.png"))

    def test_too_many_bytes_are_not_downloaded(self, telegram, bot, group, member, no_cats):
        heavy = CAT.ljust(MAX_BYTES + 1, b"\0")
        self.assert_unknown(bot, bot.post(group, member, document=heavy, file_name="a.jpg"))
        assert len(downloads(telegram)) == 1

    def test_a_label_that_nobody_taught(self, telegram, bot, group, owner, member):
        bot.set_rules(group, owner, "block if image.nudity")
        self.assert_unknown(bot, bot.post(group, member, photo=CAT))
        assert downloads(telegram) == []

    @pytest.mark.parametrize(("how", "method"), [(500, "download"), ("hang", "download"), (429, "getFile")])
    def test_an_unreachable_picture_gets_another_try_when_posted_again(
        self, telegram, bot, group, member, no_cats, monkeypatch, how, method
    ):
        with monkeypatch.context() as patch:
            patch.setattr(picture_effects, "DOWNLOAD_SECONDS", 0.3)
            telegram.faults.fail(how, method, times=3, seconds=2)
            first = bot.post(group, member, photo=CAT)
        self.assert_unknown(bot, first)
        telegram.faults.clear()
        assert bot.post(group, member, forward=first).deleted

    def test_a_passing_failure_is_outlasted(self, telegram, bot, group, member, no_cats):
        telegram.faults.fail(502, "download", times=2)
        assert bot.post(group, member, photo=CAT).deleted

    def test_when_unknown_waits_for_the_picture(self, bot, group, owner, member, no_cats):
        bot.set_rules(group, owner, "block if image.cat when unknown block")
        assert not bot.post(group, member, photo=COFFEE).deleted
        assert bot.post(group, member, photo=COFFEE[:2000]).deleted


class TestWords:
    def test_words_and_links_count_like_a_caption(self, bot, group, owner, member):
        bot.set_rules(group, owner, 'block if text has "our casino"', 'block if link to "example.com"')
        assert bot.post(group, member, "Look", photo=CASINO).deleted
        assert bot.post(group, member, photo=saved(poster("Visit example.com today"))).deleted
        assert not bot.post(group, member, photo=saved(poster("Plant swap on Sunday"))).deleted

    def test_the_classifier_grades_them_and_the_record_keeps_its_grades(self, bot, group, owner, member):
        bot.set_rules(group, owner, "block if spam >= 0.6")
        advert = bot.post(group, member, photo=saved(poster(textwrap.fill(SPAM, 30))))
        record = record_of(bot, advert)
        assert advert.deleted and record.class_name == "spam" and record.scores["spam"] >= 0.6

    def test_a_poster_is_not_shouting(self, bot, group, owner, member):
        bot.set_rules(
            group, owner, "block if caps > 70%", "block if length > 10", 'flag if text has "casino"'
        )
        assert record_of(bot, bot.post(group, member, photo=CASINO)).action == "flag"

    def test_a_wall_can_turn_reading_off(self, telegram, bot, group, owner, member):
        bot.set_rules(group, owner, 'block if text has "casino"')
        bot.read(lambda uow: needs.READS_PICTURES.set(wall_of_chat(uow.session, group.id), False))
        assert not bot.post(group, member, photo=CASINO).deleted
        assert downloads(telegram) == []

    def test_they_are_forgotten_on_request_and_on_time(self, bot, group, owner, member, newcomer):
        bot.set_rules(group, owner, 'block if text has "poker"')
        bot.post(group, member, photo=CASINO)
        bot.post(group, newcomer, photo=saved(poster("Plant swap on Sunday")))
        bot.read(lambda uow: erase_from_features(uow, member.id))
        assert [seen.words for seen in seen_pictures(bot)] == ["Plant swap on Sunday"]
        bot.wait(8 * DAY)
        assert seen_pictures(bot) == []


def test_the_operators_model_gives_labels_and_admins_can_correct_it(bot, group, owner, member, tmp_path):
    bot.restart(image_model=str(write_colour_model(tmp_path / "colours")))
    bot.set_rules(group, owner, "block if image.red_thing >= 0.6")
    assert bot.post(group, member, photo=COFFEE).deleted
    assert record_of(bot, bot.post(group, member, photo=saved(photo("rocket")))).action is None
    teach(bot, group, owner, "ok", COFFEE)
    assert not bot.post(group, member, photo=COFFEE).deleted


def test_no_picture_is_fetched_for_a_label_that_the_model_lacks(
    telegram, bot, group, owner, member, tmp_path
):
    bot.restart(image_model=str(write_colour_model(tmp_path / "colours")))
    bot.set_rules(group, owner, "block if image.purple")
    bot.post(group, member, photo=COFFEE)
    assert downloads(telegram) == []
