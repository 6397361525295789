package api

// ExportRequest asks for the selected posts as a file, in time order.
type ExportRequest struct {
	returns[[]byte]
	Selection Selection
	Format    ExportFormat
	// Pseudonyms replaces authors, mentions and ids, leaves out links, and coarsens positions.
	// It also leaves out a post's address and file, and its fields unless KeepsFields is set.
	Pseudonyms  bool
	KeepsFields bool
}

// ExportFormat is also the extension of the file.
type ExportFormat string

// The formats. GEXF holds the graph of who reposted whom.
const (
	JSONLines ExportFormat = "jsonl"
	CSV       ExportFormat = "csv"
	GeoJSON   ExportFormat = "geojson"
	GEXF      ExportFormat = "gexf"
)

// TableFileRequest asks for rows as CSV that is safe to open in a spreadsheet.
type TableFileRequest struct {
	returns[[]byte]
	// Rows start with the header.
	Rows [][]string
	// Pseudonyms replaces mentions, and coarsens positions.
	Pseudonyms bool
}
