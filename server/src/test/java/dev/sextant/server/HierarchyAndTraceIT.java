package dev.sextant.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code symbol_hierarchy} and {@code symbol_trace}. */
class HierarchyAndTraceIT extends EndToEnd {
  private List<String> relatives(String query, Object... more) {
    var arguments = Server.arguments(more);
    arguments.put("query", query);
    arguments.put("format", "json");
    return server
        .call("symbol_hierarchy", arguments)
        .rows("symbols", "qualified_name", "relation", "via");
  }

  private List<String> chains(Answer answer) {
    return answer
        .data()
        .get("chains")
        .valueStream()
        .map(
            chain ->
                String.join(
                    ", ",
                    chain
                        .get("steps")
                        .valueStream()
                        .map(
                            it ->
                                it.get("line")
                                    + " "
                                    + it.get("callee").asString()
                                    + " "
                                    + it.get("confidence").asString())
                        .toList()))
        .toList();
  }

  private List<String> trace(String from, String to) {
    return chains(call("symbol_trace", "from", from, "to", to));
  }

  private void writeVessels() {
    write("Vessel.java", "interface Vessel<T> {\n  void load(T cargo);\n}\n");
    write(
        "Barge.java",
        "class Barge implements Vessel<String>, Runnable {\n  public void load(String cargo) {}\n  public void load(int tons) {}\n  public void run() {}\n}\n");
    write(
        "Tug.java",
        "class Tug extends Barge {\n  public void load(String cargo) { Crane.lift(); }\n  Object spare = new Barge() {};\n}\n");
    write("Hull.java", "class Hull {\n  public void load(Long cargo) {}\n}\n");
    write("Ferry.java", "class Ferry extends Hull implements Vessel<Long> {}\n");
    write(
        "Crane.java",
        "class Crane {\n  static void lift() {}\n  void fill(Vessel<String> vessel) {\n    vessel.load(\"coal\");\n  }\n}\n");
  }

  @Test
  void findsSubtypesAndOverridesInBothDirections() {
    writeVessels();
    assertThat(relatives("Vessel"))
        .containsExactly(
            "Barge implements -",
            "Ferry implements -",
            "Tug extends Barge",
            "Tug.spare.(anonymous) extends Barge");
    assertThat(relatives("Vessel.load"))
        .containsExactly(
            "Barge.load overrides -", "Hull.load overrides Ferry", "Tug.load overrides -");
    assertThat(relatives("Barge.java:3")).isEmpty();
    assertThat(relatives("Tug", "direction", "up"))
        .containsExactly("Barge extends -", "Vessel implements Barge");
    assertThat(relatives("Hull.load", "direction", "up"))
        .containsExactly("Vessel.load overrides Ferry");
    assertThat(relatives("Vessel", "glob", "T*")).hasSize(2);
    assertThat(relatives("Runnable")).startsWith("Barge implements -", "Tug extends Barge");
    assertThat(
            call("symbol_hierarchy", "query", "Tug", "direction", "up")
                .meta()
                .get("from_libraries")
                .asString())
        .isEqualTo("Runnable");
    assertThat(call("symbol_hierarchy", "query", "Ferry").follow(0).rows("symbols", "name"))
        .contains("Hull");
  }

  @Test
  void aGoTypeImplementsWhatItHasTheMethodsOf() {
    write("go.mod", "module mill\n");
    write(
        "mill.go",
        """
        package mill
        type Grinder interface { Grind(grain []byte) (any, error) }
        type Machine interface { Grinder; Stop() }
        type Stone struct{}
        func (s *Stone) Grind(g []uint8) (interface{}, error) { return nil, nil }
        type Windmill struct{ *Stone }
        func (Windmill) Stop() {}
        type Pestle struct{}
        func (Pestle) Grind(g []string) (any, error) { return nil, nil }
        type Quern Stone
        func Work(g Grinder) { g.Grind(nil) }
        """);
    assertThat(relatives("Grinder"))
        .containsExactlyInAnyOrder(
            "Machine extends -", "Stone implements -", "Windmill implements -");
    assertThat(relatives("Machine")).containsExactly("Windmill implements -");
    assertThat(relatives("Grinder.Grind")).containsExactly("Stone.Grind overrides -");
    assertThat(relatives("Windmill", "direction", "up"))
        .containsExactlyInAnyOrder(
            "Stone extends -", "Grinder implements -", "Machine implements -");
    assertThat(call("symbol_callers", "query", "Stone.Grind").rows("callers", "line"))
        .containsExactly("11");
    assertThat(call("symbol_callers", "query", "Pestle.Grind").rows("callers", "line")).isEmpty();
    write(
        "sack.go",
        "package mill\nimport \"io\"\ntype Store interface { io.Closer; Stop() }\ntype Sack struct{ Windmill }\nfunc (Sack) Close() error { return nil }\n");
    assertThat(relatives("Store")).containsExactly("Sack implements -");
    assertThat(relatives("io.Closer")).containsExactly("Store extends -", "Sack implements -");
    assertThat(trace("Work", "Stone.Grind")).containsExactly("11 Stone.Grind likely");
  }

