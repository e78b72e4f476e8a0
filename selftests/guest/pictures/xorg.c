// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian's X.Org with the settings that the manual gives, checked on the emulated panel.
 *
 * vm-sample: none
 * vm-packages: xserver-xorg-core xserver-xorg-video-fbdev x11-xserver-utils
 * vm-overlays: selftests/guest/boards/pairings.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"
#include "program.h"

#define CONFIG	"/tmp/xorg.conf"
#define GRID	16

DISPLAY_FIXTURE(xorg, const char *driver, *option;);
ON_BOARD_AS(xorg, modesetting, hd66760_spi, .driver = "modesetting", .option = "kmsdev");
ON_BOARD_AS(xorg, fbdev, hd66750s_spi, .driver = "fbdev", .option = "fbdev");

/* The server writes its display number to the -displayfd pipe once it accepts clients. */
static int start_server(struct program *server)
{
	char name[8];
	int ready[2], ret;

	if (pipe(ready))
		return -errno;
	ret = program_start(server, "/usr/lib/xorg/Xorg :0 vt2 -config " CONFIG " -displayfd %d %s",
			    ready[1], "-noreset -nocursor -extension GLX");
	close(ready[1]);
	if (ret)
		return ret;
	return read(ready[0], name, sizeof(name)) > 0 ? 0 : -ECHILD;
}

TEST_F_TIMEOUT(xorg, draws_its_root_and_gives_the_console_back, PROGRAM_PATIENCE_S)
{
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;
	struct program server;
	FILE *config = fopen(CONFIG, "w");

	ASSERT_NE(NULL, config);
	fprintf(config, "Section \"Device\"\nIdentifier \"lcd\"\n");
	fprintf(config, "Driver \"%s\"\nOption \"%s\" \"%s\"\n", variant->driver, variant->option,
		strcmp(variant->driver, "fbdev") ? display->card : display->fb);
	fprintf(config, "Option \"AccelMethod\" \"none\"\nEndSection\n");
	ASSERT_OK(fclose(config));
	ASSERT_OK(console_attach(display));
	ASSERT_OK(console_print("before X"));

	ASSERT_OK(start_server(&server));
	EXPECT_OK(system("xsetroot -display :0 -mod 16 16 -fg '#ffff00' -bg '#0000ff'"));
	display_plain(display, picture, 0x0000ff);
	for (int i = 0; i < picture_pixels(picture); i++)
		if (!(i % picture->width % GRID) || !(i / picture->width % GRID))
			picture->pixel[i] = 0xffff00;
	EXPECT_OK(program_shows(&server, display, picture, display->height));
	EXPECT_OK(console_wait(display));
}

TEST_HARNESS_MAIN
