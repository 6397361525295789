package reloop

import "slices"

// emitter writes a function. Each region opens a block for every part that is branched to, and ends
// that block just before the part.
//
// A goroutine may have to resume inside a loop, which WebAssembly enters only at its head. So such a
// loop starts with a table of its own, which is used while the program counter is not zero, and
// every other jump to its head clears the counter.
type emitter struct {
	*function
	out []byte
	// labels has the target of each open block and loop, the innermost last.
	labels []int
	// order has the basic blocks as they are written. The rest is indexed by basic block.
	order      []int
	place      []int
	isBranched []bool
	// heads has those of the loops that a basic block is in, the outermost first.
	heads [][]int
	// hasTable marks the heads of loops that can be resumed.
	hasTable []bool
}

func emitFunction(f *function, root region) []byte {
	count := len(f.blocks)
	e := emitter{
		function: f, out: slices.Clone(f.start),
		place: make([]int, count), isBranched: make([]bool, count), heads: make([][]int, count), hasTable: make([]bool, count),
	}
	e.arrange(root, nil)
	e.markBranched()
	if !f.canUnwind {
		e.region(root)
		return append(e.out, plainEnd...)
	}
	e.open(opBlock, unwind)
	e.region(root)
	return append(e.out, unwindingEnd...)
}

func (e *emitter) arrange(r region, heads []int) {
	for _, part := range r.parts {
		if len(part.parts) == 0 {
			e.place[part.head] = len(e.order)
			e.heads[part.head] = heads
			e.order = append(e.order, part.head)
			continue
		}
		e.hasTable[part.head] = slices.ContainsFunc(part.blocks, func(index int) bool { return index != part.head && e.blocks[index].isEntry })
		e.arrange(part, append(slices.Clip(heads), part.head))
	}
}

// gate returns where a jump must arrive: at the head of the outermost loop that it enters, if any.
func (e *emitter) gate(from, to int) int {
	for _, head := range e.heads[to] {
		if !slices.Contains(e.heads[from], head) {
			return head
		}
	}
	return to
}

func (e *emitter) fallsThrough(from, to int) bool {
	return e.place[e.gate(from, to)] == e.place[from]+1
}

func (e *emitter) markBranched() {
	for _, index := range e.order {
		b := e.blocks[index]
		targets := b.successors()
		if b.next != nowhere && e.fallsThrough(index, b.next) {
			targets = targets[:len(targets)-1]
		}
		for _, target := range targets {
			if gate := e.gate(index, target); e.place[gate] > e.place[index] {
				e.isBranched[gate] = true
			}
		}
	}
}

func (e *emitter) open(op byte, target int) {
	e.out = append(e.out, op, noResult)
	e.labels = append(e.labels, target)
}

func (e *emitter) end() {
	e.out = append(e.out, opEnd)
	e.labels = e.labels[:len(e.labels)-1]
}

// label returns the operand of a branch to a target.
func (e *emitter) label(target int) int {
	outwards := 0
	for e.labels[len(e.labels)-1-outwards] != target {
		outwards++
	}
	return outwards
}

func (e *emitter) region(r region) {
	// resumesAt has, for each entry within, the head of the part that holds it.
	resumesAt := map[int]int{}
	hasLabel := make([]bool, len(r.parts))
	for i, part := range slices.Backward(r.parts) {
		hasLabel[i] = e.isBranched[part.head]
		for _, index := range part.blocks {
			if e.blocks[index].isEntry {
				resumesAt[index] = part.head
				hasLabel[i] = true
			}
		}
		hasLabel[i] = hasLabel[i] && i > 0
		if hasLabel[i] {
			e.open(opBlock, part.head)
		}
	}
	if r.head == 0 && len(resumesAt) > 1 || e.hasTable[r.head] {
		e.table(r.head, resumesAt)
	}
	for i, part := range r.parts {
		if hasLabel[i] {
			e.end()
		}
		if len(part.parts) == 0 {
			e.basicBlock(part.head)
			continue
		}
		e.open(opLoop, part.head)
		e.region(part)
		e.end()
	}
}

// table sends a goroutine that resumes on to its part. Any other program counter traps.
func (e *emitter) table(head int, resumesAt map[int]int) {
	first, last := len(e.blockAt), 0
	for counter, index := range e.blockAt {
		if _, isWithin := resumesAt[index]; isWithin {
			first = min(first, counter)
			last = counter
		}
	}
	e.out = append(e.out, opLocalGet, 0)
	e.open(opIf, head)
	e.open(opBlock, nowhere)
	e.out = append(e.out, opLocalGet, 0)
	if first > 0 {
		e.out = append(appendSigned(append(e.out, opI32Const), first), opI32Sub)
	}
	e.out = appendNumber(append(e.out, opBrTable), last+1-first)
	for _, index := range e.blockAt[first : last+1] {
		target, isWithin := resumesAt[index]
		if !isWithin {
			target = nowhere
		}
		e.out = appendNumber(e.out, e.label(target))
	}
	e.out = appendNumber(e.out, e.label(nowhere))
	e.end()
	e.out = append(e.out, opUnreachable)
	e.end()
}

// appendSigned takes a number that is not negative.
func appendSigned(to []byte, number int) []byte {
	for ; number >= 0x40; number >>= 7 {
		to = append(to, byte(number)|0x80)
	}
	return append(to, byte(number))
}

func (e *emitter) basicBlock(index int) {
	b := e.blocks[index]
	for _, s := range b.steps {
		e.out = append(e.out, s.code...)
		switch s.target {
		case nowhere:
		case unwind:
			e.branch(s.op, unwind, s.depth)
		default:
			e.setCounter(index, s.target)
			e.branch(s.op, e.gate(index, s.target), s.depth)
		}
	}
	if b.next == nowhere {
		return
	}
	e.setCounter(index, b.next)
	if !e.fallsThrough(index, b.next) {
		e.branch(opBr, e.gate(index, b.next), 0)
	}
}

// setCounter prepares a jump for the tables that it will meet.
func (e *emitter) setCounter(from, to int) {
	switch {
	case e.gate(from, to) != to:
		e.out = append(appendSigned(append(e.out, opI32Const), e.blocks[to].counter), opLocalSet, 0)
	case e.hasTable[to]:
		e.out = append(e.out, opI32Const, 0, opLocalSet, 0)
	}
}

func (e *emitter) branch(op byte, target, depth int) {
	e.out = appendNumber(append(e.out, op), depth+e.label(target))
}
