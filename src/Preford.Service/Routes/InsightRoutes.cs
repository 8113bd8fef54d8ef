using Preford.Service.Contracts;
using Preford.Service.Guards;
using Preford.Service.Impressions;
using Preford.Service.Serving;
using Preford.Service.Storage;

namespace Preford.Service.Routes;

/// <summary>The routes for a model's versions, traffic and impressions, which the dashboard shows.</summary>
internal sealed class InsightRoutes(Database database, ServedModels models, ImpressionFinder impressions)
{
    private const int TrafficPoints = 60, DefaultListed = 20;

    public void Map(RouteGroupBuilder v1)
    {
        RouteGroupBuilder group = v1.MapGroup("").For(Role.Admin).WithTags("Insight");
        group.MapGet("/models/{name}/versions", VersionsAsync)
            .Named("listVersions", "List a sample of a model's versions, oldest first, with each ranker's share.");
        group.MapGet("/models/{name}/traffic", TrafficAsync).Named("getTraffic", "Count impressions and clicks over time.");
        group.MapGet("/models/{name}/impressions", LatestAsync).Named("listImpressions", "List the latest impressions.");
        group.MapGet("/impressions/{id}", ImpressionAsync)
            .Named("getImpression", "Get an impression, with its feedback and the reason for each hit.");
    }

    private async Task<VersionList> VersionsAsync(string name)
    {
        long model = (await models.LatestAsync(name)).Row.Id;
        return new([.. (await database.ReadAsync(session => session.ReadHistoryAsync(model))).Select(ModelVersion.Of)]);
    }

    private async Task<Traffic> TrafficAsync(string name)
    {
        long model = (await models.LatestAsync(name)).Row.Id;
        (_, _, long first, long last) = await database.ReadAsync(session => session.SumTrafficAsync(model));
        long width = ((last - first) / TrafficTable.Width / (TrafficPoints - 1) + 1) * TrafficTable.Width;
        var rows = await database.ReadAsync(session => session.ReadTrafficAsync(model, width));
        return new(
            width / TimeSpan.MicrosecondsPerSecond,
            [.. rows.Select(row => new TrafficPoint(Microseconds.ToUtc(row.Start), row.Shown, row.Clicked, row.Waiting))]);
    }

    private async Task<ImpressionList> LatestAsync(string name, int limit = DefaultListed, bool withFeedback = false)
    {
        Expect.Between("limit", limit, 1, ServiceLimits.Listed);
        long model = (await models.LatestAsync(name)).Row.Id;
        var rows = await database.ReadAsync(session => session.LatestImpressionsAsync(model, limit, withFeedback));
        return new([.. rows.Select(row => ImpressionView.Of(row, name))]);
    }

    private async Task<ImpressionView> ImpressionAsync(string id)
    {
        ImpressionRow row = await impressions.FindAsync(ImpressionFinder.Parse(id));
        await models.RefreshAsync();
        return models.All.FirstOrDefault(model => model.Row.Id == row.Id.Model) is { } served
            ? ImpressionView.Of(row, served.Row.Name)
            : throw RefusalException.NotFound("The impression's model has been deleted.");
    }
}
