package api

// Earlier names of types, kept for the programs that use them.
type (
	Atlas                 = EMap
	AtlasRequest          = EMapRequest
	AtlasPlan             = EMapPlan
	AtlasWordsRequest     = EMapWordsRequest
	AtlasPick             = EMapPick
	AtlasScope            = EMapScope
	AtlasRoutesRequest    = EMapRoutesRequest
	AtlasJourneysRequest  = EMapJourneysRequest
	AtlasRelationsRequest = EMapRelationsRequest
	Mood                  = SentimentClass
	MoodPick              = SentimentPick
	MoodSpot              = SentimentSpot
	Player                = AuthorActivity
	PlayerPick            = AuthorPick
	PeopleRequest         = AuthorsRequest
)

// Earlier names of constants.
const (
	AtlasWidth       = EMapWidth
	AtlasHeight      = EMapHeight
	ByAtlas          = ByEMap
	ByMood           = BySentiment
	MostPatternSide  = MaxPatternSide
	MostPatternSteps = MaxPatternSteps
	LeastGridKm      = MinGridKm
	MostGridKm       = MaxGridKm
	MostSamplePosts  = MaxSamplePosts
)
