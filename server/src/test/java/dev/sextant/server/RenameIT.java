package dev.sextant.server;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * {@code symbol_rename}. In a sample, {@code «old|new»} is text before and after the rename, and
 * {@code ¤} stands for the name that changes.
 */
class RenameIT extends EndToEnd {
  private static final Pattern CHANGE = Pattern.compile("«(.*?)\\|(.*?)»");

  private static String spelt(String sample, String name, int side) {
    return CHANGE.matcher(sample).replaceAll("$" + side).replace("¤", name);
  }

  /**
   * Renames there and back, and checks every file each time. The files are names and samples in
   * turn.
   */
  private Answer check(String owner, String from, String to, String... files) throws IOException {
    Map<String, String> samples = new LinkedHashMap<>();
    for (int i = 0; i < files.length; i += 2) {
      samples.put(files[i], files[i + 1]);
      write(spelt(files[i], from, 1), spelt(files[i + 1], from, 1));
    }
    Answer answer = rename(owner + from, to);
    assertThat(answer.rows("updated")).as(answer.text()).isNotEmpty();
    expect(samples, to, 2);
    assertThat(rename(owner + to, from).rows("updated")).isNotEmpty();
    expect(samples, from, 1);
    return answer;
  }

  private void expect(Map<String, String> samples, String name, int side) throws IOException {
    for (Map.Entry<String, String> file : samples.entrySet()) {
      assertThat(Files.readString(root.resolve(spelt(file.getKey(), name, side))))
          .isEqualTo(spelt(file.getValue(), name, side));
    }
  }

  private Answer rename(String query, String name) {
    return call("symbol_rename", "query", query, "new_name", name);
  }

  @Test
  void aJavaMethodTakesItsOverloadsOverridesAndLinks() throws IOException {
    Answer answer =
        check(
            "Lamp.",
            "glow",
            "shine",
            "a/Lamp.java",
            "package a;\n/** See {@link #¤(int)}; they glow. */\npublic interface Lamp {\n  void ¤();\n  default void ¤(int n) { ¤(); }\n}\n",
            "a/Torch.java",
            "package a;\nclass Torch implements Lamp {\n  int glow;\n  public void ¤() { Runnable r = this::¤; glow++; }\n  String s = \"glow\";\n}\n",
            "a/Coal.java",
            "package a;\nclass Coal {\n  /** Unlike {@link Lamp#¤} or {@link #glow}. */\n  void glow(Lamp lamp) { lamp.¤(2); glow(null); }\n}\n",
            "notes.md",
            "glow\n");
    assertThat(answer.rows("mentions", "path", "line", "reason"))
        .containsExactly("a/Lamp.java 2 comment", "a/Torch.java 5 string", "notes.md 1 other_file");
  }

  @Test
  void aLinePicksOneOverloadWhichCanRejoinTheOthers() {
    String text = "class Mug {\n  void fill(int ml) {}\n  void fill(String tea) { fill(1); }\n}\n";
    write("Mug.java", text);
    assertThat(rename("Mug.java:2", "pour").rows("updated", "edits")).containsExactly("2");
    assertThat(rename("Mug.pour", "fill").rows("updated", "edits")).containsExactly("2");
    assertThat(root.resolve("Mug.java")).hasContent(text);
  }

  @Test
  void aJavaClassTakesItsConstructorsImportsAndFile() throws IOException {
    Answer answer =
        check(
            "",
            "Wick",
            "Fuse",
            "a/¤.java",
            "package a;\npublic class ¤ {\n  public ¤() {}\n  public static ¤ cut() { return new ¤(); }\n}\n",
            "b/Use.java",
            "package b;\nimport a.¤;\nimport static a.¤.cut;\nclass Use extends ¤ { a.¤ w = cut(); }\n");
    assertThat(answer.rows("updated", "path", "old_path")).contains("a/Fuse.java a/Wick.java");
    assertThat(root.resolve("a/Fuse.java")).doesNotExist();
    check(
        "Tone.",
        "LOW",
        "DEEP",
        "Tone.java",
        "enum Tone {\n  ¤;\n  int f(Tone t) { switch (t) { case ¤: return 1; } return 0; }\n}\n");
  }

