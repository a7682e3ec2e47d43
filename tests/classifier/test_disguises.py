import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from classifier.disguises import contains_phrase, plain_form, unstar

DISGUISED = [
    ("you are an іdіоt", "you are an idiot"),
    ("frее mοnеy", "free money"),
    ("fucк off", "fuck off"),
    ("сосk", "cock"),
    ("ѕех", "sex"),
    ("want some ѕех tonight", "want some sex tonight"),
    ("Зapaбoтoк в ceти, пишитe", "Заработок в сети, пишите"),
    ("Нужны люди нa paбoту c телефона", "Нужны люди на работу с телефона"),
    ("Купи Bitсoin сегодня", "Купи Bitcoin сегодня"),
    ("ты сyka тупая", "ты сука тупая"),
    ("зᴀᴩᴀбᴏᴛᴏᴋ ʙ дᴇнь", "заработок в день"),
    ("Pa6oтa для всех", "Работа для всех"),
    ("3аработок на д0му", "заработок на дому"),
    ("𝐟𝐫𝐞𝐞 𝓶𝓸𝓷𝓮𝔂 𝕙𝕖𝕣𝕖", "free money here"),
    ("ｆｒｅｅ ⓜⓞⓝⓔⓨ 🅽🅾🆆", "free money NOW"),
    ("ғʀᴇᴇ ᴍᴏɴᴇʏ", "free money"),
    ("ᶠʳᵉᵉ", "free"),
    ("🇫 🇷 🇪 🇪", "FREE"),
    ("i̶d̶i̶o̶t̶", "idiot"),
    ("i\u0351\u0322\u0301d\u0315\u0300i\u0334o\u0301\u0302\u0303t", "idiot"),
    ("id\u200bi\u00ado\u2060t\ufe0f\U000e0041", "idiot"),
    ("ду\u200dрак", "дурак"),
    ("you \u202etoidi\u202c!", "you idiot!"),
    ("free\u3164money", "free money"),
    ("y0u 4r3 4n 1d10t", "you are an idiot"),
    ("sh1t, b!tch, a$$hole, @ss, $lut, a55", "shit, bitch, asshole, ass, slut, ass"),
    ("I will k1ll you, ki11 you", "I will kill you, kill you"),
    ("FR33 M0N3Y", "FREE MONEY"),
    ("you i d i o t!", "you idiot!"),
    ("a f.u.c.k.i.n.g mess", "a fucking mess"),
    ("f-u_c.k", "fuck"),
    ("f*u*c*k", "fuck"),
    ("g o  t o  h e l l", "go to hell"),
    ("с у к а", "сука"),
    ("s h 1 t", "shit"),
    ("і d і о t", "idiot"),
    ("f🔥r🔥e🔥e", "free"),
    ("fr33 at https://ex4mple.com/a1b", "free at https://ex4mple.com/a1b"),
]
ORDINARY = [
    "",
    "Hello!How are you? It's a classic, from Scunthorpe.",
    "mp3 mp3s 2nd b2b h264 i18n x86 w3c web3 4k 10am 1h30m 4x4 1v1 python3 md5sum log4j H1N1 s01e03",
    "It costs $5, US$40 or 1,000.50; call 555-0134 at 4:30. $HOME $BTC",
    "see https://pаypal.com/l0g1n, t.me/fr33m0ney, b0b@ex4mple.org and @cr1pt0_bob",
    "the U.S.A. and e.g. a, b, c or x y z, 1 2 3 4, 192.168.1.1",
    "u r a star",
    "Привет! А я и в кино хожу, и в театр. Ёжик, сор, роса.",
    "Скачай app или exe на PC, там SMSки и iPhone",
    "Це і є їхній сайт, OK?",
    "за́мок",
    "Καλημέρα, το email σου; 5 μm",
    "नमस्ते, क्\u200dया हाल है? मैं ठीक हूँ।",
    "می\u200cخواهم بروم",
    "Ça va? Año, Straße, sıkıntı, İstanbul, Tiếng Việt",
    "你好，我用iPhone。こんにちは！",
    "👨‍👩‍👧 ❤️ 👍🏽 🇩🇪🇫🇷 1️⃣ 🅰️ ❤️‍🔥 ™ ½ m²",
]


@pytest.mark.parametrize(("text", "plain"), DISGUISED)
def test_a_disguise_is_undone(text, plain):
    assert plain_form(text) == plain


@pytest.mark.parametrize("text", ORDINARY)
def test_ordinary_text_is_left_alone(text):
    assert plain_form(text) == text


