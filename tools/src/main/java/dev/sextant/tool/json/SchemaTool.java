package dev.sextant.tool.json;

import dev.sextant.api.Arg;
import dev.sextant.api.Call;
import dev.sextant.api.Group;
import dev.sextant.api.Listed;
import dev.sextant.api.Listing;
import dev.sextant.api.Page;
import dev.sextant.api.RawJson;
import dev.sextant.api.Result;
import dev.sextant.api.Tool;
import dev.sextant.api.ToolInfo;
import dev.sextant.json.input.InputArguments;
import dev.sextant.json.input.OpenInput;
import dev.sextant.json.input.RecordArguments;
import dev.sextant.json.source.JsonValue;
import dev.sextant.json.source.Kind;
import dev.sextant.json.transform.Profile;
import dev.sextant.json.transform.RecordSelection;
import dev.sextant.workspace.Workspace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code json_schema}: what fields the records have, and what is in them. */
record SchemaTool(Workspace workspace) implements Tool<SchemaTool.Args> {
  /** The arguments. */
  @Listed({"json_path"})
  public record Args(
      InputArguments input,
      @Arg(value = "", more = "The records to describe. Default: all.", position = 2)
          @Nullable String jsonPath,
      @Arg(value = "", more = "Also give a JSON Schema that the data meets.") boolean asSchema,
      RecordArguments records,
      Page page) {}

  @Override
  public ToolInfo info() {
    return new ToolInfo(
        "json_schema",
        "Profile JSON",
        Group.JSON,
        ToolInfo.Effect.READS,
        "Call first on an unfamiliar JSON or NDJSON file: every field's path, types, count, range"
            + " and top values.");
  }

  @Override
  public Class<Args> arguments() {
    return Args.class;
  }

  @Override
  public Result run(Args args, Call call) {
    OpenInput input = OpenInput.of(workspace, args.input(), args.records(), call);
    JsonValue selected = input.select(args.jsonPath());
    Profile profile = new Profile();
    input.attempt(
        () ->
            RecordSelection.records(selected)
                .forEach(
                    (index, key, record) -> {
                      profile.add(record);
                      return true;
                    }));
    List<Profile.Place> places = profile.places();
    List<FieldSummary> fields = args.page().of(places).stream().map(FieldSummary::of).toList();
    Listing<FieldSummary> listing =
        Listing.laidOut(
                "fields",
                "field",
                fields,
                shown -> FieldSummary.rows(shown, profile.count(), call.brief()))
            .outOf(places.size());
    Result result = Result.window(args.page().offset(), listing);
    if (args.asSchema()) {
      boolean array =
          args.jsonPath() == null && !input.isRecords() && selected.kind() == Kind.ARRAY;
      RawJson schema = new RawJson(profile.schema(array));
      result
          .evidence("schema", schema)
          .orIfTooBig(
              () ->
                  describe(
                      Result.window(args.page().offset(), listing.slice(0, 0))
                          .evidence("schema", schema),
                      profile,
                      input));
    }
    return describe(result, profile, input);
  }

  private static Result describe(Result result, Profile profile, OpenInput input) {
    result.meta("records", profile.count());
    if (profile.merged()) {
      result.warn("merged_keys", "There are too many keys to list; the later ones are under *.");
    }
    return input.report(profile.count() == 0 ? input.explainMiss(result) : result);
  }
}
