using System.Data.Common;

namespace Preford.Service.Storage;

/// <summary>The queries on <c>preford_models</c>. Whoever changes a model, or its log, holds the lock on its row.</summary>
internal static class ModelTable
{
    private const string Select =
        "SELECT id, name, version, updated_at, head, model_file FROM preford_models WHERE name = @name";

    extension(Session session)
    {
        public Task<List<(string Name, long Id, long Version, long UpdatedAt)>> ListModelsAsync() =>
            session.QueryAsync(
                "SELECT name, id, version, updated_at FROM preford_models",
                new { },
                row => (row.GetString(0), row.GetInt64(1), row.GetInt64(2), row.GetInt64(3)));

        public async Task<ModelRow?> FindModelAsync(string name) =>
            (await session.QueryAsync(Select, new { name }, Read)).SingleOrDefault();

        public async Task<bool> HasModelAsync(long id) =>
            await session.NumberAsync("SELECT COUNT(*) FROM preford_models WHERE id = @id", new { id }) > 0;

        public async Task<ModelRow?> LockModelAsync(string name) =>
            (await session.QueryAsync($"{Select} {session.ForUpdate}", new { name }, Read)).SingleOrDefault();

        public async Task SaveModelAsync(ModelRow row)
        {
            await session.ExecuteAsync(
                """
                INSERT INTO preford_models (id, name, version, updated_at, head, model_file)
                VALUES (@Id, @Name, @Version, @UpdatedAt, @Head, @File)
                ON CONFLICT (id) DO UPDATE SET
                  version = excluded.version, updated_at = excluded.updated_at,
                  head = excluded.head, model_file = excluded.model_file
                """,
                row);
            await session.NotifyAsync();
        }

        /// <summary>Its log, impressions and traffic may be large, so <c>Expiry</c> deletes them later.</summary>
        public async Task DeleteModelAsync(long id)
        {
            await session.ExecuteAsync(
                """
                DELETE FROM preford_models WHERE id = @id;
                DELETE FROM preford_forgotten WHERE model = @id;
                DELETE FROM preford_history WHERE model = @id
                """,
                new { id });
            await session.NotifyAsync();
        }

        /// <summary>The ids of deleted models that still have rows.</summary>
        /// <remarks>Recent traffic reveals impressions that were still queued when their model's rows were deleted.</remarks>
        public Task<List<long>> DeletedModelsAsync(long since) => session.QueryAsync(
            """
            SELECT model FROM preford_snapshots UNION SELECT model FROM preford_traffic WHERE starts_at >= @since
            EXCEPT SELECT id FROM preford_models
            """,
            new { since },
            row => row.GetInt64(0));
    }

    private static ModelRow Read(DbDataReader row) =>
        new(row.GetInt64(0), row.GetString(1), row.GetInt64(2), row.GetInt64(3), row.GetString(4), row.GetString(5));
}

/// <summary>A stored model.</summary>
/// <param name="Id">Random, and never used again.</param>
/// <param name="Name">The name in requests.</param>
/// <param name="Version">How many entries of its log have been applied.</param>
/// <param name="UpdatedAt">When it was saved. After a restore, this tells two versions with one number apart.</param>
/// <param name="Head">Its settings and counts, as JSON.</param>
/// <param name="File">The model file.</param>
internal sealed record ModelRow(long Id, string Name, long Version, long UpdatedAt, string Head, string File)
{
    public (long Id, long Version, long UpdatedAt) Stamp => (Id, Version, UpdatedAt);
}
