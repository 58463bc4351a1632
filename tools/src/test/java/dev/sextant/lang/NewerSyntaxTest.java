package dev.sextant.lang;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.FileFacts;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** Syntax that is newer than its grammar loses neither the definitions nor the calls around it. */
class NewerSyntaxTest extends AdapterTable {
  /** Each sample defines {@code mine} and calls {@code used}, and {@code last} comes after it. */
  private void check(String file, String last, String... samples) {
    SoftAssertions all = new SoftAssertions();
    for (String sample : samples) {
      for (String lineEnd : List.of("\n", "\r\n")) {
        FileFacts facts = parse(file, (sample + "\n" + last + "\n").replace("\n", lineEnd));
        all.assertThat(facts.syntaxErrorLine()).as(sample).isZero();
        all.assertThat(facts.definitions())
            .as(sample)
            .extracting(Definition::name)
            .contains("mine", "last");
        all.assertThat(uses(facts, "used")).as(sample).anyMatch(use -> use.endsWith("CALL"));
      }
    }
    all.assertAll();
  }

  @Test
  void kotlin() {
    check(
        "A.kt",
        "fun last() {}",
        "fun mine(v: Any) = when (v) {\n  is Int if v > 2 -> used()\n  else if ok -> 1\n  else -> 0\n}",
        "fun mine(v: Int) = when (v) {\n  7,\n  8,\n  -> used()\n  else -> 0\n}",
        "context(db: Store, _: Clock)\nfun mine() = db.used()",
        "fun mine(block: context(Store) () -> Unit) = used()",
        "val mine = $$\"\"\"{\"$ref\": \"${a\", \"b\": $${used()}}\"\"\"",
        "fun mine() = $$\"cost: $ $${used()}\"",
        "fun mine() { for (i in 0..<9) used(i) }",
        "actual class mine actual constructor(val a: Int) : Base(used())",
        "class mine<T>\ninternal constructor(\n  val a: Int\n) : Base(used())",
        "class A {\n  val mine: List<Int>\n    field = used()\n}",
        "fun mine() {\n  val [a, b] = used()\n}",
        "fun mine() {\n  context(\"x\") { used() }\n}");
  }

  @Test
  void aKotlinContextParameterHasItsTypeInItsFunctionAlone() {
    String code = "class A {\n  context(db: Store)\n  fun f() = db.x()\n  fun g() = db.y()\n}\n";
    FileFacts facts = parse("A.kt", code);
    assertThat(facts.binding("db", code.indexOf("db.x")).value())
        .isEqualTo(new Expr.Instance(new Expr.Name("Store", code.indexOf("Store"))));
    assertThat(facts.binding("db", code.indexOf("db.y"))).isNull();
  }

  @Test
  void swift() {
    check(
        "A.swift",
        "func last() {}",
        "struct Key<T: ~Copyable>: ~Copyable {\n  consuming func mine(_ a: borrowing T) { used() }\n}",
        "func mine(at: isolated (any Actor)? = #isolation) -> sending Int { used() }",
        "func mine() throws(Fault) {\n  do throws(Fault) { try used() } catch {}\n}",
        "nonisolated(unsafe) var mine = used()",
        "package func mine() { used(1, 2,) }",
        "func mine() {\n  let a = if b { used() } else { 2 }\n}",
        "func mine() -> Int {\n  return switch b {\n  case 1: used()\n  default: 2\n  }\n}",
        "func mine<each T>(_ all: repeat each T) { used(repeat each all) }",
        "macro mine(_ a: Int) = #externalMacro(module: \"M\", type: \"T\")\nlet a = #used(1)",
        "extension Int: @retroactive Named {\n  func mine() { used() }\n}",
        "func `adds up`() { used() }\nfunc mine() {}",
        "func mine() {\n  let a = b.used()\n  Self.queue.async {\n    c()\n  }\n}");
  }

  @Test
  void scala() {
    check(
        "A.scala",
        "def last = 1",
        "private[app] enum mine(n: Int):\n  case Low extends mine(used())",
        "def mine =\n  first // one\n  || used(2)\n  && third",
        "given mine: Order[Int]:\n  def compare = used()",
        "given [T: Order] => Order[List[T]]:\n  def mine = used()",
        "given mine: [T] => Order[T] => Order[Set[T]] = used()",
        "def mine[T: {Order, Show}, U: Order as order](a: T) = used()",
        "type mine = (name: String, age: Int)\nval a = used()",
        "def mine = used().match\n  case 1 => 2");
  }

  @Test
  void aScalaErrorLosesNoDefinitionAroundIt() {
    String code =
        """
        class Oven(watts: Int) extends Appliance { self: Kitchen =>
          def heat(n: Int) =
            n match ( => [ if
          /* /* old */
          def hidden = 1 */
          def cool =
            used("def")
          object Door:
            def open = 1
        }
        def last = 1
        """;
    for (String lineEnd : List.of("\n", "\r\n")) {
      FileFacts facts = parse("A.scala", code.replace("\n", lineEnd));
      assertThat(facts.syntaxErrorLine()).isPositive();
      assertThat(facts.definitions())
          .filteredOn(it -> !it.kind().isValue())
          .extracting(it -> it.qualifiedName() + " " + it.endLine())
          .containsExactly(
              "Oven 10",
              "Oven.heat 3",
              "Oven.cool 7",
              "Oven.Door 9",
              "Oven.Door.open 9",
              "last 11");
      assertThat(uses(facts, "cool")).isEmpty();
      assertThat(uses(facts, "used")).hasSize(1);
    }
  }

  @Test
  void csharp() {
    check(
        "A.cs",
        "class last {}",
        "class mine(int n) : Exception($\"no {used(n)}; sorry\");",
        "static class E {\n  extension<T>(List<T> all) where T : class\n  {\n    public bool mine => used(all);\n  }\n}",
        "static class E {\n  extension(string) {\n    public static int mine() => used();\n  }\n}",
        "class A { void mine<T>(ref readonly T a) where T : allows ref struct { used(); } }",
        "#:package Some@1.0\nclass A { void mine() { a?.b = used(); a?[0] += 1; } }",
        "class A { P mine = (text, out result) => used(nameof(List<>)); }",
        "class A { public void operator +=(int n) { used(); } int mine { get; set => field = value; } }",
        "class A { void mine(params ReadOnlySpan<int> all) { int[] b = [1, ..used()]; } }",
        "class A { int mine(bool async) => async ? used(async: true) : 0; }",
        "using Point = (int X, int Y);\nfile class mine { int a = used(); }");
  }

  @Test
  void aCsharpExtensionBlockAddsMembersToItsReceiversType() {
    FileFacts facts =
        parse(
            "A.cs",
            "static class E {\n  extension(Cart c) {\n    public int Sum() => 1;\n  }\n}\n");
    assertThat(facts.definitions()).extracting(Definition::name).containsExactly("E", "Sum");
    assertThat(facts.definitions("Sum").get(0).container().name()).isEqualTo("Cart");
  }

  @Test
  void dart() {
    check(
        "a.dart",
        "void last() {}",
        "library;\nextension type const Id._(int n) implements Object { int mine() => used(1_000); }",
        "List<int> mine(int? a) => [?a, used(align: .center)];",
        "void mine() { Bag set = used(); }");
  }
}
