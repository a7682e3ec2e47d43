"""An HTTP or SOCKS5 proxy on loopback, which leads to one loopback address whatever it is asked for."""

import base64
import select
import socket
import socketserver
import threading


class FakeProxy(socketserver.ThreadingTCPServer):
    daemon_threads = True

    def __init__(self, scheme, to_url, login=None):
        super().__init__(("127.0.0.1", 0), _Relay)
        self.scheme, self.login, self.to_port = scheme, login, int(to_url.rpartition(":")[2])
        self.address = f"127.0.0.1:{self.server_address[1]}"
        self.relayed = b""
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


class _Relay(socketserver.BaseRequestHandler):
    def handle(self):
        first = self._socks() if self.server.scheme == "socks5" else self._http()
        if first is None:
            return
        with socket.create_connection(("127.0.0.1", self.server.to_port)) as upstream:
            data, source = first, self.request
            while True:
                if source is self.request:
                    self.server.relayed += data
                try:
                    (upstream if source is self.request else self.request).sendall(data)
                    source = select.select([self.request, upstream], [], [])[0][0]
                    data = source.recv(65536)
                except OSError:
                    return
                if not data:
                    return

    def _socks(self):
        client, login = self.request, self.server.login
        if client.recv(300)[:1] != b"\x05":
            return None
        client.sendall(b"\x05\x02" if login else b"\x05\x00")
        if login:
            given = client.recv(600)
            is_right = b":".join([given[2 : 2 + given[1]], given[3 + given[1] :]]) == login.encode()
            client.sendall(b"\x01\x00" if is_right else b"\x01\x01")
            if not is_right:
                return None
        client.recv(300)
        client.sendall(b"\x05\x00\x00\x01" + bytes(6))
        return b""

    def _http(self):
        first, login = self.request.recv(65536), self.server.login
        if not first[:1].isalpha():
            return None
        if login and base64.b64encode(login.encode()) not in first:
            self.request.sendall(b"HTTP/1.1 407 Proxy Authentication Required\r\nContent-Length: 0\r\n\r\n")
            return None
        return first
