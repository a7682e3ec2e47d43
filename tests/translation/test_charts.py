import warnings

from handlers.screens.charts import fonts
from handlers.screens.charts.sheet import Sheet, fitted


def test_a_chart_has_no_box_in_any_script(monkeypatch):
    sheet = Sheet(4.5)
    sheet.write(fitted("Сад ação سلام हिन्दी 中文 🌵 \u202e", 4, 10))
    sheet.heading("ไทย 한국어")
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # matplotlib warns of each glyph that it lacks.
        assert sheet.save("png", 200)

    monkeypatch.setattr(fonts, "_installed", list)
    monkeypatch.setattr(fonts, "_family_of", fonts._family_of.__wrapped__)
    assert fonts.drawable("Сад हिन्दी 中文 ação") == "Сад … ação"
