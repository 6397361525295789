package terms

import (
	"strings"

	"github.com/hubbub/hubbub/engine/internal/language"
)

// standardUsage judges a word that the list of its language lacks by the commonest standard form that it may
// stand for. Otherwise every casual spelling would pass for a rare and telling word.
func (x *Index) standardUsage(bare string, slot int) (best language.Usage, isListed bool) {
	var forms []string
	switch x.main[slot] {
	case "ar":
		forms = standardArabic(bare)
	case "id":
		forms = standardIndonesian(bare)
	}
	for _, form := range forms {
		usage, _ := x.profiles[slot].Usage(form)
		if usage.Frequency <= best.Frequency {
			continue
		}
		if usage.Grade == language.Stop || looksVague(form, x.main[slot], casing{}) {
			usage.Grade = language.Vague
		}
		best = usage
	}
	return best, best.Frequency > 0
}

// standardArabic tries a word with and without its article, with each first alif, and with a dotted last letter.
func standardArabic(bare string) (forms []string) {
	const minBytes = 6 // three letters
	stem := strings.TrimPrefix(bare, arabicArticle)
	if len(stem) < minBytes {
		return nil
	}
	stems := []string{stem}
	if strings.ContainsAny(stem[:len("ا")], "اأإ") {
		rest := stem[len("ا"):]
		stems = []string{"ا" + rest, "أ" + rest, "إ" + rest}
	}
	for _, stem := range stems {
		forms = append(forms, stem, arabicArticle+stem)
		if rest, isUndotted := strings.CutSuffix(stem, "ه"); isUndotted {
			forms = append(forms, rest+"ة", arabicArticle+rest+"ة")
		}
	}
	return forms
}

// standardIndonesian puts back what speech leaves out: the me of a verb (nulis), its kan (bacain), an h between
// vowels (jait) and an e between consonants (sbentar).
func standardIndonesian(bare string) (forms []string) {
	const minLength, vowels = 4, "aeiou"
	if len(bare) < minLength {
		return nil
	}
	if bare[0] == 'm' || bare[0] == 'n' {
		forms = append(forms, "me"+bare)
	}
	if stem, isCasual := strings.CutSuffix(bare, "in"); isCasual && len(stem) >= minLength {
		forms = append(forms, stem+"kan", "me"+stem+"kan")
	}
	for at := 1; at < len(bare); at++ {
		isAfterVowel, isVowel := strings.IndexByte(vowels, bare[at-1]) >= 0, strings.IndexByte(vowels, bare[at]) >= 0
		if isAfterVowel && isVowel {
			forms = append(forms, bare[:at]+"h"+bare[at:])
		} else if !isAfterVowel && !isVowel {
			forms = append(forms, bare[:at]+"e"+bare[at:])
		}
	}
	return forms
}
