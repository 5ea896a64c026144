"""What Voila leaves open: any Host, files with no token, and a kernel for every request.

`frpbook app` uses these handlers. In `frpbook lab` and on Binder this is a server extension.
"""

import asyncio
import contextlib
import ipaddress
import os
import re
import time
from pathlib import Path
from typing import Any, ClassVar

from jupyter_core.utils import ensure_async
from jupyter_server.base.handlers import JupyterHandler
from tornado import web
from tornado.httputil import HTTPServerRequest
from tornado.routing import Matcher
from voila.configuration import VoilaConfiguration
from voila.paths import collect_template_paths
from voila.server_extension import load_config_file
from voila.static_file_handler import AllowListFileHandler
from voila.tornado.handler import TornadoVoilaHandler

from frpbook import memo
from frpbook.serve.lab import KERNELS, MOST_KERNELS

_STYLES = Path(__file__).with_name("page.css"), Path(memo.__file__).with_name("cards.css")
_GRACE = 30  # seconds in which a page that was sent may connect to its kernel
_ELSEWHERE = re.compile(r'<link [^>]*href="https?://[^>]*>')  # Voila's icons, which no page uses
_FULL = """<!doctype html><html lang="en"><meta charset="utf-8"><title>All in use</title>
<meta name="viewport" content="width=device-width"><meta http-equiv="refresh" content="15">
<body style="font: 17px/1.5 system-ui; max-width: 32em; margin: 15vh auto; padding: 1em">
<h1>Every calculator is in use</h1><p>This server keeps {most} open at once. Close a tab that you
have finished with, or wait: this page tries again by itself, and what you typed is kept.</p>
<p>Whoever runs <code>frpbook app</code> can allow more with <code>--kernels</code>.</p>"""


class ForeignHost(Matcher):
    """A request by another name than this computer's, as when a web page rebinds its own."""

    def match(self, request: HTTPServerRequest) -> dict[str, Any] | None:
        with contextlib.suppress(ValueError):
            name = request.host_name.strip("[]")
            if name == "localhost" or ipaddress.ip_address(name).is_loopback:
                return None
        return {}


class Refusal(web.RequestHandler):
    def prepare(self) -> None:
        self.set_status(403)
        self.finish("frpbook answers only at localhost and 127.0.0.1.")


class Files(JupyterHandler, AllowListFileHandler):  # type: ignore[misc]
    """Voila's pictures, for those who may see the pages."""

    @web.authenticated
    async def get(self, path: str, include_body: bool = True) -> None:
        await AllowListFileHandler.get(self, path, include_body)


class Page(TornadoVoilaHandler):  # type: ignore[misc]
    """A notebook as a page, if there is room for its kernel."""

    _turn = asyncio.Lock()  # so that requests that come together are counted one by one
    _sent: ClassVar[dict[str, float]] = {}  # each page's kernel, and when its page was complete

    @property
    def settings(self) -> dict[str, Any]:
        """With no address for MathJax, Voila uses its own copy, and asks no other host for one."""
        return self.application.settings | {"mathjax_url": None, "mathjax_config": None}

    async def _has_room(self, most: int) -> bool:
        manager = self.kernel_manager
        for kernel, sent in list(self._sent.items()):
            if kernel in manager and len(self._sent) >= most:
                left = not manager.kernel_model(kernel)["connections"]
                if left and time.monotonic() - sent > _GRACE:
                    await ensure_async(manager.shutdown_kernel(kernel, now=True))
            if kernel not in manager:
                del self._sent[kernel]
        return len(self._sent) < most

    @web.authenticated
    async def get(self, path: str = "") -> None:
        if not path.lower().endswith(".ipynb"):
            self.redirect_to_file(path)
            return
        _ = self.xsrf_token  # sets the cookie without which a page cannot stop its kernel
        most, parts = int(os.environ.get(KERNELS, MOST_KERNELS)), self.get_generator(path)
        async with self._turn:
            if not await self._has_room(most):
                self.set_status(503)
                self.set_header("Retry-After", 15)
                self.finish(_FULL.format(most=most))
                return
            before = set(self.kernel_manager.list_kernel_ids())
            try:
                self._send(await anext(parts, ""))  # by now its kernel has been started
            finally:
                own = set(self.kernel_manager.list_kernel_ids()) - before
                self._sent.update(dict.fromkeys(own, float("inf")))
        try:
            async for part in parts:
                self._send(part)
        finally:
            self._sent.update(dict.fromkeys(own, time.monotonic()))

    def _send(self, part: str) -> None:
        if "</head>" in part:
            style = "".join(path.read_text(encoding="utf-8") for path in _STYLES)
            part = part.replace("</head>", f"<style>{style}</style></head>", 1)
        self.write(_ELSEWHERE.sub("", part))
        self.flush()


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    """Put these handlers before Voila's own. Jupyter itself checks the Host and the token."""
    voila, base = VoilaConfiguration(parent=server), server.base_url
    if own := load_config_file():  # a hub's voila.json
        voila.update_config(own)
    page = {"config": server.config, "voila_configuration": voila}
    page["template_paths"] = collect_template_paths(["voila", "nbconvert"], voila.template)
    lists = {"allowlist": voila.file_allowlist, "denylist": voila.file_denylist}
    handlers = [
        (f"{base}voila/render/(.*)", Page, page),
        (f"{base}voila/files/(.*)", Files, lists | {"path": server.root_dir}),
    ]
    server.web_app.add_handlers(".*$", handlers)
    rules = server.web_app.default_router.rules
    rules.insert(0, rules.pop(-2))  # whichever extension was loaded first
