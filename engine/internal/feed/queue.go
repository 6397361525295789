package feed

import "time"

const (
	largestQueue = 96 << 20
	// largestBatch bounds the time for which importing keeps the engine from its other work.
	largestBatch = 1 << 20
)

// Batch is a run of frames with no interruption between them.
type Batch struct {
	// Lines holds the records of the frames as JSON Lines, and ends where each of them ends.
	Lines  []byte
	ends   []int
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

func (q *queue) add(records [][]byte, sent time.Time, followsGap bool) {
	if last := len(q.batches) - 1; last < 0 || followsGap || len(q.batches[last].Lines) >= largestBatch {
		batch := Batch{Sent: sent, arrived: time.Now()}
		if followsGap {
			batch.GapFrom = q.lastSent
		} else if last >= 0 {
			// The feed is fast, and would fill this one by many steps.
			batch.Lines = make([]byte, 0, largestBatch+largestBatch/16)
		}
		q.batches = append(q.batches, batch)
	}
	batch := &q.batches[len(q.batches)-1]
	for _, record := range records {
		batch.Lines = append(append(batch.Lines, record...), '\n')
		batch.ends = append(batch.ends, len(batch.Lines))
		q.size += len(record) + 1
	}
	batch.Frames++
	q.lastSent = sent
}

func (q *queue) take() Batch {
	batch := q.batches[0]
	q.batches[0] = Batch{}
	q.batches = q.batches[1:]
	q.size = q.size - len(batch.Lines)
	return batch
}
