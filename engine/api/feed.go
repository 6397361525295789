package api

// StartFeedRequest connects to a websocket, in place of any earlier feed. Posts are added until
// StopFeedRequest or ClearRequest.
type StartFeedRequest struct {
	returns[FeedStatus]
	Address string
	// Token is sent as the websocket's subprotocol, which keeps it out of addresses and logs.
	Token string
	// PlaysSample plays the invented event instead of connecting.
	PlaysSample bool
	// Keywords is a search, in which a comma also means OR. Only posts that match it are stored.
	Keywords string
	// Keep is how many posts from feeds to hold, and KeepFor for how many milliseconds. Zero is no
	// limit. Posts from files are never dropped.
	Keep    int
	KeepFor int64
}

// PauseFeedRequest holds the feed's frames back, or lets them in again.
type PauseFeedRequest struct {
	returns[FeedStatus]
	IsPaused bool
}

// StopFeedRequest disconnects. The frames that have arrived are still taken in, and the posts stay.
type StopFeedRequest struct{ returns[FeedStatus] }

// FeedStatusRequest asks how the feed is doing.
type FeedStatusRequest struct{ returns[FeedStatus] }

// FeedStatus is the state of the feed and its counts since it was started.
type FeedStatus struct {
	// IsStarted holds until the feed is stopped and its last frame has been taken in.
	IsStarted, IsConnected, IsPaused bool
	// IsBehind is set while frames come faster than they can be taken in.
	IsBehind bool
	// Problem is the latest thing that went wrong with the connection or a frame.
	Problem string
	// Info is the server's latest notice that is no error.
	Info string
	// Silence is the milliseconds for which an open connection has sent nothing.
	Silence int64
	// Lag is the milliseconds from a frame's sending, or else its arrival, to its being taken in.
	Lag int64
	// Posts were stored, Repeats were known already, and Unwanted ones did not match the keywords.
	Posts, Repeats, Unwanted int
	// Notices counts the records that were understood but are not posts, such as heartbeats and deletions.
	Notices int
	// Expired posts were dropped to stay within Keep and KeepFor.
	Expired int
	// Unreadable counts frames and records. MissedFrames found no room to wait in.
	Unreadable, WaitingFrames, MissedFrames int
}
