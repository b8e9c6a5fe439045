"""Writes small DXF files that between them hold every entity that is read: dxf_seeds.py FOLDER."""
import struct
import sys
from pathlib import Path

SQUARE = "10 0 20 0 42 0.4 10 9 20 0 10 9 20 9 42 -1 10 0 20 9"
ENTITIES = {
    "lines": "0 LINE 8 H 10 0 20 0 11 9 21 9 0 LINE 6 CENTER 10 0 20 9 11 9 21 0.05 "
             "0 CIRCLE 10 4 20 4 40 3 230 -1 0 ARC 10 4 20 0 40 4 50 10 51 200",
    "light": f"0 LWPOLYLINE 70 1 38 2 {SQUARE} 210 0.2 220 0 230 1 0 TEXT 10 1 20 1 1 note",
    "heavy": "0 POLYLINE 70 1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 5 20 0 0 VERTEX 10 5 20 5 70 16 "
             "0 SEQEND 0 3DSOLID 0 POINT 10 0 20 0",
    "ellipse": "0 ELLIPSE 10 0 20 0 11 5 21 1 40 0.5 41 0 42 4",
    "spline": "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.7 41 1 "
              "10 0 20 0 10 5 20 0 10 5 20 5 0 SPLINE 70 1 11 0 21 0 11 3 21 1 11 4 21 5 "
              "0 SPLINE 12 1 22 0 13 0 23 1 11 0 21 0 11 3 21 1",
    "hatch": f"0 HATCH 91 2 92 2 72 1 73 1 {SQUARE} 92 1 72 1 10 0 20 0 11 4 21 0 "
             "72 2 10 2 20 0 40 2 50 0 51 90 73 0 72 3 10 0 20 0 11 2 21 0 40 0.5 50 0 51 90 "
             "72 4 94 1 40 0 40 0 40 1 40 1 10 0 20 0 10 1 20 1 75 0",
    "escapes": r"0 TEXT 8 \U+041E\M+5B0A1 10 1 20 1 1 note 310 AB 160 1 290 1 1071 1",
    "blocks": "0 INSERT 2 B 8 H 10 3 20 1 41 -1 42 2 50 30 70 2 71 2 44 9 45 9 0 INSERT 2 C 67 1",
}
START = ("0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 ANSI_1251 9 $INSUNITS 70 4 "
         "9 $DIMLFAC 40 1 0 ENDSEC 0 SECTION 2 TABLES "
         "0 LTYPE 2 D 49 3 49 -1 0 LAYER 2 H 70 0 62 7 6 D 0 ENDSEC 0 SECTION 2 BLOCKS "
         "0 BLOCK 2 A 10 1 20 0 0 CIRCLE 6 BYBLOCK 10 0 20 0 40 2 0 ENDBLK "
         "0 BLOCK 2 B 0 INSERT 2 A 10 1 20 1 0 ENDBLK 0 ENDSEC 0 SECTION 2 ENTITIES")
WHOLE = {"h": [(60, 79), (170, 179), (270, 289), (370, 389), (400, 409), (1060, 1070)],
         "i": [(90, 99), (420, 429), (440, 459), (1071, 1071)], "q": [(160, 169)],
         "b": [(290, 299)]}
REAL = [(10, 59), (110, 149), (210, 239), (460, 469), (1010, 1059)]


def binary_value(code, value):
    for form, ranges in [*WHOLE.items(), ("d", REAL)]:
        if any(first <= code <= last for first, last in ranges):
            return struct.pack(f"<{form}", float(value) if form == "d" else int(value))
    is_chunk = 310 <= code <= 319 or code == 1004
    return bytes([len(value) // 2]) + bytes.fromhex(value) if is_chunk else value.encode() + b"\0"


def binary(lines, is_r12):
    """Raises ValueError or struct.error for a group that binary DXF cannot hold."""
    data = [b"AutoCAD Binary DXF\r\n\x1a\0"]
    for code, value in zip(map(int, lines[::2]), lines[1::2]):
        mark = bytes([min(code, 255)]) if is_r12 else b""
        data += [mark, b"" if is_r12 and code < 255 else struct.pack("<h", code),
                 binary_value(code, value)]
    return b"".join(data)


def main(folder):
    for name, groups in ENTITIES.items():
        words = f"{START} {groups} 0 ENDSEC 0 EOF".split()
        (folder / f"{name}.dxf").write_text("\n".join(words) + "\n")
        (folder / f"{name}-binary.dxf").write_bytes(binary(words, False))
        (folder / f"{name}-binary-r12.dxf").write_bytes(binary(words, True))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
