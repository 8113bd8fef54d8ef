using System.Diagnostics.CodeAnalysis;

namespace Preford.Service.Storage;

/// <summary>The queries on <c>preford_impressions</c>.</summary>
internal static class ImpressionTable
{
    private const string Key = "model = @Model AND shown_at = @ShownAt AND nonce = @Nonce";

    // The impressions of a deleted model are removed later, but count as gone at once.
    private const string Live = "EXISTS (SELECT 1 FROM preford_models WHERE id = @Model)";

    extension(Session session)
    {
        public async Task<ImpressionRow?> FindImpressionAsync(ImpressionId id) =>
            (await session.SelectAsync($"{Key} AND {Live}", id)).SingleOrDefault();

        public async Task<ImpressionRow?> LockImpressionAsync(ImpressionId id) =>
            (await session.SelectAsync($"{Key} AND {Live} {session.ForUpdate}", id)).SingleOrDefault();

        public Task<List<ImpressionRow>> LatestImpressionsAsync(long model, int limit, bool withFeedback) => session.SelectAsync(
            $"model = @model {(withFeedback ? "AND feedback IS NOT NULL" : "")} ORDER BY shown_at DESC, nonce DESC LIMIT @limit",
            new { model, limit });

        public Task SetFeedbackAsync(ImpressionId id, string feedback, long dueAt) => session.ExecuteAsync(
            $"UPDATE preford_impressions SET feedback = @feedback, due_at = @dueAt WHERE {Key}",
            new { id.Model, id.ShownAt, id.Nonce, feedback, dueAt });

        public Task SetPagesAsync(ImpressionId id, string pages) => session.ExecuteAsync(
            $"UPDATE preford_impressions SET pages = @pages WHERE {Key}", new { id.Model, id.ShownAt, id.Nonce, pages });

        /// <summary>How many have feedback that is still to be learned.</summary>
        public Task<long> CountWaitingImpressionsAsync(long model) => session.NumberAsync(
            "SELECT COUNT(*) FROM preford_impressions WHERE model = @model AND due_at >= 0", new { model });

        public Task<List<string>> ModelsWithDueImpressionsAsync(long now) => session.QueryAsync(
            """
            SELECT name FROM preford_models
            WHERE (SELECT MIN(due_at) FROM preford_impressions WHERE model = id AND due_at IS NOT NULL) <= @now
            """,
            new { now },
            row => row.GetString(0));

        /// <summary>Closes and returns the impressions that have been due longest, within a count and a rough size.</summary>
        public async Task<(List<ImpressionRow> Closed, bool More)> CloseDueImpressionsAsync(
            long model, long now, int limit, int bytes)
        {
            const string Due = "model = @model AND due_at <= @now ORDER BY due_at, shown_at, nonce LIMIT @limit";
            var lengths = await session.QueryAsync(
                $"SELECT length(record) + length(feedback) FROM preford_impressions WHERE {Due}",
                new { model, now, limit },
                row => row.GetInt32(0));
            long sum = 0;
            int fitting = Math.Max(1, lengths.Count(length => (sum += length) <= bytes));
            var due = await session.SelectAsync($"{Due} {session.ForUpdate}", new { model, now, limit = fitting });
            await session.ExecuteEachAsync(
                $"UPDATE preford_impressions SET due_at = NULL WHERE {Key}", due.ConvertAll(row => row.Id));
            return (due, lengths.Count == limit || lengths.Count > fitting);
        }

        /// <summary>Deletes a model's oldest impressions, up to about the limit, and returns how many.</summary>
        /// <remarks>One whose feedback is still to be learned stays, unless its model is gone.</remarks>
        public Task<int> ExpireImpressionsAsync(long model, long before, int limit)
        {
            const string Expired = $"model = @Model AND shown_at < @before AND (due_at IS NULL OR NOT {Live})";
            return session.ExecuteAsync(
                $"""
                DELETE FROM preford_impressions WHERE {Expired} AND shown_at <= (
                  SELECT MAX(shown_at) FROM (
                    SELECT shown_at FROM preford_impressions WHERE {Expired} ORDER BY shown_at LIMIT @limit) AS oldest)
                """,
                new { Model = model, before, limit });
        }
    }

    private static Task<List<ImpressionRow>> SelectAsync<[DynamicallyAccessedMembers(Commands.Properties)] T>(
        this Session session, string where, T parameters) => session.QueryAsync(
        $"SELECT model, shown_at, nonce, record, pages, feedback, due_at FROM preford_impressions WHERE {where}",
        parameters,
        row => new ImpressionRow(
            new(row.GetInt64(0), row.GetInt64(1), row.GetInt64(2)),
            row.GetFieldValue<byte[]>(3),
            row.IsDBNull(4) ? null : row.GetString(4),
            row.IsDBNull(5) ? null : row.GetString(5),
            row.IsDBNull(6) ? null : row.GetInt64(6)));
}

/// <summary>A stored impression.</summary>
/// <param name="Id">Its key.</param>
/// <param name="Record">What was shown.</param>
/// <param name="Pages">For a first page, the order of the pages after it, once one was asked for.</param>
/// <param name="Feedback">All feedback so far, if any.</param>
/// <param name="DueAt">When it is to be learned. Null without feedback, and once it has been learned.</param>
internal sealed record ImpressionRow(ImpressionId Id, byte[] Record, string? Pages, string? Feedback, long? DueAt)
{
    /// <summary>The due time that <c>done</c> sets. It is in the past on every replica's clock.</summary>
    public const long DueNow = 0;

    public bool IsClosed => Feedback is not null && DueAt is null or DueNow;
}
