package dev.sextant.syntax.facts;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One definition in a file. A view of its {@link FileFacts}, which it keeps in memory. */
public final class Definition {
  /** The columns of a row in the table of definitions, each an int. */
  enum Column {
    NAME,
    /** The kind in the low byte, then the modifiers. */
    TRAITS,
    CONTAINER,
    POSITION,
    START,
    END,
    /** Where the lines, the signature and the shape are. */
    DETAILS
  }

  static final int ROW_BYTES = Column.values().length * Integer.BYTES;
  private static final SymbolKind[] KINDS = SymbolKind.values();

  private final FileFacts facts;
  private final int index;
  private @Nullable String name;
  private @Nullable Shape shape;

  Definition(FileFacts facts, int index) {
    this.facts = facts;
    this.index = index;
  }

  /** The simple name; empty for an anonymous class or object. */
  public String name() {
    if (name == null) {
      name = facts.reader(0).stringAt(facts.cell(index, Column.NAME));
    }
    return name;
  }

  /** The name after those of its owners, joined by dots, without the package. */
  public String qualifiedName() {
    String owner = owner();
    return owner == null ? name() : owner + "." + name();
  }

  /** The qualified name of what it is a member of or nested in; null at the top level. */
  public @Nullable String owner() {
    Definition outer = holder();
    while (outer != null && (outer.name().isEmpty() || outer.is(Modifier.TRANSPARENT))) {
      outer = outer.container();
    }
    return outer == null ? null : outer.qualifiedName();
  }

  /** Whether a query such as {@code name}, {@code Owner.name} or {@code Owner::name} means it. */
  public boolean matches(String query) {
    return name().equals(query) || SymbolQuery.parse(query).matches(this, facts.packageName());
  }

  public SymbolKind kind() {
    return KINDS[facts.cell(index, Column.TRAITS) & 0xFF];
  }

  /** Whether it has the modifier. */
  public boolean is(Modifier modifier) {
    return (facts.cell(index, Column.TRAITS) >>> Byte.SIZE & modifier.bit()) != 0;
  }

  /** The nearest listed definition around it. A Go method has an owner but no parent. */
  public @Nullable Definition parent() {
    Definition outer = container();
    while (outer != null && outer.is(Modifier.UNLISTED)) {
      outer = outer.container();
    }
    return outer;
  }

  /** The definition directly around it, listed or not. */
  public @Nullable Definition container() {
    int outer = facts.cell(index, Column.CONTAINER);
    return outer < 0 ? null : facts.definition(outer);
  }

  /** What it is a member of: its container, unless it is a field that a method introduces. */
  public @Nullable Definition holder() {
    Definition outer = container();
    while (outer != null
        && (kind() == SymbolKind.FIELD || is(Modifier.STORED))
        && (outer.kind().isCallable() || outer.kind() == SymbolKind.PROPERTY)) {
      outer = outer.container();
    }
    return outer;
  }

  /** The line of its name. */
  public int line() {
    return details(0).number();
  }

  /** Its last line. */
  public int endLine() {
    return details(1).number();
  }

  /** Its first line, counting its decorators and its doc comment. */
  public int firstLine() {
    return details(2).number();
  }

  /** Its header on one line, without decorators or comments. */
  public String signature() {
    return details(3).string();
  }

  /** What a {@link Modifier#GENERATED} definition is made from; null for any other. */
  public @Nullable Definition origin() {
    int row = details(4).number();
    return row == 0 ? null : facts.definition(row - 1);
  }

  /** The types in its header. */
  public Shape shape() {
    if (shape == null) {
      shape = details(5).shape();
    }
    return shape;
  }

  /** The position of its name, which no other definition in the file shares. */
  public int position() {
    return facts.cell(index, Column.POSITION);
  }

  /** The position at which it starts, decorators included. */
  public int start() {
    return facts.cell(index, Column.START);
  }

  /** The position just past it. */
  public int end() {
    return facts.cell(index, Column.END);
  }

  int index() {
    return index;
  }

  private FactReader details(int skipped) {
    return facts.reader(facts.cell(index, Column.DETAILS)).skip(skipped);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Definition that && facts == that.facts && index == that.index;
  }

  @Override
  public int hashCode() {
    return Objects.hash(facts, index);
  }

  @Override
  public String toString() {
    return kind().label() + " " + qualifiedName();
  }
}
