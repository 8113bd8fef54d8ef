namespace Preford.Service.Storage;

/// <summary>The queries on <c>preford_history</c>.</summary>
internal static class HistoryTable
{
    extension(Session session)
    {
        public Task AddHistoryAsync(long model, HistoryRow row) => session.ExecuteAsync(
            """
            INSERT INTO preford_history (model, version, made_at, change, learned, shares)
            VALUES (@model, @Version, @MadeAt, @Change, @Learned, @Shares)
            """,
            new { model, row.Version, row.MadeAt, row.Change, row.Learned, row.Shares });

        /// <summary>Oldest first.</summary>
        public Task<List<HistoryRow>> ReadHistoryAsync(long model) => session.QueryAsync(
            "SELECT version, made_at, change, learned, shares FROM preford_history WHERE model = @model ORDER BY version",
            new { model },
            row => new HistoryRow(row.GetInt64(0), row.GetInt64(1), row.GetString(2), row.GetInt64(3), row.GetString(4)));

        public Task DeleteHistoryAsync(long model, IEnumerable<long> versions) => session.ExecuteEachAsync(
            "DELETE FROM preford_history WHERE model = @model AND version = @version",
            versions.Select(version => new { model, version }));
    }
}

/// <summary>One version of a model, in brief.</summary>
internal sealed record HistoryRow(long Version, long MadeAt, string Change, long Learned, string Shares);
