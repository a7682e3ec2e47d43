"""Which stretches of a message are graded, and which of them are worth the whole encoder."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from classifier.features import Group, Passage
from classifier.grades import CLASSES
from classifier.stage import ABUSE, KINDS_OF_ABUSE, NEUTRAL, Stage
from classifier.text.normal_form import excerpts, passages, stretches

SPAM, POLITICS = CLASSES.index("spam"), CLASSES.index("politics")
# A window whose quick grades all stay under this is plainly harmless.
SETTLED_UNDER = 0.04
_SUSPECT_EXCERPTS = 2
# In characters. Anything shorter could be a harmless message's "write to me".
_ROOM_TO_HIDE_AN_ADVERT, _SHORTEST_ADVERT, _TRIM = 600, 40, 12
_MOST_PASSAGES_READ = 5
_MOST_DOUBTFUL = 2


@dataclass(frozen=True, eq=False)
class Window:
    passage: Passage
    is_excerpt: bool = False

    def limit_grades(self) -> None:
        """A few words can be abuse, but cannot make a long message spam or politics."""
        if self.is_excerpt:
            self.passage.grades[KINDS_OF_ABUSE.stop :] = 0
            self.passage.grades[NEUTRAL] = 1 - self.passage.grades[ABUSE]


def _ngrams(stage: Stage) -> Group:
    return stage.groups.get("characters") or stage.groups["ngrams"]


def _worst_first(candidates: Sequence[Passage], stage: Stage, column: int) -> list[Passage]:
    return sorted(candidates, key=lambda passage: -passage.values_in(_ngrams(stage))[column - 1])


def windows_of(text: str, context: str, stage: Stage) -> list[Window]:
    """The passages; and of a long message also its close and the parts that padding would drown."""
    plain, disguises = stage.lexicon.undisguise(text)
    whole = passages(plain)
    windows = [Window(Passage(passage, context, disguises)) for passage in whole]
    if len(whole) == 1:
        return windows
    texts = [excerpt for passage in whole for excerpt in excerpts(passage)]
    *others, last = (Passage(text, context, disguises) for text in reversed(dict.fromkeys(texts[::-1])))
    suspects = [*_worst_first(others, stage, ABUSE)[:_SUSPECT_EXCERPTS], last]
    windows += [Window(passage, is_excerpt=True) for passage in suspects]
    if stage.quick and len(plain) > _ROOM_TO_HIDE_AN_ADVERT:
        windows.append(Window(Passage(_likeliest_advert(plain, stage), context, disguises)))
    return windows


def _likeliest_advert(plain: str, stage: Stage) -> str:
    """The stretch whose n-grams look most like spam, with the padding trimmed from its ends."""

    def worst(texts: Iterable[str]) -> str:
        return _worst_first([Passage(text) for text in texts], stage, SPAM)[0].plain

    stretch = worst(stretches(plain))
    steps = range(0, len(stretch) - _SHORTEST_ADVERT, _TRIM)
    stretch = worst([stretch, *(stretch[stretch.find(" ", at, at + _TRIM) + 1 or at :] for at in steps[1:])])
    ends = range(len(stretch), _SHORTEST_ADVERT, -_TRIM)
    return worst([stretch, *(stretch[: max(stretch.rfind(" ", at - _TRIM, at), 0) or at] for at in ends[1:])])


def likeliest(windows: list[Window], stage: Stage) -> list[Window]:
    """Of a very long message's passages: the first, the last, and those whose n-grams look worst."""
    whole = [window.passage for window in windows if not window.is_excerpt]
    if len(whole) <= _MOST_PASSAGES_READ + 2:
        return windows
    abusive, advertising, political = (
        _worst_first(whole, stage, column) for column in (ABUSE, SPAM, POLITICS)
    )
    kept = {id(p) for p in (whole[0], *whole[-2:], *abusive[:2], *advertising[:2], political[0])}
    return [window for window in windows if window.is_excerpt or id(window.passage) in kept]


def most_doubtful(windows: Sequence[Window]) -> list[Window]:
    """Among windows with their quick grades, the worst few for each of abuse, spam and politics."""
    doubtful = [window for window in windows if window.passage.grades[1:].max() >= SETTLED_UNDER]
    if len(doubtful) <= _MOST_DOUBTFUL:
        return doubtful
    chosen: set[Window] = set()
    for column in (ABUSE, SPAM, POLITICS):
        ranked = sorted(doubtful, key=lambda window: -window.passage.grades[column])
        chosen.update(w for w in ranked[:_MOST_DOUBTFUL] if w.passage.grades[column] >= SETTLED_UNDER)
    return [window for window in doubtful if window in chosen]
