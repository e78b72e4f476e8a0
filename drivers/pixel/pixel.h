/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Converting a framebuffer to the chip's pixel format, and planning the cheapest writes
 * for what changed. This layer does no I/O, allocates nothing, never sleeps, and also
 * builds on the host.
 */
#ifndef HD667XX_PIXEL_H
#define HD667XX_PIXEL_H

#include <linux/types.h>

/**
 * enum hd667xx_packing - how a chip's RAM holds its pixels
 * @HD667XX_PACK_GREY2: 16-bit words of eight greys, the leftmost in bits 1:0
 * @HD667XX_PACK_COLOR2: 16-bit words of eight colours, the leftmost in bits 15:14
 * @HD667XX_PACK_COLOR8: 16-bit words of two 3-3-2 colours, the leftmost in bits 15:8
 * @HD667XX_PACK_PAGES: bytes of eight pixels down a column, the top one in bit 0
 *
 * Images are stored in bus order, so a word's high byte comes first.
 */
enum hd667xx_packing {
	HD667XX_PACK_GREY2,
	HD667XX_PACK_COLOR2,
	HD667XX_PACK_COLOR8,
	HD667XX_PACK_PAGES,
};

/**
 * struct hd667xx_layout - a chip's RAM and the panel in front of it
 * @packing: how the RAM holds pixels
 * @ram_width: RAM columns, in pixels
 * @ram_height: RAM rows, in pixels; the scroll register wraps here
 * @width: columns that the panel has
 * @height: rows that the panel has
 * @left: columns that the chip scans before the panel begins
 * @top: rows that the chip scans before the panel begins
 */
struct hd667xx_layout {
	enum hd667xx_packing packing;
	u16 ram_width, ram_height;
	u16 width, height;
	u16 left, top;
};

/* A rectangle; x2 and y2 lie just outside it. */
struct hd667xx_rect {
	u16 x1, y1, x2, y2;
};

/* The DRM formats of the same names. */
enum hd667xx_format {
	HD667XX_XRGB8888,
	HD667XX_RGB565,
	HD667XX_RGB332,
	HD667XX_R8,
	HD667XX_R2,
	HD667XX_R1,
	HD667XX_C8,
	HD667XX_C2,
};

#define HD667XX_LUT_SIZE	256

/* BT.601 luma, in thousandths */
#define HD667XX_LUMA_RED	299
#define HD667XX_LUMA_GREEN	587
#define HD667XX_LUMA_BLUE	114
#define HD667XX_LUMA_SCALE	1000

static inline unsigned int hd667xx_luma(const u8 *rgb)
{
	return HD667XX_LUMA_RED * rgb[0] + HD667XX_LUMA_GREEN * rgb[1] + HD667XX_LUMA_BLUE * rgb[2];
}

/**
 * struct hd667xx_source - the picture as user space drew it
 * @data: the first byte of its top row, of any alignment
 * @pitch: bytes from one row to the next
 * @x: pixels to skip at the start of each row
 * @format: pixel format
 * @rotation: 0, 90, 180 or 270 degrees, clockwise on the panel
 * @lut: red, green and blue gamma table or colour map; NULL for a linear ramp
 */
struct hd667xx_source {
	const u8 *data;
	unsigned int pitch;
	unsigned int x;
	enum hd667xx_format format;
	unsigned int rotation;
	const u8 (*lut)[3];
};

/* Named palettes of the HD66760. A grey chip numbers its own, below HD667XX_PALETTE_AUTO. */
enum hd667xx_palette_kind {
	HD667XX_PALETTE_LINEAR,
	HD667XX_PALETTE_RESET,
	HD667XX_PALETTE_GAMMA,
	HD667XX_PALETTE_RGB,
	HD667XX_PALETTE_CGA,
	HD667XX_PALETTE_AUTO = 16,
	HD667XX_PALETTE_EXPLICIT,
};

/* The duty of a pixel that is driven in @frames of every @period, out of 255. */
#define HD667XX_DUTY(frames, period)	((2 * 255 * (frames) / (period) + 1) / 2)

/* The duties at which a chip with four greys drives the pixel values 01 and 10. */
struct hd667xx_greys {
	u8 weak, strong;
};

/**
 * struct hd667xx_palette - the duty that each pixel value drives
 * @code: red, green and blue entries, each one of the HD66760's 16 codes. Blue has
 *	four entries, as has every channel in four-colour mode; unused ones are 0.
 * @greys: the middle levels of a chip with four greys
 */
struct hd667xx_palette {
	u8 code[3][8];
	struct hd667xx_greys greys;
};

/**
 * struct hd667xx_style - how colours map to pixel values
 * @palette: the current palette
 * @inverted: the panel's polarity is inverted, so level n shows as 255 - n
 * @dither: dither with an ordered pattern in panel coordinates
 */
struct hd667xx_style {
	struct hd667xx_palette palette;
	bool inverted;
	bool dither;
};

/**
 * struct hd667xx_levels - the levels that the panel can show, darkest first
 * @kind: greys, in the first channel alone; levels of red, green and blue that
 *	combine freely; or whole colours, where colour n is entry n of each channel
 * @count: levels in each channel
 * @shown: their intensities
 */
struct hd667xx_levels {
	enum { HD667XX_LEVELS_GREY, HD667XX_LEVELS_CHANNELS, HD667XX_LEVELS_COLORS } kind;
	u8 count[3];
	u8 shown[3][8];
};

