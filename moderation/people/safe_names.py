"""Whether the bot may repeat someone's name where members read it. A name can be an advert or an insult."""

import re
import unicodedata

from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.facts import PostFacts
from moderation.people.newcomers import is_established
from moderation.walls.rulebook import rules_of
from rules.evaluation.conditions import Condition, Junction, signed
from rules.evaluation.context import RuleContext
from rules.evaluation.facts import Content, Sender
from rules.evaluation.links import find_links
from storage.tables.people import Member
from storage.tables.walls import Wall

_LONGEST_NAME = 40
_MOST_DIGITS = 4
_LONGEST_PARTICLE = 3  # "van", "de", "bin"
# Far below any threshold for acting: leaving out an honest name costs little.
_DOUBTFUL = {"spam": 0.2, "abuse": 0.5}
# In a sentence "cheap.Shop" is a missing space. In a name it is an address.
_ADDRESS = re.compile(r"\w\w\.\w\w")
_ABOUT_WORDS = ("name has", "name.spam", "text has", "text matches")


def safe_name(uow: UnitOfWork, wall: Wall, sender: Sender) -> str | None:
    """Plain text, still to be escaped. `None` calls for a neutral mention."""
    name = plain_name(sender.name)
    if name is None or _ADDRESS.search(name):
        return None
    unseen = Member(wall_id=wall.id, person_id=sender.id, good_days=0)
    member = uow.session.get(Member, (wall.id, sender.id)) or unseen
    if member.role is not None:
        return name
    # The name stands in for a message, so that words which the wall forbids are not repeated either.
    facts = PostFacts(uow, wall, member, Post(wall.chat_id, 0, sender, Content(sender.name), uow.now))
    context = RuleContext(facts)
    if any(_objects(rule.meaning, context) for rule in rules_of(wall)):
        return None
    if any(uow.grader.classifier.disguises_in(sender.name).shares) or facts.impersonated() is not None:
        return None
    scores = uow.grader.untaught(wall, sender.name).scores
    if any(scores.get(grade, 0) >= least for grade, least in _DOUBTFUL.items()):
        return None
    first, *others = name.split()
    if len(others) < 2 or is_established(member):
        return name
    # The model misses many short adverts, and a stranger's first word is too little for one.
    reads_as_sentence = any(word.islower() and len(word) > _LONGEST_PARTICLE for word in others)
    return None if reads_as_sentence else first


def plain_name(name: str) -> str | None:
    """The name without its emoji, if it has the form of one: no link, @name, price or phone number."""
    kept = "".join(c for c in name if unicodedata.category(c) not in ("So", "Sk", "Cf") and c != "\ufe0f")
    kept = " ".join(kept.split())
    is_plain = all(unicodedata.category(c)[0] in "LMN" or c in " .,'’-()" for c in kept)
    is_short = len(kept) <= _LONGEST_NAME and sum(map(str.isdigit, kept)) <= _MOST_DIGITS
    return kept if is_plain and is_short and any(map(str.isalpha, kept)) and not find_links(kept) else None


def _objects(condition: Condition, context: RuleContext) -> bool:
    if isinstance(condition, Junction):
        return any(_objects(part, context) for part in condition.parts)
    clause, is_negated = signed(condition)
    is_against = clause.term.name in _ABOUT_WORDS and not is_negated and not clause.operator.startswith("<")
    return is_against and clause.holds(context) is True
