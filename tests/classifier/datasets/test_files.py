import contextlib
import io
import random
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from classifier.datasets.decoding import FileError, decode_text

RUSSIAN = "Привет всем! Сегодня вечером встречаемся у входа в парк, не опаздывайте, пожалуйста.\n"


@pytest.mark.parametrize("text", ["block if spam\n", RUSSIAN, "Привет", "你好，世界\n再见\n", "ok 🙂\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_unicode_is_read_with_or_without_a_mark(text, encoding, mark):
    assert decode_text((mark + text).encode(encoding)) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("café", "cp1252"),
        ("Größe “groß” – 5 €", "cp1252"),
        ("¿Qué pasó el año pasado?", "cp1252"),
        ('block if text has "questo è spam"', "cp1252"),
        ("Schöne Grüße für später", "mac_roman"),
        ("Zażółć gęślą jaźń, proszę", "cp1250"),
        ("Yarın akşam görüşürüz, sağ ol", "cp1254"),
        ("Nincs idő, jó?", "cp1250"),
        ("Nie mogę tego zrobić", "cp1250"),
        ("Jis nėra mano draugas", "cp1257"),
        ('block if text has "læge"', "cp1252"),
        ("C'est très bien", "cp1252"),
        (RUSSIAN, "cp1251"),
        (RUSSIAN, "koi8_r"),
        (RUSSIAN, "cp866"),
        ("今日はとても良い天気ですね。明日も晴れるといいですが、雨かもしれません。", "cp932"),
    ],
)
def test_a_legacy_code_page_is_recognised(text, encoding):
    assert decode_text(text.encode(encoding)) == text


def test_an_ambiguous_file_is_refused_until_its_encoding_is_named():
    data = "word\nда".encode("cp1251")
    with pytest.raises(FileError, match=r"line 2.*cp1251.*Save it as UTF-8"):
        decode_text(data)
    assert decode_text(data, "cp1251") == "word\nда"


@pytest.mark.parametrize(("text", "encoding"), [("何弗表ゲグジウ", "cp932"), ("레룀룃 셌굶", "cp949")])
def test_a_few_east_asian_characters_are_not_misread(text, encoding):
    with contextlib.suppress(FileError):
        assert decode_text(text.encode(encoding)) == text


def test_a_stray_nul_does_not_turn_utf8_into_utf16():
    assert decode_text("Hello, world\nGrüße\0\nbye now\n".encode()) == "Hello, world\nGrüße\0\nbye now\n"


@pytest.mark.parametrize("data", [RUSSIAN.encode()[:5], "ok…".encode()[:-1], "hi😀".encode("utf-16")[:-2]])
def test_a_file_that_ends_inside_a_character_is_called_cut_off(data):
    with pytest.raises(FileError, match="cut off at line 1"):
        decode_text(data)


def test_damaged_utf8_is_not_taken_for_a_code_page():
    with pytest.raises(FileError, match="not valid UTF-8 at line 2"):
        decode_text(RUSSIAN.encode() + b"caf\xe9\n")


@pytest.mark.parametrize("name", ["klingon", "hex"])
def test_an_unknown_encoding_is_named(name):
    with pytest.raises(FileError, match=name):
        decode_text(b"hi", name)


def workbook():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("xl/workbook.xml", "<workbook/>")
    return data.getvalue()


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (workbook(), "Excel workbook"),
        (b"%PDF-1.7\n", "PDF"),
        (rb"{\rtf1\ansi hello}", "rich-text"),
        (random.Random(1).randbytes(3000), "binary"),
    ],
    ids=["xlsx", "pdf", "rtf", "noise"],
)
def test_a_file_that_is_not_text_is_named(data, kind):
    with pytest.raises(FileError, match=kind):
        decode_text(data)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.text(st.characters(categories=["L", "N", "P", "Zs"]), max_size=50))
def test_utf8_is_never_read_as_anything_else(text):
    assert decode_text(f" {text}".encode()) == f" {text}"
