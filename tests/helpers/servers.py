"""servers.py dns|qmqp FILE [ARG...]: serve on loopback, and write the port to FILE.

dns NAME=TEXT...  answers TXT queries; the text FAIL gives SERVFAIL. Queries go to FILE.log.
qmqp ANSWERS      answers each request with the next letter, K, Z or D, and then always with K.
                  What it accepts goes to FILE.log: the sender and the recipients, one a line.
"""
import os
import socket
import struct
import sys


def serve(kind):
    server = socket.socket(socket.AF_INET, kind)
    server.bind(("127.0.0.1", 0))
    server.settimeout(100)
    if kind == socket.SOCK_STREAM:
        server.listen()
    with open(sys.argv[2] + ".new", "w") as file:
        print(server.getsockname()[1], file=file)
    os.rename(sys.argv[2] + ".new", sys.argv[2])
    return server, open(sys.argv[2] + ".log", "ab", buffering=0)


def dns():
    records = dict(argument.split("=", 1) for argument in sys.argv[3:])
    server, log = serve(socket.SOCK_DGRAM)
    while True:
        query, peer = server.recvfrom(512)
        labels, at = [], 12
        while query[at]:
            labels.append(query[at + 1:at + 1 + query[at]])
            at += 1 + query[at]
        log.write(b".".join(labels) + b"\n")
        text = records.get(b".".join(labels).decode())
        code = 3 if text is None else 2 if text == "FAIL" else 0
        answer = query[:2] + struct.pack(">5H", 0x8180 | code, 1, not code, 0, 0) + query[12:at + 5]
        if not code:
            data = b"".join(bytes([len(piece)]) + piece.encode() for piece in (text[:5], text[5:]))
            answer += struct.pack(">3HIH", 0xC00C, 16, 1, 0, len(data)) + data
        server.sendto(answer, peer)


def netstrings(data):
    while data:
        size, data = data.split(b":", 1)
        assert data[int(size):int(size) + 1] == b","
        yield data[:int(size)]
        data = data[int(size) + 1:]


def qmqp():
    answers = list(sys.argv[3])
    server, log = serve(socket.SOCK_STREAM)
    while True:
        with server.accept()[0] as peer, peer.makefile("rb") as stream:
            size = b"".join(iter(lambda: stream.read(1), b":"))
            _, *envelope = netstrings(stream.read(int(size) + 1)[:-1])
            answer = answers.pop(0) if answers else "K"
            if answer == "K":
                log.write(b"\n".join(envelope) + b"\n")
            peer.sendall(f"3:{answer}ok,".encode())


{"dns": dns, "qmqp": qmqp}[sys.argv[1]]()
