import pytest

from moderation.core.deeds import Deed
from moderation.walls.options import OPTIONS
from moderation.walls.rulebook import revise
from rules.presets import DEFAULT_PRESET, PRESETS
from rules.terms.registry import TERMS
from storage.tables.walls import wall_of_chat
from tests.harness import CHAT, DAY


def wall_of(bot, chat):
    return bot.read(lambda uow: wall_of_chat(uow.session, chat.id))


@pytest.fixture
def tap(bot, owner):
    def tap(message, *labels):
        return [bot.press(owner, message, label) for label in labels][-1]

    return tap


@pytest.fixture
def menu(bot, group, owner):
    """Of a group without rules."""
    bot.post(group, owner, "/rule clear")
    return bot.dm(owner, "/rule")


def test_a_rule_is_built_by_buttons_alone(bot, group, member, newcomer, tap, menu):
    tap(menu, "New rule", "Links and media", "Any link", "Or…", "Links and media", "Forward")
    tap(menu, "And…", "Who sends it", "Newcomer", "1", "Next", "Remove")
    assert "the sender joined less than 1 day ago" in menu.text and wall_of(bot, group).rules == []

    tap(menu, "Save")

    assert wall_of(bot, group).rules == ["block if (link or forward) and joined < 1d"]
    assert bot.post(group, newcomer, "example.com").deleted
    assert not bot.post(group, member, "example.com").deleted


def test_words_are_typed_and_a_mistake_is_asked_again_across_a_restart(bot, group, owner, tap, menu):
    tap(menu, "New rule", "Words and writing", "Has words")
    assert "as text" in bot.dm(owner, None, sticker=b"x").text
    draft = bot.dm(owner, 'casino, <b>"big" win')
    tap(draft, "Except…", "Who sends it", "Trust", "Type my own")
    bot.restart()
    assert "Send it again" in bot.dm(owner, "high").text

    draft = bot.dm(owner, "≥ 60%")
    tap(draft, "Next", "Mute", "1 hour", "Save")

    assert wall_of(bot, group).rules == [
        'mute 1h if text has "casino", "<b>\\"big\\" win" and not trust >= 0.6'
    ]


def test_every_term_can_be_added(bot, group, owner, tap, menu, english_watch):
    if english_watch:  # an attribute's name is the owner's word, though a button chose it here
        english_watch.also_typed.append("age")
    typed = {
        "link to": "example.com",
        "link outside": "example.com",
        "user": "@rose",
        "topic": "12",
        "language": "it",
    }
    wall_id = wall_of(bot, group).id
    for term in TERMS.values():
        bot.forge(owner, menu, f"buildnew:{wall_id}")
        bot.forge(owner, menu, f"buildterm:{wall_id}:{term.name}")
        screen = menu
        if "1" in menu.labels:
            tap(menu, "1")
        elif not term.typical:
            screen = bot.dm(owner, typed.get(term.name, "meme"))
        assert "Next: what I do ›" in screen.labels, term


def test_a_second_tap_adds_and_drops_nothing_more(bot, group, owner, tap, menu):
    tap(menu, "New rule", "Links and media", "Poll", "Or…", "Links and media")
    photo = menu.button("Photo").data
    for _ in range(2):
        bot.forge(owner, menu, photo)
    drop = menu.button("Drop").data
    for _ in range(2):
        bot.forge(owner, menu, drop)

    tap(menu, "Next", "Only tell admins")
    save = menu.button("Save").data
    tap(menu, "Save")
    assert "saved or dropped" in bot.forge(owner, menu, save).answer
    assert wall_of(bot, group).rules == ["flag if poll"]


def test_a_draft_can_be_tried_and_cancelled_and_a_blind_one_gets_a_warning(
    bot, group, owner, member, tap, menu
):
    bot.post(group, member, CHAT)
    tap(menu, "New rule", "Who sends it", "Trust", "2", "Next", "Remove")
    assert "however harmless" in menu.text

    tap(menu, "Try on recent")
    assert CHAT in owner.private.bot_messages[-1].text
    tap(menu, "Cancel")
    assert "no rules" in menu.text


def test_a_blacklist_rule_is_built_by_buttons(bot, group, owner, member, tap):
    bot.set_rules(group, owner, "block if link")
    screen = bot.dm(owner, "/bans")
    tap(screen, "Blacklist rules", "New blacklist rule", "Messages removed", "Type my own")
    screen = bot.dm(owner, "1 in 2 days")
    tap(screen, "every group", "Next")
    assert "Remove" not in screen.labels
    tap(screen, "Ban", "3 days", "Save")

    assert wall_of(bot, group).rules[-1] == "ban 3d if blocked(2d, everywhere) > 1"
    for site in ("example.com", "example.org"):
        bot.post(group, member, site)
    assert "banned for 3 days more" in bot.dm(owner, "/bans").text


