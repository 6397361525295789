package engine

import (
	"cmp"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// loader takes what the importer reads into the engine.
type loader struct {
	task     *task.Task
	data     *dataset.Dataset
	progress api.Progress
	// checked is the progress when memory was last checked.
	checked int64
	// source names the file that is being read.
	source string
	// rowsBefore is the size of the corpus when the load began.
	rowsBefore int
	// waiting are the posts of the next batch, and repeats counts the known ones in the file so far.
	waiting []post.Post
	repeats int
	isFull  bool
	// isEmptiedOften is set if the corpus needs no room for what is to come.
	isEmptiedOften bool
}

func (l *loader) AddPost(p *post.Post) {
	clone := p.Clone()
	clone.Source = cmp.Or(clone.Source, l.source)
	l.waiting = append(l.waiting, clone)
	if len(l.waiting) == corpus.BatchSize {
		l.flush()
	}
}

func (l *loader) flush() {
	l.repeats += l.data.Corpus.AddBatch(l.waiting)
	l.waiting = l.waiting[:0]
}

func (l *loader) DeletePost(id string) bool {
	l.flush()
	return l.data.Corpus.Delete(id)
}

func (l *loader) DeleteAuthor(name string) int {
	l.flush()
	return l.data.Corpus.DeleteAuthor(name)
}

func (l *loader) AddTable(table *post.Table) {
	l.data.Tables = append(l.data.Tables, table)
	l.data.Touch()
}

func (l *loader) AddOutline(outline api.Outline) {
	l.data.Outlines = append(l.data.Outlines, outline)
	l.data.Touch()
}

func (l *loader) Advance(bytes int64) error {
	// A batch of a few large records is slow, and so is asking the host about memory and time.
	const minStep = 256 << 10
	l.progress.Done += bytes
	if bytes > 0 && l.progress.Done-l.checked < minStep {
		return l.task.Err()
	}
	l.checked = l.progress.Done
	l.flush()
	if l.isFull = l.data.IsMemoryShort(); l.isFull {
		return dataset.ErrMemoryShort
	}
	if !l.isEmptiedOften {
		makeRoom(l.data.Corpus, l.data.Corpus.Rows()-l.rowsBefore, l.progress.Done, l.progress.Total)
	}
	return l.task.Yield(l.progress)
}

// makeRoom expects the rest of the input to be as rich in posts as what has been read. It trusts
// that only so far, in case a folder's other files are pictures or memory runs out first.
func makeRoom(c *corpus.Corpus, added int, done, total int64) {
	const fewestRows, mostGrowth, mostRows, margin = 4096, 16, 11_000_000, 1.03
	if left := total - done; added >= fewestRows && left > 0 && c.Room() < added/8 {
		if expected := int(float64(added) * float64(left) / float64(done)); expected > c.Room() {
			c.Reserve(min(int(margin*float64(expected)), mostGrowth*added, max(added/4, mostRows-added)))
		}
	}
}
