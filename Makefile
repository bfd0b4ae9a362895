# A thin front for CMake. Each target first installs the Debian packages that it lacks.
BUILD ?= build
JOBS ?= $(shell nproc)
MAKEFLAGS += --no-print-directory

.PHONY: all demo test clean

all:
	@scripts/install-packages build
	@cmake -B $(BUILD) --log-level=WARNING
	@cmake --build $(BUILD) -j $(JOBS) --target product

demo: all
	$(BUILD)/vgdlab generate vault --out $(BUILD)/demo --force

test:
	@scripts/install-packages build test
	@cmake -B $(BUILD) -DVG_TESTS=ON --log-level=WARNING
	@cmake --build $(BUILD) -j $(JOBS)
	$(BUILD)/vgdlab_tests
	@scripts/python-tools
	@cmake --install $(BUILD) --component python --prefix $(BUILD)/site >/dev/null
	VGDLAB_BUILD=$(abspath $(BUILD)) PYTHONPATH=$(abspath $(BUILD))/site build-tools/bin/pytest

clean:
	rm -rf $(BUILD)
