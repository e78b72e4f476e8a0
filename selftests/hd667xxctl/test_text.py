# SPDX-License-Identifier: GPL-2.0-only
"""From bytes to pages of characters, under ASan and UBSan. The bytes arrive one at a time."""

import random
import unicodedata
import unittest

from helpers import run_part


def pages(text: str | bytes, columns: int = 12, lines: int = 2, glyphs: int = 99,
          scroll: bool = False) -> list[str]:
    data = text.encode() if isinstance(text, str) else text
    output, message = run_part("pages", data, columns, lines, glyphs, *["scroll"] * scroll)
    return output.split("\n")[:-1] + [message] * bool(message)


class Encodings(unittest.TestCase):
    def test_all_read_alike(self) -> None:
        for encoding in ("utf-8", "utf-8-sig", "utf-16-le", "utf-16-be"):
            for end in ("\n", "\r\n", "\r", "\x85", "\u2028"):
                text = "\ufeff" * ("16" in encoding) + f"30°C 😀{end}{end}é{end}{end} {end}"
                self.assertEqual(pages(text.encode(encoding), lines=3, scroll=True),
                                 ["30°C ?||é|"], (encoding, end))

    def test_accents_join_their_letters(self) -> None:
        self.assertEqual(pages(unicodedata.normalize("NFD", "Zoë Việt x\u0301")), ["Zoë Việt x||"])

    def test_decoding_errors_name_the_byte(self) -> None:
        for data, fault in ((b"ok\r\n30\xb0C", "byte 0xb0 in line 2 is not UTF-8"),
                            (b"cut \xc3", "byte 0xc3 in line 1 is not UTF-8"),
                            (b"\xff", "byte 0xff in line 1 is not UTF-8"),
                            ("hi".encode("utf-16-le"), "UTF-16 without a BOM"),
                            (b"\xff\xfe\x00\xd8a\x00", "is not UTF-16"),
                            (b"\xff\xfea\x00b", "byte 0x62 in line 1 is not UTF-16")):
            self.assertIn(fault, pages(data)[-1])
        self.assertEqual(pages(b"a\xb0b")[0], "a?b||")


class Layout(unittest.TestCase):
    def test_wrapping(self) -> None:
        for text, wanted in (("", "|||"), ("one two three", "one two|three||"),
                             ("12345678\nab", "12345678|ab||"), ("12345678   ab", "12345678|ab||"),
                             ("abc 1234 x", "abc 1234|x||"), ("1234567890", "12345678|90||"),
                             ("  1234567", "  123456|7||"), ("\n a", "| a||"),
                             ("abcd 10\xa0kg", "abcd|10 kg||"), ("a\tb\n\tc", "a   b|    c||"),
                             ("a\u200bb\ufeff", "ab|||")):
            self.assertEqual(pages(text, 8, 3), [wanted], text)

    def test_truncates_or_scrolls(self) -> None:
        self.assertEqual(pages("a\nb\nc\nd\n\n"), ["a|b|"])
        self.assertEqual(pages("a\nb\nc\nd\n\n", scroll=True), ["a|b|", "b|c|", "c|d|"])
        self.assertEqual(pages("\fa\nb\n\fc\f", scroll=True), ["a|b|", "c||"])

    def test_escapes_stay_text(self) -> None:
        self.assertEqual(pages("\033[2J\b\x7f\x9b", 16), ["^[[2J^H^??||"])

    def test_transliterates_when_the_glyphs_run_out(self) -> None:
        self.assertEqual(pages("éüé ßç°€ “ø” ≠", 20, 1, glyphs=2), ['éüé sscoEUR "o" !=|'])

    def test_scrolling_frees_glyphs(self) -> None:
        self.assertEqual(pages("é\nü\nç\nç", glyphs=1, scroll=True), ["é|u|", "u|ç|", "ç|ç|"])

    def test_any_text_keeps_the_limits_and_its_letters(self) -> None:
        seeded = random.Random(3)
        for columns, lines in ((1, 1), (5, 1), (12, 2), (16, 3), (64, 64)):
            text = "".join(seeded.choices("abcdefg   \t\néüçñ", k=600))
            shown = [page.split("|")[:-1] for page in pages(text, columns, lines, 2, True)]
            for page in shown:
                self.assertLessEqual(max(map(len, page)), columns)
                self.assertLessEqual(len({c for c in "".join(page) if c > "~"}), 2)
            read = "".join([page[0] for page in shown] + shown[-1][1:])
            plain = str.maketrans("éüçñ", "eucn", " \t\n")
            self.assertEqual(read.translate(plain), text.translate(plain))
