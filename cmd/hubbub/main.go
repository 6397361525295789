// Command hubbub serves the app and runs its analyses without a browser.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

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
		if first := c.args[0]; findCommand(first) >= 0 || !strings.HasPrefix(first, "-") && !namesFile(first) {
			name = first
			c.args = c.args[1:]
		}
	}
	at := findCommand(name)
	if at < 0 {
		return usagef("unknown command %q, and no file has that name; see hubbub --help", name)
	}
	chosen := commands[at]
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

func findCommand(name string) int {
	return slices.IndexFunc(commands, func(known command) bool { return known.name == name })
}

// namesFile tells a file, even a missing one, from a mistyped command.
func namesFile(word string) bool { return isFile(word) || strings.ContainsAny(word, `./\`) }

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func listCommands(c *call) error {
	rows := [][]any{{"Usage: hubbub COMMAND [FILE...] [FLAGS]; each command has --help."}, {"hubbub FILE... serves the app with those files open, to this machine only."}, {}}
	for _, listed := range commands {
		rows = append(rows, []any{"  " + listed.name, listed.summary})
	}
	return writeTable(c.stdout, rows)
}
