import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from classifier.disguises.evidence import NO_DISGUISES
from classifier.disguises.fragments import rejoin

USES = {
    "casino": 50,
    "money": 900,
    "best": 800,
    "here": 3000,
    "pen": 90,
    "is": 50_000,
    "penis": 120,
    "ear": 80,
}
USES |= {"earn": 200, "n": 700, "any": 6000, "one": 9000, "anyone": 2000}


@pytest.fixture
def undisguise(classifier):
    return classifier.stages[0].lexicon.undisguise


@pytest.mark.parametrize(
    ("written", "plain", "kind"),
    [
        ("Нужны люди на удaлeнную paбoту", "Нужны люди на удаленную работу", "mixed_alphabets"),
        ("frее mоnеy for everyone", "free money for everyone", "mixed_alphabets"),
        ("𝐟𝐫𝐞𝐞 𝐦𝐨𝐧𝐞𝐲 for everyone", "free money for everyone", "styled_letters"),
        ("fr\u200bee mon\u2060ey for everyone", "free money for everyone", "invisible_letters"),
        ("free m o n e y for everyone", "free money for everyone", "broken_words"),
        ("free mo ney for every one in cry pto", "free money for everyone in crypto", "broken_words"),
        ("быст рый зара боток в интер нете", "быстрый заработок в интернете", "broken_words"),
        ("兼 职 赚 钱", "兼职赚钱", "broken_words"),
    ],
)
def test_a_disguise_is_undone_and_counted_as_its_kind(undisguise, written, plain, kind):
    undone, disguises = undisguise(written)
    assert undone == plain
    assert [name for name, count in disguises._asdict().items() if count] == [kind, "words"]


@pytest.mark.parametrize(
    "text",
    [
        "Поставил Docker на Ubuntu, теперь nginx не стартует",
        "Отправь SMSку, я в IT-отделе, тут iPhone'ы чинят",
        "Привiт усiм, як вашi справи?",
        "我用 Python 写了个 bot 大家 试试",
        "می\u200cخواهم کتاب\u200cها را ببینم",
        "for (i = 0; i < n; i++) { a.b.c = x_y * z; } // user_name",
        "rax 0x7ffe4a10 rbx 0x0 r8 0x1c eflags [ PF ZF IF ]",
        "the capacitor is 10 μF and Δt is 5 ms, so x² grows",
        "our family 👨\u200d👩\u200d👧 is back from 🇮🇹",
        "my pen is on the web site, any one can have it",
        "see you tomor row",
        "tôi có an ninh ở đó",
        "grades: A B C D",
    ],
)
def test_ordinary_writing_is_no_disguise(undisguise, text):
    assert undisguise(text)[1] == NO_DISGUISES


@pytest.mark.parametrize(
    ("written", "mended"),
    [
        ("best cas ino here", ("best casino here", 1)),
        ("my pen is here, any one?", ("my pen is here, any one?", 0)),
        ("ear n mo ney, ca si.no", ("earn money, casino", 3)),
        ("ear n here", ("ear n here", 0)),
    ],
)
def test_fragments_are_joined_only_on_evidence(written, mended):
    assert rejoin(written, USES) == mended


@settings(max_examples=200, deadline=None, derandomize=True)
@given(
    st.lists(st.sampled_from(["cas", "ino", "mo", "ney", "n", "ear", " ", " ", ".", "\n", "7", "'"])).map(
        "".join
    )
)
def test_joining_removes_nothing_but_breaks(text):
    joined, count = rejoin(text, USES)
    assert joined.replace(" ", "").replace(".", "") == text.replace(" ", "").replace(".", "")
    assert (count == 0) == (joined == text)
