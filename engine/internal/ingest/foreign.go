package ingest

import (
	"bytes"
	"errors"
	"fmt"
	"net/http"
	"strings"
)

var (
	errNotText = errors.New("this is not text, an .xlsx workbook, Parquet or an archive (gzip, bzip2, zstd, xz, zip, tar)")
	errMedia   = errors.New("this is a picture, sound or video, and holds no posts")
)

// foreignFormats are those that people bring and that cannot be read, by their first bytes.
var foreignFormats = []struct{ magic, name, remedy string }{
	{"\xd0\xcf\x11\xe0", "an old .xls or a password-protected workbook", saveAsTable},
	{"7z\xbc\xaf", "a 7z archive", unpackFirst},
	{"Rar!\x1a", "a RAR archive", unpackFirst},
	{"SQLite format 3\x00", "an SQLite database", saveAsTable},
	{"%PDF-", "a PDF document", saveAsTable},
	{"<?xml", "XML", saveAsTable},
	{"<!DOCTYPE", "a web page", download},
	{"<!doctype", "a web page", download},
	{"<html", "a web page", download},
	{"version https://git-lfs", "a Git LFS pointer", download},
}

const (
	saveAsTable = "save the posts as CSV or .xlsx"
	unpackFirst = "unpack it first"
	download    = "download the data file itself"
)

func refuseForeign(head []byte) error {
	// Some signatures are only letters, as a table's header may be.
	if bytes.Contains(head[:min(len(head), 64)], []byte{0}) {
		if kind, _, _ := strings.Cut(http.DetectContentType(head), "/"); kind == "image" || kind == "audio" || kind == "video" {
			return errMedia
		}
	}
	head = bytes.TrimLeft(head, " \r\n")
	for _, format := range foreignFormats {
		if bytes.HasPrefix(head, []byte(format.magic)) {
			return fmt.Errorf("this is %s; %s", format.name, format.remedy)
		}
	}
	return nil
}
