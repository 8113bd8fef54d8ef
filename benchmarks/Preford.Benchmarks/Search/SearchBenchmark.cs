using BenchmarkDotNet.Attributes;
using Preford.Benchmarks.Harness;
using Preford.Models;
using Preford.Search.Documents;
using Preford.Search.Engines;
using Preford.Search.Engines.Embedded;
using Preford.Search.FanOut;

namespace Preford.Benchmarks.Search;

/// <summary>
/// A search with 20 templates over Debian's python3.11-doc, and the same with the engine's answers played back.
/// </summary>
/// <remarks>The playback leaves only Preford's own work: filling the templates, the fan-out, pooling and ranking.</remarks>
public class SearchBenchmark : IDisposable
{
    private const string Collection = "/usr/share/doc/python3.11/html";
    private const int Depth = 30;

    private static readonly string[] Templates =
    [
        .. from start in new[] { "{name}", "\"{name}\"", "{name} +{last}", "title:{name}" }
           from end in new[] { "", " title:{last}", " \"source code\"", " class function", " url:library*" }
           select start + end,
    ];

    private static readonly SearchQuery[] Queries = Array.ConvertAll(
        ["context manager", "event loop", "regular expression", "file object", "hash table", "default encoding", "thread pool"],
        text => new SearchQuery(text));

    private readonly Model _model = Model.Blend();
    private readonly WorkFolder _folder = new();
    private readonly LuceneEngine _engine;
    private readonly Playback _playback;
    private readonly Metasearch _live, _played;
    private int _next;

    public SearchBenchmark()
    {
        var documents = DocumentFolder.Read(Collection, RealData.Quiet, id => id.EndsWith(".html", StringComparison.Ordinal));
        LuceneEngine.Build(_folder.Root, documents, CancellationToken.None);
        _engine = LuceneEngine.Open(_folder.Root);
        _live = On(_engine);
        _playback = new([.. Queries.Select(query => _live.AskAsync(query).GetAwaiter().GetResult())]);
        _played = On(_playback);
    }

    public static void Run() => MicroBenchmark.Run<SearchBenchmark>();

    [Benchmark(Baseline = true, Description = "The whole search")]
    public Task<int> Whole() => SearchAsync(_live);

    [Benchmark(Description = "Preford's own work")]
    public Task<int> Own() => SearchAsync(_played);

    public void Dispose()
    {
        _playback.Dispose();
        _engine.Dispose();
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private static Metasearch On(SearchEngine engine) =>
        new(Templates.Select((template, number) => Ranker.Template($"t{number}", engine, template, Depth)));

    private async Task<int> SearchAsync(Metasearch metasearch)
    {
        _playback.Query = _next = (_next + 1) % Queries.Length;
        Answers answers = await metasearch.AskAsync(Queries[_next]);
        return _model.Rank(answers.Rankings, top: 10).Length;
    }

    private sealed class Playback(Answers[] recorded) : SearchEngine
    {
        public int Query { get; set; }

        public override Task<IReadOnlyList<Document?>> FetchAsync(
            IReadOnlyList<string> ids, CancellationToken cancellation = default) => throw new NotSupportedException();

        internal override Task<SearchHit[]>[] Start(IReadOnlyList<EngineQuery> queries, CancellationToken cancellation) =>
            [.. recorded[Query].Hits.Select(answer => Task.Run(() => answer.Hits, cancellation))];

        private protected override void Close() => Query = 0;
    }
}