  @Test
  void scriptsKeepAliasesAndSpellShorthandsOut() throws IOException {
    check(
        "",
        "trim",
        "clip",
        "a.ts",
        "export function ¤() {}\nexport const all = { «trim|trim: clip» };\n",
        "index.ts",
        "export { ¤, ¤ as cut } from './a';\n",
        "b.ts",
        "import { ¤ as t, cut } from './index';\nimport * as a from './a';\nt(); cut(); a.¤(); a.all.trim(); ' '.trim();\n");
    check(
        "Coil.",
        "turns",
        "loops",
        "coil.ts",
        """
        interface Coil { ¤: number }
        function wind({ «turns|loops: turns» }: Coil): Coil { return { «turns|loops: turns» }; }
        const one: Coil = { ¤: 1 };
        wind({ ¤: one.¤ });
        """);
    check(
        "Hit.",
        "kind",
        "sort",
        "e.ts",
        "interface Hit { ¤: 1; a: 1 }\ninterface Miss { ¤: 2; b: 2 }\nconst f = (x: Hit | Miss) => x.¤;\n");
    check("", "Badge", "Chip", "c.tsx", "function ¤() { return null; }\nconst x = <¤>a</¤>;\n");
    check(
        "Pot.",
        "lid",
        "cap",
        "d.ts",
        "class Pot {\n  constructor(private ¤: string) { ¤.length; }\n  f(lid: string) { return this.¤ + lid; }\n}\n");
  }

  @Test
  void pythonFollowsNamedArgumentsAndNamesInStrings() throws IOException {
    check(
        "Reel.",
        "size",
        "width",
        "reel.py",
        "from dataclasses import dataclass\n@dataclass\nclass Reel:\n    ¤: int\ndef f(size): return Reel(¤=size).¤\nf(size=1)\n");
    check(
        "",
        "Spool",
        "Bobbin",
        "spool.py",
        "__all__ = [\"¤\"]\nclass ¤:\n    def copy(self) -> \"list[¤]\": return [¤()]\n",
        "use.py",
        "from spool import ¤ as S\nimport spool\nS(), spool.¤()\n");
  }

  @Test
  void goAndRustFollowInterfacesTraitsAndLiterals() throws IOException {
    check(
        "Bell.",
        "Ring",
        "Chime",
        "go.mod",
        "module tower\n",
        "a.go",
        "package tower\ntype Ringer interface{ ¤() }\ntype Bell struct{}\n// ¤ sounds it.\nfunc (Bell) ¤() {}\ntype Gong struct{}\nfunc (Gong) ¤() {}\nfunc f(r Ringer) { r.¤() }\n");
    check(
        "Rope::",
        "knots",
        "ties",
        "Cargo.toml",
        "[package]\nname = \"rope\"\nversion = \"0.1.0\"\n",
        "src/lib.rs",
        """
        pub struct Rope { ¤: u8 }
        fn tie(knots: u8) -> Rope { Rope { «knots|ties: knots» } }
        fn count(r: &Rope) -> u8 { let Rope { «ref knots|ties: ref knots» } = *r; *knots + r.¤ }
        const SPAN: u8 = 1;
        fn show() { println!("{SPAN}"); }
        """);
    assertThat(rename("SPAN", "REACH").rows("updated", "edits")).containsExactly("2");
    check(
        "Hemp::",
        "LOAD",
        "PULL",
        "src/lib.rs",
        """
        mod a { pub struct Jute; impl Jute { pub const ¤: u8 = 1; } }
        mod b { pub struct Hemp; impl Hemp { pub const ¤: u8 = 2; } }
        #[cfg(unix)]
        use a::Jute as Fibre;
        #[cfg(not(unix))]
        use b::Hemp as Fibre;
        fn most() -> u8 { Fibre::¤ }
        """);
  }

