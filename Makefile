# Each target makes the virtual environment that it needs, so only Python 3.11+ must be installed.
PYTHON ?= python3

.PHONY: check test lint bench clean

check: .venv-check/ready
	.venv-check/bin/combstruct check $(ARGS)

test: .venv-dev/ready
	.venv-dev/bin/pytest --numprocesses=auto $(ARGS)

lint: .venv-dev/ready
	.venv-dev/bin/ruff check .
	.venv-dev/bin/ruff format --check .
	.venv-dev/bin/mypy

bench: .venv-bench/ready
	.venv-bench/bin/python -m benchmarks $(ARGS)

clean:
	rm -rf .venv-check .venv-dev .venv-bench

.venv-%/ready: pyproject.toml
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet --disable-pip-version-check --editable ".$(if $(filter-out check,$*),[$*])"
	touch $@
