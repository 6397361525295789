package web

import "testing"

func TestBaseIsAPathWithBothSlashes(t *testing.T) {
	for written, want := range map[string]string{"": "", "/": "/", "hubbub": "/hubbub/", "/a b/../c d/": "/c%20d/", `/\x`: "/%5Cx/"} {
		if got, err := ParseBase(written); got != want || err != nil {
			t.Errorf("%q gives %q and %v, want %q", written, got, err, want)
		}
	}
	for _, wrong := range []string{"https://site.example/a/", "//site.example/", "/a?b", "/%"} {
		if got, err := ParseBase(wrong); err == nil {
			t.Errorf("%q is taken for %q", wrong, got)
		}
	}
}