/**
 * struct hd667xx_costs - what this chip's operations cost on this bus, in bytes
 * @resume: starting a run at the address counter
 * @seek: starting a run at a new address
 * @turn: changing between runs along rows and runs down columns
 * @scroll: changing the scroll register
 */
struct hd667xx_costs {
	u8 resume, seek, turn, scroll;
};

/**
 * struct hd667xx_run - consecutive writes to RAM
 * @column: where it starts, in words or bytes
 * @row: where it starts, in rows or pages
 * @count: words or bytes
 * @down: the run steps down a column, not along a row
 * @data: the first word or byte
 * @stride: bytes from one word or byte to the next in @data
 *
 * A run of words along a row may carry on into the next rows. No other run
 * passes an edge of the RAM.
 */
struct hd667xx_run {
	u16 column, row, count;
	bool down;
	const u8 *data;
	unsigned int stride;
};

/**
 * struct hd667xx_sink - receives the steps of a plan
 * @scroll: make this RAM row the first that the chip scans
 * @write: write a run; its data lasts only for the call
 */
struct hd667xx_sink {
	void (*scroll)(struct hd667xx_sink *sink, unsigned int row);
	void (*write)(struct hd667xx_sink *sink, const struct hd667xx_run *run);
};

/*
 * The image that a chip should show, a shadow copy of its RAM, and working space.
 *
 * A frame has two sides that share no mutable field, so a caller may give each side its
 * own lock, and convert a picture while the previous one is on the bus:
 *
 *   drawing:  hd667xx_frame_draw(), _set_style(), _levels(), hd667xx_palette_fit()
 *   sending:  hd667xx_frame_send(), _slice(), _invalidate(), _invalidate_address()
 *   both:     hd667xx_frame_init(), _plan()
 */
struct hd667xx_frame;

/* Whether the panel lies within the RAM, and the RAM is small enough for a frame. */
bool hd667xx_layout_fits(const struct hd667xx_layout *layout);

/* Bytes that a frame needs, in memory aligned as for malloc(). */
size_t hd667xx_frame_size(const struct hd667xx_layout *layout);

/* Start with a black picture, unscrolled, and with an invalid shadow RAM. */
void hd667xx_frame_init(struct hd667xx_frame *frame, const struct hd667xx_layout *layout,
			const struct hd667xx_style *style);

/* Change the style. The caller then draws the whole picture again. */
void hd667xx_frame_set_style(struct hd667xx_frame *frame, const struct hd667xx_style *style);

void hd667xx_frame_levels(const struct hd667xx_frame *frame, struct hd667xx_levels *levels);

/*
 * Convert @damage, given in the picture's coordinates; NULL means the whole picture. This
 * also reads the other pixels of any RAM word that @damage touches.
 */
void hd667xx_frame_draw(struct hd667xx_frame *frame, const struct hd667xx_source *source,
			const struct hd667xx_rect *damage);

/*
 * Mark the shadow RAM as invalid. The next plan writes all of the RAM, at the same scroll
 * position if scrolling is allowed, so that a healthy display shows no change.
 */
void hd667xx_frame_invalidate(struct hd667xx_frame *frame);

/*
 * Plan the cheapest writes that bring the chip up to date, and apply them to the shadow
 * RAM. Without @may_scroll the scroll register returns to 0 and stays there.
 */
void hd667xx_frame_plan(struct hd667xx_frame *frame, const struct hd667xx_costs *costs,
			bool may_scroll);

/* Pass the last plan to @sink. Every plan must be sent, or the frame invalidated. */
void hd667xx_frame_send(struct hd667xx_frame *frame, struct hd667xx_sink *sink);

/*
 * Get a piece of the shadow RAM, to compare with what is read from the chip. Each row or
 * page is cut into slices of at most @longest words or bytes, and @index counts through
 * the slices and wraps. Returns false while the shadow RAM is invalid. The data lasts
 * until the next plan.
 */
bool hd667xx_frame_slice(const struct hd667xx_frame *frame, unsigned int longest,
			 unsigned int index, struct hd667xx_run *slice);

/* Note that a read has moved the address counter, and set it to step along rows. */
void hd667xx_frame_invalidate_address(struct hd667xx_frame *frame);

/* Fill in a named palette of the HD66760. HD667XX_PALETTE_AUTO gives the linear one. */
void hd667xx_palette_named(struct hd667xx_palette *palette, enum hd667xx_palette_kind kind,
			   enum hd667xx_packing packing, bool inverted);

/*
 * Fit @palette, which holds the current palette, to the whole picture. Returns whether
 * @palette changed; a fit that is only a little better is ignored. With the frame's
 * dithering, the result is no worse than any named palette. The caller must then set the
 * frame's style.
 */
#ifdef CONFIG_DRM_HD667XX_AUTO_PALETTE
bool hd667xx_palette_fit(struct hd667xx_frame *frame, const struct hd667xx_source *source,
			 struct hd667xx_palette *palette);
#else
static inline bool hd667xx_palette_fit(struct hd667xx_frame *frame,
				       const struct hd667xx_source *source,
				       struct hd667xx_palette *palette)
{
	return false;
}
#endif

/* Where a rectangle of the picture lies on a panel of @width by @height. */
struct hd667xx_rect hd667xx_rect_to_panel(struct hd667xx_rect rect, unsigned int rotation,
					  unsigned int width, unsigned int height);

#endif
