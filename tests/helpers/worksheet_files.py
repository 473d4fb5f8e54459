"""Writers of the two worksheet formats, for fixtures."""

import base64
import re
from xml.sax.saxutils import escape, quoteattr


def quoted(text):
    for plain, written in (("\\", "\\\\"), ('"', '\\"'), ("\n", "\\n"), ("é", "\\351")):
        text = text.replace(plain, written)
    return f'{len(text)} "{text}"'


def group(*lines):
    inputs = (f'{{PARA 0 "> " 0 "" {{MPLTEXT 1 0 {quoted(line)} }}}}' for line in lines)
    return f"{{EXCHG {''.join(inputs)}}}"


def prose(text):
    return f'{{EXCHG {{PARA 0 "" 0 "" {{TEXT -1 {quoted(text)} }}}}}}'


def section(title, *parts):
    return f'{{SECT 1 {{PARA 3 "" 0 "" {{TEXT -1 {quoted(title)} }}}}{"".join(parts)}}}'


def mws(*parts, version="6 0", width=37):
    styles = '{USTYLETAB {CSTYLE "Maple Input" -1 0 "Courier" 0 1 255 0 0 1 }}'
    text = f'{styles}{{SECT 0 {"".join(parts)}}}{{MARK "1 0" 8 }}{{VIEWOPTS 1 1 0 1 1 1803 }}'
    lines = [text[start : start + width] for start in range(0, len(text), width)]
    return "\r\n".join([f'{{VERSION {version} "IBM INTEL NT" "6.0" }}', *lines])


def tag(name, *children, **attributes):
    """Each string among the children is typed: it is split into mi, mn and mo."""
    return (name, [each for child in children for each in typed(child)], attributes)


def typed(child):
    if not isinstance(child, str):
        return [child]
    pieces = re.findall(r"&\w+;|[A-Za-z_]\w*|\d+|.", child)
    kinds = (
        "mn" if p.isdigit() else "mi" if re.match(r"\w|&theta|&pi", p) else "mo" for p in pieces
    )
    return [
        (kind, [piece], {"mathvariant": "normal"})
        for kind, piece in zip(kinds, pieces, strict=True)
    ]


def number(n):
    if n < 58:
        return chr(33 + n)
    digits = [int(digit, 16) for digit in reversed(f"{n:x}")]
    return "".join(chr(ord("[") + d) for d in digits[:-1]) + chr(ord("k") + digits[-1])


def counted(text):
    special = {" ": "~"} | {c: "|" + number(ord(c)) for c in "\n{|}~"}
    return number(len(text)) + "".join(special.get(c, c) for c in text)


def prefix_code(formula):
    begun = []

    def write(kind, *content):
        key = repr((kind, content))
        if key in begun:
            return "F" + number(begun.index(key) + 1)
        begun.append(key)
        if kind == "6":
            return "6" + number(len(content) + 1) + "".join(write(*each) for each in content)
        if kind in "-/":
            return kind + "".join(write(*each) for each in content)
        name = kind + counted(content[0]) + ("" if kind == "Q" else "G")
        return name + "".join(write(*each) for each in content[1:])

    def call(element):
        if isinstance(element, str):
            return ("Q", element, ("6",))
        name, children, attributes = element
        module = ("6", ("/", ("I", "modulename", ("6",)), ("I", "Typesetting", ("6",))))
        pairs = [("/", ("%", key), call(value)) for key, value in attributes.items()]
        return ("-", ("I", name, module), ("6", *map(call, children), *pairs))

    return write(*call(formula))


def equation(*children, linear="", executable="true", code=None):
    display = base64.b64encode((code or prefix_code(tag("mrow", *children))).encode()).decode()
    attributes = f'executable="{executable}" style="2D Input" input-equation={quoteattr(linear)}'
    return f'<Equation {attributes} display="{display}">{display}</Equation>'


def field(content, style="Maple Input"):
    text = content if content.startswith("<Equation") else escape(content)
    return f'<Text-field prompt="&gt; " style="{style}" layout="Normal">{text}</Text-field>'


def execution_group(*fields, output=""):
    return f"<Group><Input>{''.join(fields)}</Input><Output>{output}</Output></Group>\n"


def mw(*parts):
    head = '<?xml version="1.0" encoding="UTF-8"?>\n<Worksheet><Version major="2016" minor="1"/>'
    return f'{head}<Styles><Font name="Maple Input"/></Styles>{"".join(parts)}</Worksheet>'
