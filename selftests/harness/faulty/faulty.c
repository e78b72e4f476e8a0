// SPDX-License-Identifier: GPL-2.0-only
/* Makes one mistake when it is loaded, to show that the harness and the checkers notice. */

#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

#define OBJECT_BYTES	64
/* A stale pointer on a stack can hide a few leaks. */
#define LEAKED_OBJECTS	32

static char *fault = "";
module_param(fault, charp, 0);

static void warn(void)
{
	WARN(1, "as asked\n");
}

static void overrun(void)
{
	u8 *bytes = kzalloc(OBJECT_BYTES, GFP_KERNEL);

	OPTIMIZER_HIDE_VAR(bytes);
	if (bytes)
		pr_info("%d\n", bytes[OBJECT_BYTES]);
	kfree(bytes);
}

static void overshift(void)
{
	unsigned int bits = BITS_PER_TYPE(u32);

	OPTIMIZER_HIDE_VAR(bits);
	pr_info("%u\n", 1U << bits);
}

static void lock_both(struct mutex *outer, struct mutex *inner)
{
	mutex_lock(outer);
	mutex_lock(inner);
	mutex_unlock(inner);
	mutex_unlock(outer);
}

static void invert_locks(void)
{
	static DEFINE_MUTEX(one);
	static DEFINE_MUTEX(other);

	lock_both(&one, &other);
	lock_both(&other, &one);
}

static void sleep_in_atomic(void)
{
	static DEFINE_SPINLOCK(lock);

	spin_lock(&lock);
	might_sleep();
	spin_unlock(&lock);
}

static void leak(void)
{
	for (int i = 0; i < LEAKED_OBJECTS; i++) {
		void *object = kzalloc(OBJECT_BYTES, GFP_KERNEL);

		OPTIMIZER_HIDE_VAR(object);
	}
}

static const struct {
	const char *name;
	void (*commit)(void);
} faults[] = {
	{ "warn", warn },
	{ "overrun", overrun },
	{ "overshift", overshift },
	{ "invert-locks", invert_locks },
	{ "sleep-in-atomic", sleep_in_atomic },
	{ "leak", leak },
};

static int __init faulty_init(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		if (!strcmp(fault, faults[i].name)) {
			faults[i].commit();
			return 0;
		}
	}
	return -EINVAL;
}
module_init(faulty_init);

MODULE_DESCRIPTION("Deliberate mistakes for testing the hd667xx test harness");
MODULE_LICENSE("GPL");