  @Test
  void aGoTypeGetsMethodsFromTheLibraryTypesThatItEmbeds() {
    write("go.mod", "module kiln\n");
    write(
        "kiln.go",
        """
        package kiln
        import ("bytes"; "io"; "time"; "example.org/clay")
        type Flue interface { io.Reader; io.Writer }
        type Gauge interface { Len() int; Temperature() int }
        type Chimney struct{ *bytes.Buffer }
        type Stack struct{ Chimney }
        func (Stack) Temperature() int { return 0 }
        type Pot struct{ clay.Body }
        type Dated interface { Year() int }
        type Firing struct{ time.Time }
        type Hour time.Time
        type Fired interface { Fire(Hour) }
        type Glazed interface { clay.Surface }
        """);
    assertThat(relatives("Flue")).containsExactly("Chimney implements -", "Stack implements -");
    assertThat(relatives("Gauge")).containsExactly("Stack implements -");
    assertThat(relatives("Dated")).containsExactly("Firing implements -");
    assertThat(relatives("Chimney", "direction", "up")).containsExactly("Flue implements -");
    assertThat(call("symbol_hierarchy", "query", "Flue").rows("unresolved", "line"))
        .containsExactly("8");
    assertThat(call("symbol_hierarchy", "query", "Fired").meta().get("unresolved").asInt())
        .isZero();
    assertThat(call("symbol_hierarchy", "query", "Glazed").messages()).contains("clay.Surface");
    assertThat(call("symbol_hierarchy", "query", "Pot", "direction", "up").messages())
        .contains("clay.Body");
  }

  @Test
  void aRustImplLinksOnlyItsOwnMethods() {
    write("Cargo.toml", "[package]\nname = \"loom\"\nversion = \"0.1.0\"\n");
    write(
        "src/lib.rs",
        """
        pub trait Weave { fn width(&self) -> u8 { 1 } }
        pub struct Hand;
        impl Hand { fn width(&self) -> u8 { 2 } }
        impl Weave for Hand {}
        impl Weave for u8 { fn width(&self) -> u8 { 3 } }
        pub struct Frame(Hand);
        impl std::ops::Deref for Frame { type Target = Hand; fn deref(&self) -> &Hand { &self.0 } }
        """);
    assertThat(relatives("Weave")).containsExactly("Hand implements -", "u8 implements -");
    assertThat(relatives("Weave::width")).containsExactly("u8.width overrides -");
    assertThat(relatives("Hand")).isEmpty();
  }

  @Test
  void followsAliasesAndCountsASupertypeThatItCannotResolve() {
    write("shape.ts", "export default class Shape { area() {} }\n");
    write("disc.ts", "import Base from './shape';\nexport class Disc extends Base { area() {} }\n");
    write(
        "ring.ts",
        "import Shape from './shape';\nimport { hollow } from 'lib';\nclass Ring extends hollow(Shape) {}\n");
    Answer answer = call("symbol_hierarchy", "query", "Shape");
    assertThat(answer.rows("symbols", "name")).containsExactly("Disc");
    assertThat(answer.rows("unresolved", "path", "line")).containsExactly("ring.ts 3");
    assertThat(answer.meta().get("stability").asString()).isEqualTo("medium");
  }

  @Test
  void tracesThroughAnInterface() {
    writeVessels();
    assertThat(trace("Crane.fill", "lift"))
        .containsExactly("4 Tug.load likely, 2 Crane.lift exact");
  }

  @Test
  void tracesThroughCallbacksShortestFirst() {
    write(
        "jobs.js",
        """
        export function store() {}
        function pack() { store(); }
        function later(job) { job(); }
        export function begin() {
          prepare();
          later(pack);
        }
        function prepare() { sort(); }
        function sort() { sort(); pack(); }
        export function idle() { sort(); }
        """);
    assertThat(trace("begin", "store"))
        .containsExactly(
            "6 pack likely, 2 store exact",
            "5 prepare exact, 8 sort exact, 9 pack exact, 2 store exact");
    assertThat(trace("later", "jobs.js:1")).containsExactly("6 pack likely, 2 store exact");
    assertThat(trace("sort", "sort")).containsExactly("9 sort exact");

    Answer shallow = call("symbol_trace", "from", "idle", "to", "store", "depth", 2);
    assertThat(shallow.messages()).contains("2 calls deep", "it reaches more");
    assertThat(shallow.meta().get("stability").asString()).isEqualTo("medium");
    assertThat(chains(shallow.follow(0))).hasSize(1);

    Answer none = call("symbol_trace", "from", "pack", "to", "begin");
    assertThat(none.messages())
        .contains("2 definitions", "all that it reaches", "0 unsettled calls");
    assertThat(none.meta().get("stability").asString()).isEqualTo("high");
    assertThat(chains(call("symbol_trace", "from", "begin", "to", "stroe").follow(0))).hasSize(2);
  }

  @Test
  void marksAStepThatSharesOnlyItsName() {
    write(
        "a.py",
        "class Oven:\n    def heat(self): glow()\ndef glow(): pass\ndef bake(tool): tool.heat()\ndef rest(): pass\n");
    assertThat(trace("bake", "glow")).containsExactly("4 Oven.heat possible, 2 glow exact");
    Answer none = call("symbol_trace", "from", "bake", "to", "rest");
    assertThat(none.rows("unresolved", "line")).containsExactly("4");
    assertThat(none.meta().get("stability").asString()).isEqualTo("medium");
  }
}
