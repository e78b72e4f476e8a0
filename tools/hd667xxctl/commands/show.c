// SPDX-License-Identifier: GPL-2.0-only
/* hd667xxctl show: draw an image or play an animation. */

#include <string.h>
#include <sys/param.h>

#include "device/fb.h"
#include "device/status.h"
#include "picture/animation.h"
#include "picture/diffuse.h"
#include "request.h"

/* The palette "auto" is fitted to what is drawn, so its levels are known only after drawing. */
static bool dither(struct fb *fb, struct image *image)
{
	char palette[VALUE_SIZE];
	struct levels levels;

	if (display_read(fb->display, "palette", palette) && !strcmp(palette, "auto")) {
		if (!fb_draw(fb, image))
			return false;
		fb_wait(fb);
	}
	if (!fb_levels(fb, &levels))
		return false;
	diffuse(image, &levels);
	return true;
}

/* Starts with the first frame already drawn. The driver merges frames that outrun the bus. */
static bool play(struct fb *fb, const struct animation *animation, int64_t due)
{
	uint64_t total = (uint64_t)animation->plays * animation->frames;

	for (uint64_t i = 1; i < total || animation->plays == LOOP_FOREVER; i++) {
		/* After SIGSTOP or a suspend, continue from now instead of catching up. */
		due = MAX(due + animation->frame[(i - 1) % animation->frames].delay_ms, now_ms());
		sleep_until(due);
		if (!fb_draw(fb, &animation->frame[i % animation->frames].image))
			return false;
	}
	fb_wait(fb);
	return status_reachable(fb->display);
}

static bool show(struct fb *fb, struct animation *animation, const struct request *request)
{
	int64_t start;

	if (request->loops != LOOPS_FROM_FILE)
		animation->plays = request->loops;
	if (request->diffuse && animation->frames > 1)
		warnx("an animation is not diffused, since it would crawl; 'set dither=ordered'");
	else if (request->diffuse && !dither(fb, &animation->frame->image))
		return false;

	start = now_ms();
	if (!fb_draw(fb, &animation->frame->image))
		return false;
	fb_wait(fb);
	return status_report(fb->display) && (animation->frames == 1 || play(fb, animation, start));
}

int run_show(struct request *request)
{
	struct animation animation = { .background = request->background };
	struct fb fb;
	bool done;

	if (!fb_open(&fb, &request->display))
		return EXIT_FAILURE;

	animation.width = fb.var.xres;
	animation.height = fb.var.yres;
	done = animation_read(&animation, request->words[0]) && show(&fb, &animation, request);
	animation_free(&animation);
	fb_close(&fb);
	return exit_status(done);
}
