package dev.sextant.syntax.facts;

import dev.sextant.syntax.facts.FileFacts.Header;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects one file's facts in any order, and lays them out as {@link FileFacts} reads them. What
 * contains what, and every line number, follow from positions.
 */
@SuppressWarnings("EnumOrdinal")
public // Facts are read only by the build that wrote them.
final class FactBuilder {
  private static final Comparator<DefinitionDraft> OUTER_FIRST =
      (a, b) -> a.start != b.start ? a.start - b.start : b.end - a.end;

  /** Everything about one name. */
  private static final class Entry {
    final String name;
    final List<DefinitionDraft> definitions = new ArrayList<>(0);
    final List<Binding> bindings = new ArrayList<>(0);
    final List<Reference> references = new ArrayList<>(0);

    Entry(String name) {
      this.name = name;
    }
  }

  private final SourceText source;
  private final UnreadWords unread;
  private final BitSet assigned = new BitSet();
  private final BitSet keys = new BitSet();
  private SourceText signatures;
  private final List<DefinitionDraft> drafts = new ArrayList<>();
  private final Map<String, Entry> entries = new HashMap<>();
  private final List<Import> imports = new ArrayList<>();
  private final List<Export> exports = new ArrayList<>();
  private final List<Comment> comments = new ArrayList<>();
  private String packageName = "";
  private int branches;
  private int syntaxErrorLine;
  private final boolean wantsFlows;

  public FactBuilder(byte[] utf8) {
    this(utf8, false);
  }

  public FactBuilder(byte[] utf8, boolean wantsFlows) {
    this.wantsFlows = wantsFlows;
    source = new SourceText(utf8);
    unread = new UnreadWords(utf8);
    signatures = source;
  }

  public SourceText source() {
    return source;
  }

  /** Adds a definition. Of two with the same range, the first contains the second. */
  public DefinitionDraft define(SymbolKind kind, String name, int position, int start, int end) {
    DefinitionDraft draft =
        new DefinitionDraft(kind, name, position, start, source.trimmedEnd(start, end));
    drafts.add(draft);
    return draft.with(Modifier.UNLISTED, name.isEmpty() || kind == SymbolKind.EXTENSION);
  }

  /** Adds a member that a framework makes out of a definition: see {@link Modifier#GENERATED}. */
  public DefinitionDraft generate(
      SymbolKind kind, String name, DefinitionDraft origin, DefinitionDraft type) {
    // It takes no room, at the very end of its type, so that it contains no position.
    int at = type.origin == null ? type.end - 1 : type.end;
    DefinitionDraft draft =
        new DefinitionDraft(kind, name, source.utf8().length + 1 + drafts.size(), at, at);
    draft.origin = origin;
    draft.container = type;
    drafts.add(draft);
    return draft.with(Modifier.GENERATED);
  }

  /** Says that only parts of the file are code, and gives it with spaces for the rest. */
  public void excerpted(byte[] visible) {
    signatures = new SourceText(visible);
  }

  /** Whether the code stands inside another kind of file. */
  public boolean isExcerpt() {
    return !signatures.equals(source);
  }

  /**
   * Notes that code in this file gives a name another, as <code>const {name: other} = a</code>
   * does.
   */
  public void renames(String name, String other) {
    bind(FileFacts.RENAMED + name, 0, 1, new Expr.Name(other, 0));
  }

  public boolean wantsFlows() {
    return wantsFlows;
  }

  public void flow(Flow flow) {
    Expr both = new Expr.Either(List.of(flow.given(), flow.expected()));
    bind(flow.kind().key(), flow.at(), flow.at() + 1, both);
  }

  public void bind(String name, int from, int to, Expr value) {
    if (from < to) {
      entry(name).bindings.add(new Binding(from, to, value));
    }
  }

  public void refer(String name, int at, Reference.Role role, Expr expr) {
    entry(name).references.add(new Reference(source.line(at), at, role, expr, false));
    unread.explain(name, at);
  }

  /** Says that a range holds no use of a name. Every word that nothing explains is one. */
  public void plainText(int start, int end) {
    unread.explain(start, end);
  }

  /** Says that the name at a position is given a value. */
  public void assigned(int at) {
    assigned.set(at);
  }

