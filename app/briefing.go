package app

import (
	"github.com/hubbub/hubbub/app/internal/briefing"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// Brief says what a briefing is to be about. Its Request is for the engine, and HTML turns the reply
// into one file without scripts.
type Brief = briefing.Brief

func (r *root) exportBriefing() {
	brief := Brief{State: r.pageState(), Pseudonyms: r.usePseudonyms}
	page.Send(r.store, brief.Request(), func(found api.Briefing) {
		r.store.DownloadDrawn("briefing.html", func(asset func(string) ([]byte, error)) []byte { return brief.HTML(found, asset) })
	})
}
