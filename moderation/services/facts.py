"""What rules can know from outside services, from the answers that have come so far."""

from collections.abc import Collection

from moderation.core.effects import EffectKind
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.services.answers import is_current, listing_question, opinion_question
from moderation.services.options import online_list_of, opinion_of, spammer_file_of
from storage.engine.base import Json
from storage.tables.posts import PostRecord
from storage.tables.service_answers import find_answer
from storage.tables.walls import Wall

# post_id. Each has a lane, so that a slow service holds up neither the other nor anything else.
ASK_LIST = EffectKind("ask list", "spammer list", 0)
ASK_OPINION = EffectKind("ask opinion", "opinion", 0)


class ServiceFacts:
    def __init__(self, uow: UnitOfWork, wall: Wall, post: Post, may_wait: bool) -> None:
        """Without `may_wait` nothing will be asked, so an old answer is better than none."""
        self._uow, self._wall, self._post, self._may_wait = uow, wall, post, may_wait
        self._services = uow.policy.services
        # The terms that rules asked for, and whose service has yet to be asked.
        self.wanted: set[str] = set()

    def is_listed(self) -> bool | None:
        person_id = self._post.sender.id
        file, online = spammer_file_of(self._services, self._wall), online_list_of(self._services, self._wall)
        found = [file.lists(person_id)] if file else []
        if online and not any(found):
            # It lists people only: neither channels nor the made-up sender of `/rule test`.
            question = listing_question(online, person_id)
            found.append(self._answer("spammer", question).get("listed") if person_id > 0 else False)
        if any(found):
            return True
        return None if not found or None in found else False

    def is_doubtful(self, grade: float | None) -> bool:
        least, most = self._services.doubtful
        return bool(self._post.content.text.strip()) and grade is not None and least <= grade <= most

    def opinion(self, class_name: str) -> float | None:
        endpoint = opinion_of(self._services, self._wall)
        if endpoint is None:
            return None
        return self._answer("opinion", opinion_question(endpoint, self._post.content)).get(class_name)

    def _answer(self, term_name: str, question: str) -> Json:
        stored = find_answer(self._uow.session, question)
        if self._may_wait and not is_current(stored, self._uow.now):
            self.wanted.add(term_name)
            return {}
        return (stored.answer if stored else None) or {}


def request_answers(uow: UnitOfWork, wall: Wall, record: PostRecord, wanted: Collection[str]) -> None:
    """The post is judged again when each comes. Nothing is sent that could not make its outcome severer."""
    if "spammer" in wanted and record.action != "ban":
        ASK_LIST.emit(uow, wall.chat_id, key=f"ask list:{record.id}", post_id=record.id)
    if "opinion" in wanted and record.action in (None, "flag", "notify", "challenge"):
        ASK_OPINION.emit(uow, wall.chat_id, key=f"ask opinion:{record.id}", post_id=record.id)
