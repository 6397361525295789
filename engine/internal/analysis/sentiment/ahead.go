package sentiment

import (
	"fmt"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/assist"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// questionFormat asks the assistant for the class of a text, by a language and a Method.
const questionFormat = "sentiment %s %d"

// NewReader answers a question of this package.
func NewReader(asset func(name string) ([]byte, error), question string) (assist.Reader, error) {
	var language string
	var method Method
	if _, err := fmt.Sscanf(question, questionFormat, &language, &method); err != nil {
		return nil, fmt.Errorf("unknown question %q: %w", question, err)
	}
	model, err := load(asset, language)
	if err != nil {
		return nil, err
	}
	var features Features
	class := make([]byte, 1)
	return func(text string) []byte {
		features.Read(text, language)
		class[0] = byte(model.Score(&features, method))
		return class
	}, nil
}

// scoringJob has texts scored by one model.
type scoringJob struct {
	*assist.Job
	model int
	texts []corpus.TextID
}

// scoreAhead has the assistant score the texts of a large file, and lets other requests run meanwhile.
func (a *Analysis) scoreAhead(t *task.Task, method Method) error {
	for {
		s, err := a.scoresOf(t, method)
		if err != nil {
			return err
		}
		if s.rowsSent < a.Data.Corpus.Rows() && len(s.jobs) == 0 {
			s.sendTexts()
		}
		if len(s.jobs) == 0 {
			return nil
		}
		if job := s.jobs[0]; job.IsDone() {
			s.jobs = s.jobs[1:]
			for i, class := range job.Answers() {
				s.byText[job.texts[i]] = score{api.SentimentClass(class[0]), uint8(job.model), true}
			}
		} else if err := job.Wait(t); err != nil {
			return err
		}
	}
}

// sendTexts goes by the first post of each text. If a later one needs another model, scoreAll reads it again.
func (s *scores) sendTexts() {
	c := s.analysis.Data.Corpus
	first := max(s.rowsSent, len(s.byPost))
	s.rowsSent = c.Rows()
	queue := s.analysis.Data.AssistantFor(min(c.Rows()-first, c.TextCount()))
	if queue == nil {
		return
	}
	var byModel [len(Languages)][]corpus.TextID
	isSeen := make([]bool, c.TextCount())
	for i, text := range c.Voices()[first:] {
		if isSeen[text] || s.byText[text].isRead {
			continue
		}
		isSeen[text] = true
		if model := s.modelOf(corpus.PostID(first + i)); model != noModel {
			byModel[model] = append(byModel[model], text)
		}
	}
	for model, all := range byModel {
		for texts := range slices.Chunk(all, assist.JobTexts) {
			bodies := make([]string, len(texts))
			for i, text := range texts {
				bodies[i] = c.Text(text)
			}
			job := queue.Start(fmt.Sprintf(questionFormat, Languages[model], s.method), bodies)
			s.jobs = append(s.jobs, scoringJob{job, model, texts})
		}
	}
}
