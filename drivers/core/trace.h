/* SPDX-License-Identifier: GPL-2.0-only */
/* A trace event for each step of the state machine. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM hd667xx

#if !defined(HD667XX_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define HD667XX_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#include "core/state.h"

/* Numbers, so that user space can decode them; they follow the order of the enums. */
#define HD667XX_SHOW_LEVEL(level) __print_symbolic(level, \
	{ 0, "off" }, { 1, "standby" }, { 2, "sleep" }, { 3, "idle" }, { 4, "powered" }, \
	{ 5, "on" })
#define HD667XX_SHOW_TRUST(trust) __print_symbolic(trust, \
	{ 0, "reset" }, { 1, "restart" }, { 2, "init" }, { 3, "read-id" }, { 4, "rewrite" }, \
	{ 5, "valid" })

TRACE_EVENT(hd667xx_step,
	    TP_PROTO(struct device *dev, const char *step, int result,
		     const struct hd667xx_known *known, enum hd667xx_level target),
	    TP_ARGS(dev, step, result, known, target),
	    TP_STRUCT__entry(__array(char, dev, 48)
			     __array(char, step, 20)
			     __field(int, result)
			     __field(u8, power)
			     __field(u8, trust)
			     __field(u8, target)),
	    TP_fast_assign(strscpy(__entry->dev, dev_name(dev), sizeof(__entry->dev));
			   strscpy(__entry->step, step, sizeof(__entry->step));
			   __entry->result = result;
			   __entry->power = hd667xx_has_supplies(known) ? known->level : 0;
			   __entry->trust = known->trust;
			   __entry->target = target;),
	    TP_printk("%s: %s result=%d power=%s trust=%s target=%s", __entry->dev, __entry->step,
		      __entry->result, HD667XX_SHOW_LEVEL(__entry->power),
		      HD667XX_SHOW_TRUST(__entry->trust), HD667XX_SHOW_LEVEL(__entry->target)));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH core
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
