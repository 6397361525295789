package intern

// Arena holds many short slices in a few large ones. Those never move, so growing copies nothing,
// leaves no holes in a WebAssembly memory, and keeps what was handed out valid.
type Arena[T any] struct{ chunks [][]T }

// Span is a slice in an arena. It packs a chunk number (16 bits), an offset (20) and a length (28).
// Zero is the empty slice.
type Span uint64

const (
	firstChunk   = 1 << 10
	largestChunk = 1 << 20
)

// NewArena returns an empty arena.
func NewArena[T any]() Arena[T] { return Arena[T]{[][]T{make([]T, 0, firstChunk)}} }

// At returns what Add was given.
func (a *Arena[T]) At(s Span) []T {
	return a.chunks[s>>48][s>>28&(largestChunk-1):][:s&(1<<28-1)]
}

// Add copies items in.
func (a *Arena[T]) Add(items []T) Span {
	if len(items) == 0 {
		return 0
	}
	last := len(a.chunks) - 1
	if chunk := a.chunks[last]; len(items) > cap(chunk)-len(chunk) {
		a.chunks = append(a.chunks, make([]T, 0, max(len(items), min(2*cap(chunk), largestChunk))))
		last++
	}
	offset := len(a.chunks[last])
	a.chunks[last] = append(a.chunks[last], items...)
	return Span(last)<<48 | Span(offset)<<28 | Span(len(items))
}
