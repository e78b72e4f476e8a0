// SPDX-License-Identifier: GPL-2.0-only
/*
 * A flip that waits for a fence blocks nothing else. Each test has one thread, so a step that
 * waited for the fence would prevent the fence from ever being signalled.
 *
 * vm-overlays: selftests/guest/boards/frames.dtso
 * vm-append: fbcon=map:9
 * vm-sample: all
 */
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <poll.h>
#include <signal.h>

#include "fixture.h"
#include "power.h"

/* vgem's ioctls, for which libdrm has no header. vgem times a fence out after ten seconds. */
struct vgem_attach {
	uint32_t handle, write, fence, unused;
};

#define VGEM_ATTACH	DRM_IOWR(DRM_COMMAND_BASE + 1, struct vgem_attach)
#define VGEM_SIGNAL	DRM_IOW(DRM_COMMAND_BASE + 2, uint32_t[2])
#define TIMEOUT_S	8

/* A vgem buffer, which stands in for a GPU's buffer. */
struct shared {
	struct kms_buffer own, imported;
	struct sim_image picture;
	int dma_buf;
};

struct gpu {
	struct shared a, b;
	struct vgem_attach rendering;
	int vgem;
};

FIXTURE(fence) {
	struct display display;
	struct gpu gpu;
};

static int open_vgem(void)
{
	char name[32], path[64];

	if (system("modprobe -q vgem") ||
	    file_find(name, sizeof(name), "/sys/devices/*/vgem/drm/card*"))
		return -ENOENT;
	snprintf(path, sizeof(path), "/dev/dri/%s", name);
	return open(path, O_RDWR);
}

static void share(struct __test_metadata *_metadata, const struct display *display, int vgem,
		  struct shared *shared, uint32_t seed)
{
	shared->own = (struct kms_buffer){
		.format = DRM_FORMAT_XRGB8888, .width = display->width, .height = display->height,
	};
	ASSERT_OK(kms_buffer_allocate(vgem, &shared->own));
	display_noise(display, &shared->picture, seed);
	kms_buffer_draw(&shared->own, &shared->picture);

	shared->dma_buf = kms_buffer_export(vgem, &shared->own);
	shared->imported = shared->own;
	ASSERT_OK(kms_buffer_import(&display->kms, &shared->imported, shared->dma_buf));
}

static void interrupt(int number)
{
}

/* Buffer A is being displayed, and buffer B is being rendered. */
FIXTURE_SETUP(fence)
{
	struct display *display = &self->display;
	struct gpu *gpu = &self->gpu;

	gpu->vgem = open_vgem();
	if (gpu->vgem < 0)
		SKIP(return, "this kernel has no vgem");
	ASSERT_OK(display_plug(display, "little_grey"));
	ASSERT_OK(kms_open(&display->kms, display->card));
	share(_metadata, display, gpu->vgem, &gpu->a, 1);
	share(_metadata, display, gpu->vgem, &gpu->b, 2);
	ASSERT_OK(kms_show(&display->kms, &gpu->a.imported));

	gpu->rendering = (struct vgem_attach){ .handle = gpu->b.own.handle, .write = true };
	ASSERT_OK(try_ioctl(gpu->vgem, VGEM_ATTACH, &gpu->rendering));

	/* So that a deadlock fails the test instead of hanging the guest. */
	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = interrupt }, NULL);
	alarm(TIMEOUT_S);
}

DISPLAY_TEARDOWN(fence);

/* Queues a flip to B that waits for writes to @writers; returns the out-fence in @done. */
static void queue_flip(struct __test_metadata *_metadata, const struct kms *kms,
		       const struct gpu *gpu, const struct shared *writers, int *done)
{
	struct dma_buf_export_sync_file in = { .flags = DMA_BUF_SYNC_READ };
	struct kms_request request = { };

	ASSERT_OK(try_ioctl(writers->dma_buf, DMA_BUF_IOCTL_EXPORT_SYNC_FILE, &in));
	kms_set(kms, &request, kms->plane, "FB_ID", gpu->b.imported.id);
	kms_set(kms, &request, kms->plane, "IN_FENCE_FD", in.fd);
	kms_set(kms, &request, kms->crtc, "OUT_FENCE_PTR", (uintptr_t)done);
	ASSERT_OK(kms_submit(kms, &request, DRM_MODE_ATOMIC_NONBLOCK));
}

static bool signalled(int fence, int within_ms)
{
	return poll(&(struct pollfd){ .fd = fence, .events = POLLIN }, 1, within_ms) == 1;
}

static void carry_on_then_signal(struct __test_metadata *_metadata, struct display *display,
				 const struct gpu *gpu, int done)
{
	uint32_t signal[2] = { gpu->rendering.fence };
	struct sim_image plain, dithered;

	ASSERT_FALSE(signalled(done, 100));
	ASSERT_OK(sim_read_panel(&display->sim, &plain));
	ASSERT_OK(attr_write(display, "dither", "ordered"));
	ASSERT_OK(sim_read_panel(&display->sim, &dithered));
	ASSERT_LT(0, sim_image_differences(&plain, &dithered));
	ASSERT_OK(attr_write(display, "dither", "none"));
	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(system_suspend());
	EXPECT_TRUE(events_in_order(display, "display=0 display=1"));
	EXPECT_OK(display_check(display, &gpu->a.picture));

	ASSERT_FALSE(signalled(done, 0));
	ASSERT_OK(try_ioctl(gpu->vgem, VGEM_SIGNAL, signal));
	ASSERT_TRUE(signalled(done, 1000));
	EXPECT_OK(display_check(display, &gpu->b.picture));
}

/* A compositor does this so that the GPU reuses A only once A is off the screen. */
TEST_F(fence, the_displayed_buffer_waits_for_the_flip)
{
	struct dma_buf_import_sync_file reuse = { .flags = DMA_BUF_SYNC_WRITE };

	queue_flip(_metadata, &self->display.kms, &self->gpu, &self->gpu.b, &reuse.fd);
	ASSERT_OK(try_ioctl(self->gpu.a.dma_buf, DMA_BUF_IOCTL_IMPORT_SYNC_FILE, &reuse));
	carry_on_then_signal(_metadata, &self->display, &self->gpu, reuse.fd);
}

/* The in-fence is already signalled, so the commit meets the buffer's fence inside the driver. */
TEST_F(fence, the_flip_waits_for_its_buffer)
{
	int done;

	queue_flip(_metadata, &self->display.kms, &self->gpu, &self->gpu.a, &done);
	carry_on_then_signal(_metadata, &self->display, &self->gpu, done);
}

TEST_HARNESS_MAIN
