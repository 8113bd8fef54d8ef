using System.Runtime.CompilerServices;
using Microsoft.Extensions.VectorData;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Search.Engines;
using Preford.Search.FanOut;
using Preford.Tests.Support;

namespace Preford.Tests.Search.FanOut;

public class MetasearchTests
{
    private static readonly Ranker Broken = Ranker.From("broken", (_, _) => throw new InvalidOperationException("It is down."));

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Rankers_run_at_the_same_time()
    {
        // Neither can answer until the other has started.
        TaskCompletionSource first = new(), second = new();

        Answers answers = await Ask(Meeting("a", first, second), Meeting("b", second, first));

        Assert.Empty(answers.Failures);
        Assert.Equal(["b", "a"], Fused(answers));

        static Ranker Meeting(string name, TaskCompletionSource own, TaskCompletionSource other) =>
            Ranker.From(name, async (_, _) =>
        {
            own.SetResult();
            await other.Task;
            return [new(name, 1)];
        });
    }

    [Fact]
    public async Task A_ranker_that_fails_or_gives_bad_hits_abstains_and_is_named()
    {
        Ranker invalid = Ranker.From("invalid", (_, _) => Task.FromResult<IEnumerable<SearchHit>>([new("z", double.NaN)]));

        Answers answers = await Ask(Fixed("good", "x", "y"), Broken, invalid);

        Assert.Equal(["x", "y"], Fused(answers));
        Assert.Equal(["broken", "invalid"], answers.Failures.Select(failure => failure.Ranker));
        Assert.Equal("It is down.", answers.Failures[0].Cause.Message);
    }

    [Fact]
    public async Task A_late_ranker_is_not_waited_for_even_if_it_ignores_its_token()
    {
        var clock = new ManualTimers();
        Ranker never = Ranker.From("never", (_, _) => new TaskCompletionSource<IEnumerable<SearchHit>>().Task);
        using var engine = new InstantEngine();
        var metasearch = new Metasearch([Ranker.Template("quick", engine, "{query}"), never]) { Clock = clock };

        Task<Answers> asking = metasearch.AskAsync(new("q"), Token);
        Assert.False(asking.IsCompleted);
        clock.Fire();
        Answers answers = await asking;

        Assert.Equal(["hit"], Fused(answers));
        Assert.IsType<TimeoutException>(Assert.Single(answers.Failures).Cause);
    }

    [Fact]
    public async Task An_engine_gets_its_templates_together_less_those_that_abstain()
    {
        using var engine = new InstantEngine();

        Answers answers = await Ask(
            Ranker.Template("a", engine, "{query}"), Ranker.Template("b", engine, "{place}"), Ranker.Template("c", engine, "x"));

        Assert.Equal([2], engine.Batches);
        Assert.Equal([1, 0, 1], answers.Hits.Select(answer => answer.Hits.Length));
        Assert.Empty(answers.Failures);
    }

    [Fact]
    public async Task An_engine_that_throws_at_once_costs_only_its_own_rankers()
    {
        using var engine = new InstantEngine { Fault = new InvalidOperationException("It is closed.") };

        Answers answers = await Ask(Ranker.Template("a", engine, "x"), Fixed("good", "x"), Ranker.Template("b", engine, "y"));

        Assert.Equal(["x"], Fused(answers));
        Assert.Equal([new("a", engine.Fault), new("b", engine.Fault)], answers.Failures);
    }

    [Fact]
    public async Task It_is_an_error_if_all_fail() =>
        Assert.Contains(
            "It is down.", (await Assert.ThrowsAsync<SearchException>(() => Ask(Broken))).Message, StringComparison.Ordinal);

    [Fact]
    public async Task Cancellation_is_no_failure_of_the_rankers() => await Assert.ThrowsAnyAsync<OperationCanceledException>(
        () => new Metasearch([Fixed("a", "x")]).AskAsync(new("q"), new(canceled: true)));

