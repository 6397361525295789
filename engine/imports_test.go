package engine

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

const modulePrefix = "github.com/hubbub/hubbub/"

// edges are the packages of engine/internal that bring data in or write it out.
var edges = []string{"export", "feed", "ingest", "sample", "spill", "workspace"}

// brokenImportRule returns the rule that forbids an import, if one does. The module's own packages
// are named without its prefix.
func brokenImportRule(importer, imported string) string {
	within := func(name, tree string) bool { return name == tree || strings.HasPrefix(name, tree+"/") }
	child := func(name, tree string) string {
		rest, isInside := strings.CutPrefix(name, tree+"/")
		if !isInside {
			return ""
		}
		first, _, _ := strings.Cut(rest, "/")
		return first
	}
	crosses := func(tree string) bool {
		from, to := child(importer, tree), child(imported, tree)
		return from != "" && to != "" && from != to
	}
	isEdge := func(name string) bool { return slices.Contains(edges, child(name, "engine/internal")) }
	needsBrowser := imported == "syscall/js" || strings.Contains(imported, "/go-app/")
	switch {
	case within(importer, "engine") && (needsBrowser || within(imported, "app")):
		return "the engine knows nothing of the page"
	case importer == "engine/api" && within(imported, "engine"):
		return "the api holds plain types only"
	case crosses("engine/internal") && within(imported, "engine/internal/analysis"):
		return "only the engine's root imports an analysis"
	case crosses("engine/internal/analysis"):
		return "an analysis imports no other analysis: the root passes in what it needs"
	case crosses("engine/internal") && isEdge(imported) && !isEdge(importer):
		return "the data and its analyses know nothing of files and feeds"
	case within(importer, "app") && within(imported, "engine") && imported != "engine/api":
		return "the page reaches the engine through its api alone"
	case crosses("app/internal/view"):
		return "views never call each other"
	case within(importer, "app/internal/figure") && (needsBrowser || within(imported, "app") && !within(imported, "app/internal/figure")):
		return "figures are pure Go"
	}
	return ""
}

// The files are parsed rather than listed by the go tool, so that every build target is covered.
func TestImportsPointOneWay(t *testing.T) {
	module := os.DirFS("..")
	check := func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path.Join("..", name), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			imported := strings.TrimPrefix(strings.Trim(spec.Path.Value, `"`), modulePrefix)
			if rule := brokenImportRule(path.Dir(name), imported); rule != "" {
				t.Errorf("%s imports %s, but %s", name, imported, rule)
			}
		}
		return nil
	}
	for _, tree := range []string{"app", "engine"} {
		if err := fs.WalkDir(module, tree, check); err != nil {
			t.Fatal(err)
		}
	}
}

func TestImportRulesCatchBreaches(t *testing.T) {
	for importer, imported := range map[string]string{
		"engine":                            "syscall/js",
		"engine/api":                        "engine/internal/post",
		"engine/internal/analysis/timeline": "engine/internal/analysis/patterns/som",
		"engine/internal/dataset":           "engine/internal/analysis/emap",
		"engine/internal/corpus":            "engine/internal/ingest",
		"app/internal/store":                "engine",
		"app/internal/view/timeline":        "app/internal/view/emap",
		"app/internal/figure/emap":          "app/internal/store",
	} {
		if brokenImportRule(importer, imported) == "" {
			t.Errorf("%s may import %s", importer, imported)
		}
	}
}
