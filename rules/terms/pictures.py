"""What a picture shows."""

from dataclasses import dataclass

from rules.terms.measure import Measure
from rules.terms.scales import GRADE
from rules.terms.term import Cost
from translation.phrases import phrase


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class _Picture(Measure):
    @property
    def form(self) -> str:
        return "image.LABEL"

    def condition_from(self, answer: str) -> str:
        return "image." + answer.strip().lower().removeprefix("image.")


TERMS = (
    _Picture(
        name="image",
        group="Pictures",
        label=phrase("Picture looks like…", context="term"),
        help=phrase(
            "The picture's grade for a label that admins taught or a model gives; 0 without a picture"
        ),
        example="image.meme >= 0.7",
        prompt=phrase("Which label? Use one that you taught with /teach."),
        wording=phrase("the picture's “{subject}” grade is {amount}"),
        missing=phrase("the picture could not be graded for “{subject}”"),
        scale=GRADE,
        bare_minimum=0.7,
        cost=Cost.PICTURE,
        read=lambda context, clause: context.facts.picture_grade(clause.subject),
    ),
)