  @Test
  void aMemberTakesAlongThoseOfTheTypesThatAreUsedInItsPlace() throws IOException {
    check(
        "Sail.",
        "area",
        "spread",
        "sail.ts",
        """
        export interface Sail { ¤: number; hoisted?: boolean }
        export interface Field { area: number }
        export class Jib { ¤ = 4; }
        export function rig(all: { sails: Sail[] }): Sail { return all.sails[0]; }
        export function plough(field: Field) { return field.area; }
        export type Small = Pick<Sail, '¤'>;
        export type Size = Sail['¤'];
        export const watched: (keyof Sail)[] = ['¤'];
        export const labels: { [K in keyof Sail]: string } = { ¤: 'area' };
        """,
        "boat.ts",
        "import { Jib, rig } from './sail';\nconst jibs = { sails: [new Jib()] };\nrig(jibs);\n",
        "sail.test.ts",
        """
        import { plough, rig, Sail } from './sail';
        const loose = { ¤: 2 }, meadow = { area: 9 };
        const sail = rig({ sails: [loose] });
        expect(sail).toMatchObject({ ¤: loose.¤ + sail['¤'] });
        expect(plough(meadow)).toBe(meadow.area);
        const seen = jest.fn();
        const listeners: ((sail: Sail) => void)[] = [seen];
        expect(seen).toHaveBeenCalledWith({ ¤: 2 });
        """);
    check(
        "Oar.",
        "delete",
        "drop",
        "oar.ts",
        "class Oar {\n  ¤: () => void;\n  fit(other: Oar) { this.¤ = () => {}; other.¤ = () => {}; }\n}\n");
    check(
        "Horn.",
        "mute",
        "hush",
        "horn.ts",
        """
        interface Horn { (): void; ¤(): void }
        function both(): (() => void) & { ¤(): void } { function toot() {} toot.¤ = () => {}; return toot; }
        const horn: Horn = both();
        function make(): Horn { function blow() {} blow.¤ = () => {}; return blow; }
        """);
    check(
        "Mast.",
        "top",
        "peak",
        "mast.ts",
        """
        class Mast { ¤ = 1 }
        class Spar { ¤ = 2 }
        const Made = once(() => Mast);
        function once<T>(make: () => T): T { return make(); }
        type Pair = [top: number, foot: InstanceType<typeof Made>];
        function isMast(x: any): x is Mast { return '¤' in x; }
        function isSpar(x: any): x is Spar { return true; }
        function f(x: unknown, pair: Pair) {
          const all = [];
          all.push(pair[1]);
          if (isMast(x) || isSpar(x)) return x.¤ + all[0].¤;
        }
        """);
    write("lost.ts", "import { Sail } from './sail';\nexpect(fetched()).toEqual({ area: 3 });\n");
    assertThat(
            rename("Sail.area", "spread")
                .envelope()
                .at("/data/mentions")
                .findValuesAsString("path"))
        .containsExactly("lost.ts");
  }

  @Test
  void aPairThatWasSpeltOutComesBackSo() throws IOException {
    check(
        "Keg.",
        "tap",
        "cock",
        "keg.ts",
        """
        interface Keg { ¤: 1 }
        const long = (tap: 1): Keg => ({ ¤: tap });
        const short = (tap: 1): Keg => ({ «tap|cock: tap» });
        """);
  }

