using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using Preford.Features;
using Preford.Formats.Text;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Service.Contracts;
using Preford.Service.Guards;
using Preford.Service.Learning;
using Preford.Service.Serving;
using Preford.Service.Storage;
using Preford.Serving;

namespace Preford.Service.Routes;

/// <summary>The routes that manage models. A change reaches this replica, and then answers with the model's status.</summary>
internal sealed class ModelRoutes(Database database, ModelLog log, ServedModels models)
{
    private const double DefaultShare = 0.1;

    public void Map(RouteGroupBuilder v1)
    {
        RouteGroupBuilder all = v1.MapGroup("/models").For(Role.Admin).WithTags("Models");
        all.MapGet("", ListAsync).Named("listModels", "List the models.");
        all.MapPost("", CreateAsync).Takes<CreateRequest>().Named("createModel", "Create a model with a chosen learner.");

        RouteGroupBuilder model = all.MapGroup("/{name}");
        model.MapGet("", StatusAsync).Named("getModel", "Get a model's status.");
        model.MapDelete("", DeleteAsync).Named("deleteModel", "Delete a model, with its versions and impressions.");
        model.MapGet("/file", DownloadAsync).Produces<JsonElement>()
            .Named("downloadModel", "Download the model file, of the present version or an earlier one.");
        model.MapPut("/file", UploadAsync).Takes<JsonElement>()
            .Named("uploadModel", "Upload a model file. It ranks at once, and learning goes on from it.");
        model.MapPost("/freeze", (string name) => ChangeAsync(name, new LogEntry.FrozenChanged(IsFrozen: true)))
            .Named("freezeModel", "Stop learning and exploring. Feedback is still counted.");
        model.MapPost("/unfreeze", (string name) => ChangeAsync(name, new LogEntry.FrozenChanged(IsFrozen: false)))
            .Named("unfreezeModel", "Learn again, from the feedback that closes from now on.");
        model.MapPost("/rollback", RollBackAsync).Takes<RollbackRequest>()
            .Named("rollBackModel", "Make a new version that is the same as an earlier one.");
        model.MapPost("/forget", ForgetAsync).Takes<ForgetRequest>()
            .Named("forgetUser", "Drop a user from the model's memory, in earlier versions too.");
        model.MapPut("/interleaving", InterleaveAsync).Takes<InterleavingRequest>()
            .Named("startInterleaving", "Compare the learner with an incumbent, which takes over if it clearly wins.");
        model.MapDelete("/interleaving", (string name) => ChangeAsync(name, new LogEntry.InterleavingChanged(null)))
            .Named("endInterleaving", "End the comparison, and give all traffic to the learner.");
    }

    private async Task<ModelList> ListAsync()
    {
        await models.RefreshAsync();
        List<ModelStatus> all = [];
        foreach (ServedModel model in models.All)
        {
            all.Add(await StatusOfAsync(model));
        }

        return new([.. all]);
    }

    private async Task<ModelStatus> StatusAsync(string name) => await StatusOfAsync(await models.LatestAsync(name));

    private async Task<Created<ModelStatus>> CreateAsync(HttpRequest http)
    {
        CreateRequest request = await RequestBody.ReadAsync<CreateRequest>(http);
        string name = Expect.ModelName(request.Name);
        return await log.CreateAsync(name, request.ToSettings())
            ? TypedResults.Created($"/v1/models/{name}", await StatusAsync(name))
            : throw RefusalException.Conflict($"There is a model \"{name}\" already. Delete it first, or give another name.");
    }

    private async Task<NoContent> DeleteAsync(string name)
    {
        await log.DeleteAsync(Expect.ModelName(name));
        await models.RefreshAsync();
        return TypedResults.NoContent();
    }

    private async Task<ContentHttpResult> DownloadAsync(string name, long? version)
    {
        if (version is long earlier)
        {
            ModelState state = await log.AtAsync(Expect.ModelName(name), earlier);
            return FileOf(state.Model, state.Memory);
        }

        // Ranking waits while a memory is read, and copying it is far quicker than writing it.
        ServedModel served = await models.LatestAsync(name);
        return FileOf(served.Model, served.Memory?.Copy());

        // The untrained model's file has no memory, since nothing has been added to it.
        static ContentHttpResult FileOf(Model weights, FeedbackMemory? memory) => TypedResults.Text(
            weights.WithMemory(weights.Profiles is null ? null : memory).ToJson(), "application/json; charset=utf-8");
    }

