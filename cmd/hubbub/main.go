// Command hubbub serves the app and runs its analyses without a browser.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"

	"github.com/spf13/pflag"
)

// command is one subcommand. Each file registers its own in commands.
type command struct {
	summary string
	// define declares the flags and returns what runs once they are parsed.
	define func(flags *pflag.FlagSet) func(c *call) error
}

var commands = map[string]command{}

// call is one run of the program.
type call struct {
	ctx context.Context
	// args are what is left after the command's name and flags.
	args           []string
	stdin          io.Reader
	stdout, stderr io.Writer
}

// usageError is a wrong call, which exits with status 2.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// notef writes a line of progress or a warning to standard error.
func (c *call) notef(format string, args ...any) {
	_, _ = fmt.Fprintln(c.stderr, printable(fmt.Sprintf(format, args...)))
}

func main() {
	os.Exit(run(&call{context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr}))
}

func run(c *call) (status int) {
	err := dispatch(c)
	if err == nil {
		return 0
	}
	c.notef("hubbub: %v", err)
	if errors.As(err, new(usageError)) {
		return 2
	}
	return 1
}

func dispatch(c *call) error {
	name := "serve"
	if len(c.args) > 0 {
		if first := c.args[0]; first == "help" || first == "--help" || first == "-h" {
			return listCommands(c)
		}
		if first := c.args[0]; first == "" || first[0] != '-' {
			name, c.args = first, c.args[1:]
		}
	}
	chosen, isKnown := commands[name]
	if !isKnown {
		return usagef("unknown command %q; see hubbub --help", name)
	}
	flags := pflag.NewFlagSet(name, pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	execute := chosen.define(flags)
	if err := flags.Parse(c.args); errors.Is(err, pflag.ErrHelp) {
		_, err = fmt.Fprintf(c.stdout, "hubbub %s: %s\n\n%s", name, chosen.summary, flags.FlagUsages())
		return err
	} else if err != nil {
		return usagef("%v; see hubbub %s --help", err, name)
	}
	c.args = flags.Args()
	return execute(c)
}

func listCommands(c *call) error {
	rows := [][]any{{"Usage: hubbub COMMAND [FILE...] [FLAGS]; each command has --help."}, {}}
	for _, name := range slices.Sorted(maps.Keys(commands)) {
		rows = append(rows, []any{"  " + name, commands[name].summary})
	}
	return writeTable(c.stdout, rows)
}
