//go:build !js

package browsertest

import (
	"bytes"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go"
	"github.com/ulikunitz/xz"
)

func TestPackedFilesOpenThroughAProgramThatLoadsOnDemand(t *testing.T) {
	t.Parallel()
	var downloads atomic.Int32
	files := http.FileServer(http.Dir(writeSite(t, "")))
	server := hostFiles(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, "unpack.wasm") {
			downloads.Add(1)
		}
		files.ServeHTTP(w, r)
	}))
	p := openTab(t, server.URL+"/")
	p.until(`navigator.serviceWorker.controller !== null`)
	if downloads.Load() > 0 {
		t.Error("the first visit downloaded the program")
	}

	linesOf := func(count int, word string) []byte {
		var lines []byte
		for i := range count {
			lines = fmt.Appendf(lines, `{"time":%d,"user":"ana","text":"the %s is at gauge %d"}`+"\n", 1714557600+i, word, i)
		}
		return lines
	}
	type row struct {
		Time time.Time `parquet:"time"`
		Text string    `parquet:"text"`
	}
	var inZstd, inXz, inParquet bytes.Buffer
	zstdWriter, zstdErr := zstd.NewWriter(&inZstd)
	xzWriter, xzErr := xz.NewWriter(&inXz)
	if err := errors.Join(zstdErr, xzErr); err != nil {
		t.Fatal(err)
	}
	_, zstdErr = zstdWriter.Write(linesOf(20_000, "river"))
	_, xzErr = xzWriter.Write(linesOf(30, "tide"))
	parquetErr := parquet.Write(&inParquet, []row{{time.Unix(1714557600, 0), "fog on the quay"}})
	if err := errors.Join(zstdErr, xzErr, parquetErr, zstdWriter.Close(), xzWriter.Close()); err != nil {
		t.Fatal(err)
	}
	// This frame has one stored block, and asks for the 2 GB window of Reddit's dumps.
	stored := linesOf(2, "ferry")
	block := len(stored)<<3 | 1
	wide := append([]byte{0x28, 0xb5, 0x2f, 0xfd, 0, 21 << 3, byte(block), byte(block >> 8), 0}, stored...)

	p.do(choose(tempFile(t, "a.zst", inZstd.String()), tempFile(t, "b.xz", inXz.String()), tempFile(t, "c.parquet", inParquet.String()), tempFile(t, "d.zst", string(wide))))
	if _, all := p.counts(); all != 20_033 {
		t.Errorf("%d posts were read: %s", all, evaluate[string](p, `document.querySelector('.import-report').textContent`))
	}
	p.do(choose(tempFile(t, "cut.parquet", inParquet.String()[:60])))
	p.importShows("[role=alert]", "damaged or cut off")
}
