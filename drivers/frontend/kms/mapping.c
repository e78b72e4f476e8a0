// SPDX-License-Identifier: GPL-2.0-only
/*
 * mmap() of /dev/fbN. The first write to a page faults, which is how we hear of
 * it; before the picture is converted the page is unmapped, so the next does too.
 *
 * The kernel's deferred I/O counts in jiffies, which may be nearly a frame. On
 * 7.3 it also loses for good a page that is faulting while it looks.
 */

#include <linux/mm.h>
#include <linux/pagemap.h>
#include <linux/slab.h>

#include "compat.h"
#include "frontend/kms/fbdev.h"

/**
 * struct mapping - one mmap(), and the areas that fork() and munmap() make of it
 * @fbdev: what is mapped
 * @link: in its list
 * @space: that of the device node, of which there may be several
 * @areas: how many there are, under the list's lock
 */
struct mapping {
	struct hd667xx_fbdev *fbdev;
	struct list_head link;
	struct address_space *space;
	unsigned int areas;
};

static struct page *page_at(const struct hd667xx_fbdev *fbdev, pgoff_t index)
{
	return vmalloc_to_page(fbdev->info->screen_buffer + index * PAGE_SIZE);
}

static vm_fault_t hd667xx_vm_fault(struct vm_fault *vmf)
{
	struct mapping *mapping = vmf->vma->vm_private_data;

	if (vmf->pgoff >= DIV_ROUND_UP(mapping->fbdev->info->fix.smem_len, PAGE_SIZE))
		return VM_FAULT_SIGBUS;

	vmf->page = page_at(mapping->fbdev, vmf->pgoff);
	get_page(vmf->page);

	return 0;
}

static vm_fault_t hd667xx_vm_page_mkwrite(struct vm_fault *vmf)
{
	struct mapping *mapping = vmf->vma->vm_private_data;
	struct hd667xx_mappings *all = &mapping->fbdev->mappings;

	/* The caller unlocks the page once it has made it writable. */
	mutex_lock(&all->lock);
	lock_page(vmf->page);
	all->first = all->end ? min(all->first, vmf->pgoff) : vmf->pgoff;
	all->end = max(all->end, vmf->pgoff + 1);
	mutex_unlock(&all->lock);

	hd667xx_refresh_bytes(mapping->fbdev, HD667XX_BY_MAPPING, vmf->pgoff * PAGE_SIZE,
			      PAGE_SIZE);

	return VM_FAULT_LOCKED;
}

void hd667xx_mappings_watch(struct hd667xx_fbdev *fbdev)
{
	struct hd667xx_mappings *all = &fbdev->mappings;
	struct mapping *mapping;
	pgoff_t index;

	mutex_lock(&all->lock);
	if (all->end) {
		/* A fault that is under way would leave its page writable behind our back. */
		for (index = all->first; index < all->end; index++)
			folio_wait_locked(page_folio(page_at(fbdev, index)));

		list_for_each_entry(mapping, &all->list, link)
			unmap_mapping_pages(mapping->space, all->first, all->end - all->first,
					    false);
		all->end = 0;
	}
	mutex_unlock(&all->lock);
}

static void hd667xx_vm_open(struct vm_area_struct *vma)
{
	struct mapping *mapping = vma->vm_private_data;
	struct hd667xx_mappings *all = &mapping->fbdev->mappings;

	mutex_lock(&all->lock);
	if (!mapping->areas++)
		list_add(&mapping->link, &all->list);
	mutex_unlock(&all->lock);
}

static void hd667xx_vm_close(struct vm_area_struct *vma)
{
	struct mapping *mapping = vma->vm_private_data;
	struct hd667xx_mappings *all = &mapping->fbdev->mappings;

	mutex_lock(&all->lock);
	if (!--mapping->areas) {
		list_del(&mapping->link);
		kfree(mapping);
	}
	mutex_unlock(&all->lock);
}

static const struct vm_operations_struct hd667xx_vm_ops = {
	.open = hd667xx_vm_open,
	.close = hd667xx_vm_close,
	.fault = hd667xx_vm_fault,
	.page_mkwrite = hd667xx_vm_page_mkwrite,
};

/* An area holds its file, and that holds the framebuffer and this module. */
int hd667xx_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct mapping *mapping = kzalloc(sizeof(*mapping), GFP_KERNEL);

	if (!mapping)
		return -ENOMEM;

	mapping->fbdev = info->par;
	mapping->space = vma->vm_file->f_mapping;
	hd667xx_vm_flags_set(vma, VM_DONTEXPAND | VM_DONTDUMP);
	vma->vm_private_data = mapping;
	vma->vm_ops = &hd667xx_vm_ops;
	hd667xx_vm_open(vma);

	return 0;
}

void hd667xx_mappings_init(struct hd667xx_fbdev *fbdev)
{
	mutex_init(&fbdev->mappings.lock);
	INIT_LIST_HEAD(&fbdev->mappings.list);
}
