// SPDX-License-Identifier: GPL-2.0-only
/* Edge and level interrupts of a GPIO bank, for lines that a chip drives. */
#include <linux/irq.h>
#include <linux/irqdesc.h>
#include <linux/irqdomain.h>

#include "board.h"

static bool take_pending(struct sim_irqs *irqs, unsigned int line)
{
	unsigned int level = test_bit(line, irqs->levels) ? IRQ_TYPE_LEVEL_HIGH :
							    IRQ_TYPE_LEVEL_LOW;

	return test_and_clear_bit(line, irqs->edges) || (READ_ONCE(irqs->trigger[line]) & level);
}

static void deliver(struct irq_work *work)
{
	struct sim_irqs *irqs = container_of(work, struct sim_irqs, work);
	struct irq_domain *domain = READ_ONCE(irqs->domain);
	unsigned int line;

	for_each_set_bit(line, irqs->enabled, SIM_MAX_LINES)
		if (domain && take_pending(irqs, line))
			generic_handle_domain_irq_safe(domain, line);
}

/* Called under the board's lock, when the level has changed. */
void sim_irqs_set_level(struct sim_irqs *irqs, unsigned int line, bool level)
{
	assign_bit(line, irqs->levels, level);
	if (READ_ONCE(irqs->trigger[line]) & (level ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING))
		set_bit(line, irqs->edges);
	if (irqs->domain)
		irq_work_queue(&irqs->work);
}

static void sim_irq_mask(struct irq_data *data)
{
	struct sim_irqs *irqs = irq_data_get_irq_chip_data(data);

	clear_bit(irqd_to_hwirq(data), irqs->enabled);
}

/* A level that is still active, or an edge that came while masked, interrupts again. */
static void sim_irq_unmask(struct irq_data *data)
{
	struct sim_irqs *irqs = irq_data_get_irq_chip_data(data);

	set_bit(irqd_to_hwirq(data), irqs->enabled);
	irq_work_queue(&irqs->work);
}

static int sim_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct sim_irqs *irqs = irq_data_get_irq_chip_data(data);

	WRITE_ONCE(irqs->trigger[irqd_to_hwirq(data)], type & IRQ_TYPE_SENSE_MASK);
	return 0;
}

static const struct irq_chip sim_irq_chip = {
	.name = "hd667xx-sim",
	.irq_mask = sim_irq_mask,
	.irq_unmask = sim_irq_unmask,
	.irq_set_type = sim_irq_set_type,
	.flags = IRQCHIP_SKIP_SET_WAKE,
};

static int sim_irq_map(struct irq_domain *domain, unsigned int irq, irq_hw_number_t line)
{
	irq_set_chip_data(irq, domain->host_data);
	/* Edges are latched even while the line is masked, so the level handler serves both. */
	irq_set_chip_and_handler(irq, &sim_irq_chip, handle_level_irq);
	return 0;
}

static const struct irq_domain_ops sim_irq_domain_ops = {
	.map = sim_irq_map,
	.xlate = irq_domain_xlate_twocell,
};

static void sim_irqs_unregister(void *data)
{
	struct sim_part *part = data;
	struct sim_irqs *irqs = &part->bank.irqs;
	struct irq_domain *domain = irqs->domain;
	unsigned int line;

	spin_lock_irq(&part->board->lock);
	WRITE_ONCE(irqs->domain, NULL);
	spin_unlock_irq(&part->board->lock);
	irq_work_sync(&irqs->work);

	for (line = 0; line < SIM_MAX_LINES; line++)
		irq_dispose_mapping(irq_find_mapping(domain, line));
	irq_domain_remove(domain);
}

int sim_irqs_register(struct device *dev, struct sim_part *part, unsigned int lines)
{
	struct sim_irqs *irqs = &part->bank.irqs;
	struct irq_domain *domain;
	u64 levels;

	init_irq_work(&irqs->work, deliver);
	domain = irq_domain_create_linear(dev_fwnode(dev), lines, &sim_irq_domain_ops, irqs);
	if (!domain)
		return -ENOMEM;

	spin_lock_irq(&part->board->lock);
	levels = sim_bank_levels(&part->bank);
	bitmap_from_u64(irqs->levels, levels);
	WRITE_ONCE(irqs->domain, domain);
	spin_unlock_irq(&part->board->lock);
	return devm_add_action_or_reset(dev, sim_irqs_unregister, part);
}
