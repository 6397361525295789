package engine

import "sync"

// onDemand is a model or the like that is loaded when first needed. A failure is not kept.
type onDemand[T any] struct {
	// lock lets requests that have given up their turn share one load.
	lock  sync.Mutex
	value *T
	// isSeen is set, in a turn, once a load has succeeded.
	isSeen bool
}

func (o *onDemand[T]) get(load func() (*T, error)) (value *T, err error) {
	o.lock.Lock()
	defer o.lock.Unlock()
	if o.value == nil {
		o.value, err = load()
	}
	return o.value, err
}

// await loads while other requests go on. Like share, it belongs before anything is read from the data.
func (o *onDemand[T]) await(t *task, load func() (*T, error)) (err error) {
	if !o.isSeen {
		t.outside(func() { _, err = o.get(load) })
		o.isSeen = err == nil
	}
	return err
}
