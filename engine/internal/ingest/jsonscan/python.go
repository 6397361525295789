package jsonscan

import (
	"regexp"
	"strings"
)

// pythonString matches a string in either of Python's quotation marks, or its word for null.
var pythonString = regexp.MustCompile(`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|None`)

// ParseLiteral reads a cell that holds JSON, or a list or dictionary as pandas writes it.
func ParseLiteral(cell string) Value {
	if !strings.HasPrefix(cell, "{") && !strings.HasPrefix(cell, "[") {
		return Value{}
	}
	if v := Parse(cell); v.Exists() && !strings.Contains(cell, ": None") {
		return v
	}
	return Parse(pythonString.ReplaceAllStringFunc(cell, func(literal string) string {
		switch literal[0] {
		case 'N':
			return "null"
		case '"':
			return literal
		}
		return `"` + requoted.Replace(literal[1:len(literal)-1]) + `"`
	}))
}

var requoted = strings.NewReplacer(`\\`, `\\`, `\'`, `'`, `"`, `\"`)
