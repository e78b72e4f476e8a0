// SPDX-License-Identifier: GPL-2.0-only
/* Transliterate a character that cannot be drawn into ASCII. */

#include <iconv.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <unictype.h>
#include <uninorm.h>

#include "text/transliterate.h"
#include "util.h"

#define DELETE	0x7f

/* Common symbols that the C library transliterates only in some locales, or not at all. */
static const struct {
	ucs4_t c;
	const char *letters;
} signs[] = {
	{ U'°', "o" }, { U'£', "GBP" }, { U'¥', "JPY" }, { U'§', "S" }, { U'·', "." },
	{ U'²', "2" }, { U'³', "3" }, { U'¡', "!" }, { U'Ø', "O" }, { U'ø', "o" },
	{ U'Ł', "L" }, { U'ł', "l" }, { U'↑', "^" }, { U'↓', "v" }, { U'Ω', "Ohm" },
	{ U'℃', "oC" }, { U'℉', "oF" },
};

static ucs4_t without_accents(ucs4_t c)
{
	ucs4_t parts[UC_DECOMPOSITION_MAX_LENGTH];

	/* Strip marks only from letters: without its stroke, "not equal" would become "equal". */
	while (uc_canonical_decomposition(c, parts) > 0 && uc_is_alpha(parts[0]))
		c = parts[0];
	return c;
}

/* The transliteration tables belong to a locale. C.UTF-8 is the fullest that every system has. */
static void transliterate_by_libc(wchar_t c, char letters[TRANSLITERATION_SIZE])
{
	static locale_t locale;
	static iconv_t converter;
	size_t in_size = sizeof(c), out_size = TRANSLITERATION_SIZE - 1;
	char *in = (char *)&c;
	locale_t before;

	if (!converter) {
		locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
		converter = iconv_open("ASCII//TRANSLIT", "WCHAR_T");
	}
	if (converter == (iconv_t)-1)
		return;
	before = uselocale(locale);
	iconv(converter, &in, &in_size, &letters, &out_size);
	uselocale(before);
}

void transliterate(ucs4_t c, char letters[TRANSLITERATION_SIZE])
{
	memset(letters, 0, TRANSLITERATION_SIZE);
	if (c < ' ' || c == DELETE) {
		snprintf(letters, TRANSLITERATION_SIZE, "^%c", (char)(c ^ '@'));
		return;
	}

	c = without_accents(c);
	for (size_t i = 0; i < ARRAY_SIZE(signs); i++)
		if (signs[i].c == c)
			snprintf(letters, TRANSLITERATION_SIZE, "%s", signs[i].letters);
	if (!*letters)
		transliterate_by_libc(c, letters);
	if (*letters < ' ')
		snprintf(letters, TRANSLITERATION_SIZE, "?");
}