  /** Says that the name at a position is given a value if it is a member or a label there. */
  public void key(int at) {
    keys.set(at);
  }

  public void imports(String spec, int at, List<Import.Item> items, boolean forwards) {
    imports.add(new Import(spec, source.line(at), at, items, forwards));
  }

  public void exports(String name, Expr value) {
    exports.add(new Export(name, value));
  }

  public void comment(int start, int end) {
    int last = source.trimmedEnd(start, end);
    comments.add(new Comment(source.line(start), source.line(last - 1), start, last));
  }

  public void declarePackage(String name) {
    packageName = packageName.isEmpty() ? name : packageName;
  }

  public void branch() {
    branches++;
  }

  public void syntaxError(int at) {
    int line = source.line(at);
    syntaxErrorLine = syntaxErrorLine == 0 ? line : Math.min(line, syntaxErrorLine);
  }

  public byte[] encode() {
    comments.sort(Comparator.comparingInt(Comment::start));
    imports.sort(Comparator.comparingInt(Import::at));
    nest();
    comments.forEach(comment -> unread.explain(comment.start(), comment.end()));
    drafts.forEach(draft -> unread.explain(draft.name, draft.position));
    unread.forEach((word, at) -> refer(word, at, Reference.Role.UNREAD, new Expr.Name(word, at)));
    FactWriter out = new FactWriter();
    out.header(Header.SYNTAX_ERROR_LINE, syntaxErrorLine);
    out.header(Header.BRANCHES, branches);
    out.header(Header.PACKAGE, out.store(packageName));
    writeNames(out);
    writeDefinitions(out);
    writeModuleLinks(out);
    out.header(Header.COMMENTS, out.place());
    out.list(
        comments,
        next -> {
          out.number(next.line()).number(next.endLine() - next.line());
          out.number(next.start()).number(next.end() - next.start());
        });
    return out.toBytes();
  }

  private Entry entry(String name) {
    return entries.computeIfAbsent(name, Entry::new);
  }

  private void nest() {
    drafts.sort(OUTER_FIRST);
    DefinitionDraft open = null;
    for (int i = 0; i < drafts.size(); i++) {
      DefinitionDraft draft = drafts.get(i);
      if (draft.origin != null) {
        draft.index = i;
        entry(draft.name).definitions.add(draft);
        continue;
      }
      while (open != null && open.end < draft.end) {
        open = open.container;
      }
      draft.index = i;
      draft.container = open;
      if (open != null) {
        adapt(draft, open);
      }
      entry(draft.name).definitions.add(draft);
      open = draft;
    }
  }

  /** Settles what depends on where a definition stands, so that no adapter has to. */
  private void adapt(DefinitionDraft draft, DefinitionDraft container) {
    boolean member = container.kind.isType() || container.kind == SymbolKind.EXTENSION;
    if (member && !draft.is(Modifier.LOCAL)) {
      if (draft.kind == SymbolKind.FUNCTION) {
        draft.kind = SymbolKind.METHOD;
      } else if (draft.kind == SymbolKind.VARIABLE) {
        draft.kind = SymbolKind.FIELD;
      }
    } else if (container.kind.isCallable()
        && !draft.is(Modifier.LOCAL)
        && !draft.is(Modifier.UNLISTED)
        && draft.kind != SymbolKind.FIELD) {
      bind(draft.name, container.start, container.end, draft.with(Modifier.LOCAL).declared());
    }
  }

  private void writeDefinitions(FactWriter out) {
    int[] details = new int[drafts.size()];
    for (DefinitionDraft draft : drafts) {
      String signature = draft.is(Modifier.UNLISTED) ? "" : signature(draft);
      DefinitionDraft written = draft.origin == null ? draft : draft.origin;
      Shape shape = draft.shape();
      out.store(signature);
      out.store(shape);
      details[draft.index] = out.place();
      out.number(source.line(written.position)).number(source.line(Math.max(0, written.end - 1)));
      out.number(source.firstLineWithComments(written.start, comments)).string(signature);
      out.number(draft.origin == null ? 0 : draft.origin.index + 1);
      out.shape(shape);
    }
    out.header(Header.DEFINITIONS, out.place());
    out.header(Header.DEFINITION_COUNT, drafts.size());
    for (DefinitionDraft draft : drafts) {
      out.fixed(out.store(draft.name)).fixed(draft.kind.ordinal() | draft.modifiers << Byte.SIZE);
      out.fixed(draft.container == null ? -1 : draft.container.index);
      out.fixed(draft.position).fixed(draft.start).fixed(draft.end).fixed(details[draft.index]);
    }
  }

