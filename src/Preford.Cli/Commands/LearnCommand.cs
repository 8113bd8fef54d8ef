using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Cli.Reports;
using Preford.Formats;
using Preford.Learning;
using Preford.Models;
using Preford.Rankings;
using Preford.Service;
using Preford.Studies;

namespace Preford.Cli.Commands;

internal sealed class LearnCommand : ToolCommand
{
    private readonly RunFlags _runs;
    private readonly FeedbackFlags _feedback;
    private readonly Option<string?> _audit;
    private readonly SignalFlags _signals;
    private readonly MemoryFlags _memory;
    private readonly Option<Split?> _split;
    private readonly Option<bool> _ignoreLoggedOrder;
    private readonly ContextFlags _contexts;
    private readonly MethodFlags _method;
    private readonly Option<bool> _all;
    private readonly Option<bool> _calibrate;
    private readonly WorthFlags _worth;
    private readonly FoldFlags _folds;
    private readonly HedgeFlags _hedge;
    private readonly WeightsFlags _weights;
    private readonly Option<string?> _output;
    private readonly Option<LearnerKind?> _learner;
    private readonly Option<bool> _json;
    private readonly ReportFlag _report;

    public LearnCommand(string name)
        : base(name, "Measure on held-out queries what a learned fusion gains over RRF, then learn it from all queries.")
    {
        _feedback = new(this);
        _audit = this.Text("--audit", "QRELS", "People's judgments of a random sample of queries, to correct a judge's gain.");
        _signals = new(this, learns: true);
        _memory = new(this);
        _contexts = new(this);
        _output = this.Output("MODEL", "Save the model here.");
        _learner = this.Choice<LearnerKind?>(
            "--learner",
            "The default is additive. Auto adds trees if they gain, hedge is the paper's, and weights tunes plain weights.",
            [.. LearnerKind.All.Select(kind => kind.Name)],
            LearnerKind.Named);
        _calibrate = this.Switch("--calibrate", "Make the model give each hit its chance of relevance, for cut-offs.");
        _worth = new(this);
        _weights = new(this);
        _report = new(this);
        _folds = new(this);
        _split = this.Choice<Split>(
            "--split",
            "Hold out queries, or replay --clicks in order and hold out the last fifth. Without runs, a log is replayed.");
        _ignoreLoggedOrder = this.Switch("--ignore-logged-order", "In a replay without runs, do not use that order as a ranker.");
        _json = this.Json();
        _all = this.Switch("--all", "Also cross-validate every fusion method, each tuned inside the training folds.");
        _method = new(this, "Tune or train a fusion method, in place of a learner.", tunes: true);
        _runs = new(this, groups: GroupUse.Score);
        _hedge = new(this);
        Tables = new(this);
    }

    private enum Split
    {
        Query,
        Time,
    }

    public override string Example => "preford learn runs/ --qrels qrels.txt -o model.json";

    public override void Run(ParseResult line, CommandIo io)
    {
        string? path = line.GetValue(_output);
        if (path == "-")
        {
            line.Refuse("with -o -, which prints the model", _json);
        }

        string? audit = line.GetValue(_audit);
        line.Refuse(
            "without --qrels", _feedback.AreJudgments(line) ? [] : [_audit, _calibrate, .. _runs.Groups?.OfJudgments ?? []]);
        string?[] inputs =
        [
            .. _feedback.Paths(line), audit, _contexts.Path(line), _runs.Groups!.Table.Path(line), .. _signals.Paths(line),
            .. _runs.PathsIfGiven(line),
        ];
        var destination = new Destination(path, io.Terminal, inputs);
        Destination? page = _report.Read(line, io, path, inputs);
        StudyOptions options = ReadOptions(line) with { Contexts = _contexts.Read(line, io) };
        (Model model, Func<string> json, string text, Func<string> html) = IsReplay(line)
            ? Replay(line, io, options)
            : Study(line, io, options);
        if (path is not null)
        {
            string file = model.ToJson();
            destination.Write(file);
            if (options.Remember && file.Length > ServiceLimits.ModelFileBytes)
            {
                io.Warn($"The model is over the {ServiceLimits.ModelFileBytes >> 20} MiB that preford serve takes as an upload. "
                    + "To serve it, learn with a smaller --memory-size.");
            }
        }

        // With -o -, the model is the result.
        if (path != "-")
        {
            io.Terminal.Print(line.GetValue(_json) ? json() : $"{text}\n{Next(line, io, path)}\n");
        }

        page?.Write(html());
    }

    private bool IsReplay(ParseResult line) =>
        line.GetValue(_split) is { } split ? split == Split.Time : _feedback.AreClicks(line) && !_runs.AreGiven(line);

