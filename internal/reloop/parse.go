package reloop

import (
	"bytes"
	"slices"
)

// The compiler's functions take the program counter to start at as local 0, and keep a copy of the
// stack pointer in local 1. They return 1 to unwind the stack, when their goroutine must wait.
//
//	global.get 0; local.set 1
//	block                          ;; if there is a call: its end returns 1
//	  loop                         ;; if there is a jump
//	    block ... block
//	      local.get 0; br_table    ;; from program counter to basic block
//	    end  BASIC BLOCK  end  BASIC BLOCK ...
//	  end
//	  unreachable
//	end; i32.const 1
//
// A jump is "i32.const PC; local.set 0; br LOOP".
var (
	loadStackPointer = []byte{opGlobalGet, 0, opLocalSet, 1}
	unwindingEnd     = []byte{opUnreachable, opEnd, opI32Const, 1, opEnd}
	plainEnd         = []byte{opUnreachable, opEnd}
	// callStart makes room for the return address.
	callStart = []byte{opLocalGet, 1, opI32Const, 8, opI32Sub}
)

type function struct {
	// start declares the locals and loads the stack pointer.
	start                []byte
	canUnwind, canReturn bool
	// blockAt is indexed by program counter. It is nowhere where the function cannot be resumed.
	blockAt []int
	blocks  []basicBlock
}

// Where a branch leads, if not to the index of a basic block.
const (
	nowhere = -1
	unwind  = -2
)

type basicBlock struct {
	steps []step
	// next is where it goes on after its steps.
	next int
	// counter is a program counter within it.
	counter int
	// isEntry is set if a goroutine can start or resume here.
	isEntry bool
}

// step is some code, and then a branch unless its target is nowhere.
type step struct {
	code   []byte
	op     byte
	target int
	// depth counts the basic block's own labels around the branch.
	depth int
}

// parseFunction takes the functions that never return, by their indexes.
func parseFunction(body []byte, neverReturns map[int]bool) (f *function, isKnown bool) {
	in := &reader{rest: body}
	for groups := in.number(); groups > 0 && in.hasMore(); groups-- {
		in.number()
		in.byte()
	}
	if !in.skip(loadStackPointer...) {
		return nil, false
	}
	f = &function{start: body[:len(body)-len(in.rest)]}
	in.rest, f.canUnwind = bytes.CutSuffix(in.rest, unwindingEnd)
	if f.canUnwind {
		isKnown = in.skip(opBlock, noResult)
	} else {
		in.rest, isKnown = bytes.CutSuffix(in.rest, plainEnd)
	}
	p := parser{reader: in, function: f, neverReturns: neverReturns, hasLoop: in.skip(opLoop, noResult)}
	if !isKnown || !p.readTable() {
		return nil, false
	}
	for index := range f.blocks {
		p.readBlock(index)
	}
	jumpsToStart := func(b basicBlock) bool { return slices.Contains(b.successors(), 0) }
	if in.isBroken || in.hasMore() || slices.ContainsFunc(f.blocks, jumpsToStart) {
		return nil, false
	}
	f.markEntries()
	f.skipEmptyBlocks()
	return f, true
}

type parser struct {
	*reader
	*function
	neverReturns map[int]bool
	hasLoop      bool
}

func (p *parser) readTable() (isKnown bool) {
	count := 0
	for p.skip(opBlock, noResult) {
		count++
	}
	if !p.skip(opLocalGet, 0, opBrTable) {
		return false
	}
	for left := p.number(); left >= 0 && p.hasMore(); left-- {
		index := p.number()
		if index < 0 || index >= count {
			return false
		}
		p.blockAt = append(p.blockAt, index)
	}
	p.blocks = make([]basicBlock, count)
	for counter, index := range p.blockAt {
		p.blocks[index].counter = counter
	}
	return p.skip(opEnd)
}

