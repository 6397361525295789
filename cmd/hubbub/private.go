package main

import (
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"path"
	"strings"

	"github.com/hubbub/hubbub/web"
)

// serveFiles serves the app with the call's files open, to this machine only.
func serveFiles(c *call, address string, hosting web.Hosting) error {
	if _, _, err := net.SplitHostPort(address); err != nil || !isLoopback(address) {
		return usagef("--addr %q: files are served to this machine only, at an address such as 127.0.0.1:8000; to share them, use hubbub site DIR --data FILE", address)
	}
	files, _, err := readSiteData(c, c.args)
	if err != nil {
		return err
	}
	hosting.Data = &web.Data{Files: files}
	site, err := siteFiles(c, hosting)
	if err != nil {
		return err
	}
	c.notef("Until you stop this with Ctrl+C, any user or program on this machine can read the files. Other machines and websites cannot.")
	return listenAndServe(c, address, announcement, onlyThisMachine(siteHandler(site, hosting.ContentPolicy())))
}

// isLoopback takes a host with or without a port. It looks no name up, since anyone can point theirs here.
func isLoopback(hostAndPort string) bool {
	host := (&url.URL{Host: hostAndPort}).Hostname()
	address, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || err == nil && address.IsLoopback()
}

// onlyThisMachine checks the Host header. A website that has pointed its own name at 127.0.0.1 counts
// as the same origin for the browser, and that header is all that gives it away.
func onlyThisMachine(site http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		if !isLoopback(request.Host) {
			http.Error(w, "Hubbub serves these files only at localhost or a loopback address.", http.StatusForbidden)
			return
		}
		w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
		site.ServeHTTP(w, request)
	})
}

// isData reports whether a file of the site holds or names the user's data.
func isData(name string) bool {
	isMatch, _ := path.Match(web.DataPattern, name)
	return isMatch || name == web.DataList
}
