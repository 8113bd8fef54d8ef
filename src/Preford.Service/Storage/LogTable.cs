namespace Preford.Service.Storage;

/// <summary>The queries on <c>preford_log</c> and <c>preford_snapshots</c>.</summary>
/// <remarks>Invariant: the log has every entry after the oldest snapshot.</remarks>
internal static class LogTable
{
    extension(Session session)
    {
        public Task AppendAsync(long model, IEnumerable<(long Version, string Entry)> entries) => session.ExecuteEachAsync(
            "INSERT INTO preford_log (model, version, entry) VALUES (@model, @Version, @Entry)",
            entries.Select(entry => new { model, entry.Version, entry.Entry }));

        /// <summary>The entries after one version, up to and including another.</summary>
        public Task<List<string>> ReadLogAsync(long model, long after, long upTo) => session.QueryAsync(
            "SELECT entry FROM preford_log WHERE model = @model AND version > @after AND version <= @upTo ORDER BY version",
            new { model, after, upTo },
            row => row.GetString(0));

        public Task SaveSnapshotAsync(long model, long version, long now, string state) => session.ExecuteAsync(
            "INSERT INTO preford_snapshots (model, version, taken_at, state) VALUES (@model, @version, @now, @state)",
            new { model, version, now, state });

        /// <summary>The latest snapshot that is not after a version.</summary>
        public async Task<string?> FindSnapshotAsync(long model, long version) => (await session.QueryAsync(
            "SELECT state FROM preford_snapshots WHERE model = @model AND version <= @version ORDER BY version DESC LIMIT 1",
            new { model, version },
            row => row.GetString(0))).SingleOrDefault();

        public Task<long> OldestVersionAsync(long model) =>
            session.NumberAsync(
                "SELECT COALESCE(MIN(version), 0) FROM preford_snapshots WHERE model = @model", new { model });

        /// <summary>Keeps only the latest of the snapshots that were taken before a time, or are not after a version.</summary>
        public Task ExpireSnapshotsAsync(long model, long before, long version) => session.ExecuteAsync(
            """
            DELETE FROM preford_snapshots WHERE model = @model AND version < (
              SELECT MAX(version) FROM preford_snapshots WHERE model = @model AND (taken_at < @before OR version <= @version))
            """,
            new { model, before, version });

        public Task DeleteSnapshotsAsync(long model) =>
            session.ExecuteAsync("DELETE FROM preford_snapshots WHERE model = @model", new { model });

        /// <summary>Deletes the oldest entries up to a version, within the limit, and returns how many.</summary>
        public Task<int> ExpireLogAsync(long model, long upTo, int limit) => session.ExecuteAsync(
            """
            DELETE FROM preford_log WHERE model = @model AND version <= @upTo
              AND version < (SELECT MIN(version) FROM preford_log WHERE model = @model) + @limit
            """,
            new { model, upTo, limit });
    }
}
