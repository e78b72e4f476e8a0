# SPDX-License-Identifier: GPL-2.0-only
"""The comparison fails when it should."""

import unittest

import compare

CORRECTION = "release: 1.0.0\nquestion: * fbdev size\nold: 2\nnew: 1\nreason: it was wrong\n"


def failures(old: str | None, new: str | None, corrections: str = "",
             newest: str | None = None) -> list[str]:
    answers = ({} if answer is None else {"grey fbdev size": answer}
               for answer in (old, new, newest))
    tests = compare.judge(next(answers), next(answers), next(answers),
                          compare.parse_corrections(corrections))
    return [name for name, complaints in tests.items() if complaints]


class Comparison(unittest.TestCase):
    def test_what_is_the_same_or_new_passes(self) -> None:
        for old, new in (("2", "2"), ("EINVAL", "EINVAL"), (None, "2")):
            self.assertEqual(failures(old, new), [], (old, new))

    def test_any_other_change_fails(self) -> None:
        for old, new in (("2", "1"), ("2", None), ("ok", "EINVAL"), ("EINVAL", "ERANGE"),
                         ("EINVAL", None), ("EBUSY", "ok"), ("ok, EINVAL", "ok, ok"),
                         ("EINVAL, reads 1", "EINVAL, reads 2")):
            self.assertEqual(failures(old, new), ["grey fbdev"], (old, new))

    def test_only_a_later_release_can_end_a_refusal(self) -> None:
        self.assertEqual(failures("EINVAL, reads 1", "ok", newest="ok"), [])
        for old, newest in (("EINVAL", "EINVAL"), ("EINVAL", None), ("EBUSY", "ok")):
            self.assertEqual(failures(old, "ok", newest=newest), ["grey fbdev"], (old, newest))

    def test_a_correction_covers_only_its_own_change(self) -> None:
        self.assertEqual(failures("2", "1", CORRECTION), [])
        self.assertIn("grey fbdev", failures("2", "3", CORRECTION))
        self.assertIn("grey fbdev", failures("3", "1", CORRECTION))
        self.assertIn("grey fbdev", failures("2", "1", CORRECTION.replace("size", "depth")))

    def test_a_needless_correction_fails(self) -> None:
        self.assertEqual(failures("2", "2", CORRECTION), ["correction of * fbdev size"])

    def test_a_correction_needs_a_reason(self) -> None:
        with self.assertRaises(TypeError):
            compare.parse_corrections(CORRECTION.partition("reason")[0])

    def test_a_question_has_one_answer(self) -> None:
        for lines in (["size: 1", "size: 2"], ["Segmentation fault"]):
            with self.assertRaises(ValueError):
                compare.parse(lines)
