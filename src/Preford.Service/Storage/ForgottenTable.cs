namespace Preford.Service.Storage;

/// <summary>The queries on <c>preford_forgotten</c>. A hash is stored as the signed number with its bits.</summary>
internal static class ForgottenTable
{
    extension(Session session)
    {
        public Task AddForgottenAsync(long model, long version, long now, ulong[] users) => session.ExecuteEachAsync(
            "INSERT INTO preford_forgotten (model, version, user_hash, forgotten_at) VALUES (@model, @version, @user, @now)",
            users.Select(user => new { model, version, user = (long)user, now }));

        public async Task<ulong[]> ForgottenAfterAsync(long model, long version) =>
        [
            .. await session.QueryAsync(
                "SELECT DISTINCT user_hash FROM preford_forgotten WHERE model = @model AND version > @version ORDER BY user_hash",
                new { model, version },
                row => (ulong)row.GetInt64(0)),
        ];

        /// <summary>When each user was last forgotten, of those who were at a time or later.</summary>
        public async Task<Dictionary<ulong, long>> ForgottenSinceAsync(long model, long since) =>
            (await session.QueryAsync(
                """
                SELECT user_hash, MAX(forgotten_at) FROM preford_forgotten
                WHERE model = @model AND forgotten_at >= @since GROUP BY user_hash
                """,
                new { model, since },
                row => ((ulong)row.GetInt64(0), row.GetInt64(1)))).ToDictionary();

        /// <summary>Deletes the rows that neither a version nor an impression can need any more.</summary>
        public Task ExpireForgottenAsync(long model, long oldestVersion, long before) => session.ExecuteAsync(
            "DELETE FROM preford_forgotten WHERE model = @model AND version <= @oldestVersion AND forgotten_at < @before",
            new { model, oldestVersion, before });
    }
}
