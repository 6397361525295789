WASM := GOOS=js GOARCH=wasm go build -ldflags='-s -w'

.PHONY: build run test chromium

build:
	$(WASM) -o web/built/page.wasm ./cmd/page
	$(WASM) -o web/built/worker.wasm ./cmd/worker
	cat "$$(go env GOROOT)/lib/wasm/wasm_exec.js" > web/built/wasm_exec.js
	go build -ldflags='-s -w' -o bin/hubbub ./cmd/hubbub

run: build
	bin/hubbub serve

test: build chromium
	go test -timeout 30m ./...

chromium:
	@sh .ci/chromium
