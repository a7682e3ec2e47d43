"""A list of spammers and a chat completions endpoint, on loopback, that a test can slow down or break."""

import asyncio
import json
import threading

from aiohttp import web

from sandbox.loopback import LoopbackServer

KEY = "sk-test-4f9c1e7b2a"
GRADED_AS_SPAM = '{"spam": 0.97, "abuse": 0.02}'


class FakeServices(LoopbackServer):
    def __init__(self):
        super().__init__(self._application)
        self.listed, self.says = set(), GRADED_AS_SPAM
        self.checked, self.completions, self.authorizations = [], [], []
        # A status and a body, given instead of any answer.
        self.fault = None
        self.takes_schemas = True
        self.may_answer, self.was_asked = threading.Event(), threading.Event()
        self.may_answer.set()

    def _application(self):
        application = web.Application()
        application.router.add_get("/check", self._check)
        application.router.add_post("/v1/chat/completions", self._complete)
        return application

    async def _check(self, request):
        assert list(request.query) == ["user_id"]
        self.checked.append(person_id := int(request.query["user_id"]))
        record = {"reasons": [1], "offenses": 2, "time_added": "2026-03-01T10:00:00.000Z"}
        clean = {"ok": False, "description": "Record not found."}
        return await self._answer(
            request, {"ok": True, "result": record} if person_id in self.listed else clean
        )

    async def _complete(self, request):
        self.completions.append(body := await request.json())
        if "response_format" in body and not self.takes_schemas:
            return web.json_response({"error": {"message": "response_format is not supported"}}, status=400)
        choice = {"index": 0, "message": {"role": "assistant", "content": self.says}, "finish_reason": "stop"}
        return await self._answer(request, {"object": "chat.completion", "choices": [choice]})

    async def _answer(self, request, answer):
        self.authorizations.append(request.headers.get("Authorization"))
        self.was_asked.set()
        while not self.may_answer.is_set():  # noqa: ASYNC110
            await asyncio.sleep(0.01)
        status, body = self.fault or (200, json.dumps(answer))
        return web.Response(status=status, text=body, headers={"Location": f"{self.url}/check?user_id=1"})
