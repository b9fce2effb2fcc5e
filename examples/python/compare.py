"""Compares the example's kinds and positions with those of Python's tokenize module.

    python3 examples/python/compare.py [FILE...]

The example has no NL tokens, its INDENT is empty, and its brackets have kinds of their own.
Without files it takes the whole standard library. The exit status is 1 if the two differ on a
file that both Python's compiler and tokenize accept.
"""

import io
import itertools
import json
import pathlib
import platform
import subprocess
import sys
import sysconfig
import tokenize
import warnings


def build():
    """Returns the path of the example's program."""
    command = ["cargo", "build", "--example=python", "--quiet", "--message-format=json-render-diagnostics"]
    output = subprocess.check_output(command, cwd=pathlib.Path(__file__).parent)
    return next(filter(None, (json.loads(line).get("executable") for line in output.splitlines())))


def standard_library():
    files = pathlib.Path(sysconfig.get_path("stdlib")).rglob("*.py")
    return sorted(file for file in files if "site-packages" not in file.parts)


def our_tokens(program, text):
    output = subprocess.run([program], input=text.encode(), stdout=subprocess.PIPE).stdout
    for line in output.decode().split("\n")[:-1]:
        place, kind, _ = line.split("\t")
        yield "OP" if kind.startswith(("Open", "Close")) else kind.upper(), place


def their_tokens(text):
    lines = text.split("\n")
    end_of_text = len(lines), len(lines[-1])

    def position(line, column):
        # tokenize ends a line break on its own line, and puts the last tokens past the text.
        if line < len(lines) and column > len(lines[line - 1]):
            line, column = line + 1, 0
        line, column = min((line, column), end_of_text)
        return f"{line}:{column + 1}"

    try:
        for token in tokenize.generate_tokens(io.StringIO(text, newline="\n").readline):
            start = token.end if token.type == tokenize.INDENT else token.start
            if token.type != tokenize.NL:
                yield tokenize.tok_name[token.type], f"{position(*start)}-{position(*token.end)}"
    except (tokenize.TokenError, SyntaxError) as error:
        yield "error", str(error)


def compiles(data):
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            compile(data, "file", "exec", dont_inherit=True)
        return True
    except (SyntaxError, ValueError):
        return False


def main():
    if sys.version_info >= (3, 12):
        sys.exit("Run this with Python 3.11 or older: later versions cut f-strings into parts.")
    program = build()
    files = [pathlib.Path(name) for name in sys.argv[1:]] or standard_library()
    agreeing = tokens = status = 0
    for file in files:
        data = file.read_bytes()
        try:
            text = data.decode(tokenize.detect_encoding(io.BytesIO(data).readline)[0])
        except (SyntaxError, UnicodeError) as error:
            print(f"{file}: tokenize cannot decode it: {error}")
            continue
        pairs = list(itertools.zip_longest(our_tokens(program, text), their_tokens(text)))
        difference = next((pair for pair in pairs if pair[0] != pair[1]), None)
        if difference is None:
            agreeing += 1
            tokens += len(pairs)
            continue
        if not compiles(data):
            note = " (not valid Python)"
        elif any(theirs and theirs[0] == "ERRORTOKEN" for _, theirs in pairs):
            note = " (valid Python that tokenize rejects)"
        else:
            note, status = "", 1
        print(f"{file}{note}: the example has {difference[0]}, tokenize has {difference[1]}")
    version = platform.python_version()
    print(f"Python {version}: {agreeing} of {len(files)} files agree, with {tokens} tokens")
    return status


if __name__ == "__main__":
    sys.exit(main())
