package assist

import (
	"encoding/binary"
	"errors"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

// Reader answers one question about a text. The answer serves until the next call.
type Reader func(text string) []byte

// Answer is the assistant's side of a job.
func Answer(job []byte, readerFor func(question string) (Reader, error)) (answers []byte, err error) {
	parts := unpack(job)
	if len(parts) == 0 {
		return nil, errors.New("the job is damaged")
	}
	read, err := readerFor(parts[0])
	if err != nil {
		return nil, err
	}
	for _, text := range parts[1:] {
		answers = appendPart(answers, intern.View(read(text)))
	}
	return answers, nil
}

func packJob(question string, texts []string) []byte {
	size := len(question)
	for _, text := range texts {
		size += len(text) + binary.MaxVarintLen16
	}
	job := appendPart(make([]byte, 0, size), question)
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
