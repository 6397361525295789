package text

import "github.com/hubbub/hubbub/engine/internal/intern"

const maxWaiting = 256

// queue numbers the tokens of several texts together, which is faster than one by one.
type queue struct {
	terms []TermID
	// waiting have a place in terms but no number yet. Their spellings follow each other in letters.
	waiting []waitingToken
	letters []byte
	lookups []intern.Lookup
	recent  intern.Recent
}

type waitingToken struct {
	place, end int32
	class      Class
}

// Queue adds a token, whose number Take will return.
func (v *Vocabulary) Queue(token string, class Class) {
	q := &v.queue
	if id, isRecent := q.recent.Get(token); isRecent {
		q.terms = append(q.terms, TermID(id))
		return
	}
	q.letters = append(q.letters, token...)
	q.waiting = append(q.waiting, waitingToken{int32(len(q.terms)), int32(len(q.letters)), class})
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
		q.recent.Put(q.lookups[i].Text, id)
	}
	q.waiting, q.letters = q.waiting[:0], q.letters[:0]
}
