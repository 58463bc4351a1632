package dev.sextant.tool.survey;

import dev.sextant.api.Arg;
import dev.sextant.api.Call;
import dev.sextant.api.Group;
import dev.sextant.api.Listed;
import dev.sextant.api.Result;
import dev.sextant.api.Tool;
import dev.sextant.api.ToolInfo;
import dev.sextant.graph.rank.Ranking;
import dev.sextant.survey.ProjectMap;
import dev.sextant.tool.Services;
import dev.sextant.workspace.Elsewhere;
import dev.sextant.workspace.FileSet;
import dev.sextant.workspace.Scope;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code map}: the files and symbols that matter most, as a tree that fills the budget. */
final class MapTool implements Tool<MapTool.Args> {
  @Listed({"scope", "focus"})
  record Args(
      Scope scope,
      @Arg(
              value = "",
              more = "Levels to show; a folder at the last level stands for all below it.",
              min = 1)
          @Nullable Integer depth,
      @Arg(value = "Names or paths to rank toward") List<String> focus,
      @Arg(
              value = "",
              more =
                  "The most entries. Default: as many as the budget holds, or 60 in the brief format unless the budget is raised.",
              min = 1)
          @Nullable Integer limit,
      @Arg(value = "", more = "How many entries to skip.") int offset) {}

  private final Services services;

  MapTool(Services services) {
    this.services = services;
  }

  @Override
  public ToolInfo info() {
    return new ToolInfo(
        "map",
        "Map the project",
        Group.CODE,
        ToolInfo.Effect.READS,
        "Start here in an unfamiliar project or folder: a tree of its most important files, with"
            + " sizes and key symbols, ranked by use.");
  }

  @Override
  public Class<Args> arguments() {
    return Args.class;
  }

  @Override
  public Result run(Args args, Call call) {
    FileSet set = services.workspace().files(args.scope(), call);
    String folder = ProjectMap.folderOf(services.workspace().roots(), args.scope());
    Ranking ranking =
        new Ranking(
            services.workspace(),
            services.index(),
            services.facts(),
            FolderDeps.dependencies(services, set, call));
    Ranking.Outcome outcome = ProjectMap.rankSoon(ranking, set, folder, args.focus(), call);
    Result result = new MapReply(args, set, folder, outcome, call).fullest();
    if (set.files().isEmpty()) {
      result.noMatch("No file is in scope.");
      Elsewhere.suggest(
              services.workspace(),
              args.scope(),
              call,
              (files, c) -> files.isEmpty() ? null : files.get(0))
          .forEach(result::next);
    }
    return result;
  }
}
