package export

import (
	"encoding/xml"
	"io"
	"iter"
)

type gexfNode struct {
	ID    int    `xml:"id,attr"`
	Label string `xml:"label,attr"`
}

type gexfEdge struct {
	ID     int `xml:"id,attr"`
	Source int `xml:"source,attr"`
	Target int `xml:"target,attr"`
	Weight int `xml:"weight,attr"`
}

// GEXF writes a directed graph with an edge from each reposter to the author whom they passed on.
func GEXF(to io.Writer, reposts iter.Seq2[string, string]) error {
	document := struct {
		XMLName xml.Name `xml:"http://gexf.net/1.3 gexf"`
		Version string   `xml:"version,attr"`
		Graph   struct {
			EdgeType string     `xml:"defaultedgetype,attr"`
			Nodes    []gexfNode `xml:"nodes>node"`
			Edges    []gexfEdge `xml:"edges>edge"`
		} `xml:"graph"`
	}{Version: "1.3"}
	graph := &document.Graph
	graph.EdgeType = "directed"
	nodes := map[string]int{}
	edges := map[[2]int]int{}
	node := func(author string) int {
		if _, isKnown := nodes[author]; !isKnown {
			nodes[author] = len(graph.Nodes)
			graph.Nodes = append(graph.Nodes, gexfNode{len(graph.Nodes), author})
		}
		return nodes[author]
	}
	for reposter, reposted := range reposts {
		pair := [2]int{node(reposter), node(reposted)}
		if _, isKnown := edges[pair]; !isKnown {
			edges[pair] = len(graph.Edges)
			graph.Edges = append(graph.Edges, gexfEdge{len(graph.Edges), pair[0], pair[1], 0})
		}
		graph.Edges[edges[pair]].Weight++
	}
	if _, err := io.WriteString(to, xml.Header); err != nil {
		return err
	}
	return xml.NewEncoder(to).Encode(document)
}
