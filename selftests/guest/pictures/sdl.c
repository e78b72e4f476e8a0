// SPDX-License-Identifier: GPL-2.0-only
/*
 * SDL 1.2 and 2 draw on the panel with the settings that the manual gives. Their headers clash,
 * so the few functions needed are looked up at run time.
 *
 * vm-sample: none
 * vm-packages: libsdl1.2debian libsdl2-2.0-0 libegl1 libgl1 libgl1-mesa-dri libudev1
 * vm-overlays: selftests/guest/boards/pairings.dtso
 * vm-append: fbcon=map:9
 */
#include <dlfcn.h>

#include "fixture.h"
#include "program.h"

#define INIT_VIDEO	0x20

#define BACKGROUND	0xff0000
#define PATCH		0x0000ff
#define PATCH_AREA	5, 7, 20, 10

#define CALL(type, name, ...) ({ \
	typeof(type()) *function = dlsym(library, name); \
	function(__VA_ARGS__); \
})

DISPLAY_FIXTURE(sdl);
ON_BOARD(sdl, hd66760_spi);

static int paint(void *library, void *surface, const void *patch)
{
	CALL(int, "SDL_ShowCursor", 0);
	if (CALL(int, "SDL_FillRect", surface, NULL, BACKGROUND))
		return -EIO;
	return CALL(int, "SDL_FillRect", surface, patch, PATCH);
}

static int painted(const struct display *display)
{
	struct sim_image picture;

	display_plain(display, &picture, BACKGROUND);
	picture_fill(&picture, (struct rect){ PATCH_AREA }, PATCH);
	return display_wait(display, &picture);
}

TEST_F_TIMEOUT(sdl, version_1_on_fbdev, PROGRAM_PATIENCE_S)
{
	struct display *display = &self->display;
	void *library, *surface;

	setenv("SDL_VIDEODRIVER", "fbcon", 1);
	setenv("SDL_FBDEV", display->fb, 1);
	setenv("SDL_FB_BROKEN_MODES", "1", 1);
	setenv("SDL_NOMOUSE", "1", 1);
	library = dlopen("libSDL-1.2.so.0", RTLD_NOW);
	ASSERT_NE(NULL, library);
	if (dlsym(library, "SDL12COMPAT_GetWindow"))
		SKIP(return, "this SDL 1.2 is sdl12-compat, which has no fbcon driver");
	ASSERT_OK(CALL(int, "SDL_Init", INIT_VIDEO));

	surface = CALL(void *, "SDL_SetVideoMode", display->width, display->height, 32, 0);
	ASSERT_NE(NULL, surface);
	ASSERT_OK(paint(library, surface, (int16_t[]){ PATCH_AREA }));
	ASSERT_OK(CALL(int, "SDL_Flip", surface));
	EXPECT_OK(painted(display));
	CALL(void, "SDL_Quit");
}

TEST_F_TIMEOUT(sdl, version_2_on_drm, PROGRAM_PATIENCE_S)
{
	struct display *display = &self->display;
	void *library, *window, *surface;

	setenv("SDL_VIDEODRIVER", "kmsdrm", 1);
	setenv("SDL_KMSDRM_DEVICE_INDEX", display->card + strlen("/dev/dri/card"), 1);
	library = dlopen("libSDL2-2.0.so.0", RTLD_NOW);
	ASSERT_NE(NULL, library);
	ASSERT_OK(CALL(int, "SDL_Init", INIT_VIDEO));

	window = CALL(void *, "SDL_CreateWindow", "", 0, 0, display->width, display->height, 0);
	ASSERT_NE(NULL, window);
	surface = CALL(void *, "SDL_GetWindowSurface", window);
	ASSERT_NE(NULL, surface);
	ASSERT_OK(paint(library, surface, (int[]){ PATCH_AREA }));
	ASSERT_OK(CALL(int, "SDL_UpdateWindowSurface", window));
	EXPECT_OK(painted(display));
	CALL(void, "SDL_Quit");
}

TEST_HARNESS_MAIN
