package main

import (
	"cmp"
	"errors"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/web"
)

// input holds the flags that every analysis takes.
type input struct {
	query, from, to, bbox, zone, dateOrder, encoding string
	columns, fields, skipFields                      []string
	workspace                                        *workspace
	// filtersWhileLoading asks for filtered files to be read in bounded memory.
	filtersWhileLoading bool
}

// data is what a call's files and flags come to.
type data struct {
	engine    *engine.Engine
	selection api.Selection
	report    api.ImportReport
	saved     *workspace
	// filter stands in for the engine if filtersWhileLoading is set.
	filter *engine.Sieve
}

func defineInput(flags *pflag.FlagSet) *input {
	in := &input{workspace: defineWorkspace(flags)}
	flags.StringVar(&in.query, "query", "", "keep the posts that match this `SEARCH`")
	flags.StringVar(&in.from, "from", "", "keep the posts from this `TIME` on (RFC 3339)")
	flags.StringVar(&in.to, "to", "", "keep the posts before this `TIME` (RFC 3339)")
	flags.StringVar(&in.bbox, "bbox", "", "keep the posts inside `W,S,E,N`")
	flags.StringVar(&in.zone, "zone", "", "the time zone `NAME` for times written without one")
	flags.StringVar(&in.dateOrder, "date-order", "", "the `ORDER` of dates like 01/02/2024: day-first or month-first")
	flags.StringVar(&in.encoding, "encoding", "", "the `NAME` of the files' encoding, where the guess is wrong")
	flags.StringArrayVar(&in.columns, "column", nil, "`ROLE=NAME` of a column; roles: "+strings.Join(api.ColumnRoles, ", "))
	flags.StringArrayVar(&in.fields, "field", nil, "keep the column `NAME` as a field, besides the short categories")
	flags.StringArrayVar(&in.skipFields, "skip-field", nil, "do not keep the column `NAME` as a field")
	return in
}

// open checks the flags and then reads the call's files. It fails if none is usable.
func (in *input) open(c *call) (*data, error) {
	if len(c.args) == 0 {
		return nil, usagef("name at least one file, or - for standard input")
	}
	d := &data{engine: engine.New(engine.Host{Asset: web.Asset})}
	options, err := in.importOptions()
	if err != nil {
		return nil, err
	}
	if d.selection, err = in.selection(); err != nil {
		return nil, err
	}
	if err := in.checkQuery(c, d.engine, false); err != nil {
		return nil, err
	}
	var files []engine.File
	for _, name := range c.args {
		if name == "-" {
			files = append(files, engine.File{Name: name, Reader: c.stdin})
			continue
		}
		file, err := os.Open(name)
		if err != nil {
			d.report.Files = append(d.report.Files, api.FileReport{Name: name, Failure: errors.Unwrap(err).Error()})
			continue
		}
		defer func() { _ = file.Close() }()
		size := int64(0)
		if info, err := file.Stat(); err == nil {
			size = info.Size()
		}
		files = append(files, engine.File{Name: name, Size: size, Reader: file})
	}
	load := d.engine.Load
	if in.filtersWhileLoading && len(d.selection) > 0 {
		d.filter = engine.NewSieve(d.engine, d.selection)
		load = d.filter.Load
	}
	report, err := load(c.ctx, files, options, nil)
	if err != nil {
		return nil, cmp.Or(in.checkQuery(c, d.engine, true), err)
	}
	d.report.Files = append(d.report.Files, report.Files...)
	for _, warning := range d.warnings() {
		c.notef("hubbub: %s", warning)
	}
	if !slices.ContainsFunc(d.report.Files, func(file api.FileReport) bool { return file.Failure == "" }) {
		return nil, errors.New("no input is usable")
	}
	if err := in.checkQuery(c, d.engine, true); err != nil {
		return nil, err
	}
	return d, in.workspace.restore(c, d)
}

