package dev.sextant.syntax.tree;

import dev.sextant.syntax.embed.Embedding;
import dev.sextant.syntax.embed.Excerpt;
import dev.sextant.syntax.facts.FactBuilder;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.treesitter.TSLanguage;
import org.treesitter.TSNode;
import org.treesitter.TSTree;

/** A grammar and its adapter, both loaded when the first file needs them. Thread-safe. */
public final class Parser {
  private record Loaded(Grammar grammar, Adapter adapter) {}

  private interface Extraction {
    byte[] of(byte[] utf8, NativeLibraries natives, boolean flows);
  }

  private final String name;
  private final String library;
  private final Supplier<TSLanguage> grammar;
  private final Supplier<Adapter> adapter;
  private final @Nullable Extraction embedded;
  private @Nullable Loaded loaded;

  /**
   * Describes a parser.
   *
   * @param name tells its facts from those of other parsers in the cache
   * @param library the grammar's artifact, after "tree-sitter-"
   */
  public Parser(
      String name, String library, Supplier<TSLanguage> grammar, Supplier<Adapter> adapter) {
    this.name = name;
    this.library = library;
    this.grammar = grammar;
    this.adapter = adapter;
    this.embedded = null;
  }

  private Parser(Parser plain, String key, Extraction embedded) {
    this.name = plain.name + ":" + key;
    this.library = plain.library;
    this.grammar = plain.grammar;
    this.adapter = plain.adapter;
    this.embedded = embedded;
  }

  /** The parser of a file that may hold more than code: this one, unless it does. */
  public Parser within(Embedding embedding, String path, byte[] utf8) {
    return within(embedding, path, utf8, grammarName -> this);
  }

  /** The same where an excerpt names its grammar, for which {@code hosts} gives the parser. */
  public Parser within(
      Embedding embedding, String path, byte[] utf8, Function<String, Parser> hosts) {
    String key = embedding.key(path, utf8);
    if (key == null) {
      return this;
    }
    return new Parser(
        this,
        key,
        (content, natives, flows) -> {
          Excerpt excerpt = embedding.read(path, content);
          return hosts.apply(excerpt.grammar()).extract(content, excerpt, natives, flows);
        });
  }

  /** A parser whose facts also hold the file's flows. */
  public Parser withFlows() {
    return new Parser(this, "flows", (utf8, natives, flows) -> extract(utf8, natives, true));
  }

  public String name() {
    return name;
  }

  Grammar grammar(NativeLibraries natives) {
    return load(natives).grammar();
  }

  /** The encoded facts of some content. */
  public byte[] extract(byte[] utf8, NativeLibraries natives) {
    return extract(utf8, natives, false);
  }

  private byte[] extract(byte[] utf8, NativeLibraries natives, boolean flows) {
    return embedded != null
        ? embedded.of(utf8, natives, flows)
        : extract(utf8, null, natives, flows);
  }

  /** The encoded facts of some content, or of its excerpt if it has one. */
  private byte[] extract(
      byte[] utf8, @Nullable Excerpt excerpt, NativeLibraries natives, boolean flows) {
    Loaded parts = load(natives);
    Grammar grammar = excerpt == null ? grammar(natives) : new Grammar(grammar(natives), excerpt);
    FactBuilder facts = new FactBuilder(utf8, flows);
    if (excerpt != null) {
      excerpt.describe(facts);
    }
    try (TSTree tree =
        grammar.parse(parts.adapter().masked(excerpt == null ? utf8 : excerpt.code()))) {
      TSNode root = tree.getRootNode();
      if (root.hasError() && (excerpt == null || excerpt.reportsErrors())) {
        int at = Grammar.firstError(root);
        facts.syntaxError(excerpt == null ? at : excerpt.startOf(at));
      }
      parts.adapter().extract(grammar, root, facts);
    }
    return facts.encode();
  }

  private synchronized Loaded load(NativeLibraries natives) {
    if (loaded == null) {
      loaded = new Loaded(new Grammar(natives.load(library, grammar)), adapter.get());
    }
    return loaded;
  }
}
