package text

import "github.com/hubbub/hubbub/engine/internal/intern"

const (
	recentBits = 13
	maxWaiting = 256
)

// queue numbers the tokens of several texts together, which is faster than one by one.
type queue struct {
	terms []TermID
	// waiting have a place in terms but no number yet. Their spellings follow each other in letters.
	waiting []waitingToken
	letters []byte
	lookups []intern.Lookup
	// recent remembers short terms by their bytes. Few words make up most of any text, and so are
	// found without a visit to the large table.
	recent [1 << recentBits]recentTerm
}

type waitingToken struct {
	// packed is zero for a long token.
	packed     uint64
	place, end int32
	class      Class
}

type recentTerm struct {
	packed uint64
	id     TermID
}

func (q *queue) recentAt(packed uint64) *recentTerm {
	return &q.recent[packed*0x9E3779B97F4A7C15>>(64-recentBits)]
}

// Queue adds a token, whose number Take will return.
func (v *Vocabulary) Queue(token string, class Class) {
	q, packed := &v.queue, uint64(0)
	if len(token) < 8 {
		packed = 1 // This marks the length.
		for i := range len(token) {
			packed = packed<<8 | uint64(token[i])
		}
		if recent := q.recentAt(packed); recent.packed == packed {
			q.terms = append(q.terms, recent.id)
			return
		}
	}
	q.letters = append(q.letters, token...)
	q.waiting = append(q.waiting, waitingToken{packed, int32(len(q.terms)), int32(len(q.letters)), class})
	q.terms = append(q.terms, 0)
	if len(q.waiting) == maxWaiting {
		v.numberWaiting()
	}
}

// QueuePause adds a Pause.
func (v *Vocabulary) QueuePause() { v.queue.terms = append(v.queue.terms, Pause) }

// Queued is how many tokens have been queued since the last Take.
func (v *Vocabulary) Queued() int { return len(v.queue.terms) }

// Take returns the numbers of the queued tokens, which the caller may use until it queues another.
func (v *Vocabulary) Take() []TermID {
	v.numberWaiting()
	terms := v.queue.terms
	v.queue.terms = terms[:0]
	return terms
}

func (v *Vocabulary) numberWaiting() {
	q, start := &v.queue, int32(0)
	q.lookups = q.lookups[:0]
	for _, token := range q.waiting {
		q.lookups = append(q.lookups, intern.Lookup{Text: intern.View(q.letters[start:token.end])})
		start = token.end
	}
	v.terms.Prepare(q.lookups)
	for i, token := range q.waiting {
		id, isNew := v.terms.AddPrepared(&q.lookups[i])
		if isNew {
			v.describeNew(q.lookups[i].Text, token.class)
		}
		q.terms[token.place] = TermID(id)
		if token.packed != 0 {
			*q.recentAt(token.packed) = recentTerm{token.packed, TermID(id)}
		}
	}
	q.waiting, q.letters = q.waiting[:0], q.letters[:0]
}
