"""The Bot API over HTTP: checks the token, applies faults, calls the method and records the call."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus

from aiohttp import web

from sandbox.api.params import read_params
from sandbox.api.receiving import Receiving
from sandbox.methods import METHODS
from sandbox.state.faults import Fault
from sandbox.state.world import World
from sandbox.wire import Call, Refusal, bad_request, too_many_requests

UPLOAD_LIMIT = 50 * 1024 * 1024


class BotApi:
    def __init__(self, world: World, token: str) -> None:
        self._world = world
        self._token = token
        self.receiving = Receiving(world)
        self._names = {name.lower(): name for name in (*METHODS, *self.receiving.methods)}

    def application(self) -> web.Application:
        app = web.Application(client_max_size=UPLOAD_LIMIT)
        app.router.add_get("/file/bot{token}/{folder}/{file_id}", self._download)
        app.router.add_route("*", "/bot{token}/{method}", self._call)
        app.on_shutdown.append(lambda _: self.receiving.close())
        return app

    async def _call(self, request: web.Request) -> web.Response:
        if request.match_info["token"] != self._token:
            return _refused(Refusal(401, "Unauthorized"))
        asked = request.match_info["method"]
        call = Call(self._names.get(asked.lower(), asked), {}, self._world.now())
        fault = None
        try:
            call.params = await read_params(request)
            if fault := self._world.faults.striking(call.method, call.params.get("chat_id")):
                call.fault = fault.how
                _refuse_on_purpose(fault)
            with _malformed_refused():
                await self._perform(call)
            response = web.json_response({"ok": True, "result": call.result})
        except Refusal as refusal:
            call.status, call.error = refusal.status, refusal.description
            self._record(call)
            response = _refused(refusal)
        await _lose_answer(request, fault)
        return response

    async def _perform(self, call: Call) -> None:
        if call.method in self.receiving.methods:
            call.result = await self.receiving.methods[call.method](call.params)
            self._record(call)
        elif call.method in METHODS:
            # Under one lock, so that whoever has seen the effect also finds the call in the log.
            with self._world.lock:
                call.result = METHODS[call.method](self._world, call.params)
                self._record(call)
        else:
            raise Refusal(404, "Not Found")

    def _record(self, call: Call) -> None:
        if self._world.record:
            self._world.calls.append(call)

    async def _download(self, request: web.Request) -> web.Response:
        stored = self._world.files.get(request.match_info["file_id"])
        if request.match_info["token"] != self._token or stored is None or self._world.local_folder:
            return _refused(Refusal(404, "Not Found"))
        if fault := self._world.faults.striking("download", None):
            try:
                _refuse_on_purpose(fault)
            except Refusal as refusal:
                return _refused(refusal)
        await _lose_answer(request, fault)
        return web.Response(body=stored.content, content_type="application/octet-stream")


@contextmanager
def _malformed_refused() -> Iterator[None]:
    try:
        yield
    except KeyError as missing:
        raise bad_request(f"parameter {missing} is required") from missing
    except (TypeError, ValueError, AttributeError) as error:
        raise bad_request(f"can't parse the parameters: {error}") from error


def _refused(refusal: Refusal) -> web.Response:
    return web.json_response(refusal.as_json(), status=refusal.status)


def _refuse_on_purpose(fault: Fault) -> None:
    if fault.how == HTTPStatus.TOO_MANY_REQUESTS:
        raise too_many_requests(fault.retry_after)
    if isinstance(fault.how, int):
        raise Refusal(fault.how, HTTPStatus(fault.how).phrase)


async def _lose_answer(request: web.Request, fault: Fault | None) -> None:
    if fault is None or isinstance(fault.how, int):
        return
    if fault.how == "hang":
        await asyncio.sleep(fault.seconds)
    if request.transport:
        request.transport.abort()
