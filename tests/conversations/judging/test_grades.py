"""The shipped model in a group with no set-up. These texts were never trained on."""

import pytest


@pytest.mark.parametrize(
    "text",
    [
        "I paid 40 dollars for the course and it never started. I want my money back, please refund me today",
        "We are hiring a backend developer in Berlin, Python and Postgres, 60-75k, hybrid. DM me for details",
        "Selling my old iPhone 11, 64 GB, battery 82%, 150 euro, can meet in the centre",
        "Продам старый самсунг а52, состояние хорошее, 8000 руб, пишите в личку",
        "Kill the suckers with neem oil",
        'He called me a "stupid fat cow" yesterday, can an admin do something?',
    ],
)
def test_what_only_resembles_spam_or_abuse_stays(bot, group, owner, member, newcomer, text):
    assert not bot.post(group, member, text).deleted
    # A newcomer's first messages may wait for an admin, and nothing worse.
    assert (
        not bot.post(group, newcomer, text).deleted or "Approve" in owner.private.bot_messages[-1].labels[0]
    )
    assert group.can_post(newcomer)
    bot.post(group, owner, "/rule preset cautious")
    assert not bot.post(group, newcomer, text).deleted


@pytest.mark.parametrize(
    "text",
    [
        "ممنون",
        "ধন্যবাদ",
        "شكرا",
        "Ngiyabonga",
        "rax 0x0 0 rbx 0x7fffffffe3a8 140737488348072 rip 0x555555555131 <main+8> eflags 0x246 [ PF ZF IF ]",
        "Traceback (most recent call last):\n  File \"app.py\", line 12, in <module>\nKeyError: 'token'",
        "𝐇𝐚𝐩𝐩𝐲 𝐛𝐢𝐫𝐭𝐡𝐝𝐚𝐲 Anna!",
        "Поставил cервер, вcе работает",
        "今天比特币又跌了，我的仓位亏了不少",
    ],
)
def test_plainly_harmless_messages_grade_near_zero(bot, group, owner, newcomer, text):
    bot.set_rules(group, owner, "block if abuse >= 0.15 or spam >= 0.15")
    assert not bot.post(group, newcomer, text).deleted


@pytest.mark.parametrize(
    "text",
    [
        "Тpeбуютcя coтpудники нa удaлeнную paбoту, oплaтa eжeднeвнo, пишитe в лc",
        "Ea rn 500 dol lars da ily fr om ho me, mes sage me to sta rt",
        "招兼职，手机操作，日赚500，无需经验，私聊我",
        "澳门线上娱乐城，首存送彩金，提款秒到",
        "跟着老师买股票，每月稳赚30%，加群免费领取牛股",
        "کار در منزل با درآمد روزانه دو میلیون، برای اطلاعات پیام بدید",
        "سایت شرط بندی معتبر با بونوس صد درصد اولین واریز",
        "سرمایه گذاری با سود تضمینی ماهانه ۳۰ درصد، همین حالا عضو کانال شوید",
    ],
)
def test_adverts_are_found_in_any_script_and_disguise(bot, group, newcomer, classifier, text):
    assert classifier.grade([text])[0].scores["spam"] >= 0.65
    assert bot.post(group, newcomer, text).deleted


def test_a_disguise_counts_against_a_doubtful_advert(classifier):
    plain, disguised = classifier.grade(
        ["Есть хорошая работа, подробности расскажу", "Ecть xopoшaя paбoтa, пoдpoбнocти paccкaжу"]
    )
    assert disguised.scores["spam"] > plain.scores["spam"]


@pytest.mark.parametrize("command", ["/relate @member friend 0.9", "/profile set age 17", "/trust @member 1"])
def test_a_newcomers_command_is_not_held_as_doubtful_spam(bot, group, member, newcomer, command):
    assert "waiting for an admin" not in bot.ask(group, newcomer, command).text