func (d *data) warnings() []string {
	warnings := []string{}
	for _, file := range d.report.Files {
		for _, warning := range append([]string{file.Failure}, file.Warnings...) {
			if warning != "" {
				warnings = append(warnings, file.Name+": "+warning)
			}
		}
	}
	return warnings
}

func (in *input) importOptions() (api.ImportOptions, error) {
	options := api.ImportOptions{Zone: in.zone, DateOrder: in.dateOrder, Columns: map[string]string{}, Fields: in.fields, SkipFields: in.skipFields}
	if !slices.Contains([]string{"", "day-first", "month-first"}, in.dateOrder) {
		return options, usagef("--date-order takes day-first or month-first")
	}
	if in.encoding != "" {
		known := slices.IndexFunc(api.Encodings, func(name string) bool { return strings.EqualFold(name, in.encoding) })
		if known < 0 {
			return options, usagef("--encoding takes one of %s", strings.Join(api.Encodings, ", "))
		}
		options.Encoding = api.Encodings[known]
	}
	if _, err := time.LoadLocation(in.zone); err != nil {
		return options, usagef("--zone: %v; use a name such as Europe/Paris", err)
	}
	for _, column := range in.columns {
		role, name, _ := strings.Cut(column, "=")
		if name == "" || !slices.Contains(api.ColumnRoles, role) {
			return options, usagef("--column %q: write ROLE=NAME with one of the roles %s", column, strings.Join(api.ColumnRoles, ", "))
		}
		options.Columns[role] = name
	}
	return options, nil
}

// checkQuery is called before the files are read, to fail early, and after, when their fields are known.
func (in *input) checkQuery(c *call, e *engine.Engine, areFieldsKnown bool) error {
	problem, err := engine.Ask(c.ctx, e, api.CheckQueryRequest{Query: in.query})
	if err == nil && problem.Message != "" && (areFieldsKnown || !problem.MayBeField) {
		return usagef("--query: %s", problem.Message)
	}
	return err
}

func (in *input) selection() (selection api.Selection, err error) {
	if in.query != "" {
		selection = selection.With(api.Clause{Owner: api.BySearch, Filter: api.Filter{Query: in.query}})
	}
	// Time and area belong to no view here, so that every analysis obeys them.
	var scope api.Filter
	if scope.Time, err = in.timeRange(); err != nil {
		return nil, err
	}
	if scope.Area, err = in.area(); err != nil {
		return nil, err
	}
	if !scope.Time.IsZero() || scope.Area != nil {
		selection = selection.With(api.Clause{Owner: api.ByEvent, Filter: scope})
	}
	return selection, nil
}

func (in *input) timeRange() (api.TimeRange, error) {
	if in.from == "" && in.to == "" {
		return api.TimeRange{}, nil
	}
	span := api.Always
	for i, end := range []*int64{&span.From, &span.To} {
		if written := []string{in.from, in.to}[i]; written != "" {
			parsed, err := time.Parse(time.RFC3339, written)
			if err != nil {
				return span, usagef("%q is not a time like 2015-10-03T14:00:00Z", written)
			}
			*end = parsed.UnixMilli()
		}
	}
	if span.From >= span.To {
		return span, usagef("--from must be before --to")
	}
	return span, nil
}

func (in *input) area() ([]api.LonLat, error) {
	if in.bbox == "" {
		return nil, nil
	}
	wrong := usagef("--bbox %q: write west,south,east,north in degrees", in.bbox)
	var edges []float64
	for i, part := range strings.Split(in.bbox, ",") {
		edge, err := strconv.ParseFloat(strings.TrimSpace(part), 64)
		if limit := []float64{180, 90}[i%2]; err != nil || !(math.Abs(edge) <= limit) {
			return nil, wrong
		}
		edges = append(edges, edge)
	}
	if len(edges) != 4 || edges[1] > edges[3] {
		return nil, wrong
	}
	return api.Box(edges[0], edges[1], edges[2], edges[3]), nil
}
