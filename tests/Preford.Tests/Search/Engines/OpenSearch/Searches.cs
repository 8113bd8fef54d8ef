using Preford.Search.Engines;
using Preford.Search.FanOut;

namespace Preford.Tests.Search.Engines.OpenSearch;

/// <summary>Searches as a library's user does. Each ranker is named after its template.</summary>
internal static class Searches
{
    public static Task<Answers> AskAsync(this SearchEngine engine, params string[] templates) =>
        AskAsync(templates.Select(template => Ranker.Template(template, engine, template)));

    public static Task<Answers> AskAsync(IEnumerable<Ranker> rankers) =>
        new Metasearch(rankers) { Deadline = TimeSpan.FromMinutes(2) }
            .AskAsync(new("any"), TestContext.Current.CancellationToken);

    public static async Task<string> IdsAsync(this SearchEngine engine, string template) =>
        string.Join(' ', (await engine.AskAsync(template)).Hits[0].Hits.Select(hit => hit.Id));

    /// <summary>The task fails with a message that holds every part.</summary>
    public static async Task<T> FailsAsync<T>(Task task, params string[] parts)
        where T : Exception
    {
        T failure = await Assert.ThrowsAsync<T>(() => task);
        Assert.All(parts, part => Assert.Contains(part, failure.Message));
        return failure;
    }
}