def test_a_saved_rule_is_changed_removed_and_brought_back(bot, group, owner, tap):
    bot.set_rules(group, owner, "block if link and profile.age < 18 and poll", "flag if voice")
    menu = bot.dm(owner, "/rule")

    tap(menu, "1", "cannot be decided", "Let it pass", "Rules")
    tap(menu, "1", "Change when", "Drop", "Next", "Hold for review", "Save", "Rules")
    changed = ["notify if link and profile.age < 18 when unknown pass", "flag if voice"]
    assert wall_of(bot, group).rules == changed

    tap(menu, "1", "Remove")
    assert wall_of(bot, group).rules == ["flag if voice"]
    undo = menu.button("Undo").data
    tap(menu, "Undo")
    assert "have changed" in bot.forge(owner, menu, undo).answer
    assert wall_of(bot, group).rules == changed


def test_a_changed_rule_keeps_its_action_and_is_replaced_even_from_its_backtest(bot, group, owner, tap):
    bot.set_rules(group, owner, "mute 2h if link or poll")

    tap(bot.dm(owner, "/rule"), "1", "Change when", "Drop", "Next", "Keep it: mute 2 hours", "Try on recent")
    tap(owner.private.bot_messages[-1], "Save this rule")

    assert wall_of(bot, group).rules == ["mute 2h if link"]


def test_or_in_place_of_and_gets_the_warning_about_harmless_messages(tap, menu):
    tap(menu, "New rule", "Links and media", "Any link", "Or…", "Who sends it", "Newcomer", "1")
    tap(menu, "Next", "Remove")
    assert "however harmless" in menu.text

    tap(menu, "Back", "Back", "Drop", "And…", "Who sends it", "Newcomer", "1", "Next", "Remove")
    assert "Save this rule?" in menu.text and "however harmless" not in menu.text


def test_a_low_threshold_gets_a_warning_when_set_and_when_a_preset_takes_it_up(bot, group, owner, tap):
    assert "thresholds" not in bot.dm(owner, "/rule preset balanced").text
    screen = bot.dm(owner, "/settings")
    tap(screen, "Thresholds", "Spam", "0.20")
    assert "innocent" in screen.text

    applied = bot.dm(owner, "/rule preset strict").text
    assert "spam 0.20" in applied and "innocent" in applied


def test_a_threshold_that_bans_needs_the_right_to_ban(bot, group, owner, member):
    bot.set_rules(group, owner, "ban 1d if spam", "block if hate")
    group.promote(member, can_restrict_members=False)
    bot.settle()
    screen = bot.dm(member, "/settings")
    for label in ("Thresholds", "Hate", "0.60", "Thresholds", "Spam"):
        bot.press(member, screen, label)

    assert "Ban users" in bot.press(member, screen, "0.20").answer
    assert wall_of(bot, group).thresholds == {"hate": 0.6}


def test_presets_and_pages(bot, group, owner, tap, menu):
    tap(menu, "Presets", "strict")
    assert "block if spam" in wall_of(bot, group).rules
    tap(menu, "Undo")
    assert "no rules" in menu.text

    rules = [f'ban 1d if text has "{"слов" * 200}{number}"' for number in range(23)]
    bot.read(
        lambda uow: revise(
            uow,
            wall_of_chat(uow.session, group.id),
            owner.id,
            rules,
            action=Deed.RULES_IMPORTED,
            detail=str(len(rules)),
        )
    )
    menu = bot.dm(owner, "/rule")
    tap(menu, "Next", "23")
    assert "Rule 23" in menu.text
    tap(menu, "Rules")
    assert menu.labels[:4] == ["21", "22", "23", "‹ Previous"]


def test_in_the_group_the_list_leads_to_private_chat(telegram, bot, group, owner, member):
    telegram.group("Chess", owner).add_bot(by=owner)
    listing = bot.ask(group, owner, "/rule")
    assert f"1. {PRESETS[DEFAULT_PRESET].rules[0]}" in listing.text

    owner.press(listing, "New rule")
    member.press(listing, "Change them")
    bot.settle()

    assert "Gardening\nWhat should the rule look for?" in owner.private.bot_messages[-1].text
    assert "Only an admin" in member.private.bot_messages[-1].text


