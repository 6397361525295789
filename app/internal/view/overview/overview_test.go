package overview

import "testing"

func TestNarrowed(t *testing.T) {
	for _, c := range [][3]string{
		{"", "snow", "snow"}, {"ice", "#snow", "ice #snow"}, {"snow ice", "snow", "snow ice"},
		{"ice OR hail", "snow", "(ice OR hail) snow"}, {"(ice OR hail) snow", "snow", "(ice OR hail) snow"}, {`"no snow here"`, "snow", `"no snow here" snow`},
	} {
		if got := narrowed(c[0], c[1]); got != c[2] {
			t.Errorf("%q and %q give %q, want %q", c[0], c[1], got, c[2])
		}
	}
}
