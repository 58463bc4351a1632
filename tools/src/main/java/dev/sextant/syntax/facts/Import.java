package dev.sextant.syntax.facts;

import java.util.List;

/**
 * One imported module, and the names that it brings.
 *
 * <table>
 *   <caption>Examples</caption>
 *   <tr><th>source<th>spec<th>items, as name/alias
 *   <tr><td>{@code import a.b.C;}<td>a.b.C<td>WHOLE/C
 *   <tr><td>{@code import a.b.*;}<td>a.b<td>ALL
 *   <tr><td>{@code import static a.C.m;}<td>a.C<td>m/m
 *   <tr><td><code>import d, {x as y} from './m'</code><td>./m<td>default/d, x/y
 *   <tr><td>{@code from ..p import x}<td>..p<td>x/x
 *   <tr><td>{@code import "a/b"}<td>a/b<td>WHOLE/b
 *   <tr><td><code>use a::{b, c as d};</code><td>a::b, then a::c<td>WHOLE/b, then WHOLE/d
 *   <tr><td>{@code mod x;}<td>self::x<td>WHOLE/x
 *   <tr><td>{@code #include <a.h>}<td>{@code <a.h>}<td>ALL
 * </table>
 *
 * @param spec the module as written, without quotes
 * @param at the position of the statement
 * @param forwards whether the items are only passed on, as by {@code export ... from}
 */
public record Import(String spec, int line, int at, List<Item> items, boolean forwards) {
  /** The name of an item that is the very thing that the spec names. */
  public static final String WHOLE = "";

  /** The name, and the alias, of an item that brings every name of the module. */
  public static final String ALL = "*";

  /** Starts the name of a binding which says that only some builds import or define a name. */
  public static final String CONDITIONAL = "<if>";

  /** The position of an import that no code spells, which gives the module that it is in. */
  public static final int OWN_FILE = Integer.MAX_VALUE;

  /** A name in the module, and the name that it has here. */
  public record Item(String name, String alias) {
    public static final Item EVERYTHING = new Item(ALL, ALL);
  }
}
