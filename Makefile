# Each target works alone on a machine that has only Python 3.11 and make.
PYTHON ?= $(shell command -v python3.11 || command -v python3)
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt
PYTEST := $(BIN)/pytest --quiet --numprocesses 2 --dist loadgroup --no-loadscope-reorder
# These tests need more than `make test` installs, or take long. Each kind has a target below.
LONG_TESTS := public_data or installs or formats or slow
OTHER_TESTS := $(LONG_TESTS) or spark or postgres or snowflake or databricks or other_dbt
# Which plans an engine builds. PLANS=worked_cases leaves out the boundaries and the synthetic plan.
PLANS ?=
ENGINE_TESTS := $(BIN)/pytest --quiet -k "$(or $(PLANS),$(SPARK_TESTS))"
POSTGRES := initdb=postgresql
OLDER_DBT := 1.11.16
NEWER_DBT := 1.12.8
DEMO_MEMBERS := 30000
DEMO_YEAR := 2025

.PHONY: demo test lint lint-python lint-sql bench bench-postgres test-public test-installs
.PHONY: test-formats test-slow test-long install-engines
.PHONY: test-spark test-postgres test-snowflake test-databricks test-older-dbt test-newer-dbt

demo: $(VENV)/.installed profiles.yml
	$(BIN)/episodes synth demo/input --members $(DEMO_MEMBERS) --year $(DEMO_YEAR)
	$(BIN)/episodes run demo/input --year $(DEMO_YEAR) --out demo/out --keep-input --min-cell 1 \
		--var measures=asthma,pneumonia,colonoscopy,asthma_ed,bundles

test: lint-python
	$(PYTEST) -m "not ($(OTHER_TESTS))"

lint: $(VENV)/.installed-dev
	$(MAKE) --no-print-directory --jobs 2 lint-python lint-sql

lint-python: $(VENV)/.installed-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# SQLFluff compiles the models against an empty database. It takes minutes, so `test` leaves it out.
lint-sql: $(VENV)/.installed-dev profiles.yml
	EPISODE_MEASURES_DATABASE=:memory: \
	$(BIN)/sqlfluff lint --disable-progress-bar --processes 2 models analyses tests/dbt

# Needs the folder in EPISODE_MEASURES_DATA.
test-public: $(VENV)/.installed-dev
	$(PYTEST) -m public_data

# pyproject.toml says what each of these markers holds.
test-formats test-slow: test-%: $(VENV)/.installed-dev
	$(PYTEST) -m $*

# dbt 2's parser runs where there is no network.
test-installs: $(VENV)/.installed-dev
	scripts/require_packages unshare=util-linux ip=iproute2
	$(PYTEST) -m installs

# The four targets above in one session, which makes their shared builds once.
test-long: $(VENV)/.installed-dev
	scripts/require_packages unshare=util-linux ip=iproute2
	$(PYTEST) -m "($(LONG_TESTS))$(if $(LEAVE_OUT), and not $(LEAVE_OUT))"

# These two share an environment, so install them before their tests run side by side.
install-engines: $(VENV)/.installed-spark $(VENV)/.installed-postgres

test-older-dbt test-newer-dbt: test-%: $(VENV)/.installed-dev $(VENV)-%/.installed
	ENGINE_PYTHON=$(abspath $(VENV)-$*)/bin/python $(ENGINE_TESTS) -m other_dbt

test-spark: $(VENV)/.installed-spark
	scripts/require_packages java=openjdk-17-jre-headless
	$(ENGINE_TESTS) -m spark

test-postgres: $(VENV)/.installed-postgres
	scripts/require_packages $(POSTGRES)
	$(ENGINE_TESTS) -m postgres

# These adapters have environments of their own, and run where there is no network.
test-snowflake test-databricks: test-%: $(VENV)/.installed-dev $(VENV)-%/.installed
	scripts/require_packages unshare=util-linux ip=iproute2
	ENGINE_PYTHON=$(abspath $(VENV)-$*)/bin/python scripts/without_network $(ENGINE_TESTS) -m $*

bench-postgres: $(VENV)/.installed-postgres
	scripts/require_packages $(POSTGRES)
	$(BIN)/python -m benchmarks.postgres $(BENCH_OPTIONS)

bench: $(VENV)/.installed
	$(BIN)/python -m benchmarks.fixed_cost
	$(BIN)/python -m benchmarks.scale $(BENCH_OPTIONS)

profiles.yml:
	cp profiles.example.yml $@

$(VENV)/.installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv $(VENV)
	$(INSTALL) --editable .
	touch $@

$(VENV)/.installed-dev: $(VENV)/.installed
	$(INSTALL) --editable ".[dev]"
	touch $@

$(VENV)/.installed-spark $(VENV)/.installed-postgres: $(VENV)/.installed-%: $(VENV)/.installed-dev
	$(INSTALL) --editable ".[$*]"
	touch $@

$(VENV)-snowflake/.installed $(VENV)-databricks/.installed: $(VENV)-%/.installed: tests/engines/%.txt
	$(PYTHON) -m venv --clear $(@D)
	$(@D)/bin/python -m pip install --quiet --disable-pip-version-check --requirement $<
	touch $@

$(VENV)-older-dbt/.installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv --clear $(@D)
	sed 's/^dbt-core==.*/dbt-core==$(OLDER_DBT)/' constraints.txt > $(@D)/constraints.txt
	$(@D)/bin/python -m pip install --quiet --disable-pip-version-check \
		--constraint $(@D)/constraints.txt --editable .
	touch $@

# Its own requirements would download a program from outside the registry, so it goes over our pins.
$(VENV)-newer-dbt/.installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv --clear $(@D)
	$(@D)/bin/python -m pip install --quiet --disable-pip-version-check \
		--constraint constraints.txt --editable .
	$(@D)/bin/python -m pip install --quiet --disable-pip-version-check --no-deps dbt-core==$(NEWER_DBT)
	touch $@
