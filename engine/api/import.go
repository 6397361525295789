package api

// ImportOptions overrule what the importer would work out by itself.
type ImportOptions struct {
	// Zone names the time zone of times written without one.
	Zone string
	// DateOrder is "day-first" or "month-first" for dates such as 03/04/2024, or empty to work it out.
	DateOrder string
	// Encoding is one of Encodings, or empty to work it out. A byte-order mark overrules it.
	Encoding string
	// Columns takes one of ColumnRoles to a column's name, to its number counted from 1, or to NoColumn.
	Columns map[string]string
	// Fields names columns to keep as fields besides the short categories, and SkipFields those not to keep.
	Fields, SkipFields []string
}

// NoColumn leaves a role without a column.
const NoColumn = "-"

// Encodings are the values of ImportOptions.Encoding.
var Encodings = []string{
	"UTF-8", "Windows-1252", "Windows-1250", "Windows-1251", "Windows-1253", "Windows-1254", "Windows-1256", "GB18030", "Shift-JIS", "CP949",
}

// ColumnRoles are the keys of ImportOptions.Columns.
var ColumnRoles = []string{"id", "time", "text", "author", "lat", "lon", "parent", "place"}

// ImportReport has one entry for each file that was given.
type ImportReport struct {
	Files []FileReport
	// Halt is why loading stopped before the end of the files, if it did.
	Halt string
}

// FileReport says what was read from a file. An archive has one report for all its members.
type FileReport struct {
	Name, Format string
	// Posts counts the new posts, Duplicates those merged with a known one, and Skipped the
	// records that could not be read.
	Posts, Duplicates, Skipped int
	// Records counts all that were read. Each is in Posts, Duplicates, TableRows, Outlines or LeftOut.
	Records int
	// LeftOut has the skipped records, and those that were understood but are not posts.
	LeftOut []LeftOut
	// Deleted counts the known posts that a notice withdrew.
	Deleted             int
	TableRows, Outlines int
	// Header lists a table's columns, and Columns takes each role to the one that was used for it.
	Header  []string
	Columns map[string]string
	// Fields lists the columns that were kept as fields.
	Fields []string
	// Preview has a table's first rows, with long cells cut short.
	Preview [][]string
	// IsUnsure is set when the time or the text was guessed from the values or was not found, or
	// when nothing shows the order of day and month.
	IsUnsure bool
	// IsCompanion is set for a file that holds no posts but normally comes with one that does, such
	// as a picture or the account file of a personal archive. Its Failure matters only if no file was usable.
	IsCompanion bool
	Warnings    []string
	// Failure is the cause when nothing in the file was usable.
	Failure string
}

// LeftOut counts the records of a file that were left out for one reason.
type LeftOut struct {
	// Reason describes the records, as in "reactions" or "records with no readable time".
	Reason string
	Count  int
	// IsUnreadable is set for the records that FileReport.Skipped counts.
	IsUnreadable bool
}
