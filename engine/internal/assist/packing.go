package assist

import (
	"encoding/binary"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

// Answer is the assistant's side of a job. What read returns need only serve until its next call.
func Answer(job []byte, read func(text string) []byte) (answers []byte) {
	for _, text := range unpack(job) {
		answers = appendPart(answers, intern.View(read(text)))
	}
	return answers
}

func pack(texts []string) []byte {
	size := 0
	for _, text := range texts {
		size += binary.MaxVarintLen16 + len(text)
	}
	job := make([]byte, 0, size)
	for _, text := range texts {
		job = appendPart(job, text)
	}
	return job
}

func appendPart(to []byte, part string) []byte {
	return append(binary.AppendUvarint(to, uint64(len(part))), part...)
}

// unpack returns strings that point into the bytes, or none if those are damaged.
func unpack(packed []byte) (parts []string) {
	for len(packed) > 0 {
		length, start := binary.Uvarint(packed)
		if start <= 0 || length > uint64(len(packed)-start) {
			return nil
		}
		end := start + int(length)
		parts = append(parts, intern.View(packed[start:end]))
		packed = packed[end:]
	}
	return parts
}
