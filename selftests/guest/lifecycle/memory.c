// SPDX-License-Identifier: GPL-2.0-only
/*
 * The memory that the driver holds for one display, apart from framebuffers: what the
 * probe takes from kmalloc() and does not free, at the size of the slab object, and whole
 * pages. What the DRM, fbdev and sysfs cores allocate for the display is printed, but not
 * checked.
 *
 * vm-overlays: selftests/guest/boards/pairings.dtso selftests/guest/boards/hd66753.dtso
 * vm-append: fbcon=map:9 initcall_blacklist=
 * vm-sample: none
 */
#include <sys/mount.h>
#include <sys/param.h>

#include "fixture.h"

#define LIMIT		(64 * 1024)
#define TRACING		"/sys/kernel/tracing/"
#define MAX_OBJECTS	4096

DISPLAY_FIXTURE(memory, long ram;);
ON_BOARD(memory, hd66750s_spi, .ram = 128 * 128 / 4);
ON_BOARD(memory, large_spi, .ram = 168 * 132 / 4);
ON_BOARD(memory, hd66760_spi, .ram = 104 * 80);

struct heap {
	struct object {
		unsigned long address;
		long size;
		bool ours;
	} objects[MAX_OBJECTS];
	int count;
	long pages;
};

static void start_tracing(struct __test_metadata *_metadata)
{
	char filter[32];

	snprintf(filter, sizeof(filter), "common_pid == %d", getpid());
	/*
	 * The function's name depends on the kernel. The kprobe exists already for every board
	 * but the first, so errors are ignored.
	 */
	file_write("p:kmem/exact alloc_pages_exact_noprof size=$arg1", TRACING "kprobe_events");
	file_write("p:kmem/exact alloc_pages_exact size=$arg1", TRACING "kprobe_events");
	ASSERT_OK(file_write("0", TRACING "options/hash-ptr"));
	ASSERT_OK(file_write(filter, TRACING "events/kmem/kmalloc/filter"));
	ASSERT_OK(file_write(filter, TRACING "events/kmem/exact/filter"));
	ASSERT_OK(file_write("kmem:kmalloc", TRACING "set_event"));
	ASSERT_OK(file_write("kmem:kfree", TRACING "set_event"));
	ASSERT_OK(file_write("kmem:exact", TRACING "set_event"));
}

static unsigned long field(const char *line, const char *name, int base)
{
	const char *at = strstr(line, name);

	return at ? strtoul(at + strlen(name), NULL, base) : 0;
}

static void replay(struct heap *heap, const char *line)
{
	struct object object = {
		.address = field(line, " ptr=", 16),
		.size = field(line, " bytes_alloc=", 10),
		/* The DRM device and the fb_info come with the driver's own structures. */
		.ours = strstr(line, "[hd667xx]") || strstr(line, "[hd667xx_spi]") ||
			strstr(line, "=__devm_drm_dev_alloc") || strstr(line, "=framebuffer_alloc"),
	};

	if (strstr(line, " exact: "))
		heap->pages += field(line, " size=", 16);
	for (int i = 0; i < heap->count; i++)
		if (heap->objects[i].address == object.address)
			heap->objects[i] = heap->objects[--heap->count];
	if (object.size && heap->count < MAX_OBJECTS)
		heap->objects[heap->count++] = object;
}

TEST_F(memory, within_64_kib)
{
	long slab[2] = { }, mapped = 0;
	struct heap heap = { };
	struct fbdev fbdev;
	char line[512];
	FILE *file;

	mount("tracefs", TRACING, "tracefs", 0, NULL);
	if (access(TRACING "kprobe_events", F_OK))
		SKIP(return, "the kernel has no kprobe events");

	ASSERT_OK(sim_unbind(&self->display.sim));
	start_tracing(_metadata);
	file = fopen(TRACING "trace", "w+");
	ASSERT_NE(NULL, file);
	fclose(file);
	ASSERT_OK(sim_bind(&self->display.sim));
	ASSERT_OK(file_write("0", TRACING "events/enable"));

	file = fopen(TRACING "trace", "r");
	while (fgets(line, sizeof(line), file))
		replay(&heap, line);
	ASSERT_GT(MAX_OBJECTS, heap.count);
	for (int i = 0; i < heap.count; i++)
		slab[heap.objects[i].ours] += heap.objects[i].size;

	file = freopen("/proc/vmallocinfo", "r", file);
	ASSERT_NE(NULL, file);
	while (fgets(line, sizeof(line), file))
		if (strstr(line, "[hd667xx]"))
			mapped += field(line, " pages=", 10) * getpagesize();
	fclose(file);

	ASSERT_OK(display_find(&self->display));
	ASSERT_OK(fbdev_open(&fbdev, &self->display));
	fbdev_close(&fbdev);
	mapped -= roundup(fbdev.memory, getpagesize());

	TH_LOG("%ld bytes: %ld of slab, %ld of pages, %ld of vmalloc; and %ld in the cores",
	       slab[true] + heap.pages + mapped, slab[true], heap.pages, mapped, slab[false]);
	EXPECT_GE(LIMIT, slab[true] + heap.pages + mapped);
	/* The driver keeps two copies of the chip's RAM, so less means that tracing missed some. */
	EXPECT_LT(2 * variant->ram, heap.pages + mapped);
	EXPECT_LT(0, slab[true]);
}

TEST_HARNESS_MAIN
