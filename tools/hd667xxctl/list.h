/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LIST_H
#define LIST_H

void list_as_text(void);
void list_as_json(void);

#endif