    [Fact]
    public async Task A_learner_does_not_blame_a_ranker_for_a_round_that_it_missed()
    {
        var learner = OnlineLearner.Hedge(new() { FixedShare = 0 });
        Answers all = await Ask(Fixed("a", "x", "y"), Fixed("b", "y", "x"), Fixed("broken", "x", "y"));
        learner.Learn(learner.Rank(all.Rankings), clicked: []);

        Answers some = await Ask(Fixed("a", "x", "y"), Fixed("b", "y", "x"), Broken);
        learner.LearnPairs(learner.Rank(some.Rankings), [("x", "y")]);

        Expect.Close([4 / 9.0, 2 / 9.0, 1 / 3.0], learner.Model.RankerShares.Values);
    }

    [Theory]
    [InlineData(0.9, 0.2)]
    [InlineData(0.1, 0.7)]
    [InlineData(null, null)]
    public async Task A_vector_collection_keeps_its_order_whatever_its_scores_mean(double? best, double? worst)
    {
        var collection = new TwoRecords(best, worst);
        ReadOnlyMemory<float> vector = new float[] { 1, 2 };

        Assert.Equal(["a", "b"], Fused(await Ask(Ranker.Vector("dense", collection, record => record))));
        Assert.Equal("q", collection.Asked);
        await Ask(Ranker.Vector("dense", collection, record => record, (_, _) => Task.FromResult(vector)));
        Assert.Equal(vector, collection.Asked);
    }

    [Fact]
    public void Repeated_names_and_input_past_a_limit_are_refused()
    {
        using var engine = new InstantEngine();

        Expect.Refusal(() => _ = new Metasearch([Broken, Broken]), "Two rankers", "broken");
        Expect.Refusal(() => _ = new SearchQuery(new('x', 2001)), "2,001 characters");
        Expect.Refusal(() => Ranker.Template("a", engine, "{query}", depth: 0), "depth is 0");
    }

    private static Task<Answers> Ask(params Ranker[] rankers) =>
        new Metasearch(rankers) { Deadline = Timeout.InfiniteTimeSpan }.AskAsync(new("q"), Token);

    private static string[] Fused(Answers answers) => [.. Model.Rrf().Rank(answers.Rankings).Select(hit => hit.Id)];

    private static Ranker Fixed(string name, params string[] ids) =>
        Ranker.From(name, (_, _) => Task.FromResult(ids.Select((id, place) => new SearchHit(id, -place))));

    private sealed class InstantEngine : SearchEngine
    {
        public List<int> Batches { get; } = [];

        public Exception? Fault { get; init; }

        public override Task<IReadOnlyList<Document?>> FetchAsync(
            IReadOnlyList<string> ids, CancellationToken cancellation = default) => throw new NotSupportedException();

        internal override Task<SearchHit[]>[] Start(IReadOnlyList<EngineQuery> queries, CancellationToken cancellation)
        {
            Batches.Add(queries.Count);
            return Fault is null ? [.. queries.Select(_ => Task.FromResult<SearchHit[]>([new("hit", 1)]))] : throw Fault;
        }

        private protected override void Close() => Batches.Clear();
    }

    /// <summary>A clock whose one timer goes off when the test says so.</summary>
    private sealed class ManualTimers : TimeProvider
    {
        private Action? _fire;

        public void Fire() => _fire!();

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            _fire = () => callback(state);
            return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, period);
        }
    }

    private sealed class TwoRecords(double? best, double? worst) : IVectorSearchable<string>
    {
        public object? Asked { get; private set; }

        public async IAsyncEnumerable<VectorSearchResult<string>> SearchAsync<TInput>(
            TInput searchValue,
            int top,
            VectorSearchOptions<string>? options = null,
            [EnumeratorCancellation] CancellationToken cancellationToken = default)
            where TInput : notnull
        {
            Asked = searchValue;
            await Task.Yield();
            yield return new("a", best);
            yield return new("b", worst);
        }

        public object? GetService(Type serviceType, object? serviceKey = null) => null;
    }
}
