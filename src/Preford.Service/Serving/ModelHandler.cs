using Preford.Formats.Text;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Service.Contracts;
using Preford.Service.Learning;
using Preford.Service.Storage;
using Preford.Serving;

namespace Preford.Service.Serving;

/// <summary>What an administrator can do with models. A change has reached this replica by the time that it returns.</summary>
internal sealed class ModelHandler(Database database, ModelLog log, ServedModels models)
{
    private const double DefaultShare = 0.1;

    public async Task<ModelList> ListAsync()
    {
        await models.RefreshAsync();
        List<ModelStatus> all = [];
        foreach (ServedModel model in models.All)
        {
            all.Add(await StatusAsync(model));
        }

        return new([.. all]);
    }

    public async Task<ModelStatus> StatusAsync(string name) => await StatusAsync(await models.LatestAsync(name));

    public async Task<ModelStatus> CreateAsync(string name, LearnerSettings settings) => await log.CreateAsync(name, settings)
        ? await StatusAsync(name)
        : throw RefusalException.Conflict($"There is a model \"{name}\" already. Delete it first, or give another name.");

    public async Task DeleteAsync(string name)
    {
        await log.DeleteAsync(Expect.ModelName(name));
        await models.RefreshAsync();
    }

    public async Task<string> FileAsync(string name, long? version) => version is long earlier
        ? (await log.AtAsync(Expect.ModelName(name), earlier)).Model.ToJson()
        : (await models.LatestAsync(name)).Row.File;

    public async Task<ModelStatus> UploadAsync(string name, Model model)
    {
        // This throws if no learner can start from the file, before a model is created for it.
        LearnerSettings.Default.Suiting(model).NewLearner(ServiceLimits.CheckStart(model));
        await log.CreateAsync(Expect.ModelName(name), LearnerSettings.Default);
        return await ChangeAsync(name, new LogEntry.Uploaded(model.ToJson()));
    }

    public async Task<ModelStatus> RollBackAsync(string name, long version) =>
        await ChangeAsync(name, new LogEntry.RolledBack((await log.AtAsync(Expect.ModelName(name), version)).ToSnapshot()));

    public async Task<ModelStatus> InterleaveAsync(string name, InterleavingRequest request)
    {
        ServedModel served = await models.LatestAsync(name);
        double share = request.Share ?? DefaultShare;
        if (share is not (> 0 and <= 1))
        {
            throw new InvalidInputException(Invariant($"share is {share}. Give a number above 0, and at most 1."));
        }

        (string called, string file) = request switch
        {
            { Incumbent: null or IncumbentKind.Rrf, Ranker: null, Version: null } => ("RRF", Model.Rrf().ToJson()),
            { Incumbent: null or IncumbentKind.Ranker, Ranker: { } ranker, Version: null } =>
                ($"the ranker {ranker}", Alone(ranker, served).ToJson()),
            { Incumbent: null or IncumbentKind.Version, Ranker: null, Version: long version } =>
                (Invariant($"version {version}"), await FileAsync(name, version)),
            _ => throw new InvalidInputException(
                "Give the incumbent rrf by itself, the incumbent ranker with ranker, or the incumbent version with version."),
        };
        return await ChangeAsync(name, new LogEntry.InterleavingChanged(new(called, file, share)));
    }

    public Task<ModelStatus> EndInterleavingAsync(string name) => ChangeAsync(name, new LogEntry.InterleavingChanged(null));

    public Task<ModelStatus> SetFrozenAsync(string name, bool isFrozen) =>
        ChangeAsync(name, new LogEntry.FrozenChanged(isFrozen));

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

    private async Task<ModelStatus> StatusAsync(ServedModel model)
    {
        (long shown, long clicked, _, _) = await database.ReadAsync(session => session.SumTrafficAsync(model.Row.Id));
        return ModelStatus.Of(model, shown, clicked);
    }
}
