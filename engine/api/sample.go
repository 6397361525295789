package api

// SampleRequest adds an invented event to the data. Zero values stand for the defaults.
type SampleRequest struct {
	returns[Done]
	Posts int
	Seed  int64
}

// The sample's defaults, and the largest size that may be asked for.
const (
	DefaultSamplePosts = 20_000
	DefaultSampleSeed  = 1
	MaxSamplePosts     = 2_000_000
)
