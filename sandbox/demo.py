"""The demo's chat page: three people and one group, played from a browser against the stand-in."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from pathlib import Path
from urllib.parse import quote

from aiohttp import web

from sandbox.demo_actions import ACTIONS, UPLOAD_LIMIT, UPLOAD_TOO_LARGE, ActionContext
from sandbox.demo_view import Inspect, View
from sandbox.loopback import LoopbackServer
from sandbox.standin import Chat, Group, NotAllowed, Person, StandIn
from sandbox.state.membership import LEFT

PAGE = Path(__file__).with_name("page")
PAGE_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
OWN_HOSTS = ("127.0.0.1", "localhost")
HEADERS = {
    "Content-Security-Policy": "default-src 'self'; frame-ancestors 'none'; form-action 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}

Handler = Callable[[web.Request], Awaitable[web.StreamResponse]]


class Demo(LoopbackServer):
    """`inspect(chat_id, message_id)` gives a message's `scores`, `fate` and `reason`, or None."""

    def __init__(self, telegram: StandIn, inspect: Inspect, port: int = 0) -> None:
        super().__init__(self._application, port)
        self._telegram = telegram
        self.owner, self.member, self.newcomer = people = [
            telegram.person(role, username=role.lower(), language="en")
            for role in ("Owner", "Member", "Newcomer")
        ]
        self.owner.say("/start")
        self.group = self._open_group()
        self._people = {person.name: person for person in people}
        self._view = View(telegram, self.group, people, inspect)

    def _open_group(self) -> Group:
        group = self._telegram.group("Garden Club", self.owner)
        group.seat(self.member)
        group.add_bot(by=self.owner)
        group.join(self.newcomer)
        return group

    def _start_over(self, person: Person) -> None:
        """The demo has one group, so the bot leaves it for a new one, where it has no rules or records."""
        if person is not self.owner:
            raise NotAllowed("Only Owner has a group to add the bot to.")
        with self._telegram.world.lock:
            self.group.change(self._telegram.bot, LEFT, self.owner)
            self.group = self._view.group = self._open_group()

    def _application(self) -> web.Application:
        app = web.Application(middlewares=[_only_own_page], client_max_size=UPLOAD_LIMIT + 65536)
        app.router.add_get("/", _page_file)
        app.router.add_get("/{name}", _page_file)
        app.router.add_get("/{person}/{chat:group|private}/state", self._state)
        app.router.add_get(r"/{person}/{chat:group|private}/files/{message:\d{1,12}}", self._file)
        app.router.add_post("/{person}/{chat:group|private}/{action}", self._act)
        return app

    def _seat(self, route: Mapping[str, str]) -> tuple[Person, Chat]:
        person = self._people.get(route["person"])
        if person is None:
            raise web.HTTPNotFound(text="There is no such person in the demo.")
        return person, self.group if route["chat"] == "group" else person.private

    async def _state(self, request: web.Request) -> web.Response:
        # Inspecting reads the bot's database, which must not hold up the page's other requests.
        return web.json_response(await asyncio.to_thread(self._view.read, *self._seat(request.match_info)))

    async def _file(self, request: web.Request) -> web.Response:
        message = self._seat(request.match_info)[1].find(int(request.match_info["message"]))
        if message is None or message.file is None:
            raise web.HTTPNotFound(text="That message has no file.")
        # Always a download, so that an uploaded page never runs as part of this one.
        disposition = f"attachment; filename*=UTF-8''{quote(message.file_name or 'picture', safe='')}"
        return web.Response(body=message.file, headers={"Content-Disposition": disposition})

    async def _act(self, request: web.Request) -> web.Response:
        action = ACTIONS.get(request.match_info["action"])
        if action is None:
            raise web.HTTPNotFound(text="There is no such action.")
        try:
            seat = self._seat(request.match_info)
            context = await ActionContext.read(request, self._telegram, *seat, self._start_over)
            outcome = await asyncio.to_thread(action, context)
        except web.HTTPRequestEntityTooLarge:
            raise web.HTTPBadRequest(text=UPLOAD_TOO_LARGE) from None
        except NotAllowed as refusal:
            raise web.HTTPBadRequest(text=str(refusal)) from None
        self._view.note_change()
        return web.json_response(outcome or {})


async def _page_file(request: web.Request) -> web.Response:
    name = request.match_info.get("name", "index.html")
    path = next((path for path in PAGE.iterdir() if path.name == name and path.suffix in PAGE_TYPES), None)
    if path is None:
        raise web.HTTPNotFound
    # Types are named here: the system's own table can call scripts plain text.
    return web.Response(body=path.read_bytes(), content_type=PAGE_TYPES[path.suffix], charset="utf-8")


@web.middleware
async def _only_own_page(request: web.Request, handler: Handler) -> web.StreamResponse:
    """Other sites that are open in the same browser can neither read the demo nor act in it."""
    own_origin = f"http://{request.host}"
    origin = request.headers.get("Origin", own_origin if request.method == "GET" else None)
    if request.host.partition(":")[0] not in OWN_HOSTS or origin != own_origin:
        raise web.HTTPForbidden(text="The demo answers only its own page, at 127.0.0.1 or localhost.")
    response = await handler(request)
    response.headers.update({**HEADERS, "Cache-Control": "no-store"})
    return response
