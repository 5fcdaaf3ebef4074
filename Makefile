# The front door to CMake. Each target first installs the Debian packages that it needs and the machine lacks.
GRAPH ?= examples/karate.txt
PREFIX ?= /usr/local
JOBS ?= $(shell nproc)
FUZZ_SECONDS ?= 300
# Debian's own, which sees Debian's packages.
PYTHON ?= /usr/bin/python3

configure = cmake -S . -B $(1) -G Ninja --log-level=WARNING $(CMAKE_FLAGS)
with_python = -DPTOLEMAIC_PYTHON=ON -DPython3_EXECUTABLE=$(PYTHON)
compile = cmake --build $(1) --parallel $(JOBS)
# Runs the unit tests of a build folder, a shard on each core.
unit_tests = seq 0 $$(($(JOBS) - 1)) | xargs -P $(JOBS) -I{} \
	env GTEST_TOTAL_SHARDS=$(JOBS) GTEST_SHARD_INDEX={} $(1)/tests/unit-tests --gtest_brief=1

.PHONY: all run python test test-sanitized test-threads test-install lint format bench bench-without bench-lp bench-scopes bench-paper bench-python fuzz install package clean

all:
	@scripts/install-packages build
	@test -f build/build.ninja || $(call configure,build) >&2
	@$(call compile,build) --target tools/all man-pages >&2

run:
	@scripts/install-packages build
	@test -f build/build.ninja || $(call configure,build) >&2
	@$(call compile,build) --target pipeline-tools >&2
	@build/bin/ptolemaic $(FLAGS) -- "$$GRAPH"
run: export GRAPH := $(value GRAPH)

python:
	@scripts/install-packages build python
	@$(call configure,build) $(with_python)
	@$(call compile,build) --target python-module
	@$(PYTHON) -m venv --system-site-packages build/venv
	@echo "$(CURDIR)/build/python" >"$$(build/venv/bin/python -c 'import site; print(site.getsitepackages()[0])')/ptolemaic.pth"
	@echo 'Ready: build/venv/bin/python can import ptolemaic.'

test:
	@scripts/install-packages build python test
	@$(call configure,build) -DPTOLEMAIC_TESTS=ON $(with_python)
	@$(call compile,build)
	@$(call unit_tests,build)
	@bats tests/cli
	@tests/cli/with-broken-tools
	@PYTHONPATH=build/python $(PYTHON) -m pytest -q python/tests tests/page

# ThreadSanitizer's memory layout clashes with the address randomisation of newer kernels, which setarch turns off.
test-threads:
	@scripts/install-packages build test
	@$(call configure,build/threads) -DPTOLEMAIC_SANITIZE_THREADS=ON
	@$(call compile,build/threads) --target tools/all
	@setarch --addr-no-randomize bats tests/threads

# With Clang, so that one build also tries the other compiler. The linter parses the rest with it.
test-sanitized:
	@scripts/install-packages build test clang
	@$(call configure,build/clang) -DCMAKE_CXX_COMPILER=clang++ -DPTOLEMAIC_WERROR=ON -DPTOLEMAIC_TESTS=ON -DPTOLEMAIC_SANITIZE=ON
	@$(call compile,build/clang) --target unit-tests
	@$(call unit_tests,build/clang)

test-install: all
	@scripts/install-packages python test
	@bats tests/install

lint:
	@scripts/install-packages build python lint
	@$(call configure,build/lint) -DPTOLEMAIC_TESTS=ON $(with_python) -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON
	@scripts/lint

format:
	@git ls-files --cached --others --exclude-standard '*.cpp' '*.hpp' | xargs clang-format -i

bench: all
	@scripts/install-packages bench
	@tests/bench/bench.py $(FLAGS) $(GRAPHS)

bench-without: all
	@scripts/install-packages bench
	@tests/bench/bench.py --without-each $(FLAGS) $(GRAPHS)

bench-lp bench-scopes: bench-%:
	@scripts/install-packages build test
	@$(call configure,build) -DPTOLEMAIC_TESTS=ON
	@$(call compile,build) --target $*-bench
	@build/tests/$*-bench $(or $(GRAPHS),$(GRAPH))

bench-paper: all
	@scripts/install-packages bench
	@tests/bench/paper_table.py $(FLAGS) $(GRAPHS)

bench-python: python
	@scripts/install-packages bench
	@build/venv/bin/python tests/bench/python_calls.py

fuzz:
	@scripts/install-packages build clang
	@$(call configure,build/fuzz) -DCMAKE_CXX_COMPILER=clang++ -DPTOLEMAIC_FUZZERS=ON -DPTOLEMAIC_SANITIZE=ON
	@$(call compile,build/fuzz) --target fuzzer
	@tests/fuzz/run build/fuzz $(FUZZ_SECONDS) $(JOBS) $(TARGETS)

install: all
	@cmake --install build --prefix "$(PREFIX)"

package: all
	@scripts/install-packages package
	@cd build && cpack

clean:
	rm -rf build
