"""servers.py dns|qmqp|smtp FILE [ARG...]: serve on loopback, and write the port to FILE.

dns NAME[/TYPE]=TEXT...  answers queries; the type is TXT unless given. The text FAIL gives SERVFAIL,
                  and SILENT a truncated answer and then nothing by TCP. Queries go to FILE.log.
qmqp ANSWERS      answers each request with the next letter, K, Z or D, and then always with K.
                  L is a long K. What it accepts goes to FILE.log: the sender and the recipients.
smtp ARG...       see smtp.py.
"""
import os
import select
import socket
import struct
import sys

import smtp

LIFE = 600
TYPES = {"A": 1, "PTR": 12, "MX": 15, "TXT": 16}


def listen():
    server = socket.create_server(("127.0.0.1", 0))
    server.settimeout(LIFE)
    return server


def announce(server):
    log = open(sys.argv[2] + ".log", "ab", buffering=0)
    with open(sys.argv[2] + ".new", "w") as file:
        print(server.getsockname()[1], file=file)
    os.rename(sys.argv[2] + ".new", sys.argv[2])
    return log


def counted(pieces):
    return b"".join(bytes([len(piece)]) + piece.encode() for piece in pieces)


def record_data(kind, text):
    if kind == TYPES["A"]:
        return socket.inet_aton(text)
    if kind == TYPES["TXT"]:
        return counted([text[:5]] + [text[at:at + 255] for at in range(5, len(text), 255)])
    return b"\0\1" * (kind == TYPES["MX"]) + counted(text.split(".") + [""])


def dns_answer(query, records, log, by_udp):
    labels, at = [], 12
    while query[at]:
        labels.append(query[at + 1:at + 1 + query[at]])
        at += 1 + query[at]
    log.write(b".".join(labels) + b"\n")
    known = records.get(b".".join(labels).decode())
    kind = query[at + 2]
    text = (known or {}).get(kind)
    code = 3 if known is None else 2 if text == "FAIL" else 0
    data = record_data(kind, text) if text and not code else b""
    if text == "SILENT" and not by_udp:
        return None
    cut = by_udp and (text == "SILENT" or len(data) > 400)
    answer = query[:2] + struct.pack(">5H", 0x8180 | cut << 9 | code, 1, bool(data) and not cut, 0, 0) + query[12:at + 5]
    return answer + (struct.pack(">3HIH", 0xC00C, kind, 1, 0, len(data)) + data if data and not cut else b"")


def both_sockets():
    while True:
        tcp, udp = listen(), socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        try:
            udp.bind(tcp.getsockname())
            return tcp, udp
        except OSError:
            continue


def dns():
    records, kept_open = {}, []
    for argument in sys.argv[3:]:
        key, text = argument.split("=", 1)
        name, _, kind = key.partition("/")
        records.setdefault(name, {})[TYPES[kind or "TXT"]] = text
    tcp, udp = both_sockets()
    log = announce(udp)
    while ready := select.select([tcp, udp], [], [], LIFE)[0]:
        if udp in ready:
            query, peer = udp.recvfrom(512)
            udp.sendto(dns_answer(query, records, log, True), peer)
            continue
        kept_open.append(tcp.accept()[0])
        if answer := dns_answer(kept_open[-1].recv(512)[2:], records, log, False):
            kept_open[-1].sendall(struct.pack(">H", len(answer)) + answer)


def netstrings(data):
    while data:
        size, data = data.split(b":", 1)
        assert data[int(size):int(size) + 1] == b","
        yield data[:int(size)]
        data = data[int(size) + 1:]


def qmqp():
    answers = list(sys.argv[3])
    server = listen()
    log = announce(server)
    while True:
        with server.accept()[0] as peer, peer.makefile("rb") as stream:
            size = b"".join(iter(lambda: stream.read(1), b":"))
            _, *envelope = netstrings(stream.read(int(size) + 1)[:-1])
            answer = (answers.pop(0) if answers else "K").replace("L", "K" + "x" * 5000) + "ok"
            if answer[0] == "K":
                log.write(b"\n".join(envelope) + b"\n")
            peer.sendall(f"{len(answer)}:{answer},".encode())


def serve_smtp():
    server = listen()
    smtp.serve(server, announce(server), sys.argv[2], sys.argv[3:])


{"dns": dns, "qmqp": qmqp, "smtp": serve_smtp}[sys.argv[1]]()
