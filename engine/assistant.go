package engine

import (
	"github.com/hubbub/hubbub/engine/internal/assist"
	"github.com/hubbub/hubbub/engine/internal/gazetteer"
	"github.com/hubbub/hubbub/engine/internal/geoparse"
)

// NewAssistant returns the function that does the jobs of Host.Assist, one at a time. Asset is as in Host.
func NewAssistant(asset func(name string) ([]byte, error)) func(job []byte) ([]byte, error) {
	var index *geoparse.Index
	return func(job []byte) ([]byte, error) {
		if index == nil {
			g, err := gazetteer.Load(asset, func() {})
			if err != nil {
				return nil, err
			}
			index = geoparse.NewIndex(g, nil)
		}
		return assist.Answer(job, index.Scan), nil
	}
}
