package api

// NamedValue is a text under a name.
type NamedValue struct{ Name, Value string }

// Count is what a platform has counted for a post. Metric is likes, shares, comments or views.
type Count struct {
	Metric string
	Value  int64
}

// Attribute returns the value of one of a post's Attributes, or the empty string.
func (p Post) Attribute(name string) string {
	for _, attribute := range p.Attributes {
		if attribute.Name == name {
			return attribute.Value
		}
	}
	return ""
}

// FieldsRequest asks which counts and fields the data has.
type FieldsRequest struct{ returns[Fields] }

// Fields lists what at least one post has a value for.
type Fields struct {
	Metrics []string
	// Fields are sorted by name, and followed by SourceField if the posts come from several files.
	Fields []Field
}

// Field is one of the user's own columns.
type Field struct {
	Name string
	Kind FieldKind
	// Values counts its distinct values.
	Values int
}

// FieldKind is worked out from a field's values.
type FieldKind string

// The kinds of field.
const (
	CategoryField FieldKind = "category"
	NumberField   FieldKind = "number"
	TextField     FieldKind = "text"
)

// SourceField is the name under which a post's file serves as a field.
const SourceField = "source file"

// FieldValuesRequest asks for a field's values among the selected posts. The field's own clause is ignored.
type FieldValuesRequest struct {
	returns[FieldValues]
	Selection Selection
	Field     string
	Limit     int
}

// FieldValues holds the first values of Total, the most used first.
type FieldValues struct {
	Field  string
	Values []FieldValue
	Total  int
}

// FieldValue counts the posts with a value. The empty value stands for the posts without one.
type FieldValue struct {
	Value string
	Posts int
}

// ByField is the owner of a field's clause, so that several fields can filter at once.
func ByField(name string) Owner { return Owner("field:" + name) }

// FieldPick is the posts that have one of some values in a field.
type FieldPick struct {
	Field  string   `json:"field"`
	Values []string `json:"values"`
}

// PickKind implements Pickable.
func (FieldPick) PickKind() string { return "field" }

// TimelineGroup is the part of a timeline's posts that have one value in a field.
type TimelineGroup struct {
	// Value is empty for the last group, which has the posts with any other value or none.
	Value  string
	Counts []int32
}
