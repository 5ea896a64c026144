"""The page that asks for the token of `frpbook app`. Voila's own lacks its styles and scripts."""

from typing import Any

from jupyter_server.auth.login import LoginFormHandler

_PAGE = """<!doctype html><html lang="en"><meta charset="utf-8"><title>frpbook</title>
<meta name="viewport" content="width=device-width">
<body style="font: 17px/1.5 system-ui; max-width: 32em; margin: 15vh auto; padding: 1em">
<h1>frpbook</h1><p>{words}</p><form method="post">{xsrf}
<label>Token <input type="password" name="password" autofocus style="font: inherit"></label>
<button style="font: inherit">Open the calculators</button></form>"""


class Login(LoginFormHandler):
    def render_template(self, name: str, **values: Any) -> str:
        words = "That is not the token." if values.get("message") else "These need a token."
        words += " Ask whoever started the calculators."
        return _PAGE.format(words=words, xsrf=self.xsrf_form_html())
