"""properties.py blocks|widths|tables: seeded property tests on the list in $L. $SEED picks other cases."""
import email.message
import email.policy
import glob
import html
import os
import random
import re
import shutil
import subprocess
import sys
import textwrap

LIST, OUT = os.environ["L"], os.environ["T"] + "/out/new/*"
rng = random.Random(int(os.environ.get("SEED", 1)))

PIECES = ["a", "word", "Garden club", " ", " ", "  ", "\\", "\\u{41}", "#", "# x", ">", "| ", "=", " = ", "END",
          "<<END", "setconfig", "dryrun", "password x", "otp y", "list.name = z", "--", "-- ", "'", '"', "“q”", "’",
          "—", "é", "日本語", "😀", "\u00a0", "\u200b", "\u200d", "\ufeff", "\u3000", "bob@example.org", "example.com",
          "<mailto:a@example.org>", "http://example.com/a", "<http://example.com>", "&amp;", "<b>", "=?utf-8?q?x?=",
          "From: x", "<bob@example.org>", "dry run", "passwort x", "_" * 20, "*", "wrote:", "Ada> ", ",", ";", "(c)", "A", "DAN", "-", "+", "@", "x" * 70]


def run(*argv, given=b""):
    return subprocess.run(argv, input=given, stdout=subprocess.PIPE, check=True).stdout


def awkward(most):
    return "".join(rng.choices(PIECES, k=rng.randint(1, most))).strip(" ")


def exchange(text, subtype="plain", cte="8bit", **params):
    for path in glob.glob(OUT):
        os.remove(path)
    mail = email.message.EmailMessage()
    mail["From"], mail["Message-ID"] = "ada@example.org", f"<{rng.random()}@example.org>"
    mail["Approved"] = os.environ["PASSWORD"].split(" ", 1)[1]
    mail.set_content(text, subtype=subtype, cte=cte, params=params)
    run("ll-incoming", LIST, "ada@example.org", "list-admin@example.com", given=mail.as_bytes())
    [path] = glob.glob(OUT)
    with open(path, "rb") as file:
        return email.message_from_binary_file(file, policy=email.policy.default).get_content()


def quoted(lines):
    return exchange("".join(f"> {line}\n" for line in lines), cte="quoted-printable")


def with_links(lines):
    text = "\n\n".join(lines)
    text = re.sub(r"\bbob@example\.org\b(?![\w.])", r"\g<0><mailto:\g<0>>", text)
    text = re.sub(r"(?m)^  (\w+\.\w+) =", r"  \1 <http://\1> =", text)
    return exchange("-----Original Message-----\n" + text, cte="base64")


def typographic(lines):
    text = "\n".join(lines).replace("--", "—").replace("'", "’").replace('"', "”")
    return exchange(re.sub(r"(?m)^  ", "\u00a0 ", text))


def flowed(lines):
    pieces = [[line[i:i + 30] for i in range(0, len(line), 30)] for line in lines]
    return exchange("".join("> " + " \n> ".join(piece) + "\n" for piece in pieces), cte="base64", format="flowed", delsp="yes")


def hard_wrapped(lines):
    wrapper = textwrap.TextWrapper(72, break_long_words=False, break_on_hyphens=False)
    return exchange("".join(wrapper.fill("> " + line) + "\n" for line in lines))


def as_html(lines):
    return exchange("<blockquote>" + "<br>\n".join(map(html.escape, lines)) + "</blockquote>", "html")


def blocks():
    for _ in range(5):
        values = {f"local.{'n' * rng.choice([1, 52])}{i}": awkward(40) for i in range(12)}
        values["post.footer"] = awkward(200)
        run("ll-conf", LIST, *(f"{name}={value}" for name, value in values.items()))
        before = run("ll-conf", LIST)
        lines = exchange("getconfig").split("\n")
        assert max(map(len, lines)) <= 68, lines
        for program in quoted, with_links, typographic, flowed, hard_wrapped, as_html:
            answer = program(lines)
            assert not re.search(r"(refused|error):|Was|skipped as .*: [2-9]", answer), (program, "\n".join(lines), answer)
            assert run("ll-conf", LIST) == before, program

        # Without its tag the block must also carry each value by itself, and so must ll-conf's lines.
        shutil.rmtree(LIST + "/state/blocks")
        untagged = [line for line in lines if not line.startswith("  # tag ")]
        for restore in (lambda: quoted(untagged)), (lambda: run("ll-conf", "--import", LIST, given=before)):
            run("ll-conf", LIST, *(f"{name}=" for name in values))
            restore()
            lost = set(before.split(b"\n")) ^ set(run("ll-conf", LIST).split(b"\n"))
            assert not lost, (lost, "\n".join(lines))


def wrapped(lines, width, first, later, link):
    """Links come first, so that they too are wrapped."""
    wrapper = textwrap.TextWrapper(width, subsequent_indent=later, break_long_words=False, break_on_hyphens=False)
    text = re.sub(r"(?<= )(?:[\w-]+@|http://)?example\.\w+(?:/a)?(?= |$)", link, "\n".join(lines), flags=re.M)
    return "-----Original Message-----\n" + "".join(wrapper.fill(first + line) + "\n" for line in text.split("\n"))


def widths():
    links = [r"\g<0>", r"\g<0><mailto:\g<0>>", r"\g<0> <https://redirect.example.net/?to=\g<0>&id=1>",
             r"\g<0> [mailto:\g<0>]", r"\g<0><x-detected://1>"]
    for width in range(16, 81):
        if width % 8 == 0:
            values = {f"local.{'n' * rng.choice([1, 52])}{i}": awkward(30) for i in range(8)}
            values["post.replyto"] = "x" * rng.randint(1, 38) + "@example.com"
            values["post.footer"] = "The END unsubscribe bob@example.org dryrun # or > see example.com END"
            run("ll-conf", LIST, *(f"{name}={value}" for name, value in values.items()))
            before = run("ll-conf", LIST)
            lines = exchange("getconfig").split("\n")
        for marks in ("", ""), ("> ", "> "), ("> ", ""):
            reply = wrapped(lines, width, *marks, rng.choice(links))
            answer = exchange(reply)
            assert not re.search(r"(?m)^  # +(refused|error|Was|.*[Dd]ry run)", answer) and "left as they are" in answer, reply[:3000] + answer
            assert run("ll-conf", LIST) == before, reply


def tables():
    rows = []
    for i in range(400):
        local = rng.choice(["", "+", "-", "=", "'", "o'", "A.b", "{x}", "`"]) + f"u{i}"
        domain = rng.choice(["example.org", "Example.NET", "bücher.example"])
        flags = "".join(flag for flag in "NDMB" if rng.random() < 0.3) or "-"
        rows.append(f"{local}@{domain}\t{flags}\t{awkward(6) if i % 5 else ''}\n")
    table = "".join(rows).encode()
    for form in "--long", "--csv":
        with open(LIST + "/subscribers", "wb") as file:
            file.write(table)
        assert run("ll-list", "--long", LIST) == table
        export = run("ll-list", form, LIST)
        run("ll-unsubscribe", "--nogoodbye", LIST, given=export)
        assert os.path.getsize(LIST + "/subscribers") == 0
        run("ll-subscribe", "--nowelcome", LIST, given=export)
        with open(LIST + "/subscribers", "rb") as file:
            assert not set(file.read().split(b"\n")) ^ set(table.split(b"\n")), form


{"blocks": blocks, "widths": widths, "tables": tables}[sys.argv[1]]()
