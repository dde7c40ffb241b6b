# Each target makes the virtual environment that it needs, so only Python 3.11+ must be installed.
PYTHON ?= python3

# Modules are compiled on first use, and kept, since hundreds of tests start a new Python.
unexport PYTHONDONTWRITEBYTECODE
.venv-dev/ready: PIP_OPTIONS = --no-compile

.PHONY: check test test-site test-lowest lint docs bench bench-memory clean

check: .venv-check/ready
	.venv-check/bin/combstruct check $(ARGS)

test: .venv-dev/ready
	.venv-dev/bin/pytest --numprocesses=auto --dist=worksteal $(ARGS)

# The built site, in a browser. It needs `chromium` and `chromedriver` on the PATH.
test-site: docs
	.venv-dev/bin/pytest tests/site $(ARGS)

# The tests again, with every dependency at the lowest version that pyproject.toml allows.
test-lowest: .venv-lowest/ready
	.venv-lowest/bin/pytest --numprocesses=auto $(ARGS)

lint: .venv-dev/ready
	.venv-dev/bin/ruff check .
	.venv-dev/bin/ruff format --check .
	.venv-dev/bin/mypy

# Any warning, such as a broken link, fails the build. The site opens at build/site/index.html.
docs: .venv-dev/ready
	rm -rf build/site docs/api
	.venv-dev/bin/sphinx-build --quiet --fail-on-warning docs build/site

bench: .venv-bench/ready
	.venv-bench/bin/python -m benchmarks $(ARGS)

bench-memory: .venv-bench/ready
	.venv-bench/bin/python -m benchmarks.memory $(ARGS)

clean:
	rm -rf .venv-check .venv-dev .venv-bench .venv-lowest

.venv-lowest/ready: pyproject.toml
	$(PYTHON) -m venv $(@D)
	sed -n 's/^ *"\(.*\)>=\(.*\)",$$/\1==\2/p' pyproject.toml > $(@D)/lowest.txt
	$(@D)/bin/pip install --quiet --disable-pip-version-check -c $(@D)/lowest.txt --editable ".[dev]"
	touch $@

.venv-%/ready: pyproject.toml
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet --disable-pip-version-check $(PIP_OPTIONS) --editable ".$(if $(filter-out check,$*),[$*])"
	touch $@
