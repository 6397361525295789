package csvguard

import (
	"regexp"
	"testing"

	"pgregory.net/rapid"
)

func TestCellsAreGuardedAndNumbersLeftAlone(t *testing.T) {
	for _, cell := range []string{"=A1", "+1", "-1+2", "@SUM(1)", "\t1", "＝1", "'tis", "1234567890123456", "007"} {
		if got := Guard(cell); got != "'"+cell {
			t.Errorf("%q became %q", cell, got)
		}
	}
	for _, cell := range []string{"", "fog = mist", "fog; 'mist'", "-3.2468000000000004", "0", "0.5", "123456789012345"} {
		if got := Guard(cell); got != cell {
			t.Errorf("%q became %q", cell, got)
		}
	}
	for cell, want := range map[string]string{"ok;=1+1;": "ok;'=1+1;", "ok\t @A": "ok\t' @A", "\r=1": "'\r'=1", " \n=1": "' \n'=1"} {
		if got := Guard(cell); got != want {
			t.Errorf("%q became %q, want %q", cell, got, want)
		}
	}
}

func TestNoSeparatorLeavesAFormulaAndEveryCellReadsBack(t *testing.T) {
	formula := regexp.MustCompile(`(^ *|[;\t\r\n][ "]*)[=+@＝]`)
	rapid.Check(t, func(t *rapid.T) {
		value := rapid.StringOf(rapid.RuneFrom([]rune(";\t\r\n '\"=+-@＝a01."))).Draw(t, "value")
		if guarded := Guard(value); formula.MatchString(guarded) || Unguard(guarded) != value {
			t.Fatalf("%q became %q, and then %q", value, guarded, Unguard(guarded))
		}
	})
}