def test_someone_is_banned_and_let_back_by_buttons(bot, group, owner, member, tap):
    bot.post(group, member, CHAT)
    screen = bot.dm(owner, "/bans")
    tap(screen, "Mute or ban someone")
    assert screen.labels == ["Member (@member)", "‹ Blacklist"]
    tap(screen, "Member", "Ban")
    day = screen.button("1 day").data

    for _ in range(2):
        bot.forge(owner, screen, day)

    assert not group.can_post(member) and bot.dm(owner, "/audit").text.count("banned") == 1
    tap(screen, "Lift 1")
    assert "Nobody" in screen.text


@pytest.mark.parametrize("is_forwarded", [False, True])
def test_someone_is_named_by_typing_or_by_a_forward(bot, group, owner, member, tap, is_forwarded):
    posted = bot.post(group, member, "@owner_account hello")
    tap(bot.dm(owner, "/bans"), "Mute or ban someone")
    assert "cannot tell" in bot.dm(owner, "that man").text

    screen = bot.dm(owner, forward=posted) if is_forwarded else bot.dm(owner, "@member")
    tap(screen, "Mute", "1 hour")

    assert not group.can_post(member)
    bot.wait(DAY)
    assert group.can_post(member)


def test_every_option_is_set_from_settings(bot, group, owner, tap):
    screen = bot.dm(owner, "/settings")
    for option in (option for option in OPTIONS.values() if option.for_groups):
        value, label = next(choice for choice in option.choices.items() if choice[0] != option.default)
        tap(screen, str(option.label))
        assert str(option.help) in screen.text
        tap(screen, str(label))
        assert option.of(wall_of(bot, group)) == value and f"{option.label}: {label}" in screen.text
    assert "changed a setting" in bot.dm(owner, "/audit").text


def test_mode_log_chat_and_thresholds_are_set_from_settings(telegram, bot, group, owner, tap):
    screen = bot.dm(owner, "/settings")
    staff = telegram.group("Office", owner)
    staff.add_bot(by=owner)
    bot.settle()

    tap(screen, "Mode", "Only watch", "Settings", "Where cards go", "Office", "Settings")
    assert "Mode: Only watching\nCards go to: A log chat" in screen.text
    tap(screen, "Thresholds")
    assert "Politics: 0.80 (no rule uses it)" in screen.text
    tap(screen, "Spam", "0.60")

    wall = wall_of(bot, group)
    assert (wall.is_watching, wall.log_chat_id, wall.thresholds) == (True, staff.id, {"spam": 0.6})
    assert "11. Tell admins about what looks like abuse or spam." in screen.text
    bot.post(group, owner, "/rule undo")
    assert wall_of(bot, group).thresholds == {}


def test_a_personal_wall_has_only_the_settings_that_apply_to_it(bot, owner):
    bot.dm(owner, "/wall")
    labels = bot.dm(owner, "/settings").labels
    assert "Held messages wait" in labels and "Notices to senders" not in labels
    assert "Where cards go" not in labels and "always come to you" in bot.dm(owner, "/log -100123").text


def test_the_menus_give_an_admin_no_right_that_telegram_does_not(bot, group, owner, member):
    group.promote(member, can_restrict_members=False)
    bot.post(group, owner, "/rule clear")
    menu = bot.dm(member, "/rule")
    assert "Ban users" in bot.press(member, menu, "Undo").answer
    assert "Ban users" in bot.ask(group, member, "/rule undo").text
    for label in ("New rule", "Links and media", "Poll", "Next", "Ban", "1 day"):
        bot.press(member, menu, label)
    assert "Ban users" in bot.press(member, menu, "Save").answer
    assert "Ban users" in bot.press(member, bot.dm(member, "/bans"), "Mute or ban").answer

    group.promote(member, can_delete_messages=False)
    bot.settle()
    settings = bot.dm(member, "/settings")
    bot.press(member, settings, "Notices")
    assert "Delete messages" in bot.press(member, settings, "Off").answer
    assert (wall_of(bot, group).rules, wall_of(bot, group).options) == ([], {"bots": True})


def test_garbled_buttons_change_nothing(bot, group, owner, tap, menu):
    tap(menu, "New rule")
    wall_id = wall_of(bot, group).id
    builder = (
        "edit",
        "join",
        "group",
        "term",
        "pick",
        "type",
        "drop",
        "scope",
        "actions",
        "action",
        "try",
        "save",
    )
    others = (
        "ruleshow",
        "ruledrop",
        "ruleundo",
        "option",
        "setoption",
        "threshold",
        "setthreshold",
        "banhow",
    )
    for name in (*(f"build{name}" for name in builder), *others):
        for args in ("", ":spam:7:x"):
            bot.forge(owner, menu, f"{name}:{wall_id}{args}")

    wall = wall_of(bot, group)
    assert (wall.rules, wall.thresholds, wall.options) == ([], {}, {"bots": True})
