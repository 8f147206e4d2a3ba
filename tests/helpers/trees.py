"""trees.py: a seeded property test of posts, on the list in $L. $SEED picks other cases.

For generated MIME trees and every mix of prefix, footer and rewriting, Python's own parser must
find each leaf's old bytes, plus the footer where it belongs.
"""
import base64
import email
import email.header
import glob
import html
import itertools
import os
import quopri
import random
import re
import subprocess

LIST, OUT = os.environ["L"], os.environ["T"] + "/out/new/*"
rng = random.Random(int(os.environ.get("SEED", 1)))
numbers = itertools.count()

WORDS = {"us-ascii": "seeds", "utf-8": "Grüße 日本語", "iso-8859-1": "Grüße", "koi8-r": "семена",
         "shift_jis": "表示ソ", "iso-2022-jp": "会議", "utf-16": "Grüße"}
LINES = ["", " ", "-- ", "From here", "a=b ", "> quoted", ".", "--x", "tab\t", "x" * 100, "=41"]
FOOTERS = ["-- \nTo leave: <a@example.com> & so on", "Tschüß\n > x=41", "日本 😀"]
NAMES = [b"Ann", b'"Lee, Ann"', "Änn".encode(), b"=?x-odd?q?=FF=FE?=", b"\xc1\xce\xce\xc1", b"=?iso-8859-1?q?=C4nn?="]
SUBJECTS = [b"Seeds", b"Re: two\n lines", b"=?x-odd?b?//4=?=", b"\xd3\xc5\xcd", "Öl".encode(), b"\x1b$B-!\x1b(B"]


def entity(fields, body):
    return "".join(f"{field}\n" for field in fields).encode() + b"\n" + body


def encoded(fields, content, encodings):
    encoding = rng.choice(encodings)
    body = {"base64": base64.encodebytes, "quoted-printable": quopri.encodestring, "8bit": bytes}[encoding](content)
    return entity(fields + [f"Content-Transfer-Encoding: {encoding}"], body)


def text(subtype):
    charset = rng.choice(list(WORDS))
    content = "\n".join(rng.choices(LINES + [WORDS[charset]] * 4, k=rng.randint(1, 8))) + "end" + rng.choice(["", "\n", "\n \n"])
    if subtype == "html":
        content = rng.choice(["<html><BODY>{}</BODY></html>\n", "{}"]).format(content)
    flowed = rng.choice(["", "; format=flowed"]) if subtype == "plain" else ""
    encodings = ["base64"] if charset == "utf-16" else ["base64", "quoted-printable", "8bit"]
    return encoded([f"Content-Type: text/{subtype}; charset={charset}{flowed}"], content.encode(charset), encodings)


def attachment():
    return rng.choice([
        encoded(["Content-Type: image/png"], rng.randbytes(90), ["base64"]),
        encoded(["Content-Type: text/plain", "Content-Disposition: attachment"], b"notes \n", ["8bit", "base64"]),
        entity(["Content-Type: message/rfc822"], b"Subject: old\n" + text("plain"))])


def multipart(subtype, *parts):
    boundary = f"b{next(numbers)}"
    body = b"".join(f"\n--{boundary}\n".encode() + part for part in parts) + f"\n--{boundary}--\n".encode()
    return entity([f"Content-Type: multipart/{subtype}; boundary={boundary}"], body)


def readable():
    rich = rng.choice([text("html"), multipart("related", text("html"), attachment())])
    return rng.choice([text("plain"), rich, multipart("alternative", text("plain"), rich)])


def tree():
    mixed = multipart("mixed", readable(), *(attachment() for _ in range(rng.randint(0, 2))))
    signed = multipart("signed", readable(), entity(["Content-Type: application/pgp-signature"], b"x\n"))
    return rng.choice([readable(), readable(), mixed, mixed, multipart("mixed", attachment()), signed,
                       multipart("mixed", signed, attachment())])


