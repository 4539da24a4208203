"""Settings as text."""

import pytest

import ccc_explorer as ccc
from ccc_core.running.settings import Settings

NAMES = ["a,b", "a:b", "a;b", "50%", "%41", "x=y", " padded ", "two\nlines", "equal", "", "−1", "é & +#"]


@pytest.mark.parametrize("worths", [None, {}, {name: 1 / (place - 2.5) for place, name in enumerate(NAMES)}])
def test_any_worths_survive_as_text(worths):
    settings = Settings(prices=ccc.Prices(colors=worths))
    assert Settings.parse(settings.text) == Settings.from_texts(settings.texts) == settings


def test_worths_are_written_as_people_type_them():
    settings = Settings.from_texts({"worth": "long lunch:0.3; dislike: -1;"})
    assert settings.prices == ccc.Prices(colors={"long lunch": 0.3, "dislike": -1})
    assert settings.texts["worth"] == "long lunch:0.3;dislike:-1"


def test_texts_without_worths_are_as_released():
    text = "anneal:seed=0,missing=0.5,wrong_color=1.0,by_degree=False,weighted=False"
    assert Settings(prices=ccc.Prices(0.5)).text == text


@pytest.mark.parametrize("texts", [{"worth": "a"}, {"worth": "a:nan"}, {"worth": "a:1", "prices": "auto"}])
def test_bad_worths_are_refused(texts):
    with pytest.raises(ccc.InputError):
        Settings.from_texts(texts)
