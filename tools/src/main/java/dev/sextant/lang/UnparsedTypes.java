package dev.sextant.lang;

import static dev.sextant.workspace.CommentMarkers.HASH;
import static dev.sextant.workspace.CommentMarkers.MARKUP;
import static dev.sextant.workspace.CommentMarkers.SLASHES;

import dev.sextant.graph.rank.ProseType;
import dev.sextant.workspace.CommentMarkers;
import dev.sextant.workspace.FileType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kinds of file that have no parser. A {@link Language} of the same name replaces its row. */
final class UnparsedTypes {
  /** Prose, data or settings. */
  private static class Data extends NamedType {
    Data(String name, String endings, @Nullable CommentMarkers comments) {
      super(name, endings, comments, "");
    }

    @Override
    public boolean isCode() {
      return false;
    }
  }

  private static final class Document extends Data implements ProseType {
    Document(String name, String endings, @Nullable CommentMarkers comments) {
      super(name, endings, comments);
    }
  }

  private UnparsedTypes() {}

  static List<FileType> all() {
    return List.of(
        code("assembly", "s asm", CommentMarkers.of("// ; #", "/* */")),
        code("clojure", "clj cljs cljc", CommentMarkers.of(";", "")),
        new Data("cmake", "cmake =cmakelists.txt", HASH),
        new Data("css", "css scss sass less", SLASHES),
        new Data("csv", "csv tsv", null),
        new Data("dockerfile", "dockerfile =dockerfile", HASH),
        code("elm", "elm", CommentMarkers.of("--", "{- -}")),
        code("erlang", "erl hrl", CommentMarkers.of("%", "")),
        code("fsharp", "fs fsi fsx", CommentMarkers.of("//", "(* *)")),
        code("graphql", "graphql gql", HASH),
        new NamedType("groovy", "groovy gradle", SLASHES, NamedType.TEST_CLASS + "\\.groovy"),
        code("haskell", "hs", CommentMarkers.of("--", "{- -}")),
        new Data("json", "json jsonc json5", SLASHES),
        code("julia", "jl", CommentMarkers.of("#", "#= =#")),
        new Data("make", "mk =makefile =gnumakefile", HASH),
        new Document("markdown", "md markdown mdx", MARKUP),
        new Data("ndjson", "ndjson jsonl", null),
        code("objc", "m mm", SLASHES),
        code("ocaml", "ml mli", CommentMarkers.of("", "(* *)")),
        code("perl", "pl pm", HASH),
        code("powershell", "ps1 psm1", CommentMarkers.of("#", "<# #>")),
        code("protobuf", "proto", SLASHES),
        code("r", "r", HASH),
        new Document("rst", "rst", null),
        code("sql", "sql", CommentMarkers.of("--", "/* */")),
        code("terraform", "tf", CommentMarkers.of("# //", "/* */")),
        new Document("text", "txt", null),
        new Data("toml", "toml", HASH),
        new Data("xml", "xml xsd xsl", MARKUP),
        new Data("yaml", "yaml yml", HASH),
        code("zig", "zig", SLASHES));
  }

  private static FileType code(String name, String endings, CommentMarkers comments) {
    return new NamedType(name, endings, comments, "");
  }
}
