PLATFORMS := linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64

# The property tests draw the same cases on every run, unless another seed is given.
export RAPID_SEED ?= 1

# The benchmarks' large files hold the sample's posts, unless MAKE_BIG names another program that takes
# the arguments POSTS csv|jsonl. They and the peer are kept in BENCH_CACHE.
BENCH_CACHE ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/hubbub/$(if $(MAKE_BIG),bench,bench-sample)
BENCH ?= .

.PHONY: build run test bench chromium install dist

build:
	go run ./internal/wasmbuild/cmd/wasmbuild
	go build -ldflags='-s -w' -o bin/hubbub ./cmd/hubbub

run: build
	bin/hubbub serve

test: build chromium
	go test -timeout 30m ./...

bench: build chromium $(addprefix $(BENCH_CACHE)/,100000.csv 1000000.csv 10000000.csv 200000.jsonl node_modules)
	BENCH_CACHE=$(BENCH_CACHE) go test -p 1 -timeout 0 -run '^$$' -bench '$(BENCH)' -benchtime 1x ./...

$(BENCH_CACHE)/node_modules:
	npm install --prefix $(BENCH_CACHE) --no-audit --no-fund @duckdb/duckdb-wasm@1.32.0

$(BENCH_CACHE)/%:
	mkdir -p $(BENCH_CACHE)
	$(or $(MAKE_BIG),go run ./engine/internal/sample/bigfile) $(subst ., ,$*) > $@.part && mv $@.part $@

chromium:
	@sh .ci/chromium

install: build
	go install -ldflags='-s -w' ./cmd/hubbub

dist: build
	rm -rf dist
	bin/hubbub site dist/hubbub-site
	tar -C dist -czf dist/hubbub-site.tar.gz hubbub-site
	for platform in $(PLATFORMS); do \
		CGO_ENABLED=0 GOOS=$${platform%-*} GOARCH=$${platform#*-} \
			go build -ldflags='-s -w' -o dist/hubbub-$$platform/ ./cmd/hubbub || exit; \
	done
