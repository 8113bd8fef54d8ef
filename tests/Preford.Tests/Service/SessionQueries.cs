using Preford.Service.Storage;

namespace Preford.Tests.Service;

internal static class SessionQueries
{
    /// <summary>The result of a query that gives one row with one column.</summary>
    public static async Task<T> ScalarAsync<T>(this Session session, string sql) =>
        (await session.QueryAsync(sql, new { }, row => row.GetFieldValue<T>(0))).Single();
}
