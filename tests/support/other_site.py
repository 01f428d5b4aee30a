"""Someone else's page, to hold an embed."""

import threading
from contextlib import contextmanager
from socketserver import ThreadingMixIn
from wsgiref.simple_server import WSGIServer, make_server

# Or the browser may ask for one after the other site has gone.
NO_ICON = '<link rel="icon" href="data:,">'


class ThreadingServer(ThreadingMixIn, WSGIServer):
    daemon_threads = True


@contextmanager
def other_site(html):
    """Serves one page. To a browser, localhost is another site than 127.0.0.1."""

    def answer(_, start_response):
        start_response("200 OK", [("Content-Type", "text/html; charset=utf-8")])
        return [f"{NO_ICON}{html}".encode()]

    with make_server("127.0.0.1", 0, answer, ThreadingServer) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://localhost:{server.server_port}"
        server.shutdown()
