// Package assist has an assistant on another thread read texts, while the engine does other work. Only
// bytes pass between the two. The assistant saves time and nothing else: what it fails to answer, the
// engine reads itself.
package assist

import "sync/atomic"

const (
	// MinTexts is how many texts are worth the start of an assistant.
	MinTexts = 16 * JobTexts
	// JobTexts is how many are sent at once.
	JobTexts = 1 << 12
	// maxSent is how many jobs keep the assistant busy until the engine next hears from it.
	maxSent = 16
)

// Queue sends jobs, a few at a time.
type Queue struct {
	send func(job []byte) ([]byte, error)
	// sent holds a token for each job that is with the assistant.
	sent     chan struct{}
	isClosed atomic.Bool
}

// NewQueue takes the function that has the assistant call Answer, and waits for its result.
func NewQueue(send func(job []byte) ([]byte, error)) *Queue {
	return &Queue{send: send, sent: make(chan struct{}, maxSent)}
}

// Close fails the jobs that are not sent yet, as the first failure does.
func (q *Queue) Close() { q.isClosed.Store(true) }

// Job is the reading of some texts.
type Job struct {
	done    chan struct{}
	answers []byte
}

// Start does not wait.
func (q *Queue) Start(texts []string) *Job {
	job := &Job{done: make(chan struct{})}
	go func() {
		defer close(job.done)
		q.sent <- struct{}{}
		defer func() { <-q.sent }()
		if q.isClosed.Load() {
			return
		}
		answers, err := q.send(pack(texts))
		if err != nil {
			q.Close()
			return
		}
		job.answers = answers
	}()
	return job
}

// Done is closed once the job is answered or has failed.
func (j *Job) Done() <-chan struct{} { return j.done }

// Answers has one for each text of a job that is done, or none if it failed.
func (j *Job) Answers() []string { return unpack(j.answers) }
