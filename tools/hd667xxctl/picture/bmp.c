// SPDX-License-Identifier: GPL-2.0-only
/*
 * Read a BMP with gdk-pixbuf. Every maintained library that reads all BMP variants has
 * many desktop dependencies, so this one is loaded with dlopen() on demand, and the tool
 * builds and runs without it.
 */

#include <dlfcn.h>
#include <endian.h>
#include <string.h>

#include "picture/reader.h"

#define LIBRARY		"libgdk_pixbuf-2.0.so.0"
#define PACKAGE		"libgdk-pixbuf-2.0-0"

/* Offsets in the file. OS/2's short header has 16-bit sizes and no compression field. */
#define AT_DATA_START	10
#define AT_HEADER_SIZE	14
#define AT_WIDTH	18
#define AT_HEIGHT	22
#define AT_DEPTH	28
#define AT_COMPRESSION	30
#define AT_DATA_SIZE	34
#define SHORT_HEADER	12
#define AT_SHORT_HEIGHT	20
#define AT_SHORT_DEPTH	24
#define COMPRESSION_RLE8	1
#define COMPRESSION_RLE4	2

struct gerror {
	uint32_t domain;
	int code;
	char *message;
};

struct library {
	void *(*gdk_pixbuf_loader_new_with_type)(const char *type, struct gerror **error);
	int (*gdk_pixbuf_loader_write)(void *loader, const uint8_t *data, size_t size,
				       struct gerror **error);
	int (*gdk_pixbuf_loader_close)(void *loader, struct gerror **error);
	void *(*gdk_pixbuf_loader_get_pixbuf)(void *loader);
	int (*gdk_pixbuf_get_width)(const void *pixbuf);
	int (*gdk_pixbuf_get_height)(const void *pixbuf);
	int (*gdk_pixbuf_get_rowstride)(const void *pixbuf);
	int (*gdk_pixbuf_get_has_alpha)(const void *pixbuf);
	uint8_t *(*gdk_pixbuf_get_pixels)(const void *pixbuf);
	void (*g_object_unref)(void *object);
	void (*g_error_free)(struct gerror *error);
};

#define FIND(function)	find(handle, #function, (void *)lib + offsetof(struct library, function))

static bool find(void *handle, const char *name, void **function)
{
	*function = dlsym(handle, name);
	return *function;
}

static bool load(struct library *lib)
{
	void *handle = dlopen(LIBRARY, RTLD_NOW);

	if (handle && FIND(gdk_pixbuf_loader_new_with_type) && FIND(gdk_pixbuf_loader_write) &&
	    FIND(gdk_pixbuf_loader_close) && FIND(gdk_pixbuf_loader_get_pixbuf) &&
	    FIND(gdk_pixbuf_get_width) && FIND(gdk_pixbuf_get_height) &&
	    FIND(gdk_pixbuf_get_rowstride) && FIND(gdk_pixbuf_get_has_alpha) &&
	    FIND(gdk_pixbuf_get_pixels) && FIND(g_object_unref) && FIND(g_error_free))
		return true;
	return fail("to show a BMP, install " PACKAGE " (%s)", dlerror());
}

static uint32_t field(const uint8_t *start, size_t at, size_t size)
{
	uint32_t value = 0;

	memcpy(&value, start + at, size);
	return le32toh(value);
}

/*
 * gdk-pixbuf allocates for any size and accepts a truncated file. So check the image's
 * size first, and compute the expected file @length.
 */
static bool check_header(const struct reader *reader, const uint8_t *start, uint64_t *length)
{
	uint32_t width, height, depth, compression = 0;

	if (field(start, AT_HEADER_SIZE, 4) == SHORT_HEADER) {
		width = field(start, AT_WIDTH, 2);
		height = field(start, AT_SHORT_HEIGHT, 2);
		depth = field(start, AT_SHORT_DEPTH, 2);
	} else {
		width = field(start, AT_WIDTH, 4);
		/* The height is negative if the top row comes first. */
		height = llabs((int32_t)field(start, AT_HEIGHT, 4));
		depth = field(start, AT_DEPTH, 2);
		compression = field(start, AT_COMPRESSION, 4);
	}

	*length = field(start, AT_DATA_START, 4);
	if (compression == COMPRESSION_RLE8 || compression == COMPRESSION_RLE4)
		*length += field(start, AT_DATA_SIZE, 4);
	else
		*length += ((uint64_t)width * depth + 31) / 32 * 4 * height;
	return reader_check_size(reader, width, height);
}

static bool feed(const struct reader *reader, const struct library *lib, void *loader,
		 struct gerror **error)
{
	uint8_t data[BUFSIZ] = { };
	size_t size = fread(data, 1, sizeof(data), reader->file);
	uint64_t expected, total = 0;

	if (size < AT_HEADER_SIZE + SHORT_HEADER)
		return reader_broken(reader, NULL);
	if (!check_header(reader, data, &expected))
		return false;

	for (; size; size = fread(data, 1, sizeof(data), reader->file)) {
		if (!lib->gdk_pixbuf_loader_write(loader, data, size, error))
			return false;
		total += size;
	}
	return total >= expected || reader_broken(reader, NULL);
}

static bool take_pixels(struct reader *reader, const struct library *lib, const void *pixbuf)
{
	unsigned int width, height;

	if (!pixbuf)
		return reader_broken(reader, NULL);
	width = lib->gdk_pixbuf_get_width(pixbuf);
	height = lib->gdk_pixbuf_get_height(pixbuf);
	if (!reader_begin(reader, width, height))
		return false;

	for (size_t y = 0; y < height; y++) {
		uint8_t *row = lib->gdk_pixbuf_get_pixels(pixbuf) +
			       y * lib->gdk_pixbuf_get_rowstride(pixbuf);

		if (lib->gdk_pixbuf_get_has_alpha(pixbuf))
			reader_flatten(reader, row, width);
		scale_add_row(&reader->scaler, y, 0, 1, row);
	}
	reader_add_frame(reader, 0);
	return true;
}

bool read_bmp(struct reader *reader)
{
	struct gerror *error = NULL;
	struct library lib;
	void *loader;
	bool done;

	if (!load(&lib))
		return false;
	loader = lib.gdk_pixbuf_loader_new_with_type("bmp", NULL);
	if (!loader)
		return fail("this machine's gdk-pixbuf has no loader for BMP");

	done = feed(reader, &lib, loader, &error);
	if (!lib.gdk_pixbuf_loader_close(loader, done ? &error : NULL))
		done = false;
	if (done)
		done = take_pixels(reader, &lib, lib.gdk_pixbuf_loader_get_pixbuf(loader));
	if (error) {
		reader_broken(reader, error->message);
		lib.g_error_free(error);
	}
	lib.g_object_unref(loader);
	return done;
}
