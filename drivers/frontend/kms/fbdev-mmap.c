// SPDX-License-Identifier: GPL-2.0-only
/*
 * mmap() of /dev/fbN, with dirty tracking. The first write to a page faults and is
 * reported as damage. The page is unmapped before each conversion, so that the next write
 * faults again.
 *
 * The kernel's deferred I/O counts in jiffies, and a jiffy may be nearly a frame. It cannot
 * map more than smem_len. On 7.3 it also permanently loses track of a page that is faulting
 * while its work runs.
 */

#include <linux/mm.h>
#include <linux/pagemap.h>
#include <linux/slab.h>

#include "compat.h"
#include "frontend/kms/fbdev.h"

/**
 * struct mapping - one mmap(), which fork() and munmap() may turn into several VMAs
 * @fbdev: what is mapped
 * @link: in the list of mappings
 * @space: the address space of the device node; a framebuffer may have several nodes
 * @areas: the number of VMAs, under the list's lock
 */
struct mapping {
	struct hd667xx_fbdev *fbdev;
	struct list_head link;
	struct address_space *space;
	unsigned int areas;
};

static struct page *page_at(const struct hd667xx_fbdev *fbdev, pgoff_t index)
{
	return vmalloc_to_page(fbdev->pixels + index * PAGE_SIZE);
}

static vm_fault_t hd667xx_vm_fault(struct vm_fault *vmf)
{
	struct mapping *mapping = vmf->vma->vm_private_data;

	if (vmf->pgoff >= DIV_ROUND_UP(mapping->fbdev->size, PAGE_SIZE))
		return VM_FAULT_SIGBUS;

	vmf->page = page_at(mapping->fbdev, vmf->pgoff);
	get_page(vmf->page);

	return 0;
}

static void mark_dirty(struct hd667xx_fbdev *fbdev, pgoff_t index)
{
	struct hd667xx_mappings *all = &fbdev->mappings;

	all->first = all->end ? min(all->first, index) : index;
	all->end = max(all->end, index + 1);
	hd667xx_fb_damage_range(fbdev, HD667XX_BY_MAPPING, index * PAGE_SIZE, PAGE_SIZE);
}

static vm_fault_t hd667xx_vm_page_mkwrite(struct vm_fault *vmf)
{
	struct mapping *mapping = vmf->vma->vm_private_data;
	struct hd667xx_mappings *all = &mapping->fbdev->mappings;

	/* The caller unlocks the page once it has made it writable. */
	mutex_lock(&all->lock);
	lock_page(vmf->page);
	mark_dirty(mapping->fbdev, vmf->pgoff);
	mutex_unlock(&all->lock);

	return VM_FAULT_LOCKED;
}

/*
 * Direct I/O and DMA take a reference to a page and write it later, without a fault. Linux 6.1
 * does not count those as pins, so look for any reference besides vmalloc's and the mappings'.
 */
static bool is_pinned(struct page *page)
{
	return page_count(page) > 1 + hd667xx_page_mapcount(page);
}

void hd667xx_fb_reset_dirty_tracking(struct hd667xx_fbdev *fbdev)
{
	struct hd667xx_mappings *all = &fbdev->mappings;
	pgoff_t index, first, end;
	struct mapping *mapping;

	mutex_lock(&all->lock);
	first = all->first;
	end = all->end;
	all->end = 0;
	if (end) {
		/* A fault in progress would make its page writable after the unmapping. */
		for (index = first; index < end; index++)
			folio_wait_locked(page_folio(page_at(fbdev, index)));

		list_for_each_entry(mapping, &all->list, link)
			unmap_mapping_pages(mapping->space, first, end - first, false);

		for (index = first; index < end; index++)
			if (is_pinned(page_at(fbdev, index)))
				mark_dirty(fbdev, index);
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

/* A VMA holds a reference to its file, and the file to the framebuffer and this module. */
int hd667xx_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct mapping *mapping = kzalloc(sizeof(*mapping), GFP_KERNEL);

	if (!mapping)
		return -ENOMEM;

	mapping->fbdev = to_hd667xx_fbdev(info);
	mapping->space = vma->vm_file->f_mapping;
	hd667xx_vm_flags_set(vma, VM_DONTEXPAND | VM_DONTDUMP);
	vma->vm_private_data = mapping;
	vma->vm_ops = &hd667xx_vm_ops;
	hd667xx_vm_open(vma);

	return 0;
}

void hd667xx_fb_init_dirty_tracking(struct hd667xx_fbdev *fbdev)
{
	mutex_init(&fbdev->mappings.lock);
	INIT_LIST_HEAD(&fbdev->mappings.list);
}
