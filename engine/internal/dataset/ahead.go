package dataset

import (
	"github.com/hubbub/hubbub/engine/internal/assist"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/gazetteer"
	"github.com/hubbub/hubbub/engine/internal/geoparse"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// PlacesQuestion asks the assistant for the names of places in a text.
const PlacesQuestion = "places"

// NewPlaceReader answers PlacesQuestion.
func NewPlaceReader(asset func(name string) ([]byte, error)) (assist.Reader, error) {
	g, err := gazetteer.Load(asset, func() {})
	if err != nil {
		return nil, err
	}
	return geoparse.NewIndex(g, nil).Scan, nil
}

// AssistantFor returns the queue of jobs, or nil if so many texts are best read here. Under a feed the
// other thread has the socket to see to.
func (d *Dataset) AssistantFor(texts int) *assist.Queue {
	if texts < assist.MinTexts || d.Host.Assist == nil || d.termHolds.feeds > 0 {
		return nil
	}
	if d.assistant == nil {
		d.assistant = assist.NewQueue(d.Host.Assist)
	}
	return d.assistant
}

func (d *Dataset) dismissAssistant() {
	if d.assistant != nil {
		d.assistant.Close()
	}
	d.assistant = nil
	d.scans = nil
}

// ScanAhead has the assistant look for places in the new texts, which the Overview will want. It knows
// nothing of the user's outlines.
func (d *Dataset) ScanAhead() {
	c := d.Corpus
	queue := d.AssistantFor(c.TextCount())
	for queue != nil && len(d.Outlines) == 0 && (len(d.scans)+1)*assist.JobTexts <= c.TextCount() {
		texts := make([]string, assist.JobTexts)
		for i := range texts {
			texts[i] = c.Text(corpus.TextID(len(d.scans)*assist.JobTexts + i))
		}
		d.scans = append(d.scans, queue.Start(PlacesQuestion, texts))
	}
}

// readPlaces takes the index some texts further, or else waits unlocked for the assistant.
func (d *Dataset) readPlaces(t *task.Task, index *geoparse.Index) error {
	at, skipped := index.TextsRead()/assist.JobTexts, index.TextsRead()%assist.JobTexts
	if at >= len(d.scans) || d.scans[at] == nil || len(d.Outlines) > 0 {
		index.Read(d.Corpus)
		return nil
	}
	if !d.scans[at].IsDone() {
		return d.scans[at].Wait(t)
	}
	if scans := d.scans[at].Answers(); len(scans) == assist.JobTexts {
		index.AddScans(scans[skipped:])
	}
	d.scans[at] = nil
	return nil
}
