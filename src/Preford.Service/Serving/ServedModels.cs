using System.Collections.Frozen;
using System.Diagnostics.Metrics;
using Preford.Service.Contracts;
using Preford.Service.Learning;
using Preford.Service.Storage;
using Preford.Service.Telemetry;
using Preford.Serving;

namespace Preford.Service.Serving;

/// <summary>This replica's copy of every model. Ranking reads only this, and so works without the database.</summary>
internal sealed class ServedModels : BackgroundTask
{
    private readonly SemaphoreSlim _refreshing = new(1);
    private readonly Database _database;
    private readonly ModelLog _log;
    private readonly ServedMemories _memories = new();
    private volatile FrozenDictionary<string, ServedModel> _models = FrozenDictionary<string, ServedModel>.Empty;

    // A notification starts each refresh. The period covers one that is missed.
    public ServedModels(Database database, ModelLog log, ServiceMetrics metrics, ILogger logger)
        : base(TimeSpan.FromSeconds(2), logger)
    {
        (_database, _log) = (database, log);
        database.ModelsChanged += Wake;
        metrics.Gauge("preford.database.up", "1 unless the database is away.", () => database.IsUnavailable ? 0 : 1);
        metrics.Gauge("preford.learning", "1 on the replica that learns.", () => database.IsLeader ? 1 : 0);
        metrics.Gauge(
            "preford.model.version", "The version that this replica serves.", () => Measure(model => model.Row.Version));
        metrics.Gauge(
            "preford.model.learned",
            "Impressions that a model has learned from.",
            () => Measure(model => model.Head.ImpressionsLearned));
        metrics.Gauge(
            "preford.model.taken_over", "1 if the incumbent has taken over.", () => Measure(model => model.IsTakenOver ? 1 : 0));
    }

    public IEnumerable<ServedModel> All => _models.Values.OrderBy(model => model.Row.Name, StringComparer.Ordinal);

    /// <summary>The model to rank with, which is created on first use.</summary>
    public ValueTask<ServedModel> ForRankingAsync(string name) =>
        _models.TryGetValue(name, out ServedModel? model) ? new(model) : new(CreateAsync(Expect.ModelName(name)));

    /// <summary>The model as the database has it now.</summary>
    public async Task<ServedModel> LatestAsync(string name)
    {
        await RefreshAsync();
        return _models.GetValueOrDefault(Expect.ModelName(name)) ?? throw RefusalException.NoModel(name);
    }

    public override Task RunOnceAsync(CancellationToken stop) => RefreshAsync();

    /// <summary>Loads what has changed. One refresh runs at a time, so a later version is never replaced by an earlier.</summary>
    public async Task RefreshAsync()
    {
        await _refreshing.WaitAsync();
        try
        {
            _models = await _database.ReadAsync(LoadAsync);
        }
        finally
        {
            _refreshing.Release();
        }
    }

    public override void Dispose()
    {
        base.Dispose();
        _refreshing.Dispose();
    }

    private async Task<FrozenDictionary<string, ServedModel>> LoadAsync(Session session)
    {
        List<ServedModel> models = [];
        foreach ((string name, long id, long version, long updatedAt) in await session.ListModelsAsync())
        {
            if (_models.GetValueOrDefault(name) is { } known && known.Row.Stamp == (id, version, updatedAt))
            {
                models.Add(known);
            }
            else if (await session.FindModelAsync(name) is { } row)
            {
                models.Add(new(row, await _memories.AtAsync(session, row)));
            }
        }

        _memories.KeepOnly(models.Select(model => model.Row.Id));
        return models.ToFrozenDictionary(model => model.Row.Name);
    }

    private async Task<ServedModel> CreateAsync(string name)
    {
        try
        {
            return await _database.WithTimeoutAsync(async () =>
            {
                await _log.CreateAsync(name, LearnerSettings.Default);
                return await LatestAsync(name);
            });
        }
        catch (DatabaseUnavailableException)
        {
            return ServedModel.Unsaved;
        }
    }

    private IEnumerable<Measurement<double>> Measure(Func<ServedModel, double> read) =>
        All.Select(model => new Measurement<double>(read(model), KeyValuePair.Create("model", (object?)model.Row.Name)));
}
