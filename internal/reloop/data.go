package reloop

// maxGap is the longest run of zeros that is written out.
const maxGap = 4096

type segment struct {
	offset  int
	content []byte
}

// joinSegments rewrites the data section. The linker starts a new segment after any eight zeros, and
// the offsets of some 100,000 segments pack far worse than the zeros would.
func joinSegments(in *reader) []byte {
	var joined []segment
	for left := in.number(); left > 0 && in.hasMore(); left-- {
		hasOffset := in.skip(0, opI32Const)
		offset := in.number()
		if !hasOffset || !in.skip(opEnd) {
			in.isBroken = true
		}
		last := len(joined) - 1
		gap := -1
		if last >= 0 {
			gap = offset - joined[last].offset - len(joined[last].content)
		}
		if gap < 0 || gap > maxGap {
			joined = append(joined, segment{offset: offset})
			last++
			gap = 0
		}
		joined[last].content = append(append(joined[last].content, make([]byte, gap)...), in.sized()...)
	}
	out := appendNumber(nil, len(joined))
	for _, s := range joined {
		out = appendSigned(append(out, 0, opI32Const), s.offset)
		out = appendSized(append(out, opEnd), s.content)
	}
	return out
}
