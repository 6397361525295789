package corpus

import (
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// tokenCode is a checksum of the code and the lexicons that make tokens. A test says when it must change.
const tokenCode = "c7920c61"

// TokenRevision tells the tokens that this program makes from those of any other.
const TokenRevision = tokenCode + " " + unicode.Version + " " + norm.Version
