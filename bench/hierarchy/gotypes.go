// Prints, as the Truth of ../hierarchy.js, which types of a module go/types finds to implement its
// interfaces, which embed each other, and by which methods. Other modules and tests are not read.
package main

import (
	"encoding/json"
	"errors"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
)

type definition struct {
	Path string `json:"path"`
	Line int    `json:"line"`
	Name string `json:"name"`
	Kind string `json:"kind"`
}

type module struct {
	root, name string
	positions  *token.FileSet
	standard   types.Importer
	packages   map[string]*types.Package
	files      map[string]bool
	info       types.Info
	links      map[[2]definition]bool
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (m *module) Import(name string) (*types.Package, error) {
	if name != m.name && !strings.HasPrefix(name, m.name+"/") {
		if strings.Contains(strings.Split(name, "/")[0], ".") {
			return nil, errors.New("another module")
		}
		return m.standard.Import(name)
	}
	if known, ok := m.packages[name]; ok {
		return known, nil
	}
	folder := filepath.Join(m.root, strings.TrimPrefix(name, m.name))
	listed, err := build.ImportDir(folder, 0)
	if err != nil {
		return nil, err
	}
	var files []*ast.File
	for _, file := range listed.GoFiles {
		full := filepath.Join(folder, file)
		m.files[filepath.ToSlash(must(filepath.Rel(m.root, full)))] = true
		files = append(files, must(parser.ParseFile(m.positions, full, nil, 0)))
	}
	lenient := types.Config{Importer: m, Error: func(error) {}}
	m.packages[name], _ = lenient.Check(name, m.positions, files, &m.info)
	return m.packages[name], nil
}

func (m *module) link(below, above types.Object, kind string) {
	var pair [2]definition
	for i, object := range []types.Object{below, above} {
		at := m.positions.PositionFor(object.Pos(), false)
		file, err := filepath.Rel(m.root, at.Filename)
		if err != nil || !m.files[filepath.ToSlash(file)] {
			return
		}
		pair[i] = definition{filepath.ToSlash(file), at.Line, object.Name(), kind}
	}
	if pair[0] != pair[1] {
		m.links[pair] = true
	}
}

// The named types that a struct or an interface embeds, at any depth.
func embedded(outer types.Type, found map[*types.TypeName]bool) map[*types.TypeName]bool {
	var inner []types.Type
	switch shape := outer.Underlying().(type) {
	case *types.Struct:
		for i := 0; i < shape.NumFields(); i++ {
			if shape.Field(i).Embedded() {
				inner = append(inner, shape.Field(i).Type())
			}
		}
	case *types.Interface:
		for i := 0; i < shape.NumEmbeddeds(); i++ {
			inner = append(inner, shape.EmbeddedType(i))
		}
	}
	for _, next := range inner {
		if pointer, ok := next.(*types.Pointer); ok {
			next = pointer.Elem()
		}
		if named, ok := next.(*types.Named); ok && !found[named.Obj()] {
			found[named.Obj()] = true
			embedded(named, found)
		}
	}
	return found
}

func (m *module) implementation(concrete, abstract *types.TypeName) {
	face, ok := abstract.Type().Underlying().(*types.Interface)
	if !ok || face.NumMethods() == 0 || types.IsInterface(concrete.Type()) ||
		!types.Implements(types.NewPointer(concrete.Type()), face) {
		return
	}
	// go/types lets a type that embeds one from another module, which it cannot read, implement anything.
	var pairs [][2]types.Object
	for i := 0; i < face.NumMethods(); i++ {
		wanted := face.Method(i)
		own, _, _ := types.LookupFieldOrMethod(concrete.Type(), true, wanted.Pkg(), wanted.Name())
		if own == nil || !types.Identical(own.Type(), wanted.Type()) {
			return
		}
		pairs = append(pairs, [2]types.Object{own, wanted})
	}
	m.link(concrete, abstract, "type")
	for _, pair := range pairs {
		if !types.IsInterface(pair[0].Type().(*types.Signature).Recv().Type()) {
			m.link(pair[0], pair[1], "method")
		}
	}
}

func main() {
	root := os.Args[1]
	manifest := must(os.ReadFile(filepath.Join(root, "go.mod")))
	positions := token.NewFileSet()
	m := &module{
		root:      root,
		name:      string(regexp.MustCompile(`(?m)^module (\S+)`).FindSubmatch(manifest)[1]),
		positions: positions,
		standard:  importer.ForCompiler(positions, "source", nil),
		packages:  map[string]*types.Package{},
		files:     map[string]bool{},
		info:      types.Info{Defs: map[*ast.Ident]types.Object{}},
		links:     map[[2]definition]bool{},
	}
	must(0, fs.WalkDir(os.DirFS(root), ".", func(folder string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() {
			_, _ = m.Import(path.Join(m.name, folder))
		}
		return err
	}))
	var declared []*types.TypeName
	for _, object := range m.info.Defs {
		if name, ok := object.(*types.TypeName); ok && !name.IsAlias() {
			if _, named := name.Type().(*types.Named); named {
				declared = append(declared, name)
			}
		}
	}
	for _, below := range declared {
		for above := range embedded(below.Type(), map[*types.TypeName]bool{}) {
			m.link(below, above, "type")
		}
		for _, above := range declared {
			m.implementation(below, above)
		}
	}
	links := [][2]definition{}
	for pair := range m.links {
		links = append(links, pair)
	}
	must(0, json.NewEncoder(os.Stdout).Encode(map[string]any{"links": links, "files": m.files}))
}
