"""valid.py FILE...: check mail that the list wrote with Python's parser, and print it decoded."""
import email
import email.policy
import sys

for path in sys.argv[1:]:
    with open(path, "rb") as file:
        raw = file.read()
    mail = email.message_from_bytes(raw, policy=email.policy.default)
    header = raw.split(b"\n\n")[0]
    assert header.isascii(), header
    assert max(map(len, raw.split(b"\n"))) <= 998, path
    for name in "From To Subject Date Message-ID Auto-Submitted MIME-Version".split():
        assert len(mail.get_all(name, [])) == 1, (path, name)
        assert not mail[name].defects, (path, name, mail[name].defects)
    assert mail["Date"].datetime
    print("To:", mail["To"], "\nSubject:", mail["Subject"])
    for part in mail.walk():
        assert not part.defects, (path, part.defects)
        print("Part:", part.get_content_type())
        if part.get_content_maintype() == "text":
            print(part.get_payload(decode=True).decode("utf-8"))