def leaves(part, path=()):
    """Each with the types above it."""
    if not part.is_multipart():
        return [(path, part)]
    return [leaf for child in part.get_payload() for leaf in leaves(child, path + (part.get_content_type(),))]


def is_read(path, part):
    return part.get_content_maintype() == "text" and not part.get_content_disposition() and "message/rfc822" not in path


def words(string):
    return " ".join(string.split())


def added_to(old, new):
    """The text that a leaf has gained. All its old bytes must be there, and in their order."""
    before, after = old.get_payload(decode=True), new.get_payload(decode=True)
    end = before.rfind(b"</BODY>") if b"</BODY>" in before else len(before)
    assert after.startswith(before[:end]) and after.endswith(before[end:]), (before, after)
    assert old.get_param("format") == new.get_param("format") and old.get_content_type() == new.get_content_type()
    if before == after:
        return ""
    charset = new.get_content_charset()
    assert after.decode(charset).startswith(before[:end].decode(old.get_content_charset()))
    added = after[end:len(after) - len(before[end:])].decode(charset.replace("utf-16", "utf-16-le"))
    return words(html.unescape(re.sub("<[^>]*>", "", added)) if new.get_content_subtype() == "html" else added)


def can_carry(part, footer):
    try:
        footer.encode(part.get_content_charset())
    except UnicodeError:
        return part.get_content_subtype() == "html" or re.fullmatch(b"[\t-\r -~]*", part.get_payload(decode=True))
    return True


def check_body(old, new, footer):
    before, after = leaves(old), leaves(new)
    texts = [part for path, part in before if is_read(path, part)]
    if any("multipart/signed" in path for path, _ in before):
        footer = ""
    is_inside = texts and all(can_carry(part, footer) for part in texts)
    if footer and not is_inside:
        assert words(after.pop()[1].get_payload(decode=True).decode()) == words(footer)
    assert len(before) == len(after)
    for (path, part), (new_path, new_part) in zip(before, after):
        assert added_to(part, new_part) == (words(footer) if is_inside and part in texts else "")
        assert path == new_path or (not is_inside and old.get_content_type() != "multipart/mixed")


def post(raw):
    for path in glob.glob(OUT):
        os.remove(path)
    subprocess.run(["ll-incoming", LIST, "ann@example.org", "list@example.com"], input=raw, check=True)
    with open(glob.glob(OUT)[0], "rb") as file:
        return file.read()


def field(raw, name):
    return re.search(rb"(?m)^%s:\s(.*(\n .*)*)" % name, raw.replace(b"\r\n", b"\n")).group(1).strip()


for prefix, footer, rewrite in itertools.product(["", "[list]", "[Gärten]"], [""] + FOOTERS, ["never", "always"]):
    subprocess.run(["ll-conf", LIST, "post.policy=open", f"post.subjectprefix={prefix}", f"post.rewritefrom={rewrite}",
                    "post.footer=" + footer.replace("\n", "\\n")], check=True)
    for _ in range(int(os.environ.get("CASES", 6))):
        name, subject = rng.choice(NAMES), rng.choice(SUBJECTS)
        raw = b"From: %s <ann@example.org>\nSubject: %s\nMIME-Version: 1.0\n%s" % (name, subject, tree())
        raw = raw.replace(b"\n", rng.choice([b"\n", b"\r\n"]))
        got = post(raw)
        try:
            # The maildir has Unix line ends.
            check_body(*(email.message_from_bytes(each.replace(b"\r\n", b"\n")) for each in (raw, got)), footer)
            assert field(got, b"Subject").endswith(subject)
            start = field(got, b"Subject")[:-len(subject)].decode().strip()
            assert str(email.header.make_header(email.header.decode_header(start))).strip() == prefix
            assert name.strip(b'"') in field(got, b"From")
            assert field(got, b"From").endswith(b"<ann@example.org>" if rewrite == "never" else b"<list@example.com>")
        except AssertionError:
            print(raw.decode("latin-1"), got.decode("latin-1"), sep="\n==========\n")
            raise
