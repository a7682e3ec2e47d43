import csv
import gzip
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from classifier.datasets import labelled
from classifier.datasets.decoding import FileError
from classifier.datasets.labelled import Row, read_rows


@pytest.fixture
def read(tmp_path, monkeypatch):
    """Read this content from a file of this name, or from standard input."""

    def read(content, name=None, **options):
        data = content.encode() if isinstance(content, str) else content
        if name is None:
            monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(data)))
            return read_rows(None, **options)
        (tmp_path / name).write_bytes(data)
        return read_rows(tmp_path / name, **options)

    return read


@pytest.mark.parametrize(
    "lines",
    [
        ["Hello, world", "", "one, two", "  ", 'say "hi'],
        ["text, me later", "ok, will do"],
        ["hi", "message, spam", "bye", "see you"],
        ["message", "me"],
        ["{not json}", "[1, 2]", "a\u2028b\x0cc"],
    ],
)
@pytest.mark.parametrize("name", [None, "chat.txt"])
def test_every_plain_line_gives_one_row(read, lines, name):
    assert [row.text for row in read("\r\n".join(lines) + "\r\n", name)] == lines


SAME_TABLE = [
    'text,spam,toxic\n"Buy, now",1,0.5\nПривет,0,\n',
    "sep=;\r\nText;SPAM;Toxic\r\nBuy, now;TRUE;0,5\r\n;;\r\nПривет;FALSE;\r\n",
    'Our messages,,\n\n Text , spam , abuse ,\n"Buy, now", yes, 50%,\nПривет, no\n',
    "id\tmessage\tspam\ttoxic\r1\tBuy, now\tИСТИНА\t.5\r2\tПривет\tЛОЖЬ\tn/a",
    'text|spam|toxic\n"Buy, now"|1|0.5\ntext|spam|toxic\nПривет|0|\n',
]
SAME_JSON = [
    '{"text": "Buy, now", "labels": {"spam": 1, "toxic": 0.5}}\n\n{"text": "Привет", "labels": {"spam": 0}}',
    '{"Text": "Buy, now", "spam": true, "abuse": "0,5"}\n{"text": "Привет", "spam": false, "abuse": null}',
    '[\n {"text": "Buy, now", "spam": 1, "abuse": 0.5},\n {"text": "Привет", "spam": 0}\n]',
]


@pytest.mark.parametrize(
    ("content", "name"),
    [(table, name) for table in SAME_TABLE for name in ("a.CSV", None)]
    + [(lines, name) for lines in SAME_JSON for name in ("a.jsonl", None)],
)
@pytest.mark.parametrize(
    "save", [str.encode, lambda s: s.encode("utf-16"), lambda s: gzip.compress(s.encode())]
)
def test_files_read_alike_however_they_were_saved(read, content, name, save):
    rows = read(save(content), name, need_labels=True)
    assert [(row.text, row.labels) for row in rows] == [
        ("Buy, now", {"spam": 1, "abuse": 0.5}),
        ("Привет", {"spam": 0}),
    ]


def test_rows_keep_context_language_and_line(read):
    rows = read('text,context,lang\n"two\nlines",Cats,EN\n\nciao,,it\n', "a.csv")
    assert rows == [Row("two\nlines", "Cats", "en", {}, 2), Row("ciao", "", "it", {}, 5)]


def test_a_code_fence_is_not_a_row(read):
    assert read("```csv\ntext,spam\nhi,0\n```\n", "a.csv") == [Row("hi", labels={"spam": 0}, line=3)]


def test_a_single_column_keeps_its_commas(read):
    assert [row.text for row in read('text\nwell, hi\n"a; ""b"""\n', "a.csv")] == ["well, hi", 'a; "b"']


def test_tab_separated_text_may_start_with_a_quotation(read):
    assert read('text\tspam\n"Hi" he said\t0\n', "a.tsv")[0].text == '"Hi" he said'


def test_names_deny_only_the_classes_that_the_file_uses(read):
    rows = read('text,label\na,Spam\nb,"hate, vulgar"\nc,toxic\nd,ok\ne,\n', "a.csv", need_labels=True)
    assert rows[0].labels == {"spam": 1, "hate": 0, "vulgar": 0, "abuse": 0}
    assert rows[1].labels == {"spam": 0, "hate": 1, "vulgar": 1, "abuse": 1}
    assert rows[2].labels == {"spam": 0, "abuse": 1}
    assert rows[3].labels["politics"] == 0
    assert rows[4].labels == {}


