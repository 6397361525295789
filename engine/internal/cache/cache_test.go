package cache

import (
	"errors"
	"testing"
)

func TestAVersionedValueStartsAgainWithEachVersion(t *testing.T) {
	var count Versioned[int]
	*count.At(0) = 7
	if same, next := *count.At(0), *count.At(1); same != 7 || next != 0 {
		t.Errorf("got %d and then %d", same, next)
	}
}

func TestLRUComputesOnlyWhatItLacks(t *testing.T) {
	c := LRU[rune, rune]{Size: 2}
	computed := ""
	use := func(version int, keys string) {
		for _, key := range keys {
			got, err := c.At(version).GetOrCompute(key, func() (rune, error) {
				computed += string(key)
				if key == '!' {
					return key, errors.New("failed")
				}
				return key, nil
			})
			if got != key || (err != nil) != (key == '!') {
				t.Errorf("%c gives %c, %v", key, got, err)
			}
		}
	}
	use(1, "abacab!!")
	use(2, "bb")
	if computed != "abcb!!b" {
		t.Errorf("computed %q", computed)
	}
}

func TestParsedFilesAreSharedByTheirContents(t *testing.T) {
	var parsed Parsed[int]
	calls := 0
	for _, step := range []struct {
		file    string
		failure error
		want    int
	}{{"tide", errors.New("damaged"), 1}, {"tide", nil, 2}, {"tide", nil, 2}, {"time", nil, 3}} {
		got, err := parsed.Get(func() (int, error) {
			calls++
			return calls, step.failure
		}, []byte(step.file))
		if got != step.want || !errors.Is(err, step.failure) {
			t.Errorf("%s gives %d and %v, want %d", step.file, got, err, step.want)
		}
	}
}
