package api

// StartFeedRequest connects to a websocket, in place of any earlier feed. Posts are added until
// StopFeedRequest or ClearRequest.
type StartFeedRequest struct {
	returns[FeedStatus]
	Address string
	// Token is sent as the websocket's subprotocol, which keeps it out of addresses and logs.
	Token string
	// Keep is how many posts to hold beyond those already loaded before the oldest are dropped. Zero keeps all.
	Keep int
}

// StopFeedRequest disconnects and keeps the posts.
type StopFeedRequest struct{ returns[FeedStatus] }

// FeedStatusRequest asks how the feed is doing.
type FeedStatusRequest struct{ returns[FeedStatus] }

// FeedStatus is the state of the feed and its counts since it was started.
type FeedStatus struct {
	IsStarted, IsConnected bool
	// Problem is the latest thing that went wrong with the connection or a frame.
	Problem string
	Posts   int
	// BadFrames could not be read, MissedFrames came faster than they could be taken in, and
	// Expired posts were dropped to stay within Keep.
	BadFrames, MissedFrames, Expired int
}
