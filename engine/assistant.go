package engine

import (
	"github.com/hubbub/hubbub/engine/internal/analysis/sentiment"
	"github.com/hubbub/hubbub/engine/internal/assist"
	"github.com/hubbub/hubbub/engine/internal/dataset"
)

// NewAssistant returns the function that does the jobs of Host.Assist, one at a time. Asset is as in Host.
func NewAssistant(asset func(name string) ([]byte, error)) func(job []byte) ([]byte, error) {
	readers := map[string]assist.Reader{}
	readerFor := func(question string) (_ assist.Reader, err error) {
		switch {
		case readers[question] != nil:
		case question == dataset.PlacesQuestion:
			readers[question], err = dataset.NewPlaceReader(asset)
		default:
			readers[question], err = sentiment.NewReader(asset, question)
		}
		return readers[question], err
	}
	return func(job []byte) ([]byte, error) { return assist.Answer(job, readerFor) }
}
