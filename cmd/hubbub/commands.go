package main

import "github.com/spf13/pflag"

// command is one subcommand.
type command struct {
	name, summary string
	// define declares the flags and returns what runs once they are parsed.
	define func(flags *pflag.FlagSet) func(c *call) error
}

// commands are in the order in which the help lists them.
var commands = []command{
	{"anomalies", "find terms that crowd together in space and time", anomaliesCommand},
	{"emap", "map keywords as cities and reposts as rivers", emapCommand},
	{"export", "write the posts as CSV, JSON Lines or GeoJSON, or their repost graph as GEXF", exportCommand},
	{"inspect", "say what the files hold", inspectCommand},
	{"peaks", "find and label the peaks of the timeline", peaksCommand},
	{"places", "rank the towns, regions and countries that the posts name", placesCommand},
	{"posts", "write the posts as JSON Lines, in time order", postsCommand},
	{"replay", "play files as a websocket feed", replayCommand},
	{"report", "write a briefing as one HTML file without scripts", reportCommand},
	{"sample", "write an invented event as JSON Lines", sampleCommand},
	{"sentiment", "count positive, neutral and negative posts", sentimentCommand},
	{"serve", "serve the app, with any files open, and print its address (the default)", serveCommand},
	{"site", "write the static site into a folder; with --data it opens on those files", siteCommand},
	{"som", "group times or places on a self-organising map", somCommand},
	{"stories", "group the posts into stories, each with a title and a headline", storiesCommand},
}
