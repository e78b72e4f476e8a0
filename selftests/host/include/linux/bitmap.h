/* SPDX-License-Identifier: GPL-2.0-only */
/* Bitmaps. Searches go a word at a time like the kernel's, since the benchmark counts them. */
#ifndef HOST_LINUX_BITMAP_H
#define HOST_LINUX_BITMAP_H

#include <linux/bitops.h>
#include <linux/string.h>

#define DECLARE_BITMAP(name, bits)	unsigned long name[BITS_TO_LONGS(bits)]

#define bitmap_size(bits)		(BITS_TO_LONGS(bits) * sizeof(long))
#define bitmap_zero(map, bits)		memset(map, 0, bitmap_size(bits))
#define bitmap_fill(map, bits)		memset(map, 0xff, bitmap_size(bits))
#define bitmap_copy(to, from, bits)	memcpy(to, from, bitmap_size(bits))

static inline unsigned long find_next(const unsigned long *map, unsigned long size,
				      unsigned long from, unsigned long flip)
{
	unsigned long index = BIT_WORD(from), word;

	if (from >= size)
		return size;
	word = (map[index] ^ flip) & ~0UL << from % BITS_PER_LONG;
	while (!word) {
		if (++index * BITS_PER_LONG >= size)
			return size;
		word = map[index] ^ flip;
	}
	from = index * BITS_PER_LONG + __ffs(word);
	return from < size ? from : size;
}

#define find_first_bit(map, size)		find_next(map, size, 0, 0)
#define find_next_bit(map, size, from)		find_next(map, size, from, 0)
#define find_next_zero_bit(map, size, from)	find_next(map, size, from, ~0UL)

static inline unsigned long find_last_bit(const unsigned long *map, unsigned long size)
{
	unsigned long mask = ~0UL >> -size % BITS_PER_LONG;

	for (unsigned long index = BITS_TO_LONGS(size); index--; mask = ~0UL)
		if (map[index] & mask)
			return index * BITS_PER_LONG + __fls(map[index] & mask);
	return size;
}

static inline bool bitmap_empty(const unsigned long *map, unsigned long size)
{
	return find_first_bit(map, size) == size;
}

#define for_each_set_bit(bit, map, size) \
	for ((bit) = 0; (bit) = find_next_bit(map, size, bit), (bit) < (size); (bit)++)

#define for_each_set_bitrange(start, end, map, size) \
	for ((start) = 0; \
	     (start) = find_next_bit(map, size, start), \
	     (end) = find_next_zero_bit(map, size, (start) + 1), (start) < (size); \
	     (start) = (end) + 1)

#endif
