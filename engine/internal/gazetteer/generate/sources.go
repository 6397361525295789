package main

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"regexp"
)

// sources reads the packages' files. It gives empty values after an error, so that callers check once.
type sources struct {
	modules, root string
	err           error
}

func (s *sources) read(path ...string) []byte {
	data, err := os.ReadFile(filepath.Join(path...))
	s.err = errors.Join(s.err, err)
	return data
}

func (s *sources) npm(path string) string { return string(s.read(s.modules, path)) }

func (s *sources) debian(path string) string { return string(s.read(s.root, "usr", path)) }

func (s *sources) json(path string, value any) {
	s.err = errors.Join(s.err, json.Unmarshal(s.read(s.modules, path), value))
}

var cldrName = regexp.MustCompile(`<(?:territory|subdivision) type="(\w+)"[^>]*>([^<]+)<`)

// cldr returns the names in a file of the CLDR, keyed by code.
func (s *sources) cldr(folder, language string) map[string][]string {
	names := map[string][]string{}
	for _, match := range cldrName.FindAllStringSubmatch(s.debian("share/unicode/cldr/common/"+folder+"/"+language+".xml"), -1) {
		names[match[1]] = append(names[match[1]], match[2])
	}
	return names
}

// geoNames returns libgeonames' translations, keyed by a town's number or an area's code. They are a gettext catalogue.
func (s *sources) geoNames(language string) map[string]string {
	data := s.read(s.root, "usr/share/locale", language, "LC_MESSAGES/geonames.mo")
	if data == nil {
		return nil
	}
	number := func(at int) int { return int(binary.LittleEndian.Uint32(data[at:])) }
	text := func(table, i int) string { return string(data[number(table+8*i+4):][:number(table+8*i)]) }
	names := map[string]string{}
	for i := range number(8) {
		names[text(number(12), i)] = text(number(16), i)
	}
	return names
}