    private async Task<ModelStatus> UploadAsync(string name, HttpRequest http)
    {
        Model model = ModelJson.Read(await RequestBody.ReadTextAsync(http), source: "The body");

        // This throws if no learner can start from the file, before a model is created for it.
        LearnerSettings.Default.Suiting(model).NewLearner(ServiceLimits.CheckStart(model));
        await log.CreateAsync(Expect.ModelName(name), LearnerSettings.Default);
        await log.UploadAsync(name, model.ToJson());
        return await StatusAsync(name);
    }

    private async Task<ModelStatus> RollBackAsync(string name, HttpRequest http)
    {
        long version = (await RequestBody.ReadAsync<RollbackRequest>(http)).Version
            ?? throw new InvalidInputException($"version is missing. GET /v1/models/{name}/versions lists some.");
        await log.RollBackAsync(Expect.ModelName(name), version);
        return await StatusAsync(name);
    }

    // The user is in the body, since proxies log paths.
    private async Task<ModelStatus> ForgetAsync(string name, HttpRequest http)
    {
        string user = (await RequestBody.ReadAsync<ForgetRequest>(http)).User?.Text ?? "";
        Expect.Between("The length of user", user.Length, 1, ServiceLimits.TextLength);
        if ((await models.LatestAsync(name)).Head.HashesOf(user) is [_, ..])
        {
            await log.ForgetAsync(name, user);
        }

        return await StatusAsync(name);
    }

    private async Task<ModelStatus> InterleaveAsync(string name, HttpRequest http)
    {
        InterleavingRequest request = await RequestBody.ReadAsync<InterleavingRequest>(http);
        ServedModel served = await models.LatestAsync(name);
        double share = request.Share ?? DefaultShare;
        if (share is not (> 0 and <= 1))
        {
            throw new InvalidInputException(Invariant($"share is {share}. Give a number above 0, and at most 1."));
        }

        (string incumbent, string file) = request switch
        {
            { Incumbent: null or IncumbentKind.Rrf, Ranker: null, Version: null } => ("RRF", Model.Rrf().ToJson()),
            { Incumbent: null or IncumbentKind.Ranker, Ranker: { } ranker, Version: null } =>
                ($"the ranker {ranker}", Alone(ranker, served).ToJson()),
            { Incumbent: null or IncumbentKind.Version, Ranker: null, Version: long version } =>
                (Invariant($"version {version}"), await FileAtAsync(name, version)),
            _ => throw new InvalidInputException(
                "Give the incumbent rrf by itself, the incumbent ranker with ranker, or the incumbent version with version."),
        };
        return await ChangeAsync(name, new LogEntry.InterleavingChanged(new(incumbent, file, share)));
    }

    private async Task<string> FileAtAsync(string name, long version) =>
        (await log.AtAsync(Expect.ModelName(name), version)).Model.ToJson();

    private async Task<ModelStatus> ChangeAsync(string name, LogEntry entry)
    {
        await log.ChangeAsync(Expect.ModelName(name), entry);
        return await StatusAsync(name);
    }

    /// <summary>A model that gives one ranker's own order.</summary>
    private static Model Alone(string ranker, ServedModel served)
    {
        Roster.CheckName(ranker);
        if (served.Model.Profiles is { } known && !known.ContainsKey(ranker))
        {
            throw new InvalidInputException(
                $"ranker is {Excerpt.Quoted(ranker)}, but {served.Row.Name} knows {string.Join(", ", known.Keys)}.");
        }

        return new(AdditiveScorer.OfOneRanker(ranker, served.Model.Profiles?[ranker] ?? new(Depth: 0, ScoreKind.HigherIsBetter)));
    }

    private async Task<ModelStatus> StatusOfAsync(ServedModel model)
    {
        (long shown, long clicked, _, _) = await database.ReadAsync(session => session.SumTrafficAsync(model.Row.Id));
        long waiting = await database.ReadAsync(session => session.CountWaitingImpressionsAsync(model.Row.Id));
        return ModelStatus.Of(model, shown, clicked, waiting);
    }
}
