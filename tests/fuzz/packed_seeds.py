"""Writes small archives, and texts in every encoding that is read: packed_seeds.py FOLDER."""
import gzip
import io
import sys
import zipfile
from pathlib import Path

TEXT = "ISO-10303-21;\r\nDATA;\r#1=A('{}');\n"
ENCODINGS = {"utf-8-sig": "Ø", "utf-16": "Ø😀", "utf-16-be": "Ø", "utf-16-le": "Ø",
             "cp1252": "Maß €", "cp1251": "Втулка", "gbk": "法兰盘", "shift_jis": "フランジ"}
MEMBERS = [["a.stp"], ["a"], ["d/", "a.pdf", "d/a.STEP", "__MACOSX/a.step"], ["a.p21", "b.stp"],
           ["tools.json"]]


def zipped(names, data, method=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        archive.comment = b"note"
        for name in names:
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return out.getvalue()


def inputs():
    texts = [TEXT.format(word).encode(encoding) for encoding, word in ENCODINGS.items()]
    yield from texts
    yield from (gzip.compress(text) + gzip.compress(b" " * 900) for text in texts[:2])
    yield from (zipped(names, texts[0], method) for names in MEMBERS
                for method in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED))


if __name__ == "__main__":
    for number, data in enumerate(inputs()):
        (Path(sys.argv[1]) / str(number)).write_bytes(data)
