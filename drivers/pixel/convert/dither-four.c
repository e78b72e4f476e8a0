// SPDX-License-Identifier: GPL-2.0-only
/*
 * Dithering with four arbitrary colours.
 *
 * The mixtures of four colours fill a tetrahedron, which may be flat. The mixture nearest
 * to a sample is the sample's projection onto one face: a vertex, an edge, a triangle or
 * the whole volume. On the right face, no member colour has a negative share (barycentric
 * coordinate), and no other colour lies towards the sample. Both tests are linear in the
 * sample, so their factors are computed once for a palette. To avoid division, shares are
 * the numerators of Cramer's rule, and stay below 2^55.
 */
#include <linux/bitops.h>
#include <linux/kernel.h>

#include "pixel/frame.h"

#define AXES	HD667XX_CHANNELS

/* A face, as one vertex and the edges from that vertex. Unused edges are zero. */
struct basis {
	unsigned int origin, edges;
	unsigned int end[AXES];
	int edge[AXES][AXES];
	int gram[AXES][AXES];
};

static int dot_product(const int *a, const int *b)
{
	return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static void subtract(int *difference, const u8 *a, const u8 *b)
{
	unsigned int axis;

	for (axis = 0; axis < AXES; axis++)
		difference[axis] = a[axis] - b[axis];
}

static s64 triple_product(const int *a, const int *b, const int *c)
{
	return a[0] * ((s64)b[1] * c[2] - (s64)b[2] * c[1]) +
	       a[1] * ((s64)b[2] * c[0] - (s64)b[0] * c[2]) +
	       a[2] * ((s64)b[0] * c[1] - (s64)b[1] * c[0]);
}

static void basis_init(struct basis *basis, const struct hd667xx_colors *colors,
		       unsigned long members)
{
	unsigned int color, i, j;

	*basis = (struct basis){ .origin = __ffs(members) };
	for (color = basis->origin + 1; color < HD667XX_COLORS; color++) {
		if (!(members & BIT(color)))
			continue;
		subtract(basis->edge[basis->edges], colors->shown[color],
			 colors->shown[basis->origin]);
		basis->end[basis->edges++] = color;
	}

	for (i = 0; i < AXES; i++)
		for (j = 0; j < AXES; j++)
			basis->gram[i][j] = dot_product(basis->edge[i], basis->edge[j]);
	for (i = basis->edges; i < AXES; i++)
		basis->gram[i][i] = 1;
}

/* Work out each of @face's tests for @point, into column @term. */
static void evaluate(struct hd667xx_face *face, const struct basis *basis,
		     const struct hd667xx_colors *colors, const u8 *point, unsigned int term)
{
	const u8 *origin = colors->shown[basis->origin];
	int offset[AXES], along[AXES], other[AXES];
	unsigned int color, i;
	s64 share[AXES], test;

	subtract(offset, point, origin);
	for (i = 0; i < AXES; i++)
		along[i] = dot_product(offset, basis->edge[i]);
	for (i = 0; i < AXES; i++)
		share[i] = triple_product(along, basis->gram[(i + 1) % AXES],
					  basis->gram[(i + 2) % AXES]);

	for (color = 0; color < HD667XX_COLORS; color++) {
		if (face->members & BIT(color))
			continue;
		subtract(other, colors->shown[color], origin);
		test = -face->whole * dot_product(offset, other);
		for (i = 0; i < basis->edges; i++)
			test += share[i] * dot_product(basis->edge[i], other);
		face->test[color][term] = test;
	}
	for (i = 0; i < basis->edges; i++)
		face->test[basis->end[i]][term] = share[i];
	face->test[basis->origin][term] = face->whole - share[0] - share[1] - share[2];
}

static void face_init(struct hd667xx_face *face, const struct hd667xx_colors *colors,
		      unsigned long members)
{
	/* A linear function is known from its values one step along each axis, and at zero. */
	static const u8 points[AXES + 1][AXES] = { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 }, { } };
	unsigned int term, color;
	struct basis basis;

	basis_init(&basis, colors, members);
	face->members = members;
	face->whole = triple_product(basis.gram[0], basis.gram[1], basis.gram[2]);
	for (term = 0; term <= AXES; term++)
		evaluate(face, &basis, colors, points[term], term);
	for (color = 0; color < HD667XX_COLORS; color++)
		for (term = 0; term < AXES; term++)
			face->test[color][term] -= face->test[color][AXES];
}

/* Where faces overlap, as with four greys, the smallest face makes the least noise. */
static bool smaller(const struct hd667xx_face *a, const struct hd667xx_face *b)
{
	unsigned int a_members = hweight_long(a->members), b_members = hweight_long(b->members);

	return a_members == b_members ? a->whole < b->whole : a_members < b_members;
}

void hd667xx_blend_init(struct hd667xx_blend *blend, const struct hd667xx_colors *colors)
{
	struct hd667xx_face face;
	unsigned int members, i;

	blend->faces = 0;
	for (members = 1; members < BIT(HD667XX_COLORS); members++) {
		face_init(&face, colors, members);
		if (!face.whole)
			continue;
		for (i = blend->faces++; i && smaller(&face, &blend->face[i - 1]); i--)
			blend->face[i] = blend->face[i - 1];
		blend->face[i] = face;
	}
}

static bool face_matches(const struct hd667xx_face *face, u32 sample, s64 *share)
{
	unsigned int color;

	for (color = 0; color < HD667XX_COLORS; color++) {
		const s64 *test = face->test[color];

		share[color] = test[0] * hd667xx_channel(sample, 0) +
			       test[1] * hd667xx_channel(sample, 1) +
			       test[2] * hd667xx_channel(sample, 2) + test[AXES];
		if (share[color] < 0)
			return false;
	}
	return true;
}

/* The arithmetic is exact, so one face always matches. */
static const struct hd667xx_face *face_for(const struct hd667xx_blend *blend, u32 sample,
					   s64 *share)
{
	const struct hd667xx_face *face = blend->face;

	while (!face_matches(face, sample, share))
		face++;
	return face;
}

#ifdef CONFIG_DRM_HD667XX_AUTO_PALETTE
/* Each colour's share of the nearest mixture to @sample, out of HD667XX_SHARE_TOTAL. */
void hd667xx_blend_shares(const struct hd667xx_blend *blend, u32 sample, unsigned int *shares)
{
	s64 share[HD667XX_COLORS], sum = 0;
	const struct hd667xx_face *face = face_for(blend, sample, share);
	unsigned int color, shift = 0, before = 0, after;

	/* Scale down to a 32-bit division, which every architecture has. */
	while (face->whole >> shift > U16_MAX)
		shift += 4;

	for (color = 0; color < HD667XX_COLORS; color++, before = after) {
		if (face->members & BIT(color))
			sum += share[color];
		after = DIV_ROUND_CLOSEST((u32)(sum >> shift) * HD667XX_SHARE_TOTAL,
					  (u32)(face->whole >> shift));
		shares[color] = after - before;
	}
}
#endif

/* The rank of the colour that shows @sample where the dither pattern has @threshold. */
unsigned int hd667xx_blend_pick(const struct hd667xx_blend *blend, u32 sample,
				unsigned int threshold)
{
	s64 share[HD667XX_COLORS], sum = 0;
	const struct hd667xx_face *face = face_for(blend, sample, share);
	unsigned int color;

	for (color = HD667XX_COLORS - 1; color; color--) {
		if (face->members & BIT(color))
			sum += share[color];
		if (sum * HD667XX_DITHER_SCALE > face->whole * threshold)
			break;
	}
	return color;
}
