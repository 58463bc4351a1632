// Prints what go/types binds in the module of the working directory, tests included, as the rows
// that rows.js reads. It does so again for each line of its input, and ends each round with an
// empty row.
package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A package, as `go list` describes it.
type listed struct {
	ImportPath, Dir, ForTest           string
	GoFiles, TestGoFiles, XTestGoFiles []string
	ImportMap                          map[string]string
	DepOnly                            bool

	checked *types.Package
	checker *types.Checker
}

var (
	positions = token.NewFileSet()
	packages  = map[string]*listed{}
	ownFiles  []*ast.File
	info      *types.Info
	output    = bufio.NewWriter(os.Stdout)
	spaces    = strings.NewReplacer("\t", " ", "\n", " ")
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func row(cells ...any) {
	texts := make([]string, len(cells))
	for i, cell := range cells {
		texts[i] = spaces.Replace(fmt.Sprint(cell))
	}
	fmt.Fprintln(output, strings.Join(texts, "\t"))
}

func place(pos token.Pos) token.Position { return positions.PositionFor(pos, false) }

// Import makes a package the importer of what it imports.
func (p *listed) Import(path string) (*types.Package, error) {
	if vendored, ok := p.ImportMap[path]; ok {
		path, _, _ = strings.Cut(vendored, " ")
	}
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	other, ok := packages[path]
	if !ok {
		return nil, fmt.Errorf("no package %s", path)
	}
	other.load()
	return other.checked, nil
}

func (p *listed) load() {
	if p.checked != nil {
		return
	}
	config := &types.Config{Importer: p, IgnoreFuncBodies: p.DepOnly, Error: func(err error) {
		if problem, ok := err.(types.Error); ok && !p.DepOnly {
			row("error", place(problem.Pos).Filename, place(problem.Pos).Line, problem.Msg)
		}
	}}
	record := info
	if p.DepOnly {
		record = nil
	}
	p.checked = types.NewPackage(p.ImportPath, "")
	p.checker = types.NewChecker(config, positions, p.checked, record)
	p.add(p.GoFiles)
}

func (p *listed) add(names []string) {
	var files []*ast.File
	for _, name := range names {
		files = append(files, must(parser.ParseFile(positions, filepath.Join(p.Dir, name), nil, parser.SkipObjectResolution)))
	}
	if !p.DepOnly {
		ownFiles = append(ownFiles, files...)
	}
	_ = p.checker.Files(files) // Each error has been printed.
}

// Notes every package, and gives the module's own.
func listModule() []*listed {
	list := exec.Command("go", "list", "-e", "-deps", "-test", "-json", "./...")
	list.Env, list.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOFLAGS=-mod=mod"), os.Stderr
	var own []*listed
	for decoder := json.NewDecoder(bytes.NewReader(must(list.Output()))); decoder.More(); {
		p := &listed{}
		must(0, decoder.Decode(p))
		p.ImportPath, _, _ = strings.Cut(p.ImportPath, " ")
		if _, known := packages[p.ImportPath]; known || strings.HasSuffix(p.ImportPath, ".test") || (p.ForTest != "" && !p.DepOnly) {
			continue
		}
		packages[p.ImportPath] = p
		if !p.DepOnly {
			own = append(own, p)
		}
	}
	return own
}

// Tests are added once every package is checked, since those of two packages may import each other's.
func checkModule(own []*listed) {
	ownFiles = nil
	info = &types.Info{
		Types:      map[ast.Expr]types.TypeAndValue{},
		Defs:       map[*ast.Ident]types.Object{},
		Uses:       map[*ast.Ident]types.Object{},
		Selections: map[*ast.SelectorExpr]*types.Selection{},
	}
	for _, p := range own {
		p.checked = nil
	}
	for _, p := range own {
		p.load()
	}
	for _, p := range own {
		p.add(p.TestGoFiles)
	}
	for _, p := range own {
		(&listed{ImportPath: p.ImportPath + "_test", Dir: p.Dir, GoFiles: p.XTestGoFiles}).load()
	}
}

// The id of an interface is its set of methods, so that equal ones are one type.
func typeID(t types.Type) string {
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if face, ok := t.Underlying().(*types.Interface); ok {
		id := "interface"
		for i := 0; i < face.NumMethods(); i++ {
			id += fmt.Sprint(" ", face.Method(i).Pos())
		}
		return id
	}
	if named, ok := t.(*types.Named); ok {
		return fmt.Sprint(named.Obj().Pos())
	}
	return ""
}

// A type's method overrides that of each interface which the type implements.
func printImplementations() {
	faces := map[string]*types.Interface{}
	for _, typed := range info.Types {
		if face, ok := typed.Type.Underlying().(*types.Interface); ok && face.NumMethods() > 0 {
			faces[typeID(face)] = face
		}
	}
	for _, object := range info.Defs {
		name, isType := object.(*types.TypeName)
		if !isType || types.IsInterface(name.Type()) {
			continue
		}
		for id, face := range faces {
			if !types.Implements(types.NewPointer(name.Type()), face) {
				continue
			}
			row("supertype", typeID(name.Type()), id)
			for i := 0; i < face.NumMethods(); i++ {
				wanted := face.Method(i)
				own, _, _ := types.LookupFieldOrMethod(name.Type(), true, wanted.Pkg(), wanted.Name())
				if receiver := own.Type().(*types.Signature).Recv().Type(); !types.IsInterface(receiver) {
					row("supertype", typeID(name.Type()), typeID(receiver))
					row("overrides", own.Pos(), wanted.Pos())
				}
			}
		}
	}
}

func printFile(file *ast.File) {
	path := place(file.Pos()).Filename
	row("file", path)
	for _, declaration := range file.Decls {
		row("member", path, place(declaration.Pos()).Line, place(declaration.End()).Line)
	}
	receivers := map[*ast.Ident]string{}
	ast.Inspect(file, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok && info.Selections[selector] != nil {
			if receiver := info.Selections[selector].Recv(); types.IsInterface(receiver) {
				receivers[selector.Sel] = typeID(receiver)
			}
		}
		name, ok := node.(*ast.Ident)
		if !ok {
			return true
		}
		line := place(name.Pos()).Line
		defined, defines := info.Defs[name]
		if function, ok := defined.(*types.Func); ok {
			owner := ""
			if receiver := function.Type().(*types.Signature).Recv(); receiver != nil {
				owner = typeID(receiver.Type())
			}
			row("function", path, line, name.Name, function.Pos(), owner)
		} else if function, ok := info.Uses[name].(*types.Func); ok {
			row("call", path, line, name.Name, function.Pos(), receivers[name])
			if receivers[name] != "" && function.Origin() != function {
				// Which types implement a generic interface depends on its instantiations.
				row("unbound", path, line, name.Name)
			}
		} else if !defines && info.Uses[name] == nil {
			row("unbound", path, line, name.Name)
		}
		return true
	})
}

func main() {
	own := listModule()
	for input, again := bufio.NewScanner(os.Stdin), true; again; again = input.Scan() {
		checkModule(own)
		printImplementations()
		for _, file := range ownFiles {
			printFile(file)
		}
		row()
		must(0, output.Flush())
	}
}