func (p *parser) readBlock(index int) {
	b := &p.blocks[index]
	after := len(p.blocks) - 1 - index
	var code []byte
	var last, beforeLast instruction
	for depth := 0; p.hasMore(); {
		read := p.instruction()
		if read.op == opEnd && depth == 0 {
			break
		}
		p.canReturn = p.canReturn || read.op == opReturn
		// label counts outwards from the end of the last basic block.
		label := read.operand - depth - after
		switch {
		case read.op == opNop:
		case read.op == opCall && p.neverReturns[read.operand] && p.skipCallEnd():
			// Such a call comes back only to unwind.
			code = append(append(code, read.encoded...), opReturn)
			read.op = opReturn
		case read.op != opBr && read.op != opBrIf || read.operand < depth:
			code = append(code, read.encoded...)
		case read.op == opBrIf && p.canUnwind && (label == 1 && p.hasLoop || label == 0 && !p.hasLoop):
			b.steps = append(b.steps, step{code, opBrIf, unwind, depth})
			code = nil
		case read.op == opBr && label == 0 && p.hasLoop && beforeLast.op == opI32Const && last.op == opLocalSet && last.operand == 0:
			code = code[:len(code)-len(beforeLast.encoded)-len(last.encoded)]
			b.steps = append(b.steps, step{code, opBr, p.blockAt[min(beforeLast.operand, len(p.blockAt)-1)], depth})
			code = nil
		default:
			p.isBroken = true
		}
		if read.op >= opBlock && read.op <= opIf {
			depth++
		} else if read.op == opEnd {
			depth--
		}
		// An if that only jumps becomes a br_if.
		if read.op == opIf && read.operand == noResult {
			if target, isJump := p.skipLoneJump(depth + after); isJump {
				depth--
				b.steps = append(b.steps, step{code[:len(code)-len(read.encoded)], opBrIf, target, depth})
				code = nil
			}
		}
		beforeLast, last = last, read
	}
	b.finish(code, last.op, index, after)
}

// skipCallEnd passes over what follows a call that can be resumed, if that comes next.
func (p *parser) skipCallEnd() bool {
	ahead := *p.reader
	if !ahead.skip(loadStackPointer...) || ahead.instruction().op != opBrIf {
		return false
	}
	*p.reader = ahead
	return true
}

// skipLoneJump passes over a jump and the end that follows it, if they come next.
func (p *parser) skipLoneJump(loopLabel int) (target int, isJump bool) {
	ahead := *p.reader
	if !p.hasLoop || !ahead.skip(opI32Const) {
		return nowhere, false
	}
	counter := ahead.number()
	if !ahead.skip(opLocalSet, 0, opBr) || ahead.number() != loopLabel || !ahead.skip(opEnd) {
		return nowhere, false
	}
	*p.reader = ahead
	return p.blockAt[min(counter, len(p.blockAt)-1)], true
}

// finish takes the code after the last branch. After counts the basic blocks that follow.
func (b *basicBlock) finish(code []byte, lastOp byte, index, after int) {
	b.next = nowhere
	switch {
	case len(code) == 0 && len(b.steps) > 0 && b.steps[len(b.steps)-1].op == opBr:
		jump := &b.steps[len(b.steps)-1]
		b.next = jump.target
		jump.target = nowhere
	case len(code) > 0 && (lastOp == opReturn || lastOp == opUnreachable):
	case after > 0:
		b.next = index + 1
	default:
		code = append(code, opUnreachable)
	}
	if len(code) > 0 {
		b.steps = append(b.steps, step{code: code, target: nowhere})
	}
}

// markEntries finds where the runtime can enter: at the start, after a call, and, to recover from a
// panic, at a call of deferreturn, which is alone in its basic block.
func (f *function) markEntries() {
	f.blocks[0].isEntry = true
	for index := range f.blocks {
		b := &f.blocks[index]
		if len(b.steps) == 0 || b.steps[len(b.steps)-1].target != unwind || b.next == nowhere {
			continue
		}
		f.blocks[b.next].isEntry = true
		b.isEntry = b.isEntry || bytes.HasPrefix(b.steps[0].code, callStart)
	}
	for counter, index := range f.blockAt {
		if !f.blocks[index].isEntry {
			f.blockAt[counter] = nowhere
		}
	}
}

// skipEmptyBlocks leads whatever goes to a basic block without code to where that goes on.
func (f *function) skipEmptyBlocks() {
	through := func(index int) int {
		// An empty loop never leads anywhere.
		for hops := 0; index > 0 && f.blocks[index].isEmpty() && hops < len(f.blocks); hops++ {
			index = f.blocks[index].next
		}
		return index
	}
	for index := range f.blocks {
		b := &f.blocks[index]
		b.isEntry = false
		b.next = through(b.next)
		for i := range b.steps {
			b.steps[i].target = through(b.steps[i].target)
		}
	}
	for counter, index := range f.blockAt {
		if index != nowhere {
			f.blockAt[counter] = through(index)
			f.blocks[through(index)].isEntry = true
		}
	}
}

func (b *basicBlock) isEmpty() bool {
	return len(b.steps) == 0 || len(b.steps) == 1 && len(b.steps[0].code) == 0 && b.steps[0].target == nowhere
}

// successors returns the basic blocks that it can go to.
func (b *basicBlock) successors() (targets []int) {
	for _, s := range b.steps {
		if s.target >= 0 {
			targets = append(targets, s.target)
		}
	}
	if b.next != nowhere {
		targets = append(targets, b.next)
	}
	return targets
}
