"""Answers searches with `re`: a request and its answer are one line of JSON each."""
import json
import re
import signal
import sys
import warnings

assert sys.version_info[:2] == (3, 11), "the dialect is that of Python 3.11"
warnings.simplefilter("ignore")


def give_up(*_):
    raise TimeoutError("it takes too long")


def search(pattern, text, start):
    """The span of each group in bytes, or None."""
    if isinstance(pattern.pattern, bytes):
        found, offset = pattern.search(text, start), lambda at: at
    else:
        chars = text.decode()
        found = pattern.search(chars, len(text[:start].decode()))
        offset = lambda at: len(chars[:at].encode())
    return found and [None if a < 0 else [offset(a), offset(b)] for a, b in found.regs]


signal.signal(signal.SIGVTALRM, give_up)
for line in sys.stdin:
    source, is_bytes, queries = json.loads(line)
    signal.setitimer(signal.ITIMER_VIRTUAL, 2)
    try:
        pattern = re.compile(source.encode() if is_bytes else source)
        answer = [search(pattern, text.encode("latin-1"), start) for text, start in queries]
    except (re.error, OverflowError, SystemError, TimeoutError, ValueError) as error:
        answer = str(error)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    print(json.dumps(answer), flush=True)
