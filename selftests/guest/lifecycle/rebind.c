// SPDX-License-Identifier: GPL-2.0-only
/*
 * Unbind and bind while processes draw, hold mappings, write sysfs and press keys. The
 * processes keep using their old files and mappings until the driver is back. Most
 * possible faults show only under the debug kernel's checkers, so the other kernels run
 * only a few rounds.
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

/* @percent is the share of the rounds that each board runs. */
DISPLAY_FIXTURE(rebind, int percent;);
ON_BOARD(rebind, pw_keys, .percent = 40);
ON_BOARD(rebind, pw_grey_i2c, .percent = 25);
ON_BOARD(rebind, pw_color_spi, .percent = 25);
ON_BOARD(rebind, pw_grey_i80_bare, .percent = 10);

/* A process that uses the display. The structure is in memory shared with that process. */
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
	memset(fbdev->map, user->tries, fbdev->memory);
	return pwrite(fbdev->fd, "data", 4, 0) < 0 ? -errno : 0;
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

/* Succeeds if it has read an input event. */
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

/* Keys are not scanned while sysfs asks for standby, so no round waits for a key event. */
#define KEY_JOB	(ARRAY_SIZE(jobs) - 1)

struct group {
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
	struct group *group = arg;

	for (size_t i = 0; i < KEY_JOB; i++)
		if (!group->users[i].successes)
			return false;
	return true;
}

static void start_users(struct __test_metadata *_metadata, struct group *group,
			const struct display *display)
{
	group->count = ARRAY_SIZE(jobs) - !attr_exists(display, "input");
	for (int i = 0; i < group->count; i++) {
		struct user *user = &group->users[i];
		pid_t pid;

		*user = (struct user){ .display = *display };
		pid = fork();
		ASSERT_LE(0, pid);
		if (!pid)
			work(user, jobs[i]);
		user->pid = pid;
	}
	ASSERT_OK(wait_until(all_succeeded, group));
}

/* A mapping of a removed device may raise SIGBUS. */
static void stop_users(struct __test_metadata *_metadata, struct group *group)
{
	for (int i = 0; i < group->count; i++)
		group->users[i].stop = true;
	for (int i = 0; i < group->count; i++) {
		int status;

		ASSERT_LT(0, waitpid(group->users[i].pid, &status, 0));
		EXPECT_TRUE(!status || WTERMSIG(status) == SIGBUS);
	}
	group->key_events += group->users[KEY_JOB].successes;
}

TEST_F_TIMEOUT(rebind, under_load, 1000)
{
	int rounds = is_debug_kernel() ? DEBUG_ROUNDS : STOCK_ROUNDS;
	struct display *display = &self->display;
	struct group group = { };
	uint32_t seed = 1;

	group.users = mmap(NULL, ARRAY_SIZE(jobs) * sizeof(*group.users), PROT_READ | PROT_WRITE,
			   MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	ASSERT_NE(MAP_FAILED, group.users);

	for (int round = 0; round < rounds * variant->percent / 100; round++) {
		start_users(_metadata, &group, display);
		usleep(seeded(&seed, 3 * PAUSE_US));
		EXPECT_OK(sim_unbind(&display->sim));
		EXPECT_EQ(0, sim_state(&display->sim, "display"));
		usleep(3 * PAUSE_US);
		EXPECT_OK(sim_bind(&display->sim));
		stop_users(_metadata, &group);
		ASSERT_OK(display_find(display));
		ASSERT_OK(attr_write(display, "power_state", "on"));
	}

	if (group.count > (int)KEY_JOB && rounds == DEBUG_ROUNDS)
		EXPECT_LT(0, group.key_events);
	ASSERT_OK(attr_write(display, "active_rows", "%d", display->height));
	display_noise(display, &self->picture, 1);
	EXPECT_OK(display_show(display, &self->picture));
}

TEST_HARNESS_MAIN
