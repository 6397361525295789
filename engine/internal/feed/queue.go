package feed

import "time"

const (
	largestQueue = 96 << 20
	// largestBatch bounds the time for which importing keeps the engine from its other work.
	largestBatch = 1 << 20
)

// Batch is a run of frames with no interruption between them.
type Batch struct {
	// Lines holds the frames as JSON Lines.
	Lines  []byte
	Frames int
	// Sent is when the first frame left the server if it says so, and otherwise when it arrived.
	Sent time.Time
	// GapFrom is when the frame before was sent, if frames may have been missed since then.
	GapFrom time.Time

	arrived time.Time
}

type queue struct {
	batches  []Batch
	size     int
	lastSent time.Time
}

func (q *queue) add(frame []byte, sent time.Time, followsGap bool) {
	if last := len(q.batches) - 1; last < 0 || followsGap || len(q.batches[last].Lines) >= largestBatch {
		batch := Batch{Sent: sent, arrived: time.Now()}
		if followsGap {
			batch.GapFrom = q.lastSent
		}
		q.batches = append(q.batches, batch)
	}
	batch := &q.batches[len(q.batches)-1]
	batch.Lines = append(append(batch.Lines, frame...), '\n')
	batch.Frames++
	q.size, q.lastSent = q.size+len(frame)+1, sent
}

func (q *queue) take() Batch {
	batch := q.batches[0]
	q.batches[0] = Batch{}
	q.batches, q.size = q.batches[1:], q.size-len(batch.Lines)
	return batch
}
