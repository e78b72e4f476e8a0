// SPDX-License-Identifier: GPL-2.0-only
/* hd667xxctl show: a still or an animation. */

#include <string.h>
#include <sys/param.h>

#include "device/fb.h"
#include "device/health.h"
#include "picture/diffuse.h"
#include "picture/film.h"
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

/* The first frame is on show. The driver merges frames that come faster than its bus. */
static bool play(struct fb *fb, const struct film *film, int64_t due)
{
	uint64_t total = (uint64_t)film->plays * film->frames;

	for (uint64_t i = 1; i < total || film->plays == FOR_EVER; i++) {
		/* After a stop or a suspend, go on from here and do not rush to catch up. */
		due = MAX(due + film->frame[(i - 1) % film->frames].delay_ms, now_ms());
		sleep_until(due);
		if (!fb_draw(fb, &film->frame[i % film->frames].image))
			return false;
	}
	fb_wait(fb);
	return health_reachable(fb->display);
}

static bool show(struct fb *fb, struct film *film, const struct request *request)
{
	int64_t start;

	if (request->loops != AS_IN_THE_FILE)
		film->plays = request->loops;
	if (request->diffuse && film->frames > 1)
		warnx("an animation is not diffused, since it would crawl; 'set dither=ordered'");
	else if (request->diffuse && !dither(fb, &film->frame->image))
		return false;

	start = now_ms();
	if (!fb_draw(fb, &film->frame->image))
		return false;
	fb_wait(fb);
	return health_report(fb->display) && (film->frames == 1 || play(fb, film, start));
}

int run_show(struct request *request)
{
	struct film film = { .background = request->background };
	struct fb fb;
	bool done;

	if (!fb_open(&fb, &request->display))
		return EXIT_FAILURE;

	film.width = fb.var.xres;
	film.height = fb.var.yres;
	done = film_read(&film, request->words[0]) && show(&fb, &film, request);
	film_free(&film);
	fb_close(&fb);
	return status_of(done);
}
