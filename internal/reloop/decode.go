package reloop

import "encoding/binary"

// The opcodes that this package tells apart.
const (
	opUnreachable  = 0x00
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opElse         = 0x05
	opEnd          = 0x0B
	opBr           = 0x0C
	opBrIf         = 0x0D
	opBrTable      = 0x0E
	opReturn       = 0x0F
	opCall         = 0x10
	opCallIndirect = 0x11
	opDrop         = 0x1A
	opSelect       = 0x1B
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opLocalTee     = 0x22
	opGlobalGet    = 0x23
	opGlobalSet    = 0x24
	opFirstLoad    = 0x28
	opLastStore    = 0x3E
	opMemorySize   = 0x3F
	opI32Const     = 0x41
	opI64Const     = 0x42
	opF32Const     = 0x43
	opF64Const     = 0x44
	opFirstNumeric = 0x45
	opI32Sub       = 0x6B
	opLastNumeric  = 0xC4
	opPrefix       = 0xFC

	// These follow opPrefix.
	opLastTruncation = 7
	opMemoryCopy     = 10
	opMemoryFill     = 11

	// noResult is the type of a block that leaves nothing on the stack.
	noResult = 0x40
)

// reader reads what is not there as zero, and then sets isBroken.
type reader struct {
	rest     []byte
	isBroken bool
}

func (r *reader) hasMore() bool { return len(r.rest) > 0 && !r.isBroken }

func (r *reader) take(length int) []byte {
	if length < 0 || length > len(r.rest) {
		r.isBroken = true
		return nil
	}
	taken := r.rest[:length]
	r.rest = r.rest[length:]
	return taken
}

func (r *reader) byte() byte {
	if taken := r.take(1); taken != nil {
		return taken[0]
	}
	return 0
}

// number reads a LEB128 number. The value of a negative one is of no use.
func (r *reader) number() int {
	value, length := binary.Uvarint(r.rest)
	if length == 0 {
		r.isBroken = true
	}
	r.take(max(length, -length))
	return int(value)
}

func (r *reader) sized() []byte { return r.take(r.number()) }

// skip passes over some bytes if they come next, and reports whether they did.
func (r *reader) skip(wanted ...byte) bool {
	isNext := len(r.rest) >= len(wanted) && string(r.rest[:len(wanted)]) == string(wanted)
	if isNext {
		r.take(len(wanted))
	}
	return isNext
}

type instruction struct {
	op byte
	// operand is the first, if that is a number.
	operand int
	encoded []byte
}

// instruction knows those that the compiler puts in a basic block. Any other breaks the reader.
func (r *reader) instruction() instruction {
	start := r.rest
	read := instruction{op: r.byte()}
	switch op := read.op; {
	case op == opUnreachable, op == opNop, op == opElse, op == opEnd, op == opReturn, op == opDrop, op == opSelect:
	case op >= opFirstNumeric && op <= opLastNumeric:
	case op >= opBlock && op <= opIf, op == opBr, op == opBrIf, op == opCall:
		read.operand = r.number()
	case op >= opLocalGet && op <= opGlobalSet, op >= opMemorySize && op <= opI64Const:
		read.operand = r.number()
	case op == opCallIndirect, op >= opFirstLoad && op <= opLastStore:
		r.number()
		r.number()
	case op == opF32Const:
		r.take(4)
	case op == opF64Const:
		r.take(8)
	case op == opPrefix:
		r.prefixed()
	default:
		r.isBroken = true
	}
	read.encoded = start[:len(start)-len(r.rest)]
	return read
}

func (r *reader) prefixed() {
	switch op := r.number(); {
	case op <= opLastTruncation:
	case op == opMemoryCopy:
		r.take(2)
	case op == opMemoryFill:
		r.take(1)
	default:
		r.isBroken = true
	}
}
