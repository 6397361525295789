package export

import (
	"io"

	"github.com/hubbub/hubbub/engine/internal/task"
)

// cancellable gives checkpoints to an encoder that writes a whole document in one call.
type cancellable struct {
	to   io.Writer
	task *task.Task
}

func (c cancellable) Write(part []byte) (int, error) {
	if err := c.task.Checkpoint("Exporting", 0, 0); err != nil {
		return 0, err
	}
	return c.to.Write(part)
}
