package reloop

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const program = "./testdata/resume"

func output(t *testing.T, environment []string, name string, args ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), name, args...)
	command.Env = append(os.Environ(), environment...)
	command.Stderr = t.Output()
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return string(out)
}

func compiled(t *testing.T) []byte {
	t.Helper()
	file := filepath.Join(t.TempDir(), "resume.wasm")
	output(t, []string{"GOOS=js", "GOARCH=wasm"}, "go", "build", "-o", file, program)
	module, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	return module
}

func TestARewrittenProgramPrintsWhatTheNativeOneDoes(t *testing.T) {
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("this test needs Node.js")
	}
	module, err := Module(compiled(t))
	if err != nil {
		t.Fatal(err)
	}
	file := filepath.Join(t.TempDir(), "rewritten.wasm")
	if err := os.WriteFile(file, module, 0o600); err != nil {
		t.Fatal(err)
	}
	runner := filepath.Join(strings.TrimSpace(output(t, nil, "go", "env", "GOROOT")), "lib", "wasm", "wasm_exec_node.js")
	if got, want := output(t, nil, "node", runner, file), output(t, nil, "go", "run", program); got != want {
		t.Errorf("it prints\n%s\nwant\n%s", got, want)
	}
}

// A later Go may shape its functions otherwise. The page would still work, but lose its speed unnoticed.
func TestNearlyEveryFunctionIsRewritten(t *testing.T) {
	in := &reader{rest: compiled(t)[len(header):]}
	for in.hasMore() && in.byte() != codeSection {
		in.sized()
	}
	code := &reader{rest: in.sized()}
	var all, kept int
	for code.number(); code.hasMore(); {
		body := code.sized()
		all += len(body)
		if string(rewriteFunction(body, nil)) == string(body) {
			kept += len(body)
		}
	}
	if all == 0 || kept > all/50 {
		t.Errorf("%d of %d bytes of code are kept as they were", kept, all)
	}
}

func TestWhatIsNoWholeModuleIsRefused(t *testing.T) {
	module := compiled(t)
	for name, damaged := range map[string][]byte{"empty": nil, "text": []byte("package main"), "cut off": module[:len(module)/2]} {
		if _, err := Module(damaged); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
