package dev.sextant.tool.symbol;

import dev.sextant.api.Arg;
import dev.sextant.api.Call;
import dev.sextant.api.Group;
import dev.sextant.api.Listed;
import dev.sextant.api.Page;
import dev.sextant.api.Result;
import dev.sextant.api.Tool;
import dev.sextant.api.ToolInfo;
import dev.sextant.graph.query.CodeGraph;
import dev.sextant.graph.query.DefinitionAddress;
import dev.sextant.graph.query.Inquiry;
import dev.sextant.workspace.Scope;
import org.jspecify.annotations.Nullable;

/** {@code symbol_callers}. */
final class SymbolCallersTool implements Tool<SymbolCallersTool.Args> {
  @Listed({"path", "depth", "include_unresolved"})
  record Args(
      @Arg(
              value = "name, Owner.name or path:line",
              more =
                  "A function, method, constructor, class or property. Namesakes are answered together.",
              required = true,
              position = 1)
          String query,
      @Arg(value = "The defining file", more = "Picks among namesakes.") @Nullable String path,
      @Arg(value = "A line of the definition", more = "Picks among overloads.", min = 1)
          @Nullable Integer line,
      @Arg(
              value = "2 adds callers of callers",
              more =
                  "Each level past 1 adds the callers of the callers on this page, as impact."
                      + " Default: 2, or 1 in the brief format.",
              min = 1,
              max = 10)
          @Nullable Integer depth,
      @Arg(value = "", more = "Also lists, as possible, every call that shares only the name.")
          boolean includeUnresolved,
      Scope scope,
      Page page) {}

  private final CodeGraph graph;

  SymbolCallersTool(CodeGraph graph) {
    this.graph = graph;
  }

  @Override
  public ToolInfo info() {
    return new ToolInfo(
        "symbol_callers",
        "Find callers",
        Group.CODE,
        ToolInfo.Effect.READS,
        "Who calls a definition, resolved by imports and types, without its namesakes. Use before"
            + " changing it.");
  }

  @Override
  public Class<Args> arguments() {
    return Args.class;
  }

  @Override
  public Result run(Args args, Call call) {
    DefinitionAddress address = graph.address(args.query(), args.path(), args.line());
    Inquiry inquiry = graph.inquire(args.scope(), call, address);
    return new CallersReply(args, inquiry, inquiry.lookUp(address)).result();
  }
}
