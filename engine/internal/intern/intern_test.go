package intern

import (
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestTableAgreesWithAMap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		table, want := New(), map[string]uint32{"": 0}
		for _, s := range rapid.SliceOfN(rapid.StringMatching(`[ab\x00é]{0,10}`), 0, 200).Draw(t, "strings") {
			wantID, wasKnown := want[s]
			if _, found := table.Find(s); found != wasKnown {
				t.Fatalf("Find(%q) found = %v", s, found)
			}
			if !wasKnown {
				wantID = uint32(len(want))
				want[s] = wantID
			}
			if id, isNew := table.Add(s); id != wantID || isNew == wasKnown || table.String(id) != s {
				t.Fatalf("Add(%q) = %d, %v; want %d, %v", s, id, isNew, wantID, !wasKnown)
			}
		}
		if table.Len() != len(want) {
			t.Fatalf("Len = %d, want %d", table.Len(), len(want))
		}
	})
}

func TestPreparedLookupsAgreeWithPlainOnes(t *testing.T) {
	// Two strings with one hash must stay apart.
	var twins []string
	for i, seen := 0, map[uint32]string{}; twins == nil; i++ {
		s := strconv.Itoa(i)
		if other := seen[quickHash(s)]; other != "" {
			twins = []string{other, s}
		}
		seen[quickHash(s)] = s
	}
	words := rapid.OneOf(rapid.StringMatching(`[ab]{0,5}`), rapid.SampledFrom(twins))
	rapid.Check(t, func(t *rapid.T) {
		plain, prepared := New(), New()
		for _, list := range rapid.SliceOf(rapid.SliceOf(words)).Draw(t, "batches") {
			batch := make([]Lookup, len(list))
			for i, s := range list {
				batch[i].Text = s
			}
			prepared.Prepare(batch)
			for i, s := range list {
				wantID, wantNew := plain.Add(s)
				if id, isNew := prepared.AddPrepared(&batch[i]); id != wantID || isNew != wantNew {
					t.Fatalf("%q gives %d, %v; want %d, %v", s, id, isNew, wantID, wantNew)
				}
			}
		}
	})
}

func TestEqualSeesEveryByte(t *testing.T) {
	for length := range 40 {
		s := strings.Repeat("a", length)
		if !equal(s, strings.Clone(s)) || equal(s, s+"a") {
			t.Errorf("strings of %d bytes are compared wrongly", length)
		}
		for at := range length {
			if other := s[:at] + "b" + s[at+1:]; equal(s, other) {
				t.Errorf("%q equals %q", s, other)
			}
		}
	}
}

func TestStringsSurviveGrowth(t *testing.T) {
	table := New()
	want := []string{"", "first", strings.Repeat("x", 2*largestChunk)}
	for i := range 40_000 {
		want = append(want, strconv.Itoa(i)+strings.Repeat("-", i%130))
	}
	var handedOut []string
	for _, s := range want {
		id, _ := table.Add(s)
		handedOut = append(handedOut, table.String(id))
	}
	for i, s := range want {
		if id, found := table.Find(s); !found || int(id) != i || handedOut[i] != s {
			t.Fatalf("string %d was lost or changed", i)
		}
	}
}

func TestAddCopies(t *testing.T) {
	table, buffer := New(), []byte("storm")
	id, _ := table.Add(View(buffer))
	copy(buffer, "calm!")
	if got := table.String(id); got != "storm" {
		t.Errorf("got %q after the caller reused its buffer", got)
	}
}

func TestHashSpreadsSimilarStrings(t *testing.T) {
	var buckets [64]int
	for i := range 64_000 {
		buckets[Hash("5523000000"+strconv.Itoa(i))%64]++
	}
	for bucket, count := range buckets {
		if count < 850 || count > 1150 {
			t.Errorf("bucket %d holds %d, want about 1000", bucket, count)
		}
	}
}
