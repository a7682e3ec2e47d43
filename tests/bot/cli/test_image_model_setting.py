import pytest

from tests.pictures import write_colour_model


@pytest.fixture
def given(telegram, sqlite_url, tmp_path):
    folder = write_colour_model(tmp_path / "colours")
    return {
        "token": telegram.token,
        "api_url": telegram.url,
        "database_url": sqlite_url,
        "image_model": folder,
    }


def test_doctor_names_the_labels(terminal, given):
    status, printed = terminal("doctor", **given)
    assert status == 0 and "grades red_thing, green, blue" in printed


@pytest.mark.parametrize("command", ["doctor", "run"])
def test_a_damaged_model_is_named_before_any_update_is_taken(terminal, telegram, given, command):
    (given["image_model"] / "model.onnx").write_text("half a download")
    status, printed = terminal(command, **given)
    assert status == 1 and "model.onnx is damaged" in printed
    assert not telegram.calls_to("getUpdates")
