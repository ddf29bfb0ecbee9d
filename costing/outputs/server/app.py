"""The web application. It has no route to a file, and none that changes anything."""

import errno
import logging
import socket

from flask import Flask, Response, jsonify, request
from werkzeug.serving import BaseWSGIServer, make_server

from costing.outputs.server.views import Choices, Views
from costing.problems import Origin, bad_input

HOST = "127.0.0.1"
_CONTROL = "set."
_HEADERS = {
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
}


def application(views: Views) -> Flask:
    app = Flask(__name__, static_folder=None)
    # A web site that points its own name at this computer must not get to read the prices.
    app.config["TRUSTED_HOSTS"] = [HOST, "localhost"]

    def choices() -> Choices:
        typed = {
            key.removeprefix(_CONTROL): text for key, text in request.args.items() if key.startswith(_CONTROL)
        }
        return Choices(request.args.get("scenario", views.scenario) or None, typed)

    @app.get("/")
    def page() -> bytes:
        return views.whole(choices())

    @app.get("/version")
    def version() -> Response:
        return jsonify(version=views.live.current(choices().scenario).number)

    @app.get("/update")
    def update() -> Response:
        return jsonify(views.update(choices(), request.args.get("shown", type=int)))

    @app.get("/topic/<key>")
    def topic(key: str) -> Response:
        return jsonify(cards=views.topic(key, choices(), request.args.get("shown", type=int)))

    @app.after_request
    def protect(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    return app


def listening(views: Views, port: int) -> BaseWSGIServer:
    """A server that has its port, ready for `serve_forever`. Raises InputError."""
    try:  # bound here, since Werkzeug would print its own advice and end the process
        listener = socket.create_server((HOST, port))
    except OSError as error:
        taken = error.errno == errno.EADDRINUSE
        reason = "is in use by another program" if taken else f"cannot be used ({error.strerror})"
        message = f"port {port} {reason}. Give another, or --port 0 for any that is free."
        raise bad_input("port-taken", message, Origin(f"--port {port}")) from None
    logging.getLogger("werkzeug").setLevel(logging.WARNING)  # or it prints a line for every poll
    with listener:
        return make_server(
            HOST, listener.getsockname()[1], application(views), threaded=True, fd=listener.fileno()
        )
