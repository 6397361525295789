// Package language guesses the language of posts, and knows how the words of each language are used
// at large.
package language

import (
	"fmt"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/cache"
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/text"
)

//go:generate go run ./generate -out ../../../web/assets

// ModelAsset names the word list that languages are guessed by. Its labels are their codes.
const ModelAsset = "languages.txt.gz"

// ProfileAsset names the word list of one language. Its labels are Grades.
func ProfileAsset(code string) string { return "words-" + code + ".txt.gz" }

// Grade says how much a word can tell in a label.
type Grade string

// The grades.
const (
	// Plain is any word of which nothing is known against it.
	Plain Grade = ""
	// Vague words, such as verbs and adverbs, say little on their own.
	Vague Grade = "vague"
	// Stop words are never terms.
	Stop Grade = "stop"
	// Offensive words are slurs and obscenities.
	Offensive Grade = "offensive"
)

// Usage is how a word is used in a language at large.
type Usage struct {
	Grade Grade
	// Frequency is its share of all running words, or 0 for a rare word.
	Frequency float64
}

// Profile has the common words of one language. A nil one knows no word.
type Profile struct {
	words *intern.Table
	// entries is indexed by the numbers of words.
	entries []entry
}

// entry has its grade as an index into grades, and cost 0 for a word of unknown frequency.
type entry struct {
	grade uint8
	cost  text.Cost
}

var grades = []Grade{Plain, Vague, Stop, Offensive}

// Usage looks up a folded word.
func (p *Profile) Usage(word string) (usage Usage, isListed bool) {
	if p == nil {
		return Usage{}, false
	}
	id, _ := p.words.Find(word)
	found := p.entries[id]
	usage.Grade = grades[found.grade]
	if found.cost != 0 {
		usage.Frequency = found.cost.Frequency()
	}
	return usage, id != 0
}

// ParseProfile reads a ProfileAsset.
func ParseProfile(packed []byte) (*Profile, error) {
	profile := &Profile{intern.New(), []entry{{}}}
	err := text.ReadWordList(packed, func(label string, cost text.Cost, word string) {
		id, isNew := profile.words.Add(word)
		if isNew {
			profile.entries = append(profile.entries, entry{})
		}
		profile.entries[id] = entry{uint8(max(0, slices.Index(grades, Grade(label)))), cost}
	})
	if err != nil {
		return nil, fmt.Errorf("reading a word list: %w", err)
	}
	return profile, nil
}

// Library hands out the word lists. An error from it ends the work that asked.
type Library interface {
	Model() (*Model, error)
	// Profile is asked only for languages for which the model's HasProfile holds.
	Profile(code string) (*Profile, error)
}

// Assets is a Library that fetches a list each time that it is asked for.
type Assets func(name string) ([]byte, error)

var (
	parsedModels   cache.Parsed[*Model]
	parsedProfiles cache.Parsed[*Profile]
)

// Model reads the ModelAsset.
func (a Assets) Model() (*Model, error) {
	packed, err := a(ModelAsset)
	if err != nil {
		return nil, fmt.Errorf("loading the list of languages: %w", err)
	}
	return parsedModels.Get(func() (*Model, error) { return ParseModel(packed) }, packed)
}

// Profile reads a ProfileAsset.
func (a Assets) Profile(code string) (*Profile, error) {
	packed, err := a(ProfileAsset(code))
	if err != nil {
		return nil, fmt.Errorf("loading the words of language %s: %w", code, err)
	}
	return parsedProfiles.Get(func() (*Profile, error) { return ParseProfile(packed) }, packed)
}
