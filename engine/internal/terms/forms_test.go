package terms_test

import (
	"testing"

	"github.com/hubbub/hubbub/engine/internal/terms"
	"github.com/hubbub/hubbub/engine/internal/terms/termstest"
)

func TestACasualSpellingIsAsWeakAsItsStandardForm(t *testing.T) {
	for _, c := range []struct {
		text          string
		weak, telling []string
	}{
		{"saya sudah nulis dan sbentar lagi kita akan ke dermaga dengan zorvat", []string{"nulis", "sbentar"}, []string{"zorvat"}},
		{"هذه هي السياره التي كانت في الإجتماع مع زرفاط", []string{"السياره", "الإجتماع"}, []string{"زرفاط"}},
	} {
		index := termstest.Index(corpusOf(c.text), terms.Options{})
		check := func(words []string, want bool) {
			for _, word := range words {
				term, isFound := index.Find(word)
				if got := index.IsWeak(term, 5, 10000); !isFound || got != want {
					t.Errorf("%s: found %v, weak %v", word, isFound, got)
				}
			}
		}
		check(c.weak, true)
		check(c.telling, false)
	}
}

func TestArabicWordsThatLeanOnOthersAreVague(t *testing.T) {
	var texts []string
	for _, noun := range []string{"الميناء", "الجسر", "السوق", "المصنع", "القلعة", "المتحف"} {
		texts = append(texts, "نحن في زرفاط من أجل ترميم "+noun)
	}
	index := termstest.Index(corpusOf(texts...), terms.Options{})
	for word, want := range map[string]bool{"ترميم": true, "زرفاط": false, "الجسر": false} {
		term, isFound := index.Find(word)
		if got := index.IsVague(term); !isFound || got != want {
			t.Errorf("%s: found %v, vague %v", word, isFound, got)
		}
	}
}

func TestArabicLabelsAreWhole(t *testing.T) {
	var cut []string
	for _, noun := range []string{"الميناء", "الجسر", "السوق", "المصنع", "القلعة", "المتحف"} {
		cut = append(cut, "هذا هو تمويل ترميم "+noun)
	}
	for name, c := range map[string]struct {
		texts []string
		want  string
	}{
		"a phrase cut short":    {cut, "تمويل | ترميم | الميناء"},
		"a verb and its object": {[]string{"هذه هي السفينة التي يقودها"}, "السفينة"},
		"a title alone":         {[]string{"هذا هو الوزير في الميناء"}, "الميناء"},
		"a title in a name":     {varied(6, "هذا %d هو وزير الموانئ في %d"), "وزير الموانئ"},
		"a pronoun":             {[]string{"هذه هي قواربهم", "أين هي قواربهم", "هذه هي القوارب", "أين القوارب", "تلك قواربهم", "هي قوارب"}, "القوارب"},
	} {
		if got := namesOf(termstest.Index(corpusOf(c.texts...), terms.Options{}), 0); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestFormulasAndExclamationsAreNoTerms(t *testing.T) {
	for body, want := range map[string]string{
		"waduh keren, alhamdulillah kapal itu sudah ada": "kapal",
		"الحمد لله، أعلن ذلك عقب الحريق":                 "الحريق",
	} {
		if got := namesOf(termstest.Index(corpusOf(body), terms.Options{}), 0); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
