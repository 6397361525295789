package ingest

import "github.com/hubbub/hubbub/engine/internal/ingest/record"

// NewLive returns an importer for the frames of a feed.
func NewLive() *Importer {
	return &Importer{options: record.Options{IsLive: true}, codePage: &codePage{name: "UTF-8"}}
}
