// Package mapdata reads and writes the map files of web/assets, which the base map and the
// gazetteer share. A file is gzipped varints, with each position given from the one before.
package mapdata

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"strings"
)

// The files. The fine shapes and the towns are only drawn in a close view.
const (
	CoarseShapesAsset = "map-coarse.gz"
	FineShapesAsset   = "map-fine.gz"
	CitiesAsset       = "map-cities.gz"
	TownsAsset        = "map-towns.gz"
	// RegionsAsset lists countries and US states as places without a position.
	RegionsAsset = "map-regions.gz"
)

// Point lies on the Mercator unit square. X runs past it in a shape that crosses the date line.
type Point struct{ X, Y float32 }

// gridSize makes a step 150 m at the equator, finer than the sources.
const gridSize = 1 << 18

var errDamaged = errors.New("damaged map file")

type writer struct {
	data []byte
	x, y int
}

func (w *writer) number(n int) { w.data = binary.AppendVarint(w.data, int64(n)) }

func (w *writer) text(s string) { w.data = append(append(w.data, s...), '\n') }

func (w *writer) point(p Point) {
	x, y := int(math.Round(float64(p.X)*gridSize)), int(math.Round(float64(p.Y)*gridSize))
	w.number(x - w.x)
	w.number(y - w.y)
	w.x, w.y = x, y
}

func (w *writer) pack() ([]byte, error) {
	var packed bytes.Buffer
	zipper, err := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	if err != nil {
		return nil, err
	}
	_, err = zipper.Write(w.data)
	err = errors.Join(err, zipper.Close())
	return packed.Bytes(), err
}

// Parser reads the files. The zero value reads without a pause.
type Parser struct {
	// Pause is called every few hundred items, so that a page can stay alive meanwhile.
	Pause func()
}

// reader gives zero values after its first fault, so that callers check once.
type reader struct {
	// data is a string, so that names are parts of it and need no memory of their own.
	data        string
	x, y, items int
	pause       func()
	err         error
}

func (p Parser) unpack(packed []byte) *reader {
	r := &reader{pause: p.Pause}
	if r.pause == nil {
		r.pause = func() {}
	}
	var data strings.Builder
	data.Grow(3 * len(packed))
	unzipper, err := gzip.NewReader(bytes.NewReader(packed))
	for piece := make([]byte, 1<<14); err == nil; r.pause() {
		var size int
		size, err = unzipper.Read(piece)
		data.Write(piece[:size])
	}
	if r.data = data.String(); unzipper == nil || !errors.Is(err, io.EOF) {
		r.fail()
	}
	return r
}

func (r *reader) skip(size int) {
	if r.data, r.items = r.data[size:], r.items+1; r.items%512 == 0 {
		r.pause()
	}
}

func (r *reader) fail() { r.data, r.err = "", errDamaged }

func (r *reader) number() int {
	n, size := binary.Varint([]byte(r.data[:min(len(r.data), binary.MaxVarintLen64)]))
	if size <= 0 {
		r.fail()
		return 0
	}
	r.skip(size)
	return int(n)
}

// count reads the length of a list, whose items take at least a byte each.
func (r *reader) count() int {
	n := r.number()
	if n < 0 || n > len(r.data) {
		r.fail()
		return 0
	}
	return n
}

func (r *reader) text() string {
	line, _, isEnded := strings.Cut(r.data, "\n")
	if !isEnded {
		r.fail()
		return ""
	}
	r.skip(len(line) + 1)
	return line
}

func (r *reader) point() Point {
	r.x += r.number()
	r.y += r.number()
	return Point{float32(r.x) / gridSize, float32(r.y) / gridSize}
}
