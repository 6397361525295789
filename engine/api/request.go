// Package api holds the plain types that pass between the engine and its callers.
//
// Every type crosses from the worker to the page in gob, so it has exported fields only and no
// interface values. Times are Unix milliseconds.
package api

// Request is a question whose answer has the type R.
type Request[R any] interface{ answeredBy(R) }

// returns ties a request to its reply, so that the compiler checks the pair on both sides.
type returns[R any] struct{}

func (returns[R]) answeredBy(R) {}

// Done is the reply to a request that only changes something.
type Done struct{ Version int }

// Progress describes long work. Total is zero when the amount is unknown.
type Progress struct {
	Stage       string
	Done, Total int64
}