    private Result Study(ParseResult line, CommandIo io, StudyOptions options)
    {
        line.Refuse("without --split time", _ignoreLoggedOrder);
        if (_signals.Paths(line) is [])
        {
            // That no run is given is said before any file is read.
            _ = _runs.Paths(line);
        }

        WorthOptions? ofWorth = _worth.Read(line);
        FeedbackSet feedback = _feedback.Read(line, _runs, io);
        options = options with { Audit = line.GetValue(_audit) is { } path ? QrelsFlags.ReadPlain(path, "audit", io) : null };
        using var shelf = new RankingShelf();
        QuerySource source = _signals.Source(line, io with { Shelf = shelf }, _runs, judgments: _feedback.JudgmentsPath(line));
        ofWorth?.Check(source.Rankers);
        Study study = io.Call("Learning", options, (own, stop) => source.Learn(feedback, own, stop));
        RankerWorth? worth =
            ofWorth is null ? null : io.Read("Weighing each ranker", context => new RankerWorth(study, ofWorth, context));
        var report = new LearnReport(study.Plan, study.Outcome, new(study))
        {
            Calibration = study.Reliability is { } reliability ? new(reliability) : null,
            Worth = worth is null ? null : new(worth, study.Plan.Metric.Label),
        };
        return new(
            study.Model,
            () => LearnJson.TextOf(study, report, io),
            $"{report}",
            () => new LearnPage(study.Plan, study.Outcome, study.Queries, study.Examples, report, io).Build());
    }

    private Result Replay(ParseResult line, CommandIo io, StudyOptions study)
    {
        if (!_feedback.AreClicks(line))
        {
            throw new InvalidInputException("--split time replays a log. Give --clicks FILE, and no other feedback.");
        }

        const string Reason = "in a replay, which plays the log once to the online additive learner";
        line.Refuse(Reason, [_folds.Option, _all, .. _worth.Options, .. _method.Options, .. _hedge.Options]);
        line.Refuse(Reason, line.GetValue(_learner) is { UsesSignals: false } ? [_learner] : []);
        line.Refuse("with runs, which are the rankers", _runs.AreGiven(line) ? [_ignoreLoggedOrder] : []);
        ClickLog log = _feedback.ReadClicks(line, io);
        var options = new ReplayOptions
        {
            Signals = _signals.Read(line, io),
            Runs = _runs.ReadIfGiven(line, io),
            IgnoreLoggedOrder = line.GetValue(_ignoreLoggedOrder),
            Contexts = study.Contexts,
            Remember = study.Remember,
            MemorySize = study.MemorySize,
        };
        ReplayResult result = io.Call("Replaying", options, log.Replay);
        if (result.HeldOut[LogReplay.Logged].Values.Length < 2)
        {
            throw new InvalidInputException(
                "The last fifth of the log has only one page with a click, and an interval needs two. Give a longer log.");
        }

        var report = new ReplayReport(result, wantedTrees: line.GetValue(_learner) == LearnerKind.Auto);
        return new(result.Model, () => io.Json(report.ToJson()), report.ToText(), report.ToPage);
    }

    private string Next(ParseResult line, CommandIo io, string? path) =>
        path is null ? "Nothing was saved. Add -o model.json to keep the model."
        : IsReplay(line) && !_runs.AreGiven(line)
            ? $"Saved {Printable.Of(path)}. Next: upload it to preford serve, which goes on learning."
        : _runs.Saved(line, path) + _signals.Repeat(line) + _contexts.Repeat(line)
            + TableFlags.Repeat(io.Columns, "run", "signals", "contexts", "groups");

    /// <summary>Flags that do not go together are refused here, before any file is read.</summary>
    private StudyOptions ReadOptions(ParseResult line)
    {
        (bool remember, int memorySize) = _memory.Read(line);
        StudyOptions options = _feedback.ReadOptions(line) with
        {
            Remember = remember,
            MemorySize = memorySize,
            Recipe = _method.Read(line),
            ComparesMethods = line.GetValue(_all),
            Calibrate = line.GetValue(_calibrate),
            Hedge = _hedge.Read(line),
            Folds = _folds.Read(line),
        };
        line.Refuse("with --folds 0, which holds no query out", options.Folds == 0 ? [_all, _audit, .. _worth.Options] : []);
        if (options.Recipe?.Method is { } method)
        {
            line.Refuse("with --method, which learns one setting of that method for all queries", _learner, _contexts.Option);
            if (method.IsTrained && !_feedback.AreJudgments(line))
            {
                throw new InvalidInputException($"The method {method.Name} learns from judgments. Give --qrels FILE.");
            }
        }

        LearnerKind? learner = line.GetValue(_learner);
        bool isPlain = options.Recipe is not null || learner is { UsesSignals: false };
        line.Refuse(
            "with this learner or method, but only with additive or auto", isPlain ? [_signals.Option, _memory.Option] : []);
        return options with
        {
            Learner = learner?.Name ?? options.Learner,
            Engine = _weights.Read(line, learner, hasContexts: _contexts.Path(line) is not null, _feedback.AreClicks(line)),
        };
    }

    /// <summary>A model, and its evidence in each form. JSON is made last, since it holds the warnings.</summary>
    private sealed record Result(Model Model, Func<string> Json, string Text, Func<string> Page);
}
