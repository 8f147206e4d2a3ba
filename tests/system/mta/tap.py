"""tap.py FROM TO COUNT: passes that many connections on, printing what clients send; then is down."""

import select
import signal
import socket
import sys


def pass_on(client, server):
    while True:
        for source in select.select([client, server], [], [])[0]:
            data = source.recv(65536)
            if not data:
                return
            if source is client:
                sys.stdout.buffer.write(data)
                sys.stdout.buffer.flush()
            (server if source is client else client).sendall(data)


here, there = (("127.0.0.1", int(address.split(":")[1])) for address in sys.argv[1:3])
with socket.create_server(here) as listener:
    for _ in range(int(sys.argv[3])):
        with listener.accept()[0] as client, socket.create_connection(there) as server:
            pass_on(client, server)
signal.pause()
