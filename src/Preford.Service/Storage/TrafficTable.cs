using System.Data.Common;

namespace Preford.Service.Storage;

/// <summary>The queries on <c>preford_traffic</c>.</summary>
internal static class TrafficTable
{
    /// <summary>The time that one row covers, in microseconds.</summary>
    public const long Width = 10_000_000;

    extension(Session session)
    {
        /// <summary>Counts impressions as shown, or as clicked.</summary>
        /// <remarks>Every transaction locks the rows in the same order, to avoid deadlocks.</remarks>
        public Task CountTrafficAsync(IEnumerable<ImpressionId> impressions, bool clicked) => session.ExecuteEachAsync(
            """
            INSERT INTO preford_traffic (model, starts_at, shown, clicked) VALUES (@Model, @Start, @shown, @clicked)
            ON CONFLICT (model, starts_at) DO UPDATE SET
              shown = preford_traffic.shown + excluded.shown, clicked = preford_traffic.clicked + excluded.clicked
            """,
            impressions.CountBy(id => (id.Model, Start: id.ShownAt / Width * Width)).OrderBy(row => row.Key).Select(row =>
                new { row.Key.Model, row.Key.Start, shown = clicked ? 0 : row.Value, clicked = clicked ? row.Value : 0 }));

        /// <summary>The totals, and the starts of the first and the last row. All are 0 without traffic.</summary>
        public async Task<(long Shown, long Clicked, long First, long Last)> SumTrafficAsync(long model) =>
            (await session.QueryAsync(
                """
                SELECT CAST(COALESCE(SUM(shown), 0) AS BIGINT), CAST(COALESCE(SUM(clicked), 0) AS BIGINT),
                  COALESCE(MIN(starts_at), 0), COALESCE(MAX(starts_at), 0)
                FROM preford_traffic WHERE model = @model
                """,
                new { model },
                FourNumbers)).Single();

        /// <summary>Oldest first, in steps that are a multiple of <see cref="Width"/>.</summary>
        /// <remarks>A click is waiting until its impression closes. One statement reads both, so none is counted twice.</remarks>
        public Task<List<(long Start, long Shown, long Clicked, long Waiting)>> ReadTrafficAsync(long model, long width) =>
            session.QueryAsync(
                """
                SELECT starts_at / @width * @width,
                  CAST(SUM(shown) AS BIGINT), CAST(SUM(clicked) AS BIGINT), CAST(SUM(waiting) AS BIGINT)
                FROM (
                  SELECT starts_at, shown, clicked, 0 AS waiting FROM preford_traffic WHERE model = @model
                  UNION ALL
                  SELECT shown_at, 0, 0, 1 FROM preford_impressions
                  WHERE model = @model AND due_at >= 0 AND feedback NOT LIKE '%"clicked":[]%') AS counts
                GROUP BY 1 ORDER BY 1
                """,
                new { model, width },
                FourNumbers);

        /// <summary>The latest time since which all models together have shown more than the count, or 0.</summary>
        public Task<long> TimeOfLatestAsync(long count, long since) => session.NumberAsync(
            """
            SELECT COALESCE(MAX(starts_at), 0) FROM (
              SELECT starts_at, SUM(SUM(shown)) OVER (ORDER BY starts_at DESC) AS later
              FROM preford_traffic WHERE starts_at >= @since GROUP BY starts_at) AS totals
            WHERE later > @count
            """,
            new { count, since });

        public Task ExpireTrafficAsync(long model, long before) =>
            session.ExecuteAsync(
                "DELETE FROM preford_traffic WHERE model = @model AND starts_at < @before", new { model, before });
    }

    private static (long, long, long, long) FourNumbers(DbDataReader row) =>
        (row.GetInt64(0), row.GetInt64(1), row.GetInt64(2), row.GetInt64(3));
}