def test_a_vocabulary_settles_what_spelling_cannot():
    words = {"hate", "you", "go", "away", "idiot", "plan", "plane", "piece"}
    assert plain_form("hat3 you", words) == "hate you"
    assert plain_form("web3 and plan3", words) == "web3 and plan3"
    assert plain_form("g o a w a y", words) == "go away"
    assert plain_form("1diot", words) == "idiot"


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("f*ck this sh*t", "fuck this shit"),
        ("F**K, F***ing *ss", "FUCK, Fucking ass"),
        ("f***", "fuck"),
        ("f****k", "fuck"),
        ("*f*ck*", "*fuck*"),
        ("с*ка", "сука"),
        ("*hit* **hit** *hit as* 2*3 a*b *** z*z", "*hit* **hit** *hit as* 2*3 a*b *** z*z"),
    ],
)
def test_starred_words_become_the_likeliest_that_fits(text, plain):
    assert unstar(text, ["fuck", "folk", "shit", "shot", "fucking", "ass", "сука"]) == plain


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        ("Buy  NOW!", "buy now"),
        ("buy-now", "Buy now"),
        ("b u y n o w", "buy now"),
        ("frее m0n3y", "free money"),
        ("you f*ck", "fuck"),
        ("f#ck!", "fuck"),
        ("f*** you", "fuck you"),
        ("*scam*", "scam"),
        ("fuuuuuck", "fuck"),
        ("assssss", "ass"),
        ("f u c k y o u", "fuck"),
        ("what a s c a m", "scam"),
        ("i hat3 it", "hate"),
        ("5cam", "scam"),
        ("рорсоrn", "popcorn"),
        ("ехро", "expo"),
        ("ты cyкa", "СУКА"),
        ("ещё", "еще"),
        ("STRASSE", "straße"),
        ("APTAL İNSAN", "insan"),
        ("快来赚 钱吧", "赚钱"),
        ("买bitcoin吧", "bitcoin"),
        ("เล่นพนันออนไลน์", "พนัน"),
        ("तू कमीना है", "कमीना"),
        ("nice🖕🏽", "🖕"),
        ("I ❤ it", "❤️"),
        ("buy $BTC now", "$btc"),
        ("win $100!", "$100"),
        ("I like C++.", "c++"),
        ("don’t", "don't"),
        ("see t.me/abc", "t.me"),
        ("my mp3", "mp3"),
        *(
            (f"best {text} here", "casino")
            for text in ("cas ino", "CA SI NO x", "casin  o", "cas-ino", "cas.ino")
        ),
        ("best c4s ino", "casino"),
        ("best саs inо", "casino"),
        ("лучшее каз ино", "казино"),
        ("fr ee mon ey", "free money"),
        ("try 1x bet", "1xbet"),
    ],
)
def test_a_phrase_is_found(text, phrase):
    assert contains_phrase(text, phrase)


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        ("Scunthorpe", "cunt"),
        ("S c u n t h o r p e", "cunt"),
        ("a classic", "ass"),
        ("c l a s s", "ass"),
        ("as it is", "ass"),
        ("good", "god"),
        ("my therapist", "the rapist"),
        ("I want to buy. Now what?", "buy now"),
        ("feliz año", "ano"),
        ("вынеси сор из дома", "cop"),
        ("не надо оскорблять", "блять"),
        ("कमीनापन", "कमीना"),
        ("f***", "free"),
        ("****", "fuck"),
        ("*hit", "shit"),
        ("#uck", "fuck"),
        ("room 455", "ass"),
        ("win $1000", "$100"),
        ("buy BTC", "$btc"),
        ("plant.me", "t.me"),
        ("🇧🇪🇸🇪", "🇪🇸"),
        ("anything", " "),
        ("my pen is blue", "penis"),
        ("casi no tengo tiempo", "casino"),
        ("a political question", "apolitical"),
        ("it's hit the wall", "shit"),
        ("ask Cas. Ino knows", "casino"),
        ("cas\nino", "casino"),
        ("Lucas ino", "casino"),
        ("se x", "sex"),
        ("12 34", "1234"),
    ],
)
def test_an_innocent_message_is_not_matched(text, phrase):
    assert not contains_phrase(text, phrase)


TRICKY = st.text(
    st.sampled_from("ab сиο013@$!*._/\u200b\u0336\u202e\ufdd0ᴀ𝐟İß中\n") | st.characters(), max_size=40
)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(TRICKY)
def test_any_text_is_read_and_a_word_after_it_survives(text):
    message = f"{text}\n\n\n\nzebra"
    assert plain_form(message, {"ab"}).endswith("zebra")
    assert unstar(message, ["abab"]).endswith("zebra")
    assert contains_phrase(message, "Zebra")
