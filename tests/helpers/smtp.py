"""An SMTP server that misbehaves as it is told.

offer=LINE     a line of the answer to EHLO
most=N         takes so many recipients for a mail
mails=N        hangs up after so many mails
serial=yes     serves one connection at a time
maildir=DIR    delivers there
REGEX=ANSWER   for the commands that match, "greeting" or "end" (of the message). The answer may be
               HANGUP, SILENT, SLOW, LONG or ENDLESS; the last three are the usual answer, spun out.

The log gets each command, "pipelined" if another came with it, and "taken RECIPIENT".
FILE.last gets the last message.
"""
import re
import threading
import time
import uuid


class Session:
    def __init__(self, peer, log, name, settings):
        self.peer, self.log, self.name, self.settings = peer, log, name, settings
        self.waiting = b""

    def setting(self, name, otherwise=None):
        return dict(self.settings).get(name, otherwise)

    def line(self):
        while b"\r\n" not in self.waiting:
            more = self.peer.recv(1 << 16)
            if not more:
                raise EOFError
            self.waiting += more
        line, self.waiting = self.waiting.split(b"\r\n", 1)
        return line

    def answer(self, step, usual, before=lambda: None):
        """Says whether the answer was a yes. If it is, "before" is called first."""
        told = next((text for pattern, text in self.settings if re.match(pattern, step)), usual)
        if told == "SILENT":
            time.sleep(600)
        if told == "HANGUP":
            raise EOFError
        agrees = told in (usual, "SLOW", "LONG", "ENDLESS") and usual[0] in "23"
        if agrees:
            before()
        while told == "ENDLESS":
            self.peer.sendall(f"{usual[:3]}-{'x' * 100000}\r\n".encode())
        if told == "LONG":
            told = f"{usual[:3]}-{'x' * 300000}\r\n" + f"{usual[:3]}-more\r\n" * 20000 + usual
        if told == "SLOW":
            for byte in usual:
                self.peer.sendall(byte.encode())
                time.sleep(0.02)
            told = ""
        self.peer.sendall(told.encode() + b"\r\n")
        return agrees

    def keep(self, sender, recipients, message):
        with open(self.name + ".last", "wb") as file:
            file.write(message)
        for recipient in recipients:
            self.log.write(f"taken {recipient}\n".encode())
            if self.setting("maildir"):
                with open(f"{self.setting('maildir')}/new/{uuid.uuid4().hex}", "wb") as file:
                    file.write(f"Return-Path: <{sender}>\nDelivered-To: {recipient}\n".encode())
                    file.write(message.replace(b"\r\n", b"\n"))

    def take_message(self, sender, recipients):
        message = b"".join(line.removeprefix(b".") + b"\r\n" for line in iter(self.line, b"."))
        self.answer("end", "250 taken", lambda: self.keep(sender, recipients, message))

    def converse(self):
        offers = "".join(f"250-{text}\r\n" for key, text in self.settings if key == "offer")
        sender, recipients, mails = None, [], 0
        self.answer("greeting", "220 test")
        while mails < int(self.setting("mails", 1 << 30)):
            command = self.line().decode()
            self.log.write(command.encode() + b"\n" + b"pipelined\n" * bool(self.waiting))
            address = command.partition("<")[2].partition(">")[0]
            if command.startswith("EHLO"):
                self.answer(command, f"250-test\r\n{offers}250 HELP")
            elif command.startswith("MAIL"):
                sender, recipients = address if self.answer(command, "250 ok") else None, []
            elif command.startswith("RCPT"):
                full = len(recipients) == int(self.setting("most", 100))
                usual = "503 no sender" if sender is None else "452 too many" if full else "250 ok"
                recipients += [address] * self.answer(command, usual)
            elif command == "DATA":
                if self.answer(command, "354 go on" if recipients else "554 for nobody"):
                    self.take_message(sender, recipients)
                    mails += 1
            else:
                self.answer(command, "221 bye" if command == "QUIT" else "250 ok")

    def run(self):
        with self.peer:
            try:
                self.converse()
            except (EOFError, OSError):
                pass


def serve(server, log, name, arguments):
    settings = [argument.split("=", 1) for argument in arguments]
    while True:
        session = Session(server.accept()[0], log, name, settings)
        if session.setting("serial"):
            session.run()
        else:
            threading.Thread(target=session.run, daemon=True).start()