  @Test
  void pythonFollowsFixturesProtocolsAndTypeVariables() throws IOException {
    check(
        "",
        "kiln",
        "oven",
        "conftest.py",
        "import pytest\n@pytest.fixture\ndef ¤(): return 1\n",
        "hot/conftest.py",
        "import pytest\n@pytest.fixture\ndef ¤(¤): return ¤ + 1\n",
        "test_a.py",
        """
        import pytest
        def fire(kiln): return kiln
        @pytest.mark.parametrize("¤,n", [(1, 2)], indirect=["¤"])
        def test_one(¤: int, n):
            ¤ = fire(kiln=¤)
            assert [¤ for _ in "ab"]
        """);
    check(
        "Glaze.",
        "melt",
        "flow",
        "glaze.py",
        """
        from typing import Protocol
        class Glaze(Protocol):
            def ¤(self): ...
        class Ash(dict):
            def ¤(self): pass
        """);
    check(
        "",
        "Clay",
        "Earth",
        "clay.py",
        "¤ = TypeVar('¤')\nLump = Union['¤', int]\ndef knead(x: ¤) -> ¤: return x\n");
    check(
        "Jar.",
        "lip",
        "rim",
        "jar.py",
        "class Jar:\n    __slots__ = ('¤',)\n    def __init__(self): self.¤ = 1\n");
    check(
        "Urn.",
        "ash",
        "dust",
        "urn.py",
        """
        class Urn:
            def __init__(self, ash): self.¤ = ash
            @property
            def ¤(self): return 1
            @¤.setter
            def ¤(self, value, old=¤): pass
        Urn(ash=1)
        """);
    write(
        "tile.py",
        """
        from enum import Enum
        class Hue(Enum):
            def shade(self): return [it.value for it in Hue], self.value
        class Tile:
            value = 1
        class Floor:
            def __iter__(self) -> Iterator[Tile]: ...
        laid = []
        laid.append(next(iter(Floor())))
        laid[0].value
        def price(thing):
            if type(thing) is Tile: return thing.value
        """);
    write("plan.org", "the value of a tile\n");
    Answer priced = rename("Tile.value", "worth");
    assertThat(priced.rows("updated", "edits")).containsExactly("3");
    assertThat(priced.codes()).doesNotContain("not_proved");
    check("Mould.", "WET", "DAMP", "mould.py", "class Mould:\n    ¤ = 1\n    ALL = ¤ + 1\n");
    check(
        "Brick.",
        "mass",
        "load",
        "brick.py",
        """
        @dataclass
        class Brick:
            ¤: int
            @classmethod
            def make(cls): return dataclasses.replace(cls(¤=1), ¤=2)
        """);
    write(
        "stack.py",
        "from brick import Brick\ndef lay(**given): return Brick(**given)\nlay(mass=1)\n");
    assertThat(rename("Brick.mass", "load").errorCode()).isEqualTo("unresolved");
    write(
        "cool.py",
        "try:\n    from fast import cool\nexcept ImportError:\n    def cool(): pass\ncool()\n");
    assertThat(rename("cool.py:4", "chill").errorCode()).isEqualTo("unresolved");
    write("cone.py", "class Cone:\n    def sag(self): pass\ndef f(cone='six'): cone.sag()\n");
    assertThat(rename("Cone.sag", "bend").errorCode()).isEqualTo("unresolved");
  }

  @Test
  void rustFollowsEveryBuildAndItsOwnMacros() throws IOException {
    write("Cargo.toml", "[package]\nname = \"mill\"\nversion = \"0.1.0\"\n");
    check(
        "wind::",
        "turn",
        "spin",
        "src/lib.rs",
        """
        pub mod wind;
        pub mod water;
        use crate::wind::*;
        #[cfg(feature = "river")]
        use crate::water::¤;
        pub fn grind() { ¤() }
        """,
        "src/wind.rs",
        "pub fn ¤() {}\n",
        "src/water.rs",
        "pub fn ¤() {}\n",
        "tests/a.rs",
        "extern crate mill;\nuse mill::wind;\nfn f() { wind::¤(); unknown().turn(); }\n");
    String stone =
        """
        pub struct Stone { ¤: u8 }
        pub enum Flour { Fine, Coarse { bran: u8 } }
        pub struct Object { grit: u8 }
        pub struct Stones;
        impl Iterator for Stones { type Item = Stone; }
        impl DoubleEndedIterator for Stones {}
        fn all(s: Stones) { s.map(|it| it.¤); }
        pub trait Dressed: std::fmt::Debug { fn face(&self); }
        impl Default for Stone { fn default() -> Stone { Stone { ¤: 0 } } }
        impl Stone { fn grit(self) -> u8 { self.¤ } }
        fn mix() -> Flour { Flour::Coarse { bran: 1 } }
        macro_rules! dress { () => { fn dress(top: Stone) -> u8 { top.¤ } } }
        macro_rules! wear { ($s:ident) => { $s.¤ } }
        macro_rules! sift { ($kind:ident) => { Flour::$kind } }
        impl Stone { fn f(&self) -> u8 { sift!(Fine); wear!(self) } }
        """;
    write("src/water.rs", stone.replace("¤", "grit"));
    assertThat(rename("Stone", "Quern").rows("updated")).isNotEmpty();
    call("symbol_rename", "query", "grit", "path", "src/water.rs", "line", 1, "new_name", "grain");
    assertThat(root.resolve("src/water.rs"))
        .hasContent(stone.replace("¤", "grain").replaceAll("Stone\\b", "Quern"));
    assertThat(rename("Dressed::face", "side").rows("updated", "edits")).containsExactly("1");
    assertThat(rename("Flour::Coarse", "Rough").rows("updated", "edits")).containsExactly("2");
    assertThat(rename("Flour::Fine", "Soft").errorCode()).isEqualTo("unresolved");
    write(
        "src/water.rs", "#[cfg(unix)]\nuse libc::turn;\nuse crate::wind::*;\nfn f() { turn() }\n");
    assertThat(rename("wind::turn", "spin").errorCode()).isEqualTo("unresolved");
  }

