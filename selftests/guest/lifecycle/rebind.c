// SPDX-License-Identifier: GPL-2.0-only
/*
 * Unbind and bind while processes draw, hold mappings, write sysfs and press
 * keys. They keep their old files and mappings in use until the driver is back.
 * It takes the debug kernel's checkers to see most of what can go wrong, so the
 * other kernels run a few rounds only.
 *
 * vm-overlays: selftests/guest/boards/healing.dtso
 * vm-overlays: selftests/guest/boards/lifecycle.dtso
 * vm-append: fbcon=map:9
 * vm-sample: all
 * vm-timeout: 3000
 */
#include <fcntl.h>
#include <linux/input.h>
#include <stdatomic.h>

#include "fixture.h"
#include "power.h"

#define DEBUG_ROUNDS	200
#define STOCK_ROUNDS	10
#define PAUSE_US	20000

/* The rounds are shared out among these. */
DISPLAY_FIXTURE(rebind, int percent;);
ON_BOARD(rebind, pw_keys, .percent = 40);
ON_BOARD(rebind, pw_grey_i2c, .percent = 25);
ON_BOARD(rebind, pw_color_spi, .percent = 25);
ON_BOARD(rebind, pw_grey_i80_bare, .percent = 10);

/* A process that uses the display. This is in memory shared with it. */
struct user {
	struct display display;
	struct sim_image picture;
	struct fbdev fbdev;
	int fd;
	pid_t pid;
	atomic_int tries, successes;
	atomic_bool stop;
};

static int draw_by_drm(struct user *user)
{
	display_noise(&user->display, &user->picture, user->tries);
	return display_draw(&user->display, &user->picture);
}

static int draw_by_fbdev(struct user *user)
{
	struct fbdev *fbdev = &user->fbdev;
	int ret = fbdev->map ? 0 : fbdev_open(fbdev, &user->display) ?: fbdev_map(fbdev);

	if (ret)
		return ret;
	memset(fbdev->map, user->tries, fbdev->fix.smem_len);
	return pwrite(fbdev->fd, "dots", 4, 0) < 0 ? -errno : 0;
}

static int write_sysfs(struct user *user)
{
	static const char *const writes[][2] = {
		{ "repair_interval_ms", "100" }, { "contrast", "9" }, { "power_state", "standby" },
		{ "power_state", "on" }, { "active_rows", "16" }, { "reinit", "1" },
	};
	const char *const *write = writes[user->tries % ARRAY_SIZE(writes)];

	return attr_write(&user->display, write[0], "%s", write[1]);
}

/* It succeeds when it has read an event. */
static int press_keys(struct user *user)
{
	struct input_event event;
	char name[32], path[64];

	if (!user->fd) {
		if (file_find(name, sizeof(name), "%s/input/input*/event*",
			      user->display.sim.device))
			return -ENOENT;
		snprintf(path, sizeof(path), "/dev/input/%s", name);
		user->fd = open(path, O_RDONLY | O_NONBLOCK);
	}
	if (user->tries % 4 == 0)
		sim_write(&user->display.sim, "keys", "%x", !(user->tries % 8));
	return read(user->fd, &event, sizeof(event)) < 0 ? -errno : 0;
}

static int (*const jobs[])(struct user *user) = {
	draw_by_drm, draw_by_fbdev, write_sysfs, press_keys,
};

/* The keys are deaf whenever sysfs has asked for standby, so no round waits for them. */
#define KEY_JOB	(ARRAY_SIZE(jobs) - 1)

struct crowd {
	struct user *users;
	int count, key_events;
};

static void work(struct user *user, int (*job)(struct user *user))
{
	for (; !user->stop; user->tries++) {
		user->successes += !job(user);
		usleep(PAUSE_US);
	}
	_exit(0);
}

static bool all_succeeded(void *arg)
{
	struct crowd *crowd = arg;

	for (size_t i = 0; i < KEY_JOB; i++)
		if (!crowd->users[i].successes)
			return false;
	return true;
}

static void start_users(struct __test_metadata *_metadata, struct crowd *crowd,
			const struct display *display)
{
	crowd->count = ARRAY_SIZE(jobs) - !attr_exists(display, "input");
	for (int i = 0; i < crowd->count; i++) {
		struct user *user = &crowd->users[i];
		pid_t pid;

		*user = (struct user){ .display = *display };
		pid = fork();
		ASSERT_LE(0, pid);
		if (!pid)
			work(user, jobs[i]);
		user->pid = pid;
	}
	ASSERT_OK(wait_until(all_succeeded, crowd));
}

/* A mapping of a device that has gone may answer with SIGBUS. */
static void stop_users(struct __test_metadata *_metadata, struct crowd *crowd)
{
	for (int i = 0; i < crowd->count; i++)
		crowd->users[i].stop = true;
	for (int i = 0; i < crowd->count; i++) {
		int status;

		ASSERT_LT(0, waitpid(crowd->users[i].pid, &status, 0));
		EXPECT_TRUE(!status || WTERMSIG(status) == SIGBUS);
	}
	crowd->key_events += crowd->users[KEY_JOB].successes;
}

TEST_F_TIMEOUT(rebind, under_load, 1000)
{
	int rounds = kernel_has_checkers() ? DEBUG_ROUNDS : STOCK_ROUNDS;
	struct display *display = &self->display;
	struct crowd crowd = { };
	uint32_t seed = 1;

	crowd.users = mmap(NULL, ARRAY_SIZE(jobs) * sizeof(*crowd.users), PROT_READ | PROT_WRITE,
			   MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	ASSERT_NE(MAP_FAILED, crowd.users);

	for (int round = 0; round < rounds * variant->percent / 100; round++) {
		start_users(_metadata, &crowd, display);
		usleep(seeded(&seed, 3 * PAUSE_US));
		EXPECT_OK(sim_unbind(&display->sim));
		EXPECT_EQ(0, sim_state(&display->sim, "display"));
		usleep(3 * PAUSE_US);
		EXPECT_OK(sim_bind(&display->sim));
		stop_users(_metadata, &crowd);
		ASSERT_OK(display_find(display));
		ASSERT_OK(attr_write(display, "power_state", "on"));
	}

	if (crowd.count > (int)KEY_JOB && rounds == DEBUG_ROUNDS)
		EXPECT_LT(0, crowd.key_events);
	ASSERT_OK(attr_write(display, "active_rows", "%d", display->height));
	display_noise(display, &self->picture, 1);
	EXPECT_OK(display_show(display, &self->picture));
}

TEST_HARNESS_MAIN
