using Preford.Benchmarks.Clicks;
using Preford.Benchmarks.Fusion;
using Preford.Benchmarks.Harness;
using Preford.Benchmarks.Judging;
using Preford.Benchmarks.Ordering;
using Preford.Benchmarks.Search;
using Preford.Benchmarks.Service;
using Preford.Benchmarks.Signals;

// Each suite prints its tables of docs/benchmarks.md.
var suites = new Dictionary<string, Action>
{
    ["quality"] = QualitySuite.Run,
    ["lambdamart"] = LambdaMartSuite.Run,
    ["signals"] = LambdaMartSuite.RunSignals,
    ["auto"] = SignalsSuite.RunAuto,
    ["logs"] = SignalsSuite.RunLogs,
    ["rank-signals"] = SignalsRankBenchmark.Run,
    ["serve-signals"] = () => ServeSignalsSuite.RunAsync().Wait(),
    ["methods"] = LearnSuite.RunAllMethods,
    ["engines"] = EnginesSuite.Run,
    ["native"] = NativeSuite.Run,
    ["python"] = NativeSuite.RunPython,
    ["calibration"] = CalibrationSuite.Run,
    ["off-topic"] = CalibrationSuite.RunOffTopic,
    ["rank"] = RankBenchmark.Run,
    ["greedy"] = GreedyBenchmark.Run,
    ["fuse"] = LargeFileSuite.RunFuse,
    ["eval"] = LargeFileSuite.RunEval,
    ["startup"] = StartupSuite.Run,
    ["learn"] = LearnSuite.Run,
    ["learn-large"] = LargeFileSuite.RunLearn,
    ["significance"] = SignificanceSuite.Run,
    ["clicks"] = ClicksSuite.Run,
    ["exploration"] = ClicksSuite.RunExploration,
    ["drift"] = DriftSuite.Run,
    ["online"] = OnlineBenchmark.Run,
    ["judge"] = GradingSuite.RunRecorded,
    ["judge-budgets"] = GradingSuite.RunBudgets,
    ["audit"] = GradingSuite.RunAudit,
    ["sort"] = ComparingSuite.RunSort,
    ["rate"] = ComparingSuite.RunRate,
    ["sushi"] = SushiSuite.Run,
    ["lolib"] = LolibSuite.Run,
    ["exact"] = ExactSuite.Run,
    ["large"] = LargeSuite.Run,
    ["figures"] = () => Reproduce("ordering"),
    ["metasearch"] = () => Reproduce("metasearch"),
    ["search"] = SearchBenchmark.Run,
    ["hybrid"] = HybridSuite.Run,
    ["embedding"] = EmbeddingSuite.Run,
    ["scan"] = () => ScanSuite.RunAsync().Wait(),
    ["serve"] = () => ServeSuite.RunAsync().Wait(),
    ["crashes"] = () => CrashSuite.RunAsync().Wait(),
    ["serve-clicks"] = () => ServeClicksSuite.RunAsync().Wait(),
};

if (args is [ParseOnlyServer.Command])
{
    await ParseOnlyServer.RunAsync();
    return 0;
}

if (args is ["sample"])
{
    new SyntheticRuns(Queries: 120, Depth: 20, ScoreFormat: "0.0000").Write("samples/data");
    SyntheticShop.Write("samples/shop");
    return 0;
}

if (args.Except(suites.Keys).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"There is no suite \"{unknown}\". Use any of {string.Join(", ", suites.Keys)}, or sample.");
    return 2;
}

foreach (string name in args.Length > 0 ? args : [.. suites.Keys])
{
    Console.WriteLine($"## {name}\n");
    suites[name]();
}

return 0;

static void Reproduce(string experiment)
{
    string folder = $"artifacts/benchmarks/{experiment}";
    string tables = TimedRun.OfTool("reproduce", experiment, "-o", folder).Output;
    Console.WriteLine($"```\n{tables}```\n\nThe plots, and any further tables, are in {folder}.\n");
}