  @Test
  void namesThatALanguageTiesTogetherChangeTogether() throws IOException {
    check(
        "Tag.",
        "rank",
        "grade",
        "Tag.java",
        "@interface Tag { int ¤(); int value(); }\n@Tag(¤ = 1, value = 2) class Sheep {}\n");
    assertThat(rename("Tag.value", "worth").messages()).contains("by its name");
    check(
        "Pen.",
        "gates",
        "doors",
        "Pen.java",
        "record Pen(int ¤) {\n  public int ¤() { return ¤; }\n  int f(Pen p) { return p.¤(); }\n}\n");
    check(
        "",
        "Fold",
        "Cote",
        "go.mod",
        "module farm\n",
        "a.go",
        """
        package farm
        type ¤ struct{ Ewes int }
        type Barn struct{ *¤ }
        type Shed struct{ Ewes int }
        func f(b Barn) Shed { _ = Barn{¤: b.¤}; return Shed(*b.¤) }
        """);
    check("Breed.", "Soay", "Manx", "breed.ts", "enum Breed { ¤ = 1, Next = ¤ + 1 }\n");
    write("Cargo.toml", "[package]\nname = \"farm\"\nversion = \"0.1.0\"\n");
    String rust =
        """
        trait Graze { type Feed; }
        const WIDE: usize = 3;
        enum Stall { Box { n: u8 } }
        use Stall::*;
        fn f<T: Graze<Feed = u8>>() -> Stall { println!("{:>WIDE$} {WIDE}", 1); Box { n: 1 } }
        """;
    check("Graze::", "Feed", "Hay", "src/lib.rs", rust.replace("Feed", "¤"));
    check("", "WIDE", "BROAD", "src/lib.rs", rust.replace("WIDE", "¤"));
    check("Stall::", "Box", "Crib", "src/lib.rs", rust.replace("Box", "¤"));
    assertThat(rename("Fold.Ewes", "Rams").errorCode()).isEqualTo("unresolved");
    check(
        "dog.",
        "herd",
        "drive",
        "dog.ts",
        "export function ¤() {}\n",
        "farm.ts",
        "import * as dog from './dog';\ninterface Hand { ¤(): void }\nconst hand: Hand = dog;\n");
  }