  private String signature(DefinitionDraft draft) {
    if (draft.origin != null) {
      return draft.name + " (generated from " + draft.origin.name + ")";
    }
    String written = signatures.signature(draft.signatureStart, draft.signatureEnd, comments);
    return written.isEmpty() ? draft.name : written;
  }

  private void writeNames(FactWriter out) {
    List<Entry> sorted = new ArrayList<>(entries.values());
    sorted.sort(Comparator.comparingInt(entry -> entry.name.hashCode()));
    // Names come first, where their places are small numbers.
    sorted.forEach(entry -> out.store(entry.name));
    int[] places = sorted.stream().mapToInt(entry -> writeEntry(out, entry)).toArray();
    out.header(Header.NAMES, out.place());
    out.header(Header.NAME_COUNT, places.length);
    for (int i = 0; i < places.length; i++) {
      out.fixed(sorted.get(i).name.hashCode()).fixed(places[i]);
    }
  }

  private int writeEntry(FactWriter out, Entry entry) {
    int definitions = 0;
    if (!entry.definitions.isEmpty()) {
      definitions = out.place();
      out.list(entry.definitions, draft -> out.number(draft.index));
    }
    int bindings = 0;
    if (!entry.bindings.isEmpty()) {
      entry.bindings.forEach(binding -> out.store(binding.value()));
      bindings = out.place();
      out.list(
          entry.bindings,
          next -> out.number(next.from()).number(next.to() - next.from()).expr(next.value()));
    }
    // A name that was visited before its definition claimed it is no use of itself.
    for (DefinitionDraft draft : entry.definitions) {
      if (!draft.is(Modifier.UNLISTED) && draft.kind.isCallable()) {
        entry.references.removeIf(
            it ->
                it.at() == draft.position
                    && it.role() == Reference.Role.VALUE
                    && it.expr() instanceof Expr.Name);
      }
    }
    int references = entry.references.isEmpty() ? 0 : writeReferences(out, entry.references);
    int place = out.place();
    out.string(entry.name).number(definitions).number(bindings).number(references);
    return place;
  }

  /** A reference that is a bare name stores no expression. */
  private int writeReferences(FactWriter out, List<Reference> references) {
    references.sort(Comparator.comparingInt(Reference::at));
    for (Reference reference : references) {
      if (!(reference.expr() instanceof Expr.Name)) {
        out.store(reference.expr());
      }
    }
    int place = out.place();
    out.number(references.size());
    int line = 0;
    int at = 0;
    for (Reference next : references) {
      boolean bare = next.expr() instanceof Expr.Name;
      out.number(next.line() - line).number(next.at() - at);
      boolean isKey = keys.get(next.at()) && (!bare || next.role() == Reference.Role.LABEL);
      out.number(
          (next.role().ordinal() << FileFacts.ROLE_SHIFT)
              | (isKey || assigned.get(next.at()) ? FileFacts.WRITTEN : 0)
              | (bare ? 0 : FileFacts.HAS_EXPR));
      if (!bare) {
        out.expr(next.expr());
      }
      line = next.line();
      at = next.at();
    }
    return place;
  }

  private void writeModuleLinks(FactWriter out) {
    for (Import next : imports) {
      out.store(next.spec());
      for (Import.Item item : next.items()) {
        out.store(item.name());
        out.store(item.alias());
      }
    }
    for (Export next : exports) {
      out.store(next.name());
      out.store(next.value());
    }
    out.header(Header.IMPORTS, out.place());
    out.list(
        imports,
        next -> {
          out.string(next.spec()).number(next.line()).number(next.at());
          out.list(next.items(), item -> out.string(item.name()).string(item.alias()));
          out.number(next.forwards() ? 1 : 0);
        });
    out.header(Header.EXPORTS, out.place());
    out.list(exports, next -> out.string(next.name()).expr(next.value()));
  }
}
