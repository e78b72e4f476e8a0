// SPDX-License-Identifier: GPL-2.0-only
/*
 * fbdev's DRM commits, made outside the console lock.
 *
 * fbdev pans, blanks and sets modes under the console lock, which all consoles share. A
 * commit waits for the bus, perhaps for the LCD supply to settle, and for a vertical blank.
 * So a work makes the commit, and the process that asked waits for it only after fbdev has
 * dropped its locks. To that process the call is as synchronous as on any other display.
 */

#include <linux/anon_inodes.h>
#include <linux/file.h>
#include <linux/module.h>

#include <drm/drm_drv.h>

#include "frontend/kms/fbdev.h"

static void take_plane(struct hd667xx_fbdev *fbdev, struct drm_client_dev *client,
		       enum hd667xx_fb_power power)
{
	struct hd667xx_kms *kms = fbdev->kms;
	bool ours, enabled, active, wanted;

	drm_modeset_lock(&kms->plane.mutex, NULL);
	ours = kms->plane.state->fb == &fbdev->fb;
	drm_modeset_unlock(&kms->plane.mutex);

	drm_modeset_lock(&kms->crtc.mutex, NULL);
	enabled = kms->crtc.state->enable;
	active = kms->crtc.state->active;
	drm_modeset_unlock(&kms->crtc.mutex);

	/* A CRTC that is disabled was not blanked: it has lost its master's framebuffer. */
	wanted = power == HD667XX_FB_KEEP_POWER ? active || !enabled : power == HD667XX_FB_UNBLANK;

	/* This gives way to a DRM master. */
	if (!ours || active != wanted)
		drm_client_modeset_dpms(client, wanted ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);
}

static void commit_work(struct work_struct *work)
{
	struct hd667xx_fbdev *fbdev = container_of(work, struct hd667xx_fbdev, commit.work);
	struct drm_fb_helper *helper = fbdev->info->par;
	int index;

	if (!drm_dev_enter(helper->dev, &index))
		return;

	mutex_lock(&helper->lock);
	if (xchg(&fbdev->commit.force, false))
		drm_client_modeset_commit_locked(&helper->client);
	take_plane(fbdev, &helper->client, xchg(&fbdev->commit.power, HD667XX_FB_KEEP_POWER));
	mutex_unlock(&helper->lock);
	drm_dev_exit(index);
}

static int wait_for_display(struct inode *inode, struct file *file)
{
	struct hd667xx_fbdev *fbdev = file->private_data;
	struct drm_device *drm = &fbdev->kms->drm;
	int index;

	if (drm_dev_enter(drm, &index)) {
		flush_work(&fbdev->commit.work);
		hd667xx_fb_flush(fbdev);
		drm_dev_exit(index);
	}
	drm_dev_put(drm);

	return 0;
}

static const struct file_operations wait_fops = {
	.owner = THIS_MODULE,
	.release = wait_for_display,
};

/*
 * Modules cannot call task_work_add(), but fput() does it for them: a file is released as
 * its process returns to user space. Without memory for a file, the caller just does not wait.
 */
static void wait_on_return_to_user(struct hd667xx_fbdev *fbdev)
{
	struct file *file;

	if (current->flags & PF_KTHREAD)
		return;

	file = anon_inode_getfile("hd667xx-wait", &wait_fops, fbdev, O_RDONLY);
	if (IS_ERR(file))
		return;

	drm_dev_get(&fbdev->kms->drm);
	fput(file);
}

void hd667xx_fb_commit(struct hd667xx_fbdev *fbdev, enum hd667xx_fb_power power, bool force)
{
	if (force)
		WRITE_ONCE(fbdev->commit.force, true);
	if (power != HD667XX_FB_KEEP_POWER)
		WRITE_ONCE(fbdev->commit.power, power);
	queue_work(system_freezable_wq, &fbdev->commit.work);
	wait_on_return_to_user(fbdev);
}

void hd667xx_fb_commit_init(struct hd667xx_fbdev *fbdev)
{
	INIT_WORK(&fbdev->commit.work, commit_work);
}