  @Test
  void attributesListedKeysAndLibraryShapesAreInDoubt() {
    write(
        "Cart.vue",
        "<script setup lang=\"ts\">\ninterface Props { hayBales: 1 }\ndefineProps<Props>()\n</script>\n");
    write(
        "Yard.vue",
        "<template>\n<Cart :hay-bales=\"1\" />\n<Cart :hayBales=\"1\" />\n<Cart alt=\"no hayBales\" />\n</template>\n");
    Answer refused = rename("Props.hayBales", "sacks");
    assertThat(refused.errorCode()).isEqualTo("unresolved");
    assertThat(refused.envelope().at("/data/mentions").findValuesAsString("reason"))
        .containsExactlyInAnyOrder("indirect", "unresolved");
    write(
        "crop.ts",
        "type Crop = 'rye';\ninterface Yield { rye: 1 }\nconst f = (y: Yield): Record<Crop, 1> => y;\n");
    write(
        "gate.ts",
        """
        class Gate { get() {} swing() {} }
        export function hang(): PropertyDescriptor;
        export function hang() { return new Gate(); }
        function oil(hinge: PropertyDescriptor) {
          hinge.set = function () {};
        }
        """);
    assertThat(rename("Gate.get", "take").errorCode()).isEqualTo("unresolved");
    assertThat(rename("gate.ts:5", "put").errorCode()).isEqualTo("unresolved");
    assertThat(rename("Gate.swing", "open").rows("updated", "edits")).containsExactly("1");
    assertThat(rename("Yield.rye", "oats").errorCode()).isEqualTo("unresolved");
  }

  @Test
  void anUnsettledMentionStopsItUntilTheCallerIncludesIt() throws IOException {
    String text = "class Net:\n    def mend(self): pass\ndef f(x):\n    x.mend()\n";
    write("a.py", text);
    Answer refused = rename("Net.mend", "patch");
    assertThat(refused.errorCode()).isEqualTo("unresolved");
    assertThat(refused.envelope().at("/data/mentions/0/line").asInt()).isEqualTo(4);
    assertThat(root.resolve("a.py")).hasContent(text);
    Answer forced = refused.follow(0);
    assertThat(forced.messages()).contains("Renamed 1 unresolved place too.");
    assertThat(root.resolve("a.py")).hasContent(text.replace("mend", "patch"));
  }

  @Test
  void aLibraryTypeMayHaveItsOwnMemberOfTheName() throws IOException {
    write("Cargo.toml", "[package]\nname = \"loom\"\nversion = \"0.1.0\"\n");
    Map<String, String> samples =
        Map.of(
            "src/lib.rs",
            """
            pub trait Yarn { fn is_ascii(&self) -> bool; }
            pub struct Skein;
            impl Yarn for Skein { fn is_ascii(&self) -> bool { true } }
            impl Yarn for str { fn is_ascii(&self) -> bool { self.is_ascii() } } // doubt
            impl Yarn for String { fn is_ascii(&self) -> bool { true } }
            fn a(s: &str) -> bool { s.is_ascii() } // doubt
            fn b(s: &str) -> bool { str::is_ascii(s) } // doubt
            fn c(s: String) -> bool { s.is_ascii() } // doubt
            fn d(s: &Skein, y: &dyn Yarn) -> bool { s.is_ascii() && y.is_ascii() }
            fn e<T: Yarn + Send>(t: T, s: &str) -> bool { t.is_ascii() && Yarn::is_ascii(s) }
            """,
            "Loom.kt",
            """
            fun vendor.Cord.is_ascii() = true
            fun a(f: vendor.Cord) = f.is_ascii() // doubt
            fun vendor.Cord.b() = is_ascii() // doubt
            """,
            "Loom.cs",
            """
            static class Yarn { public static bool is_ascii(this Skein s) => true; }
            class Skein : Vendor.Thread {
              bool A(Skein s) => s.is_ascii(); // doubt
              bool B(Skein s) => Yarn.is_ascii(s);
            }
            """);
    samples.forEach(this::write);
    samples.forEach(
        (path, text) -> {
          Answer refused =
              call(
                  "symbol_rename",
                  "query",
                  "is_ascii",
                  "path",
                  path,
                  "line",
                  1,
                  "new_name",
                  "plain");
          assertThat(refused.errorCode()).as(refused.text()).isEqualTo("unresolved");
          assertThat(refused.envelope().at("/data/mentions").findValuesAsString("text"))
              .containsExactlyElementsOf(
                  text.lines().filter(it -> it.endsWith("doubt")).map(String::strip).toList());
          assertThat(root.resolve(path)).hasContent(text);
        });
    check(
        "Spun::",
        "plied",
        "laid",
        "src/lib.rs",
        "trait Spun { fn ¤(&self); }\nimpl Spun for char { fn ¤(&self) {} }\nfn f(c: char) { c.¤() }\n");
    check("", "spin", "twist", "Reel.kt", "class Reel\nfun Reel.¤() {}\nfun f(r: Reel) = r.¤()\n");
    check(
        "",
        "Wind",
        "Turn",
        "Reel.cs",
        "class Reel { void F(Reel r) => r.¤(); }\nstatic class Reels { public static void ¤(this Reel r) {} }\n");
  }

