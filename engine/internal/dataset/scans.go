package dataset

import (
	"github.com/hubbub/hubbub/engine/internal/assist"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/geoparse"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// scans are the assistant's search for places in the texts of one epoch.
type scans struct {
	queue *assist.Queue
	// jobs has one for each assist.JobTexts of the first texts, or nil where none is needed.
	jobs []*assist.Job
}

// ScanAhead has the assistant look for places in the texts that are not read yet, if they are many. It knows
// nothing of the user's outlines, and under a feed the other core has the socket to see to.
func (d *Dataset) ScanAhead() {
	c, s := d.Corpus, &d.scans
	first := len(s.jobs)
	if index := d.named.At(d.epoch).index; index != nil {
		first = max(first, index.TextsRead()/assist.JobTexts)
	}
	if d.Host.Assist == nil || c.TextCount()-first*assist.JobTexts < assist.MinTexts || len(d.Outlines) > 0 || d.termHolds.feeds > 0 {
		return
	}
	if s.queue == nil {
		s.queue = assist.NewQueue(d.Host.Assist)
	}
	s.jobs = append(s.jobs, make([]*assist.Job, c.TextCount()/assist.JobTexts-len(s.jobs))...)
	for at := first; at < len(s.jobs); at++ {
		texts := make([]string, assist.JobTexts)
		for i := range texts {
			texts[i] = c.Text(corpus.TextID(at*assist.JobTexts + i))
		}
		s.jobs[at] = s.queue.Start(texts)
	}
}

func (s *scans) abandon() {
	if s.queue != nil {
		s.queue.Close()
	}
	*s = scans{}
}

// readPlaces takes the index some texts further, or else waits unlocked for the assistant.
func (d *Dataset) readPlaces(t *task.Task, index *geoparse.Index) error {
	jobs := d.scans.jobs
	at, skipped := index.TextsRead()/assist.JobTexts, index.TextsRead()%assist.JobTexts
	if at >= len(jobs) || jobs[at] == nil || len(d.Outlines) > 0 {
		index.Read(d.Corpus)
		return nil
	}
	if done := jobs[at].Done(); !task.IsDone(done) {
		return t.Wait(done)
	}
	if answers := jobs[at].Answers(); len(answers) == assist.JobTexts {
		index.AddScans(answers[skipped:])
	}
	jobs[at] = nil
	return nil
}
