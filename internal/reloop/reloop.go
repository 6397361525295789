// Package reloop rewrites a WebAssembly module from the Go compiler so that its jumps are direct.
//
// A goroutine must be able to resume in the middle of a function, so the compiler wraps each body in
// one loop around one br_table, and sends every jump through that table. A browser then sees no
// loops and no branches to optimise. This package gives each function real loops and blocks, and
// keeps tables for resuming alone. Program counters, stacks and the contents of memory stay as they are.
// It also joins the data segments, which makes the download smaller.
package reloop

import (
	"bytes"
	"encoding/binary"
	"errors"
)

const (
	header        = "\x00asm\x01\x00\x00\x00"
	importSection = 2
	codeSection   = 10
	dataSection   = 11
)

var errMalformed = errors.New("not a whole WebAssembly module")

// Module returns the rewritten module. A function of any other shape than the compiler's stays as it is.
func Module(module []byte) ([]byte, error) {
	sections, isModule := bytes.CutPrefix(module, []byte(header))
	in := &reader{rest: sections, isBroken: !isModule}
	out := []byte(header)
	imports := 0
	for in.hasMore() {
		id := in.byte()
		content := in.sized()
		section := &reader{rest: content}
		switch id {
		case importSection:
			imports = section.number() // Go imports nothing but functions.
		case codeSection:
			content = rewriteCode(section, imports)
		case dataSection:
			content = joinSegments(section)
		}
		in.isBroken = in.isBroken || section.isBroken
		out = appendSized(append(out, id), content)
	}
	if in.isBroken {
		return nil, errMalformed
	}
	return out, nil
}

func rewriteCode(in *reader, imports int) []byte {
	out := appendNumber(nil, in.number())
	var bodies [][]byte
	for in.hasMore() {
		bodies = append(bodies, in.sized())
	}
	// Most calls are to functions that panic. Nothing resumes after them, which spares much of the tables.
	neverReturns := map[int]bool{}
	for i, body := range bodies {
		f, isKnown := parseFunction(body, nil)
		neverReturns[imports+i] = isKnown && !f.canReturn
	}
	for _, body := range bodies {
		out = appendSized(out, rewriteFunction(body, neverReturns))
	}
	return out
}

func rewriteFunction(body []byte, neverReturns map[int]bool) []byte {
	f, isKnown := parseFunction(body, neverReturns)
	if !isKnown {
		return body
	}
	return emitFunction(f, f.findLoops())
}

func appendNumber(to []byte, number int) []byte { return binary.AppendUvarint(to, uint64(number)) }

func appendSized(to, content []byte) []byte {
	return append(appendNumber(to, len(content)), content...)
}
