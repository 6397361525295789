package sentiment

// The values of the Language column.
const (
	// English marks a word that English posts use.
	English = 1
	// Foreign marks one of the commonest words of another language.
	Foreign = -1
)

// LooksEnglish weighs known English words against the rest. An unknown word counts for little, since
// it is often a name, and a tag for nothing. A text without words passes if it has a face.
func (m *Model) LooksEnglish(f *Features) bool {
	const known, unknown, otherScript, foreign = 3, -2, -3, -8
	evidence, hasKnownTag := 0, false
	for _, word := range f.Words {
		switch language := m.Table[word.Bucket][Language]; {
		case !word.IsLatin:
			evidence += otherScript
		case word.IsTag:
			hasKnownTag = hasKnownTag || language == English
		case language == English:
			evidence += known
		case language == Foreign:
			evidence += foreign
		default:
			evidence += unknown
		}
	}
	return evidence > 0 || evidence == 0 && (f.Faces > 0 || hasKnownTag)
}
