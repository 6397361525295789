package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"net"
	"net/http"
	"path"
	"strings"
	"sync"
	"time"

	"github.com/spf13/pflag"
)

const announcement = "Hubbub is at http://%s/\n"

func serveCommand(flags *pflag.FlagSet) func(*call) error {
	address := flags.String("addr", "127.0.0.1:8000", "listen on this `ADDRESS`")
	parseHosting := defineHosting(flags)
	return func(c *call) error {
		hosting, err := parseHosting()
		if err != nil {
			return err
		}
		if len(c.args) > 0 {
			return serveFiles(c, *address, hosting)
		}
		site, err := siteFiles(c, hosting)
		if err != nil {
			return err
		}
		return listenAndServe(c, *address, announcement, siteHandler(site, hosting.ContentPolicy()))
	}
}

func listenAndServe(c *call, address, format string, handler http.Handler) error {
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return fmt.Errorf("%w; choose another address with --addr", err)
	}
	if _, err := fmt.Fprintf(c.stdout, format, listener.Addr()); err != nil {
		return err
	}
	return (&http.Server{Handler: handler, ReadHeaderTimeout: time.Minute}).Serve(listener)
}

// siteHandler serves from memory, so no request can reach the disk.
func siteHandler(site map[string][]byte, policy string) http.Handler {
	routes := http.NewServeMux()
	for name, content := range site {
		routes.Handle("GET /"+name, fileHandler(name, content, policy))
	}
	routes.Handle("GET /{$}", fileHandler("index.html", site["index.html"], policy))
	return routes
}

// contentTypes stands in for the system's table, which on Windows can call a script plain text.
var contentTypes = map[string]string{
	".html": "text/html; charset=utf-8", ".css": "text/css; charset=utf-8", ".js": "text/javascript; charset=utf-8",
	".json": "application/json", ".svg": "image/svg+xml", ".wasm": "application/wasm", ".webp": "image/webp",
}

func fileHandler(name string, content []byte, policy string) http.HandlerFunc {
	tag := fmt.Sprintf(`W/"%x"`, sha256.Sum256(content))
	packed := sync.OnceValue(func() []byte {
		var packed bytes.Buffer
		writer := gzip.NewWriter(&packed)
		_, _ = writer.Write(content) // A Buffer never fails.
		_ = writer.Close()
		return packed.Bytes()
	})
	return func(w http.ResponseWriter, request *http.Request) {
		body, header := content, w.Header()
		header.Set("Content-Security-Policy", policy+"; frame-ancestors 'none'")
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cache-Control", "no-cache")
		header.Set("Vary", "Accept-Encoding")
		header.Set("ETag", tag)
		header.Set("Referrer-Policy", "no-referrer")
		header.Set("Content-Type", cmp.Or(contentTypes[path.Ext(name)], "application/octet-stream"))
		if isData(name) {
			header.Set("Cache-Control", "no-store")
		}
		// Data never leaves this machine, so packing it would only take time.
		isWorthPacking := path.Ext(name) != ".gz" && !isData(name)
		if isWorthPacking && strings.Contains(request.Header.Get("Accept-Encoding"), "gzip") {
			body = packed()
			header.Set("Content-Encoding", "gzip")
		}
		http.ServeContent(w, request, name, time.Time{}, bytes.NewReader(body))
	}
}
