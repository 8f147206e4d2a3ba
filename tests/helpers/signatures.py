"""signatures.py sign DOMAIN [FIELD...] | verify < MESSAGE: DKIM by python3-dkim, with a local key."""
import base64
import subprocess
import sys

import dkim

message = sys.stdin.buffer.read()
if sys.argv[1] == "sign":
    key = subprocess.check_output(["openssl", "genrsa", "-traditional", "1024"], stderr=subprocess.DEVNULL)
    with open("dkim.pub", "wb") as file:
        file.write(subprocess.check_output(["openssl", "rsa", "-pubout", "-outform", "der"], input=key, stderr=subprocess.DEVNULL))
    fields = [name.encode() for name in ["from", "subject", "message-id"] + sys.argv[3:]]
    sys.stdout.buffer.write(dkim.sign(message, b"s", sys.argv[2].encode(), key, canonicalize=(b"simple", b"simple"),
                                      include_headers=fields, linesep=b"\n") + message)
else:
    with open("dkim.pub", "rb") as file:
        record = b"v=DKIM1; p=" + base64.b64encode(file.read())
    sys.exit(not dkim.verify(message, dnsfunc=lambda name, timeout=0: record))
