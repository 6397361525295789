package engine

import (
	"reflect"

	"github.com/hubbub/hubbub/engine/api"
)

// viewShares divides dataset.ViewBytes among the requests that build the views. The shares follow
// what each adds to the heap for each item of the benchmark file, with room to spare.
var viewShares = map[reflect.Type]int{
	reflect.TypeFor[api.AnomaliesRequest](): 85,
	reflect.TypeFor[api.StoriesRequest]():   20,
	reflect.TypeFor[api.PostsRequest]():     15,
	reflect.TypeFor[api.TimelineRequest]():  25,
	reflect.TypeFor[api.DensityRequest]():   7,
	reflect.TypeFor[api.PlacesRequest]():    8,
	reflect.TypeFor[api.EMapRequest]():      5,
	reflect.TypeFor[api.PatternsRequest]():  5,
}

// builtView says for how many items a view has taken its memory.
type builtView struct{ epoch, items int }

// noteView is called before a request is answered, since a view may ask about memory as it grows.
func (e *Engine) noteView(request any) {
	if kind := reflect.TypeOf(request); viewShares[kind] > 0 {
		e.builtViews[kind] = builtView{e.data.Epoch(), e.data.Corpus.Items()}
	}
}

// isMemoryShort takes what all the views need. Those that are built are in the heap already, and
// so are not still to come.
func (e *Engine) isMemoryShort(forViews int) bool {
	toCome := forViews
	for kind, view := range e.builtViews {
		if view.epoch == e.data.Epoch() {
			toCome -= viewShares[kind] * view.items
		}
	}
	return e.host.IsMemoryShort != nil && e.host.IsMemoryShort(max(0, toCome))
}
