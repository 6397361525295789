//go:build js

package main

import (
	"errors"
	"syscall/js"
	"time"

	"github.com/hubbub/hubbub/engine"
)

// assistant is the engine's end of a worker that runs serveAssistant. That starts with the first job,
// and ends when it has had none for a while, which frees its memory.
type assistant struct {
	worker js.Value
	// started and ended count the jobs.
	started, ended int
}

// assist is engine.Host.Assist.
func (a *assistant) assist(job []byte) ([]byte, error) {
	if !a.worker.Truthy() {
		a.worker = js.Global().Call("hubbubAssistant")
	}
	a.started++
	defer a.endJob()
	answer := await("hubbubThen", a.worker.Call("ask", arrayOf(job)))[0]
	if answer.Type() == js.TypeString {
		return nil, errors.New(answer.String())
	}
	return bytesOf(answer), nil
}

func (a *assistant) endJob() {
	const idleLife = 10 * time.Second
	a.ended++
	ended := a.ended
	time.AfterFunc(idleLife, func() {
		if a.started == ended {
			a.worker.Call("stop")
			a.worker = js.Undefined()
		}
	})
}

// serveAssistant answers each job with bytes, or with a string that says what went wrong.
func serveAssistant() {
	do := engine.NewAssistant(fetchAsset)
	for {
		answer, err := do(bytesOf(await("hubbubNextJob")[0]))
		if err != nil {
			js.Global().Call("hubbubAnswer", err.Error())
		} else {
			js.Global().Call("hubbubAnswer", arrayOf(answer))
		}
	}
}
