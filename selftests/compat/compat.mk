# SPDX-License-Identifier: GPL-2.0-only

.PHONY: check-compat

check-compat: ## compare what programs see of today's modules and of each release's [KERNEL=...]
	@$(VM) path headers >/dev/null
	@$(RUN_PYTHON_TESTS) selftests/compat
	@PYTHONPATH=tools/vm /usr/bin/python3 -B selftests/compat/check.py $(KERNEL)