def test_ham_says_nothing_of_abuse(read):
    assert [row.labels for row in read("label,text\nham,a\nspam,b\n")] == [{"spam": 0}, {"spam": 1}]


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        ("text,spam\na,1\nb,maybe\n", "a.csv", "a.csv: Line 3: “spam” is “maybe”"),
        ("text,spam\na,7\n", "a.csv", "Line 2.*from 0 to 1"),
        ("text,label\na,1\n", "a.csv", "Line 2.*--class spam, or name the column after its class"),
        ("text,label\na,True\n", "not_spam.csv", "--class"),
        ("text,label\na,2\n", "spam.csv", "Line 2.*from 0 to 1"),
        ("text,spam\nhi, you,1\n", "a.csv", "Line 2 has 3 cells"),
        ('text,spam\na,1\n"b,1\nc,0\n', "a.csv", "Line 3 has a quotation mark"),
        ("text,spam,Spam\na,1,0\n", "a.csv", "two columns named “spam”"),
        ("body,spam\na,1\n", "a.csv", "No column is named “text”"),
        ('{"text": "a", "spam": 1}\n{"text": \n', None, "Standard input: Line 2 is not valid JSON"),
        ('{"text": "a", "spam": 1}\n{"body": "b"}\n', "a.jsonl", "Line 2 has no “text”"),
        ("just\nlines\n", "a.txt", "No labelled messages"),
        ("", "a.csv", "No labelled messages"),
        (gzip.compress(b"text,spam\n" * 99, mtime=0)[:-9], "a.csv.gz", "cut short"),
    ],
)
def test_a_mistake_is_named_with_its_line(read, content, name, message):
    with pytest.raises(FileError, match=message):
        read(content, name, need_labels=True)


@pytest.mark.parametrize(
    ("header", "name", "option", "is_guess"),
    [
        ("Text,Label", "a.csv", "spam", False),
        ("Text,Label", "hate.csv", "spam", False),
        ("Text,Label", "SMS_spam-2.csv", None, True),
        ("Text,is_spam", "spam.csv", None, False),
        ("Text,Spam?", "a.csv", None, False),
    ],
)
def test_true_and_false_are_read_once_their_class_is_known(read, header, name, option, is_guess):
    notes = []
    content = f"{header}\na,True\nb,FALSE\nc,1\nd,0.0\n"
    rows = read(content, name, need_labels=True, label_class=option, on_note=notes.append)
    assert [row.labels for row in rows] == [{"spam": 1}, {"spam": 0}] * 2
    assert ["1 or True is spam" in note for note in notes] == [True] * is_guess


def test_a_language_is_one_however_it_is_spelt(read):
    spellings = ["en", "EN ", "en.", "ｅｎ", "\u200ben", "eng", "English", "pt_BR", "pt-br", "-"]
    rows = read("text,lang\n" + "".join(f"a,{each}\n" for each in spellings), "a.csv")
    assert [row.lang for row in rows] == ["en"] * 7 + ["pt-br"] * 2 + [""]


@pytest.mark.parametrize(
    ("form", "name"), [('text\n"%s"', "a.csv"), ('\n{"text": "%s"}', None), ("\n%s", None)]
)
def test_a_long_message_is_read_up_to_the_limit(read, form, name):
    assert read(form % ("a, " * 100_000), name)[-1].text == "a, " * 100_000
    with pytest.raises(FileError, match=r"Line 2 .* the limit for one message is 1,000,000"):
        read(form % ("a" * 1_000_001), name)


def test_a_guessed_code_page_is_told(read):
    notes = []
    read("já, szőlő".encode("cp1250"), on_note=notes.append)
    assert len(notes) == 1 and "not UTF-8" in notes[0] and "If “sz" in notes[0]


def test_odd_labels_do_not_stop_a_file_from_being_graded(read):
    assert read("text,label\nhi,positive\n,\n,3\n", "a.csv") == [Row("hi", line=2), Row("", line=4)]


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(FileError, match=r"gone\.csv: No such file"):
        read_rows(tmp_path / "gone.csv")


def test_a_file_that_unpacks_past_the_limit_is_refused(read, monkeypatch):
    monkeypatch.setattr(labelled, "MAX_FILE_BYTES", 2**20)
    with pytest.raises(FileError, match="larger than 1 MB"):
        read(gzip.compress(b"a" * 2**21), "a.txt.gz")


@settings(derandomize=True, max_examples=100, deadline=None)
@given(
    texts=st.lists(st.text('aя,;\t|"\n ', max_size=8).map(lambda text: f"z{text}"), min_size=1, max_size=5),
    separator=st.sampled_from(",;\t|"),
)
def test_whatever_a_spreadsheet_writes_is_read_back(tmp_path_factory, texts, separator):
    path = tmp_path_factory.getbasetemp() / "sheet.csv"
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, delimiter=separator).writerows([("text", "spam"), *((text, 1) for text in texts)])
    assert [row.text for row in read_rows(path, need_labels=True)] == texts