  @Test
  void aDefinitionInDoubtIsRenamedWithItsUses() {
    String text =
        """
        interface Leaf { vein: 1 }
        class Fern { vein = 1; f() { return this.vein; } }
        const leaf: Leaf = press(new Fern());
        """;
    write("a.ts", text);
    Answer refused = rename("Leaf.vein", "rib");
    assertThat(refused.errorCode()).isEqualTo("unresolved");
    assertThat(refused.follow(0).rows("renamed_unresolved", "line")).containsExactly("2");
    assertThat(root.resolve("a.ts")).hasContent(text.replace("vein", "rib"));
  }

  @Test
  void refusesANameThatWouldChangeAnyMeaning() {
    String java =
        "class Hive implements Runnable {\n  int bees, cells;\n  public void run() {}\n  int f(int wax) { return bees + wax; }\n}\nclass Top extends Hive { void g(int n) {} }\nclass Box { int cells; }\n";
    String python = "def count(): pass\ndef f(items): return len(items)\n";
    write("Hive.java", java);
    write("a.py", python);
    Map<String, String> refusals = new LinkedHashMap<>();
    refusals.put("Hive.bees 1x", "not an identifier");
    refusals.put("Hive.bees class", "keyword");
    refusals.put("Hive.bees cells", "collide");
    refusals.put("Hive.bees wax", "would mean something else");
    refusals.put("Hive.f g", "Top.g");
    refusals.put("Hive.run go", "a library's");
    refusals.put("cells rooms", "Pick one");
    refusals.put("count len", "would mean something else");
    refusals.forEach(
        (words, reason) -> {
          Answer answer = rename(words.split(" ", -1)[0], words.split(" ", -1)[1]);
          assertThat(answer.errorCode()).isEqualTo("invalid_argument");
          assertThat(answer.messages()).as(words).contains(reason);
        });
    assertThat(root.resolve("Hive.java")).hasContent(java);
    assertThat(root.resolve("a.py")).hasContent(python);
  }

  @Test
  void keepsEveryOtherByte() {
    String sample = "# café\r\ndef ¤(): pass\r\n¤()";
    Map<String, Charset> charsets =
        Map.of("a", UTF_8, "b", UTF_16LE, "c", Charset.forName("windows-1252"));
    charsets.forEach(
        (name, charset) -> {
          String text =
              (name.equals("c") ? "" : "\uFEFF")
                  + (name.equals("a") ? sample.replace("\n", "") : sample);
          write(name + ".py", text.replace("¤", "old").getBytes(charset));
          assertThat(rename(name + ".py:2", "süß").rows("updated", "edits")).containsExactly("2");
          assertThat(root.resolve(name + ".py"))
              .hasBinaryContent(text.replace("¤", "süß").getBytes(charset));
        });
    assertThat(rename("c.py:2", "名").messages()).contains("windows-1252");
  }

  @Test
  void aDryRunAndAReadOnlyServerWriteNothing() {
    String text = "def sip; end\nsip\n";
    write("a.rb", text);
    Answer dry = call("symbol_rename", "query", "sip", "new_name", "gulp", "dry_run", true);
    assertThat(dry.rows("updated", "diff"))
        .containsExactly("@@ -1 +1 @@\n-def sip; end\n+def gulp; end\n@@ -2 +2 @@\n-sip\n+gulp");
    assertThat(dry.codes()).contains("not_proved");
    assertThat(shell("symbol", "rename", "sip", "gulp", "--read-only").err()).contains("read_only");
    assertThat(root.resolve("a.rb")).hasContent(text);
  }
}
